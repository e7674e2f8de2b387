"""Each scenario is seeded and bounded, stays on loopback, and fails at the first promise that is broken."""

import argparse
import os
import time
from collections.abc import Callable

from faults import cluster, disk, extraction, kills, limits, load, provider, stores, summariser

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


def main() -> None:
    parser = argparse.ArgumentParser("python -m faults", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SCENARIOS, default=list(SCENARIOS))
    parser.add_argument("--without", nargs="+", choices=SCENARIOS, default=[])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--short", action="store_true", help="a few rounds of each")
    arguments = parser.parse_args()
    for name in arguments.only:
        if name in arguments.without:
            continue
        if name == "cluster" and not all(map(os.environ.get, stores.PROGRAMS)):
            print(f"cluster was not run: it needs {', '.join(stores.PROGRAMS)}")
            continue
        began = time.monotonic()
        outcome = SCENARIOS[name](arguments.seed, arguments.short)
        print(f"{name} holds ({time.monotonic() - began:.0f} s): {outcome}", flush=True)


main()
