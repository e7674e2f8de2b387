"""One tenant's erasures and compactions do not keep another's waiting."""

import time
from concurrent.futures import ThreadPoolExecutor

from faults.history import Broken
from faults.options import Options
from faults.overload import greedy, servers, users
from faults.overload.bystander import Bystander
from harness import texts
from harness.client import MEMORIES, Client
from harness.jobs import V1, count, new_collection
from harness.provider import random_vectors_in_a_process

GROUP, ERASURES = "yarramundella", 200


def _collection_of_pairs(client: Client, pairs: int, seed: int) -> str:
    collection = new_collection(client)
    client.store_all(({"content": note} for note in texts.notes(pairs, seed) * 2), collectionId=collection)
    return collection


def _compact(client: Client, collection: str) -> str:
    """Returns the path of the job."""
    job = greedy.call(client, "POST", f"{V1}/collections/{collection}/compact?strategy=deduplicate")["jobId"]
    return f"{V1}/compaction-jobs/{job}"


def jobs(options: Options) -> str:
    memories, compactions, pairs, patience = (6000, 12, 10, 20) if options.short else (21_000, 40, 100, 15)
    with (
        random_vectors_in_a_process() as provider,
        servers.running(options, provider) as server,
        ThreadPoolExecutor(3) as pool,
    ):
        bystander = Bystander(server.root, options)
        busy, other = server.root.new_tenant(), server.root.new_tenant()
        leaving = users.store(busy, options.seed, memories, {GROUP: ERASURES})[GROUP]
        collections = [_collection_of_pairs(busy, pairs, options.seed + number) for number in range(compactions)]
        pair = _collection_of_pairs(other, 1, options.seed)
        (memory,) = other.store_all([{"content": "Passport number QZ4471"}])
        servers.settle(server, busy)

        def seconds_until_completed(began: float, job: str) -> float:
            users.await_all(other, [job], patience)
            return time.monotonic() - began

        with bystander.beside("a burst of jobs"):
            queued = greedy.together(users.SENDERS, lambda each: _compact(busy, each), collections)
            # The other tenant asks while most of the burst is ahead of it, and the rest is still arriving.
            queued += users.erase_all(busy, leaving[: -ERASURES // 4])
            rest = pool.submit(users.erase_all, busy, leaving[-ERASURES // 4 :])
            erasure = other.call("POST", f"{V1}/erasures", {"memoryIds": [memory]})["id"]
            erasing = pool.submit(seconds_until_completed, time.monotonic(), f"{V1}/erasures/{erasure}")
            compaction = other.call("POST", f"{V1}/collections/{pair}/compact?strategy=deduplicate")["jobId"]
            compacting = pool.submit(seconds_until_completed, time.monotonic(), f"{V1}/compaction-jobs/{compaction}")
            outcome = (
                f"another tenant's erasure took {erasing.result():.1f} s, its compaction {compacting.result():.1f} s"
            )
            print(f"  {outcome}", flush=True)
            users.await_all(busy, queued + rest.result(), servers.PATIENCE)
        if (other.call("GET", MEMORIES)["total"], count(other, pair)) != (1, 1):
            raise Broken(f"the other tenant's jobs are completed, and leave {other.call('GET', MEMORIES)}")
    return f"beside {ERASURES} erasures and {compactions} compactions, {outcome}; {bystander.judge()}"
