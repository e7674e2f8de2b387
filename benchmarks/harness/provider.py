"""OpenAI-compatible providers on loopback. One answers with random vectors, to fill a large store quickly."""

import json
import multiprocessing
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from multiprocessing.connection import Connection
from typing import Any

import numpy as np

POOL = [json.dumps(row.tolist()) for row in np.random.default_rng(1).integers(-99, 100, (20_000, 384))]

Responder = Callable[[Any], tuple[int, str]]
"""From a request's JSON to a status and a body."""

Answer = tuple[int, list[str]]
"""A status, and vectors as JSON."""


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def __init__(self, respond: Responder, *arguments: Any) -> None:
        self._respond = respond
        # The server hangs up when it has waited long enough.
        with suppress(ConnectionError):
            super().__init__(*arguments)

    def do_POST(self) -> None:
        status, text = self._respond(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        body = text.encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def endpoint(respond: Responder) -> Iterator[str]:
    """Yields its base URL."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, respond)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/v1"
        finally:
            server.shutdown()


def well(texts: list[str]) -> Answer:
    """A text always gets the same vector, as from a real model."""
    return 200, [POOL[zlib.crc32(text.encode()) % len(POOL)] for text in texts]


@contextmanager
def random_vectors(answer: Callable[[list[str]], Answer] = well) -> Iterator[dict[str, str]]:
    """Yields the settings that make a server use it."""

    def respond(request: Any) -> tuple[int, str]:
        status, vectors = answer(request["input"])
        data = ",".join(f'{{"index":{index},"embedding":{vector}}}' for index, vector in enumerate(vectors))
        return status, f'{{"data":[{data}]}}'

    with endpoint(respond) as url:
        yield {
            "MEMOIR_EMBEDDING_URL": url,
            "MEMOIR_EMBEDDING_MODEL": "random",
            "MEMOIR_EMBEDDING_CALIBRATION_FLOOR": "0",
            "MEMOIR_EMBEDDING_CALIBRATION_UNRELATED": "0.2",
            "MEMOIR_EMBEDDING_CALIBRATION_ANSWERING": "0.35",
        }


def _serve_until_told(parent: Connection) -> None:
    with random_vectors() as settings, suppress(EOFError):
        parent.send(settings)
        parent.recv()


@contextmanager
def random_vectors_in_a_process() -> Iterator[dict[str, str]]:
    """Its answers do not wait for this interpreter's lock, which would add the load's threads to every timing."""
    context = multiprocessing.get_context("spawn")
    child, parent = context.Pipe()
    process = context.Process(target=_serve_until_told, args=(parent,), daemon=True)
    process.start()
    try:
        yield child.recv()
    finally:
        child.send(None)
        process.join()
