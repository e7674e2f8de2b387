"""Times calls, one after another."""

import statistics
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Latency:
    """In milliseconds."""

    p50: float
    p99: float

    @staticmethod
    def of(times: list[float]) -> "Latency":
        return Latency(statistics.median(times), statistics.quantiles(times, n=100, method="inclusive")[98])

    def __str__(self) -> str:
        return f"p50 {self.p50:.2f} ms, p99 {self.p99:.2f} ms"


def milliseconds(call: Callable[[], object]) -> float:
    began = time.perf_counter()
    call()
    return (time.perf_counter() - began) * 1000


def latency(call: Callable[[T], object], inputs: Iterable[T]) -> Latency:
    times = []
    for each in inputs:
        began = time.perf_counter()
        call(each)
        times.append((time.perf_counter() - began) * 1000)
    return Latency.of(times)
