"""Reads users' chats with an assistant, and their labelled questions, from a JSON file that may be gzipped.

The file is a list of users, each with `messages` and `questions`. A message has `id`, `role`, `content`, `conversation`
and the time `at`. A question has `question`, `category` and `evidence`, which is a list of groups of message ids. If it
is about a fact that changed, `current` and `stale` list the messages that state the new and the old version.
"""

import gzip
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HITS = 10


@dataclass(frozen=True)
class Question:
    """Messages are named by their places in the user's chats. So are the hits that each measure takes, best first."""

    text: str
    category: str
    evidence: list[frozenset[int]]
    """One message of each group is needed."""
    current: frozenset[int]
    stale: frozenset[int]

    def recall(self, found: Sequence[int]) -> float:
        """The share of the groups that were found, out of as many as the hits have room for."""
        missed = [group for group in self.evidence if group.isdisjoint(found[:HITS])]
        return (len(self.evidence) - len(missed)) / min(HITS, len(self.evidence))

    def has_evidence_first(self, found: Sequence[int]) -> bool:
        return bool(found) and found[0] in frozenset().union(*self.evidence)

    def has_current_above_stale(self, found: Sequence[int]) -> bool:
        """False too if neither was found."""
        for place in found[:HITS]:
            if place in self.current | self.stale:
                return place in self.current
        return False


@dataclass(frozen=True)
class User:
    messages: list[dict[str, Any]]
    """In order, each with `role`, `content`, `conversationId` and `occurredAt`."""
    questions: list[Question]


def read(file: Path) -> list[User]:
    raw = file.read_bytes()
    users = json.loads(gzip.decompress(raw) if raw.startswith(b"\x1f\x8b") else raw)
    try:
        return [_user(user) for user in users]
    except (KeyError, TypeError) as error:
        raise ValueError(f"{file} lacks a field or a message that a file of chats needs: {error}") from error


def _user(user: dict[str, Any]) -> User:
    place_of = {message["id"]: place for place, message in enumerate(user["messages"])}

    def places(ids: Iterable[str]) -> frozenset[int]:
        return frozenset(place_of[each] for each in ids)

    messages = [
        {"role": m["role"], "content": m["content"], "conversationId": m["conversation"], "occurredAt": m["at"]}
        for m in user["messages"]
    ]
    questions = [
        Question(
            asked["question"],
            asked["category"],
            [places(group) for group in asked["evidence"]],
            places(asked.get("current", [])),
            places(asked.get("stale", [])),
        )
        for asked in user["questions"]
        if asked["evidence"]
    ]
    return User(messages, questions)
