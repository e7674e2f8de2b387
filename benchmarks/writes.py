"""Rates of writes, in this checkout and beside another one. The cluster's rows need the programs of `faults`."""

import argparse
import itertools
import os
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from faults.stores import PROGRAMS, stores
from harness import jobs, load, texts
from harness.client import MEMORIES, NO_WAIT, Client
from harness.load import Request
from harness.provider import random_vectors
from harness.server import PROJECT, Server
from transfer import upload, write_plain_file

CLIENTS, TENANTS, KEYS, ROUNDS = 16, 4, 1000, 6
NOTES = texts.notes(50_000)

Rows = Iterator[tuple[str, list[float]]]
"""Each row's name, and its rate for each checkout."""


def puts() -> Iterator[Request]:
    return (Request("PUT", f"/agents/benchmark/memory/key-{n % KEYS}", {"value": n}) for n in itertools.count())


def memories(headers: dict[str, str]) -> Iterator[Request]:
    return (Request("POST", MEMORIES, {"content": note}, headers) for note in itertools.cycle(NOTES))


def rates(sides: Sequence[list[Client]], requests: Iterator[Request], seconds: float) -> list[float]:
    """The checkouts take turns, so that both meet the same conditions. Catching up after a turn is not timed."""
    turns: list[list[tuple[int, float]]] = [[] for _ in sides]
    for _, (own, clients) in itertools.product(range(ROUNDS), zip(turns, sides, strict=True)):
        own.append(load.run(clients, requests, seconds / ROUNDS))
        for client in set(clients):
            jobs.settle(client.another())
    return [sum(writes for writes, _ in own) / sum(took for _, took in own) for own in turns]


def embedded(checkouts: list[Path], options: argparse.Namespace) -> Rows:
    with ExitStack() as cleanup:
        one = [[cleanup.enter_context(Server(checkout=each)).root.new_tenant()] for each in checkouts]
        many = [client * CLIENTS for client in one]
        for name, requests in ("Key-value puts", puts()), ("Memories", memories({})):
            rates(many, requests, options.warm_up)
            yield f"{name}, {CLIENTS} clients, embedded", rates(many, requests, options.seconds)
            yield f"{name}, one client, embedded", rates(one, requests, options.seconds)


def two_nodes(checkout: Path, cleanup: ExitStack) -> list[Client]:
    """Clients that are spread evenly over the tenants, and those of each tenant over both nodes."""
    _, settings = cleanup.enter_context(stores())
    one = cleanup.enter_context(Server(settings=settings, checkout=checkout))
    other = cleanup.enter_context(Server(settings=settings, checkout=checkout, key=one.root.key))
    keys = [one.root.another().new_tenant().key for _ in range(TENANTS)]
    return [Client(node.root.url, key) for key in keys for node in (one, other)] * (CLIENTS // (2 * TENANTS))


def cluster(checkouts: list[Path], options: argparse.Namespace) -> Rows:
    with ExitStack() as cleanup:
        sides, requests = [two_nodes(each, cleanup) for each in checkouts], memories({})
        rates(sides, requests, 2 * options.warm_up)
        many = f"Memories, {CLIENTS} clients in {TENANTS} tenants, cluster"
        yield many, rates(sides, requests, options.seconds)
        # One node runs each projection, so a write is faster through one node than through the other.
        through = [rates([[side[node]] for side in sides], requests, options.seconds / 2) for node in (0, 1)]
        yield "Memories, one client, cluster", [sum(pair) / 2 for pair in zip(*through, strict=True)]
        yield f"{many}, not waiting for the indexes", rates(sides, memories(NO_WAIT), options.seconds)


def import_rate(checkout: Path, count: int) -> float:
    with (
        tempfile.TemporaryDirectory() as scratch,
        random_vectors() as settings,
        Server(settings=settings, checkout=checkout) as server,
    ):
        write_plain_file(file := Path(scratch, "plain"), count)
        tenant = server.root.new_tenant()
        began = time.monotonic()
        upload(tenant, file, "stored", count)
        jobs.settle(tenant.another())
        return count / (time.monotonic() - began)


def importing(checkouts: list[Path], options: argparse.Namespace) -> Rows:
    yield "Import with ready vectors", [import_rate(each, options.memories) for each in checkouts]


PARTS = {"embedded": embedded, "import": importing, "cluster": cluster}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--beside", type=Path, help="another checkout to compare with")
    parser.add_argument("--seconds", type=float, default=24, help="of each row, for each checkout")
    parser.add_argument("--warm-up", type=float, default=30, help="seconds of writes before they are timed")
    parser.add_argument("--memories", type=int, default=100_000, help="to import")
    options = parser.parse_args()
    parts = options.parts or list(PARTS)
    if set(parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    if "cluster" in parts and not all(map(os.environ.get, PROGRAMS)):
        parser.error(f"the cluster needs {', '.join(PROGRAMS)}")
    print("| Writes a second | Here | Beside | Ratio |\n|---|---|---|---|")
    for part in parts:
        for row, (here, *beside) in PARTS[part]([PROJECT, *filter(None, [options.beside])], options):
            compared = f"{beside[0]:,.0f} | {here / beside[0]:.2f}" if beside else "|"
            print(f"| {row} | {here:,.0f} | {compared} |", flush=True)


if __name__ == "__main__":
    main()
