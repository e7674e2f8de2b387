"""A server that must not run out of heap, and that must end soon after SIGTERM."""

import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from faults import holdings
from faults.history import Broken
from faults.options import Options
from harness import jobs
from harness.client import Client
from harness.server import Server

MOST_SECONDS_TO_END = 10
PATIENCE = 600


def heap(options: Options) -> str:
    """The short forms have less data, so they get less room for it."""
    return "256m" if options.short else "512m"


def _check_heap(server: Server) -> None:
    if lines := [line for line in server.log.read_text().splitlines() if "OutOfMemoryError" in line]:
        raise Broken(f"the server ran out of heap: {lines[0][:300]}")


@contextmanager
def watched(server: Server) -> Iterator[Server]:
    """Starts it. Running out of heap is reported in place of the failures that follow from it."""
    try:
        server.start(PATIENCE)
        yield server
    except Exception as failure:
        server.explain(failure)
        raise
    finally:
        server.kill()
        _check_heap(server)


@contextmanager
def running(options: Options, settings: Mapping[str, str] | None = None) -> Iterator[Server]:
    with options.empty_stores() as stores, watched(Server(heap(options), {**stores, **(settings or {})})) as server:
        yield server


def wait(server: Server, what: str, holds: Callable[[], object]) -> None:
    """Gives up as soon as the server has run out of heap."""

    def done() -> object:
        _check_heap(server)
        return holds()

    holdings.eventually(what, done, PATIENCE, pause=0.2)


def settle(server: Server, tenant: Client) -> None:
    """The status counts only the missing vectors of the tenant who asks."""
    client = Client(server.root.url, tenant.key)
    wait(server, "the read stores catch up", lambda: jobs.caught_up(client))


def terminate(server: Server) -> str:
    began = time.monotonic()
    server.process.terminate()
    try:
        server.process.wait(MOST_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        raise Broken(f"the process still runs {MOST_SECONDS_TO_END} s after SIGTERM") from None
    return f"SIGTERM ended the process in {time.monotonic() - began:.1f} s"
