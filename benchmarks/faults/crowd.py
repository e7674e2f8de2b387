"""Several tenants at work together."""

import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from faults import holdings
from faults.tenant import Tenant
from harness.client import Client

TENANTS = 16
FIRST_WRITES = 40


class Crowd:
    def __init__(self, nodes: Sequence[Client], seed: int) -> None:
        self._root = nodes[0]
        self.tenants = [Tenant(nodes[number % len(nodes)], f"{seed}/{number}") for number in range(TENANTS)]

    @contextmanager
    def working(self) -> Iterator[None]:
        """The body begins once the work is in full swing, however slow the machine or cold the server."""
        stop, enough = threading.Event(), self.outcomes()["acknowledged"] + FIRST_WRITES
        with ThreadPoolExecutor(TENANTS) as pool:
            work = [pool.submit(tenant.work, stop) for tenant in self.tenants]
            try:
                holdings.eventually(
                    "writes are taken",
                    lambda: self.outcomes()["acknowledged"] >= enough or any(each.done() for each in work),
                )
                yield
            finally:
                stop.set()
                for each in work:
                    each.result()

    def check(self) -> None:
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(Tenant.check, self.tenants))

    def outcomes(self) -> Counter[str]:
        return sum((tenant.outcomes.copy() for tenant in self.tenants), Counter())

    def finish(self) -> str:
        """Has the server compare its read stores with a replay of its log, and sums the run up."""
        holdings.await_recovery(self._root, rebuilds_too=True)
        self.check()
        holdings.verify(self._root)
        return summary(self.outcomes())


def summary(outcomes: Counter[str]) -> str:
    return "writes: " + ", ".join(f"{count:,} {outcome}" for outcome, count in outcomes.most_common())
