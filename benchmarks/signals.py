"""What each ranking signal is worth on each data set, and how recall holds up with weights fitted on the other sets.

usage: signals.py CONVERSATIONS.json CHATS.json.gz...
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from harness import chats, conversations
from harness.client import Client
from harness.server import Server
from peers.memoir_chats import MemoirChats

Array = NDArray[np.float64]

SIGNALS = [
    *["meaning", "keywords", "reply", "answer", "author", "preference", "neighbours", "conversation"],
    *["variety", "date", "when", "speaker", "length", "asking"],
]
CANDIDATES = 100


@dataclass(frozen=True)
class Explained:
    """One question's best hits."""

    shares: Array
    """By hit and signal."""
    places: list[int]
    evidence: frozenset[int]
    recall_of: Callable[[Sequence[int]], float]

    def recall(self, factors: Array) -> float:
        return self.recall_of([self.places[hit] for hit in np.argsort(-(self.shares @ factors), kind="stable")[:10]])

    def credit(self) -> Array:
        return np.array([(place in self.evidence) / len(self.evidence) for place in self.places])


def shares_of(hits: list[dict[str, Any]]) -> Array:
    return np.array([[hit["explain"]["signals"][signal] for signal in SIGNALS] for hit in hits])


def explain_conversations(client: Client, file: Path) -> Iterator[Explained]:
    for conversation in conversations.read(file):
        agent = client.new_agent()
        places = {memory: place for place, memory in enumerate(client.store_all(conversation.turns, agentId=agent))}
        for question in conversation.questions:
            hits = client.recall(question.text, agentId=agent, limit=CANDIDATES, explain=True)
            found = [places[hit["id"]] for hit in hits]
            yield Explained(shares_of(hits), found, frozenset(question.evidence), question.recall)


def explain_chats(client: Client, file: Path) -> Iterator[Explained]:
    memoir = MemoirChats(client)
    for number, user in enumerate(chats.read(file)):
        memoir.store(f"user{number}", user.messages)
        for question in user.questions:
            hits = client.recall(question.text, agentId=f"user{number}", limit=CANDIDATES, explain=True)
            found = [memoir.place_of(hit) for hit in hits]
            yield Explained(shares_of(hits), found, frozenset().union(*question.evidence), question.recall)


def fit(sets: list[list[Explained]]) -> Array:
    """The factors on the shares under which the evidence is likeliest, by Newton's method. Each set counts the same.

    A signal that none of the sets has keeps its weight.
    """
    factors: Array = np.ones(len(SIGNALS))
    for _ in range(30):
        slope, curvature = 1 - factors, np.eye(len(SIGNALS))
        for questions in sets:
            for question in questions:
                credit = question.credit() * 100 / len(questions)
                odds = np.exp(question.shares @ factors)
                chance = odds / odds.sum()
                centred = question.shares - chance @ question.shares
                slope += credit @ centred
                curvature += credit.sum() * (centred.T * chance) @ centred
        step = np.linalg.solve(curvature, slope)
        factors = factors + step / max(1, 2 * np.abs(step).max())
    used = np.any([question.shares.any(axis=0) for questions in sets for question in questions], axis=0)
    return np.where(used, factors / factors[0], 1)


def recall(questions: list[Explained], factors: Array) -> float:
    return float(np.mean([question.recall(factors) for question in questions]))


def main() -> None:
    talks, *others = map(Path, sys.argv[1:])
    with Server() as server:
        sets = {talks.name: list(explain_conversations(server.root, talks))}
        sets |= {file.name: list(explain_chats(server.root.new_tenant(), file)) for file in others}
    for name, questions in sets.items():
        whole = recall(questions, np.ones(len(SIGNALS)))
        print(f"{name}: recall@10 {whole:.3f} over {len(questions)} questions")
        losses = (whole - recall(questions, without) for without in 1 - np.eye(len(SIGNALS)))
        print("  lost without", *(f"{signal} {loss:.3f}" for signal, loss in zip(SIGNALS, losses, strict=True)))
        if others:
            factors = fit([each for other, each in sets.items() if other != name])
            print(f"  with weights fitted on the other sets: {recall(questions, factors):.3f}; as factors on today's:")
            print("   ", *(f"{signal} {factor:.2f}" for signal, factor in zip(SIGNALS, factors, strict=True)))


if __name__ == "__main__":
    main()
