"""An OpenAI-compatible endpoint on loopback that answers with random vectors, to fill a store without embedding."""

import json
import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np

POOL = [json.dumps(row.tolist()) for row in np.random.default_rng(1).integers(-99, 100, (20_000, 384))]


class _RandomVectors(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self) -> None:
        texts = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["input"]
        data = ",".join(f'{{"index":{index},"embedding":{random.choice(POOL)}}}' for index in range(len(texts)))
        body = f'{{"data":[{data}]}}'.encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        """Keeps quiet."""


@contextmanager
def random_vectors() -> Iterator[dict[str, str]]:
    """Yields the settings that make a server use it."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _RandomVectors) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield {
            "MEMOIR_EMBEDDING_URL": f"http://127.0.0.1:{server.server_port}/v1",
            "MEMOIR_EMBEDDING_MODEL": "random",
            "MEMOIR_EMBEDDING_CALIBRATION_FLOOR": "0",
            "MEMOIR_EMBEDDING_CALIBRATION_UNRELATED": "0.2",
            "MEMOIR_EMBEDDING_CALIBRATION_ANSWERING": "0.35",
        }
        server.shutdown()
