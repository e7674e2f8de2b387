"""Each scenario is seeded and bounded, stays on loopback, and fails at the first promise that is broken."""

import argparse
import os
import time
from collections.abc import Callable
from pathlib import Path

from faults import backup, cluster, disk, extraction, kills, limits, load, provider, stores, summariser
from faults.options import Options
from faults.overload import erasures, jobs, long_memories, replay, replies, slow_clients

SCENARIOS: dict[str, Callable[[int, bool], str]] = {
    "planted": kills.planted,
    "kills": kills.kills,
    "extraction": extraction.extraction,
    "full-disk": disk.full,
    "damage": disk.damaged,
    "provider": provider.provider,
    "summariser": summariser.summariser,
    "limits": limits.limits,
    "scaling": limits.scaling,
    "load": load.load,
    "neighbour": load.neighbour,
    "cluster": cluster.cluster,
}

IN_BOTH_SIZES: dict[str, Callable[[Options], str]] = {
    "backup": backup.backup,
    "replay": replay.replay,
    "erasures": erasures.erasures,
    "jobs": jobs.jobs,
    "long-memories": long_memories.long_memories,
    "replies": replies.replies,
    "slow-clients": slow_clients.slow_clients,
}
"""These run on an embedded server, or with `--cluster` on one node of a cluster."""


def main() -> None:
    parser, names = argparse.ArgumentParser("python -m faults", description=__doc__), [*SCENARIOS, *IN_BOTH_SIZES]
    parser.add_argument("--only", nargs="+", choices=names)
    parser.add_argument("--without", nargs="+", choices=names, default=[])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--short", action="store_true", help="a few rounds of each")
    parser.add_argument("--cluster", action="store_true", help=f"run these on a cluster: {', '.join(IN_BOTH_SIZES)}")
    parser.add_argument("--beside", type=Path, help="a built checkout of the last release, to compare erasures with")
    arguments = parser.parse_args()
    options = Options(arguments.seed, arguments.short, arguments.cluster, arguments.beside)
    has_stores = all(map(os.environ.get, stores.PROGRAMS))
    if options.cluster and not has_stores:
        parser.error(f"--cluster needs {', '.join(stores.PROGRAMS)}")
    for name in arguments.only or (IN_BOTH_SIZES if options.cluster else names):
        if name in arguments.without:
            continue
        if name == "cluster" and not has_stores:
            print(f"cluster was not run: it needs {', '.join(stores.PROGRAMS)}")
            continue
        began = time.monotonic()
        outcome = SCENARIOS[name](options.seed, options.short) if name in SCENARIOS else IN_BOTH_SIZES[name](options)
        print(f"{name} holds ({time.monotonic() - began:.0f} s): {outcome}", flush=True)


main()
