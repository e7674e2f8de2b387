"""A second tenant, who stores a short memory, recalls it and asks for the server's health, over and over."""

import http.client
import multiprocessing
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from typing import Any

from faults.history import Broken
from faults.options import Options
from harness import texts
from harness.client import MEMORIES, Client
from harness.timing import milliseconds

MOST_TIMES = 3
PAUSE = 0.1
"""Seconds between rounds, so that this tenant is no load itself."""
TIMEOUT = 20
NOTES = texts.notes(1000, seed=7)


@dataclass
class Times:
    """In milliseconds."""

    writes: list[float] = field(default_factory=list)
    recalls: list[float] = field(default_factory=list)
    without_vector: int = 0
    """How many memories were found only by their words."""

    def medians(self) -> tuple[float, float]:
        return statistics.median(self.writes), statistics.median(self.recalls)

    def __str__(self) -> str:
        write, recall = self.medians()
        slowest = max(self.writes + self.recalls)
        return f"write p50 {write:.1f} ms, recall p50 {recall:.1f} ms, slowest {slowest:,.0f} ms of {len(self.writes)}"


def _round(client: Client, number: int, times: Times) -> None:
    text, began = f"Ticket {number}: {NOTES[number % len(NOTES)]}", time.perf_counter()
    stored = client.call("POST", MEMORIES, {"content": text})["id"]
    times.writes.append((time.perf_counter() - began) * 1000)
    hits: list[dict[str, Any]] = []
    times.recalls.append(milliseconds(lambda: hits.extend(client.recall(text))))
    similarities = {hit["id"]: hit["similarity"] for hit in hits}
    if stored not in similarities:
        raise Broken(f"its recall did not find a memory whose write took {times.writes[-1]:,.0f} ms")
    times.without_vector += not similarities[stored]
    # As a load balancer asks: on a new connection.
    client.another(TIMEOUT).call("GET", "/actuator/health")


def _work(url: str, key: str, first: int, parent: Connection) -> None:
    """Reports that it is ready, and works until it is told to stop. Then it reports its times, or what went wrong."""
    client, times = Client(url, key, TIMEOUT), Times()
    parent.send(None)
    try:
        while not parent.poll(PAUSE) or not times.writes:
            _round(client, first + len(times.writes), times)
    except (Broken, RuntimeError, OSError, http.client.HTTPException) as failure:
        parent.send(repr(failure))
        parent.recv()
    else:
        parent.recv()
        parent.send(times)


class Bystander:
    """Make it while the server is quiet. It works in a process of its own, so that the load's threads do not slow it."""

    def __init__(self, root: Client, options: Options) -> None:
        self._client, self._short = root.new_tenant(), options.short
        self._rounds = 3 if options.short else 500
        self.times: dict[str, Times] = {}
        for number in range(self._rounds):
            _round(self._client, number, Times())
        with self.beside("nothing"):
            time.sleep(0.5 if options.short else 10)

    @contextmanager
    def beside(self, load: str) -> Iterator[None]:
        context = multiprocessing.get_context("spawn")
        child, parent = context.Pipe()
        process = context.Process(target=_work, args=(self._client.url, self._client.key, self._rounds, parent))
        process.start()
        parent.close()
        child.recv()
        try:
            yield
        finally:
            child.send(None)
            outcome = child.recv()
            process.join()
            if not isinstance(outcome, Times):
                raise Broken(f"beside {load}, the other tenant failed: {outcome}")
        self.times[load] = outcome
        self._rounds += len(outcome.writes)
        print(f"  beside {load}: {outcome}", flush=True)

    def judge(self) -> str:
        """Compares the medians beside each load with the quiet ones."""
        quiet = self.times["nothing"].medians()
        times, load = max(
            (busy / alone, load)
            for load, each in self.times.items()
            if load != "nothing"
            for busy, alone in zip(each.medians(), quiet, strict=True)
        )
        outcome = f"the other tenant's p50 is at most {times:.1f} times its quiet one, beside {load}"
        # The short form runs where speed is not to be trusted.
        if times > MOST_TIMES and not self._short:
            raise Broken(outcome)
        return outcome
