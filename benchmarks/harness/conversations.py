"""Reads conversations and their labelled questions from a file in the shape of LoCoMo's locomo10.json."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count, takewhile
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Question:
    text: str
    evidence: frozenset[int]
    """The places of the turns that answer it."""

    def recall(self, found: Sequence[int]) -> float:
        return len(self.evidence.intersection(found[:10])) / len(self.evidence)


@dataclass(frozen=True)
class Conversation:
    turns: list[dict[str, Any]]
    """As memories, in order."""
    questions: list[Question]


def read(file: Path) -> list[Conversation]:
    return [_conversation(sample) for sample in json.loads(file.read_text(encoding="utf-8"))]


def _conversation(sample: dict[str, Any]) -> Conversation:
    talk = sample["conversation"]
    places: dict[str, int] = {}
    turns: list[dict[str, Any]] = []
    for sitting in takewhile(talk.__contains__, (f"session_{number}" for number in count(1))):
        time = datetime.strptime(talk[f"{sitting}_date_time"], "%I:%M %p on %d %B, %Y").replace(tzinfo=UTC)
        for turn in talk[sitting]:
            places[turn["dia_id"]] = len(turns)
            turns.append(_memory(turn) | {"conversationId": sitting, "occurredAt": time.isoformat()})
    questions = []
    for asked in sample["qa"]:
        labels = {label for cited in asked["evidence"] for label in re.findall(r"D\d+:\d+", cited)} & places.keys()
        if labels:
            questions.append(Question(asked["question"], frozenset(places[label] for label in labels)))
    return Conversation(turns, questions)


def _memory(turn: dict[str, Any]) -> dict[str, Any]:
    content = f"{turn['speaker']}: {turn['text']}"
    if turn.get("blip_caption"):
        content += f" [image: {turn['blip_caption']}]"
    return {"content": content, "speaker": turn["speaker"], "type": "episodic"}
