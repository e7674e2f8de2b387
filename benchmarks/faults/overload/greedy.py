"""Requests of the tenant that causes the load. It may be refused, but must get through if it waits as it is told."""

import http.client
import json
import time
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from faults.history import Broken
from faults.holdings import NAMESPACE, PATIENCE
from harness.client import Client

T = TypeVar("T")
R = TypeVar("R")


def admitted(
    client: Client, method: str, path: str, body: Any = None, headers: Mapping[str, str] = NAMESPACE
) -> http.client.HTTPResponse:
    """Repeats the request after each 503, and returns the first success with its body unread."""
    payload = None if body is None else json.dumps(body, ensure_ascii=False).encode()
    deadline = time.monotonic() + PATIENCE
    while (reply := client.another(PATIENCE).open(method, path, payload, headers)).status >= 300:
        refusal = f"{method} {path}: {reply.status} {reply.read()[:300]!r}"
        if reply.status != 503 or not (seconds := reply.getheader("Retry-After")):
            raise Broken(refusal)
        if time.monotonic() > deadline:
            raise Broken(f"still refused after {PATIENCE} s: {refusal}")
        time.sleep(int(seconds))
    return reply


def call(client: Client, method: str, path: str, body: Any = None) -> Any:
    return json.loads(admitted(client, method, path, body).read())


def drain(reply: http.client.HTTPResponse) -> int:
    """Returns how many bytes the body had."""
    size = 0
    while piece := reply.read(1 << 20):
        size += len(piece)
    return size


def together(clients: int, work: Callable[[T], R], inputs: Iterable[T]) -> list[R]:
    with ThreadPoolExecutor(clients) as pool:
        return list(pool.map(work, inputs))
