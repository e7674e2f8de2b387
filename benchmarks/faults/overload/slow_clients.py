"""Exports that nobody reads and uploads that trickle hold nothing that others need, and do not delay SIGTERM."""

import random
import socket
import threading
import time

from faults.history import Broken
from faults.holdings import eventually
from faults.options import Options
from faults.overload import greedy, large, servers, stalled
from faults.overload.bystander import TIMEOUT, Bystander
from faults.sized import KB
from harness.client import Client
from harness.jobs import V1

EXPORTS = [f"{V1}/export"] * 200
ENTRIES = 24
"""Enough that an export does not fit into the sockets' buffers."""
LARGE_BODY = 300 * KB
MOST_SECONDS_STALLED = 120


def _put_large_bodies(client: Client, chance: random.Random, count: int) -> None:
    for _ in range(count):
        time.sleep(1)
        try:
            client.another(TIMEOUT).call("PUT", "/agents/other/memory/key", {"value": large.noise(chance, LARGE_BODY)})
        except (RuntimeError, TimeoutError) as failure:
            raise Broken(f"beside a slow upload, another tenant's PUT of 300 KB failed: {failure}") from None


def slow_clients(options: Options) -> str:
    chance, seconds = random.Random(options.seed), 2 if options.short else 15
    with servers.running(options) as server:
        bystander = Bystander(server.root, options)
        slow, other = server.root.new_tenant(), server.root.new_tenant()
        large.put_entries(slow, chance, ENTRIES)
        _put_large_bodies(other, chance, 1)

        # A server may treat a body differently once it has grown large, so one upload is there at once.
        stall, outcomes = threading.Event(), []
        with stalled.upload(slow, stall) as small, stalled.upload(slow, stall, LARGE_BODY) as grown:
            with bystander.beside("slow uploads"):
                _put_large_bodies(other, chance, seconds)
            if not options.short:
                stall.set()
                outcomes.append(f"uploads were cut off after {_cut_off(slow, [small, grown]):.0f} s")

        with bystander.beside("exports that are not read"), stalled.readers(slow, EXPORTS, {}) as exports:
            outcomes.append(f"{len(exports)} of {len(EXPORTS)} exports were taken")
            if not stalled.still_open(slow, exports):
                raise Broken("no export is stalled")
            if options.short:
                time.sleep(seconds)
            else:
                outcomes.append(f"exports were cut off after {_cut_off(slow, exports):.0f} s")
        if b'"kind":"end"' not in greedy.admitted(slow, "GET", EXPORTS[0]).read()[-100:]:
            raise Broken("after the stalled exports, one that is read is cut short")

        with (
            stalled.upload(slow, threading.Event(), LARGE_BODY),
            stalled.readers(other, [f"{V1}/events"] * 4, stalled.FEED),
            stalled.readers(slow, EXPORTS, {}),
        ):
            outcomes.append(servers.terminate(server))
        print(f"  {'; '.join(outcomes)}", flush=True)
    return "; ".join([*outcomes, bystander.judge()])


def _cut_off(client: Client, connections: list[socket.socket]) -> float:
    """Returns the seconds until the server had closed them all."""
    began = time.monotonic()
    eventually(
        "stalled clients are cut off", lambda: not stalled.still_open(client, connections), MOST_SECONDS_STALLED, 1
    )
    return time.monotonic() - began
