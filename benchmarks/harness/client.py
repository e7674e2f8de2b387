"""An HTTP client that adds as little as it can to what it measures."""

import http.client
import json
import uuid
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import Any
from urllib.parse import urlsplit

MEMORIES = "/v1/memory/memories"
BATCH = 100
NO_WAIT = {"Prefer": "respond-async"}


class Client:
    """Keeps one connection open, so each thread needs its own: see `another`."""

    def __init__(self, url: str, key: str, timeout: float = 600) -> None:
        self.url, self.key = url, key
        self._connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=timeout)

    def another(self, timeout: float = 600) -> "Client":
        return Client(self.url, self.key, timeout)

    def open(
        self, method: str, path: str, body: Any = None, headers: Mapping[str, str] | None = None
    ) -> http.client.HTTPResponse:
        """Sends a request, and leaves the reply to be read. A dict or a list goes as JSON."""
        sent = {"Authorization": f"Bearer {self.key}", "Content-Type": "application/json", **(headers or {})}
        payload = json.dumps(body).encode() if isinstance(body, dict | list) else body
        try:
            self._connection.request(method, path, payload, sent)
            return self._connection.getresponse()
        except (http.client.RemoteDisconnected, BrokenPipeError):
            # The server closes a connection that has been idle.
            self._connection.close()
            self._connection.request(method, path, payload, sent)
            return self._connection.getresponse()

    def call(self, method: str, path: str, body: Any = None, headers: Mapping[str, str] | None = None) -> Any:
        reply = self.open(method, path, body, headers)
        raw = reply.read()
        if not 200 <= reply.status < 300:
            raise RuntimeError(f"{method} {path}: {reply.status} {raw[:300]!r}")
        return json.loads(raw) if raw else None

    def answers(self, path: str) -> bool:
        try:
            return self.another().open("GET", path).status == 200
        except OSError:
            return False

    def new_tenant(self) -> "Client":
        return Client(self.url, self.call("POST", "/v1/admin/tenants", {"name": str(uuid.uuid4())})["apiKey"])

    def new_agent(self) -> str:
        return str(self.call("POST", "/v1/memory/agents", {"name": "Benchmark"})["id"])

    def store_all(self, memories: Iterable[dict[str, Any]], writers: int = 1, **defaults: Any) -> list[str]:
        """Stores in batches, and returns the ids in order. With one writer, that is also the order of storing."""
        remaining = iter(memories)
        batches = list(iter(lambda: list(islice(remaining, BATCH)), []))

        def store(batch: list[dict[str, Any]]) -> list[str]:
            client = self if writers == 1 else self.another()
            reply = client.call("POST", f"{MEMORIES}/batch", {"memories": batch, **defaults})
            return [memory["id"] for memory in reply["memories"]]

        with ThreadPoolExecutor(writers) as pool:
            return [memory for ids in pool.map(store, batches) for memory in ids]

    def recall(self, query: str, **fields: Any) -> list[dict[str, Any]]:
        return list(self.call("POST", f"{MEMORIES}/recall", {"query": query, **fields})["memories"])
