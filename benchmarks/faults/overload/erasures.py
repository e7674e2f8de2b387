"""Many erasures at once hide their memories within moments, and take little longer than one."""

import statistics
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path

from faults.history import Broken
from faults.options import Options
from faults.overload import greedy, servers, users
from faults.overload.bystander import Bystander
from harness.client import MEMORIES, Client
from harness.provider import random_vectors_in_a_process
from harness.server import Server

ALONE, INTERRUPTED, KEPT = "zwolferdingen", "quillabamba", "xochitlanejo"
ATTEMPTS, USERS_IN_AN_ATTEMPT = 4, 5
BURSTS = ["yarramundella", "ouagadoumbe", "tlaquepaquito"]
"""One is over in two seconds, which gives the other tenant too few rounds for a median."""


def _stock(server: Server, options: Options) -> tuple[Client, dict[str, list[str]]]:
    memories, alone, burst = (2000, 1, 60) if options.short else (21_000, 5, 200)
    groups = {ALONE: alone, INTERRUPTED: ATTEMPTS * USERS_IN_AN_ATTEMPT, KEPT: 10} | dict.fromkeys(BURSTS, burst)
    client = server.root.new_tenant()
    stored = users.store(client, options.seed, memories, groups)
    servers.settle(server, client)
    return client, stored


def _one_at_a_time(client: Client, group: Sequence[str]) -> float:
    """Returns the median of the seconds until an erasure is completed."""
    seconds = []
    for user in group:
        began = time.monotonic()
        users.await_all(client, [receipt := users.erase(client, {"userId": user})])
        seconds.append(time.monotonic() - began)
        if (erased := greedy.call(client, "GET", receipt)["memoriesErased"]) != users.MEMORIES_EACH:
            raise Broken(f"erasing {user} took {erased} memories")
    return statistics.median(seconds)


def _one_in_the_release(checkout: Path, options: Options) -> float:
    with (
        random_vectors_in_a_process() as provider,
        options.empty_stores() as stores,
        servers.watched(Server(servers.heap(options), provider | stores, checkout=checkout)) as server,
    ):
        # It warms this server up as it does the other.
        Bystander(server.root, options)
        client, groups = _stock(server, options)
        seconds = _one_at_a_time(client, groups[ALONE])
    print(f"  in the release, one erasure takes {seconds:.2f} s", flush=True)
    return seconds


def _readable(client: Client, word: str) -> int:
    listed = greedy.call(client, "GET", f"{MEMORIES}?tags={word}&limit=1")["total"]
    found = greedy.call(client, "GET", f"{MEMORIES}/search?q={word}&limit=1")["total"]
    recalled = greedy.call(client, "POST", f"{MEMORIES}/recall", {"query": word, "tags": [word], "limit": 1})["total"]
    return int(max(listed, found, recalled))


def _all_at_once(client: Client, word: str, group: Sequence[str], moments: float) -> tuple[float, float]:
    """Returns the seconds until all were completed, and the longest that a memory was seen to outlast its 202."""
    ids = [memory["id"] for memory in greedy.call(client, "GET", f"{MEMORIES}?tags={word}&limit=1000")["items"]]
    accepted: list[float] = []
    began, longest = datetime.now(UTC), 0.0
    with ThreadPoolExecutor(1) as pool:
        asking = pool.submit(users.erase_all, client, group, accepted)
        while not (asking.done() and asking.exception()):
            now = time.monotonic()
            if not (readable := _readable(client, word)):
                break
            # If only so many users are hidden, one more than that cannot all be, whatever their order.
            hidden = (len(ids) - readable) // users.MEMORIES_EACH
            if hidden < len(accepted) and (longest := max(longest, now - accepted[hidden])) > moments:
                raise Broken(f"{longest:.0f} s after {hidden + 1} users' erasures were accepted, {hidden} are hidden")
            time.sleep(0.2)
        receipts = asking.result()
    reader = client.another()
    for memory in ids[:: len(ids) // 20]:
        reply = reader.open("GET", f"{MEMORIES}/{memory}")
        if reply.read() and reply.status != 404:
            raise Broken(f"a memory that is in no list answers a get with {reply.status}")
    users.await_all(client, receipts, servers.PATIENCE)
    # Asking for 200 receipts takes a while itself, so the time comes from them.
    ended = max(datetime.fromisoformat(reader.call("GET", receipt)["completedAt"]) for receipt in receipts)
    return (ended - began).total_seconds(), longest


def _terminate_during_a_scrub(server: Server, client: Client, group: Sequence[str], one: float) -> str:
    """The scrub is most of an erasure's time. If that was over too soon, the next attempt waits less."""
    left = list(group)
    for attempt in reversed(range(ATTEMPTS)):
        receipts = users.erase_all(client, [left.pop() for _ in range(USERS_IN_AN_ATTEMPT)])
        time.sleep(one * attempt / (2 * ATTEMPTS))
        if not all(users.completed(client, receipt) for receipt in reversed(receipts)):
            outcome = servers.terminate(server)
            server.start(servers.PATIENCE)
            users.await_all(client, receipts)
            if left:
                users.await_all(client, users.erase_all(client, left))
            return outcome
    raise Broken("each erasure was completed before SIGTERM could be sent")


def erasures(options: Options) -> str:
    before = _one_in_the_release(options.release, options) if options.release else None
    with random_vectors_in_a_process() as provider, servers.running(options, provider) as server:
        bystander = Bystander(server.root, options)
        client, groups = _stock(server, options)
        one = _one_at_a_time(client, groups[ALONE])
        print(f"  one erasure takes {one:.2f} s", flush=True)
        with bystander.beside("bursts of erasures"):
            bursts = [_all_at_once(client, word, groups[word], moments=15 if options.short else 5) for word in BURSTS]
        burst, longest = max(seconds for seconds, _ in bursts), max(visible for _, visible in bursts)
        each = ", ".join(f"{seconds:.2f}" for seconds, _ in bursts)
        outcome = f"one takes {one:.2f} s and {len(groups[BURSTS[0]])} at once {each} s, hidden within {longest:.1f} s"
        print(f"  {outcome}", flush=True)
        # A cluster's database files may keep erased text.
        if not options.cluster and (found := server.words_in_files([ALONE, *BURSTS])):
            raise Broken(f"the erasures are completed, and the files hold {sorted(found)}")
        outcome += f"; {_terminate_during_a_scrub(server, client, groups[INTERRUPTED], one)}"
        left = {word: _readable(client, word) for word in groups}
        if left != dict.fromkeys(groups, 0) | {KEPT: len(groups[KEPT]) * users.MEMORIES_EACH}:
            raise Broken(f"after the restart, reads find {left}")
        server.kill()
        if not options.cluster and (found := server.words_in_files(groups)) != {KEPT}:
            raise Broken(f"only {KEPT} was kept, and the files hold {sorted(found)}")
    if before:
        outcome += f"; the release takes {before:.2f} s for one: {one / before:.2f} and {burst / before:.2f} times that"
        if (one > before / 2 or burst > 5 * before) and not options.short:
            raise Broken(outcome)
    return f"{outcome}; {bystander.judge()}"
