"""Rates of writes, in this checkout and beside another one. The cluster's rows need the programs of `faults`."""

import argparse
import itertools
import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from faults.stores import PROGRAMS, stores
from harness import jobs, texts
from harness.client import MEMORIES, NO_WAIT, Client
from harness.provider import random_vectors
from harness.server import PROJECT, Server
from transfer import upload, write_plain_file

CLIENTS, TENANTS, KEYS = 16, 4, 1000
NOTES = texts.notes(50_000)

Write = Callable[[Client, int], object]
Rows = Iterator[tuple[str, float]]


def put(client: Client, number: int) -> object:
    return client.call("PUT", f"/agents/benchmark/memory/key-{number % KEYS}", {"value": number})


def store(client: Client, number: int) -> object:
    return client.call("POST", MEMORIES, {"content": NOTES[number % len(NOTES)]})


def store_without_waiting(client: Client, number: int) -> object:
    return client.call("POST", MEMORIES, {"content": NOTES[number % len(NOTES)]}, NO_WAIT)


def rate(write: Write, clients: list[Client], seconds: float) -> float:
    """Each client sends one write after another. Afterwards the projections catch up, which is not timed."""
    numbers = itertools.count()
    began = time.monotonic()

    def work(client: Client) -> None:
        own = client.another()
        while time.monotonic() - began < seconds:
            write(own, next(numbers))

    with ThreadPoolExecutor(len(clients)) as pool:
        list(pool.map(work, clients))
    writes_a_second = next(numbers) / (time.monotonic() - began)
    for client in clients:
        jobs.settle(client.another())
    return writes_a_second


def embedded(checkout: Path, options: argparse.Namespace) -> Rows:
    with Server(checkout=checkout) as server:
        one = [server.root.new_tenant()]
        rate(put, one * CLIENTS, options.warm_up)
        yield f"Key-value puts, {CLIENTS} clients, embedded", rate(put, one * CLIENTS, options.seconds)
        yield "Key-value puts, one client, embedded", rate(put, one, options.seconds)
        rate(store, one * CLIENTS, options.warm_up)
        yield f"Memories, {CLIENTS} clients, embedded", rate(store, one * CLIENTS, options.seconds)
        yield "Memories, one client, embedded", rate(store, one, options.seconds)


@contextmanager
def two_nodes(checkout: Path) -> Iterator[list[Client]]:
    """Yields clients that are spread evenly over the tenants, and those of each tenant over both nodes."""
    with (
        stores() as (_, settings),
        Server(settings=settings, checkout=checkout) as one,
        Server(settings=settings, checkout=checkout, key=one.root.key) as other,
    ):
        keys = [one.root.another().new_tenant().key for _ in range(TENANTS)]
        yield [Client(node.root.url, key) for node in (one, other) for key in keys] * (CLIENTS // (2 * TENANTS))


def cluster(checkout: Path, options: argparse.Namespace) -> Rows:
    with two_nodes(checkout) as clients:
        rate(store, clients, 2 * options.warm_up)
        many = f"Memories, {CLIENTS} clients in {TENANTS} tenants, cluster"
        yield many, rate(store, clients, options.seconds)
        yield f"{many}, not waiting for the indexes", rate(store_without_waiting, clients, options.seconds)
        # One node runs each projection, so a write is faster through one node than through the other.
        alone = [rate(store, [client], options.seconds / 2) for client in (clients[0], clients[TENANTS])]
        yield "Memories, one client, cluster", statistics.mean(alone)


def importing(checkout: Path, options: argparse.Namespace) -> Rows:
    with (
        tempfile.TemporaryDirectory() as scratch,
        random_vectors() as settings,
        Server(settings=settings, checkout=checkout) as server,
    ):
        write_plain_file(file := Path(scratch, "plain"), options.memories)
        tenant = server.root.new_tenant()
        began = time.monotonic()
        upload(tenant, file, "stored", options.memories)
        jobs.settle(tenant.another())
        yield "Import with ready vectors", options.memories / (time.monotonic() - began)


PARTS = {"embedded": embedded, "import": importing, "cluster": cluster}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--beside", type=Path, help="another checkout, which is measured first")
    parser.add_argument("--seconds", type=float, default=20, help="of each row")
    parser.add_argument("--warm-up", type=float, default=30, help="seconds of writes before they are timed")
    parser.add_argument("--memories", type=int, default=100_000, help="to import")
    options = parser.parse_args()
    parts = options.parts or list(PARTS)
    if set(parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    if "cluster" in parts and not all(map(os.environ.get, PROGRAMS)):
        parser.error(f"the cluster needs {', '.join(PROGRAMS)}")
    print("| Writes a second | Beside | Here | Ratio |\n|---|---|---|---|")
    for part in parts:
        beside = dict(PARTS[part](options.beside, options)) if options.beside else {}
        for row, here in PARTS[part](PROJECT, options):
            other, ratio = (f"{beside[row]:,.0f}", f"{here / beside[row]:.2f}") if beside else ("", "")
            print(f"| {row} | {other} | {here:,.0f} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
