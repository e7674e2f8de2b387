"""Memoir with its default settings, given chats as messages, so that it draws facts from them too."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from operator import itemgetter
from typing import Any

from harness import jobs
from harness.client import BATCH, Client
from harness.server import Server


class MemoirChats:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._places: dict[str, int] = {}

    def store(self, scope: str, turns: Sequence[dict[str, Any]]) -> None:
        self._client.call("POST", f"{jobs.V1}/agents", {"id": scope, "name": scope})
        ids: list[str] = []
        for conversation, run in groupby(turns, itemgetter("conversationId")):
            messages = [{field: turn[field] for field in ("role", "content", "occurredAt")} for turn in run]
            for first in range(0, len(messages), BATCH):
                ids += self._add(scope, conversation, messages[first : first + BATCH])
        self._places |= {memory: place for place, memory in enumerate(ids)}
        jobs.await_facts(self._client)

    def recall(self, scope: str, question: str) -> list[int]:
        return [self.place_of(hit) for hit in self._client.recall(question, agentId=scope, userId=scope, limit=10)]

    def place_of(self, hit: dict[str, Any]) -> int:
        """A fact has the place of the latest message that it came from."""
        return self._places[hit["sources"][-1] if hit["sources"] else hit["id"]]

    def _add(self, scope: str, conversation: str, messages: list[dict[str, Any]]) -> list[str]:
        body = {"agentId": scope, "userId": scope, "conversationId": conversation, "messages": messages}
        stored = self._client.call("POST", f"{jobs.V1}/messages", body)["memories"]
        if len(stored) != len(messages):
            raise RuntimeError(f"Conversation {conversation} has a message that is blank or was sent before")
        return [memory["id"] for memory in stored]


@contextmanager
def start() -> Iterator[MemoirChats]:
    with Server() as server:
        yield MemoirChats(server.root)
