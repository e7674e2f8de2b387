"""Many clients that each send one request after another, on one thread, so that they leave the cores to the server."""

import json
import re
import selectors
import socket
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from harness.client import Client

CONTENT_LENGTH = re.compile(rb"\r\ncontent-length: (\d+)", re.IGNORECASE)


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    body: object
    headers: Mapping[str, str] = field(default_factory=dict)

    def encoded(self, key: str) -> bytes:
        body = json.dumps(self.body).encode()
        headers = {"Host": "localhost", "Authorization": f"Bearer {key}", "Content-Length": len(body), **self.headers}
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        return f"{self.method} {self.path} HTTP/1.1\r\nContent-Type: application/json\r\n{lines}\r\n".encode() + body


class _Connection:
    def __init__(self, client: Client) -> None:
        address = urlsplit(client.url)
        self.socket = socket.create_connection((address.hostname, address.port or 80))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._key, self._reply, self._waits = client.key, b"", True

    def send(self, request: Request) -> None:
        self._reply, self._waits = b"", "Prefer" not in request.headers
        self.socket.sendall(request.encoded(self._key))

    def receive(self) -> bool:
        """Whether the reply is complete. It must be a success, and not one that gave up waiting for the indexes."""
        if not (more := self.socket.recv(1 << 16)):
            raise RuntimeError("The server closed a connection")
        self._reply += more
        head, ended, body = self._reply.partition(b"\r\n\r\n")
        length = CONTENT_LENGTH.search(head)
        if not ended or not (len(body) == int(length[1]) if length else body.endswith(b"0\r\n\r\n")):
            return False
        if not head.startswith(b"HTTP/1.1 2") or (self._waits and b"Memoir-Indexed: false" in head):
            raise RuntimeError(f"A request failed: {self._reply[:600]!r}")
        return True


def run(clients: Sequence[Client], requests: Iterator[Request], seconds: float) -> tuple[int, float]:
    """Returns how many requests were answered, and the seconds until the last was."""
    with ExitStack() as cleanup, selectors.DefaultSelector() as selector:
        began, answered = time.monotonic(), 0
        for connection in map(_Connection, clients):
            selector.register(cleanup.enter_context(connection.socket), selectors.EVENT_READ, connection)
            connection.send(next(requests))
        while selector.get_map():
            for ready, _ in selector.select():
                if ready.data.receive():
                    answered += 1
                    if time.monotonic() - began < seconds:
                        ready.data.send(next(requests))
                    else:
                        selector.unregister(ready.fileobj)
        return answered, time.monotonic() - began
