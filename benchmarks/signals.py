"""What each ranking signal is worth, and how recall holds up with weights chosen on other conversations.

usage: signals.py CONVERSATIONS.json
"""

import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness import conversations
from harness.client import Client
from harness.server import Server

Array = NDArray[np.float64]

SIGNALS = ["meaning", "keywords", "reply", "neighbours", "conversation", "date", "when", "speaker", "length", "asking"]
CANDIDATES = 200


@dataclass(frozen=True)
class Explained:
    shares: Array
    """By question, candidate and signal."""
    credit: Array
    """By question and candidate: the share of the question's evidence that the candidate is."""
    conversation: Array
    served: float
    """Recall@10 of the answers as the server gives them."""

    def recall(self, factors: Array) -> Array:
        best = np.argsort(-(self.shares @ factors), axis=1)[:, :10]
        return np.asarray(np.take_along_axis(self.credit, best, axis=1).sum(axis=1))

    def fit(self, among: NDArray[np.bool_]) -> Array:
        """The factors on the shares under which the evidence is likeliest, by Newton's method from zero."""
        shares, credit = self.shares[among], self.credit[among]
        mass = credit.sum(axis=1, keepdims=True)
        factors: Array = np.zeros(len(SIGNALS))
        for _ in range(60):
            odds = np.exp(shares @ factors)
            chance = odds / odds.sum(axis=1, keepdims=True)
            centred = (shares - np.einsum("qc,qcs->qs", chance, shares)[:, None]).reshape(-1, len(SIGNALS))
            curvature = (centred * (chance * mass).reshape(-1, 1)).T @ centred + np.eye(len(SIGNALS))
            step = np.linalg.solve(curvature, credit.reshape(-1) @ centred - factors)
            factors = factors + step / max(1, 4 * np.abs(step).max())
        return factors


def explain(client: Client, file: Path) -> Explained:
    shares, credit, sources, served = [], [], [], []
    for number, conversation in enumerate(conversations.read(file)):
        agent = client.new_agent()
        places = {memory: place for place, memory in enumerate(client.store_all(conversation.turns, agentId=agent))}
        for question in conversation.questions:
            served.append(question.recall([places[hit["id"]] for hit in client.recall(question.text, agentId=agent)]))
            hits = client.recall(question.text, agentId=agent, limit=CANDIDATES, explain=True)
            shares.append([[hit["explain"]["signals"][signal] for signal in SIGNALS] for hit in hits])
            credit.append([(places[hit["id"]] in question.evidence) / len(question.evidence) for hit in hits])
            sources.append(number)
    return Explained(np.array(shares), np.array(credit), np.array(sources), float(np.mean(served)))


def main() -> None:
    with Server() as server:
        explained = explain(server.root, Path(sys.argv[1]))
    print(f"recall@10 as served: {explained.served:.3f} over {len(explained.credit)} questions")
    whole = explained.recall(np.ones(len(SIGNALS))).mean()
    for signal, without in zip(SIGNALS, 1 - np.eye(len(SIGNALS)), strict=True):
        print(f"without {signal}: {explained.recall(without).mean() - whole:+.3f}")
    held_out = [
        explained.recall(explained.fit(explained.conversation != number))[explained.conversation == number]
        for number in np.unique(explained.conversation)
    ]
    print(f"with weights fitted on the other conversations: {np.concatenate(held_out).mean():.3f}")
    factors = explained.fit(explained.conversation >= 0)
    print(
        "fitted on all, relative to today's:",
        *(f"{s} {f / factors[0]:.2f}" for s, f in zip(SIGNALS, factors, strict=True)),
    )


if __name__ == "__main__":
    main()
