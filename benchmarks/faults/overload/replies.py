"""Large replies to many clients at once: lists of entries, pages of events, and feeds that nobody reads."""

import random
import re

from faults.history import Broken
from faults.options import Options
from faults.overload import greedy, large, servers, stalled
from faults.overload.bystander import Bystander
from faults.sized import KB
from harness.client import Client
from harness.jobs import V1

EVENTS = f"{V1}/events?agentId=planner"
LISTERS, READERS, FEEDS, ENTRIES = 16, 8, 64, 40
PAGE = 4 * KB * KB
ITEM = b'"position":'


def _list_entries(client: Client, path: str) -> None:
    if (size := greedy.drain(greedy.admitted(client, "GET", path))) < ENTRIES * large.ENTRY:
        raise Broken(f"{path} was cut short at {size:,} bytes")


def _read_events(client: Client, expected: int) -> None:
    """Reads every page, without parsing it."""
    after, seen, more = "", 0, True
    while more:
        page = greedy.admitted(client, "GET", f"{EVENTS}{after}").read()
        items, envelope = page.count(ITEM), page[:100] + page[-100:]
        if not items or (len(page) > PAGE and items > 1):
            raise Broken(f"a page of {items} events has {len(page):,} bytes")
        seen, more = seen + items, b'"hasMore":true' in envelope
        after = "".join(f"&after={int(position)}" for position in re.findall(rb'"next":(\d+)', envelope))
    if seen != expected:
        raise Broken(f"the pages hold {seen} of {expected} events")


def _follow(client: Client, path: str, expected: int) -> None:
    with greedy.admitted(client, "GET", path, headers=stalled.FEED) as feed:
        for seen in range(expected):
            # A quiet feed carries a comment every 15 s, so this is more than a minute without an event.
            if not any(feed.readline().startswith(b"data:") for _ in range(12)):
                raise Broken(f"a feed that is read gave {seen} of {expected} events")


def replies(options: Options) -> str:
    chance = random.Random(options.seed)
    lists, checkpoints, fed = (1, 12, 6) if options.short else (5, 150, 40)
    with servers.running(options) as server:
        bystander, client = Bystander(server.root, options), server.root.new_tenant()
        entries = large.put_entries(client, chance, ENTRIES)
        large.put_checkpoints(client, chance, checkpoints)
        servers.settle(server, client)

        with bystander.beside("lists of entries"):
            paths = [large.ENTRIES, "/api/memory?agentId=hoarder"] * (lists * LISTERS // 2)
            greedy.together(LISTERS, lambda path: _list_entries(client, path), paths)
        if greedy.call(client, "GET", large.ENTRIES) != {"agent_id": "hoarder", "entries": entries}:
            raise Broken("the list differs from the entries that were written")

        with bystander.beside("pages of events"):
            # The first event is the agent's creation.
            greedy.together(READERS, lambda _: _read_events(client, 1 + checkpoints), range(READERS))

        newest = greedy.call(client, "GET", f"{EVENTS}&order=desc&limit=1")["items"][0]["position"]
        live = f"{EVENTS}&after={newest}"
        # A feed's headers may only come with its first event.
        greedy.call(client, "PUT", "/agents/planner/memory/small", {"value": 1})
        with (
            bystander.beside("feeds that are not read"),
            stalled.readers(client, [EVENTS, live] * (FEEDS // 2), stalled.FEED) as feeds,
        ):
            large.put_checkpoints(client, chance, fed)
        _follow(client, live, 1 + fed)
    return f"{len(paths)} lists, {READERS} readers of events, {len(feeds)} of {FEEDS} feeds taken; {bystander.judge()}"
