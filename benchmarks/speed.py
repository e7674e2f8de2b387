"""Recall's latency and the rate of ingest, beside the bare embedder, at 10,000 and at 100,000 memories in one agent.

usage: speed.py [LARGER_SIZE]
"""

import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from harness import embedder, texts
from harness.client import Client
from harness.server import Server
from harness.timing import Latency, milliseconds

SMALL = 10_000
WARM_UP, MEASURED, COMPARED = 3000, 1000, 200
TURNS = 25


def turns(notes: list[str], start: int) -> Iterator[dict[str, Any]]:
    """The notes as conversations, so that every signal has work to do. One in a hundred is tagged."""
    for number, note in enumerate(notes[start:], start):
        yield {
            "content": note,
            "speaker": note.split()[0],
            "conversationId": str(number // TURNS),
            "tags": ["rare"] if number % 100 == 0 else [],
        }


def measure(client: Client, agent: str, questions: Iterator[str], size: int) -> None:
    """Takes turns between the calls, so that all meet the same conditions. No question is asked twice."""
    calls: dict[str, Callable[[], object]] = {
        "embedding alone": lambda: client.call(
            "POST", "/api/memory/embeddings", {"content": next(questions)}, {"database-id-hash": "any"}
        ),
        "recall": lambda: client.recall(next(questions), agentId=agent),
        "recall of 1%": lambda: client.recall(next(questions), agentId=agent, tags=["rare"]),
    }
    rounds = [[milliseconds(call) for call in calls.values()] for _ in range(WARM_UP + MEASURED)][WARM_UP:]
    for name, times in zip(calls, zip(*rounds, strict=True), strict=True):
        print(f"{size:,} memories, {name}: {Latency.of(list(times))}", flush=True)


def agreement(client: Client, agent: str, notes: list[str]) -> None:
    """A threshold at the true tenth-best cosine lets through just those of the true ten that the index finds."""
    questions = texts.questions(COMPARED, seed=3)
    cosines = embedder.cached(questions) @ embedder.cached(notes).T
    shares = []
    for question, row in zip(questions, cosines, strict=True):
        best = np.argpartition(-row, 10)[:10]
        threshold = float(np.interp(row[best].min() - 1e-4, [0, 0.2, 0.35, 0.9999], [0, 0.3, 0.7, 1]))
        found = {hit["content"] for hit in client.recall(question, agentId=agent, threshold=threshold, limit=50)}
        shares.append(np.mean([notes[place] in found for place in best]))
    print(f"{len(notes):,} memories, share of the exact top 10 that is found: {np.mean(shares):.3f}")


def main() -> None:
    notes = texts.notes(int(sys.argv[1]) if sys.argv[1:] else 100_000)
    questions = iter(texts.questions(6 * (WARM_UP + MEASURED)))
    with Server(heap="512m") as server:
        print(f"healthy after {server.started_in:.1f} s")
        print(f"bare embedder: {embedder.embed(notes[:3000])[1]:.0f} a second", flush=True)
        agent, stored = server.root.new_agent(), 0
        for size in sorted({SMALL, len(notes)}):
            began = time.perf_counter()
            server.root.store_all(turns(notes[:size], stored), writers=2, agentId=agent)
            while server.root.call("GET", "/v1/admin/status")["pendingVectors"]:
                time.sleep(0.05)
            print(f"ingest up to {size:,}: {(size - stored) / (time.perf_counter() - began):.0f} a second", flush=True)
            measure(server.root, agent, questions, size)
            stored = size
        agreement(server.root, agent, notes)


if __name__ == "__main__":
    main()
