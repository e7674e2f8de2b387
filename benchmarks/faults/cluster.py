"""Two nodes under the same checker, while each server is killed, and each link to a store is cut or delayed."""

import itertools
import random
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack

from faults.crowd import Crowd
from faults.link import Link
from faults.stores import Store, stores
from harness.server import Server

KEY = "one-root-key-for-both-nodes"

LinkFault = Callable[[Link, random.Random], AbstractContextManager[None]]
LINK_FAULTS: dict[str, tuple[LinkFault, tuple[float, float]]] = {
    "reset": (lambda link, _: link.reset(), (1, 7)),
    # Longer than a claim on a projection lasts, and mostly longer than a node waits for a store.
    "silent": (lambda link, _: link.silent(), (6, 20)),
    # A write that has timed out then arrives after those that a new connection has sent since.
    "overtaken": (lambda link, _: link.silent(spare_new_connections=True), (25, 45)),
    "delayed": (lambda link, chance: link.delayed(chance.uniform(0.05, 1)), (4, 8)),
}
"""Each fault, and the range of the seconds that it lasts."""


def _node(servers: Sequence[Store], settings: Mapping[str, str], cleanup: ExitStack) -> tuple[Server, list[Link]]:
    """Starts a node that has a link of its own to each store."""
    links = [cleanup.enter_context(Link(store.port)) for store in servers]
    linked = {
        name: address.replace(f":{store.port}", f":{link.port}")
        for (name, address), store, link in zip(settings.items(), servers, links, strict=True)
    }
    return cleanup.enter_context(Server(settings=linked, key=KEY)), links


def _kill(crowd: Crowd, victim: Store | Server, chance: random.Random) -> None:
    with crowd.working():
        time.sleep(chance.uniform(0, 1))
        victim.kill()
        time.sleep(chance.uniform(1, 4))
    victim.start()
    crowd.check()


def _disturb(crowd: Crowd, links: Sequence[Link], name: str, chance: random.Random, short: bool) -> None:
    fault, (least, most) = LINK_FAULTS[name]
    # The links heal first, since writes that wait for them are only answered then.
    with crowd.working(), ExitStack() as healing:
        time.sleep(chance.uniform(0, 1))
        for link in links:
            healing.enter_context(fault(link, chance))
        time.sleep(least if short else chance.uniform(least, most))
    crowd.check()


def cluster(seed: int, short: bool) -> str:
    chance, rounds = random.Random(seed), 1 if short else 3
    with stores() as (servers, settings), ExitStack() as cleanup:
        (one, first_links), (two, second_links) = (_node(servers, settings, cleanup) for _ in range(2))
        crowd = Crowd([one.root, two.root], seed)
        victims: list[Store | Server] = [*servers, one, two] * rounds
        for victim in victims:
            _kill(crowd, victim, chance)
        to_each_store = dict(zip(settings, zip(first_links, second_links, strict=True), strict=True))
        faults = list(itertools.product([2] if short else [2, 1], to_each_store, LINK_FAULTS))
        for nodes, store, name in faults:
            print(f"  {name}: {store} of {nodes} of the 2 nodes", flush=True)
            _disturb(crowd, chance.sample(to_each_store[store], nodes), name, chance, short)
        return f"{len(victims)} kills and {len(faults)} faults of links; {crowd.finish()}"
