"""Memoir, with its default settings."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from harness.client import Client
from harness.server import Server


class Memoir:
    def __init__(self, client: Client, rerank: bool) -> None:
        self._client, self._rerank = client, rerank
        self._places: dict[str, int] = {}

    def store(self, scope: str, turns: Sequence[dict[str, Any]]) -> None:
        self._client.call("POST", "/v1/memory/agents", {"id": scope, "name": scope})
        self._places |= {memory: place for place, memory in enumerate(self._client.store_all(turns, agentId=scope))}

    def recall(self, scope: str, question: str) -> list[int]:
        return [self._places[hit["id"]] for hit in self._client.recall(question, agentId=scope, rerank=self._rerank)]


@contextmanager
def start(rerank: bool = False) -> Iterator[Memoir]:
    with Server() as server:
        yield Memoir(server.root, rerank)
