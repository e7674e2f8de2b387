"""How long compaction takes, how many duplicates it finds, and what it and the sweep cost other work.

usage: compaction.py [SIZE ...]    (default: 10000 100000)
"""

import itertools
import os
import random
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import jobs, texts
from harness.client import Client
from harness.server import Server
from harness.timing import Latency, latency, milliseconds

RESPELLINGS: list[Callable[[str], str]] = [
    str,
    str.lower,
    str.upper,
    lambda text: text.rstrip("."),
    lambda text: text.replace(" ", "  "),
]
IDLE_SECONDS = 20


def with_duplicates(size: int) -> list[str]:
    """A fifth repeat another memory, some of them in other case, spacing or punctuation."""
    chance = random.Random(3)
    notes = texts.notes(size - size // 5)
    notes += [chance.choice(RESPELLINGS)(note) for note in chance.choices(notes, k=size // 5)]
    chance.shuffle(notes)
    return notes


def compact_under_load(client: Client, collection: str, strategy: str, questions: Iterator[str]) -> str:
    quiet = latency(client.recall, itertools.islice(questions, 500))
    job, times = jobs.start(client, collection, strategy), []
    while not (state := jobs.get(client, job))["completedAt"]:
        times += [milliseconds(lambda: client.recall(next(questions))) for _ in range(20)]
    busy = Latency.of(times) if times else quiet
    print(
        f"  {strategy}: {state['status']} in {jobs.seconds(state):.1f} s, archived {state['memoriesArchived']},"
        f" created {state['memoriesCreated']}; recall {quiet} before, {busy} meanwhile ({busy.p50 / quiet.p50:.2f} times)",
        flush=True,
    )
    return job


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def measure(size: int) -> None:
    with Server(heap="1g", settings={"MEMOIR_TIERING_SWEEP_EVERY": "1s"}) as server:
        client = server.root.new_tenant()
        collection = jobs.new_collection(client)
        client.store_all(({"content": text} for text in with_duplicates(size)), writers=2, collectionId=collection)
        jobs.await_vectors(client)
        questions = itertools.cycle(texts.questions(5000))
        latency(client.recall, itertools.islice(questions, 1000))
        print(f"{size} memories, of which {size // 5} are duplicates", flush=True)

        jobs.undo(client, compact_under_load(client, collection, "deduplicate", questions))
        compact_under_load(client, collection, "summarize", questions)

        time.sleep(IDLE_SECONDS / 2)
        before = cpu_seconds(server.process.pid)
        time.sleep(IDLE_SECONDS)
        spent = (cpu_seconds(server.process.pid) - before) / IDLE_SECONDS
        print(f"  idle, with a sweep each second: {1000 * spent:.0f} ms of processor time a second", flush=True)


if __name__ == "__main__":
    for each in sys.argv[1:] or ["10000", "100000"]:
        measure(int(each))
