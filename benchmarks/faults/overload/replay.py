"""A log of large events is rebuilt, replayed from nothing and restored, each in the heap that wrote it."""

import hashlib
import random
import shutil
from collections.abc import Iterable

from faults import backup, holdings
from faults.history import Broken
from faults.options import Options
from faults.overload import greedy, large, servers
from faults.overload.bystander import Bystander
from faults.sized import KB
from harness.client import BATCH, MEMORIES, Client
from harness.provider import random_vectors_in_a_process
from harness.server import Server

RECORDS = f"{holdings.STORE}/records"


def _store_memories(client: Client, chance: random.Random, count: int) -> list[str]:
    memories = [{"content": large.prose(chance, large.MEMORY)} for _ in range(count)]
    stored = greedy.call(client, "POST", f"{MEMORIES}/batch", {"memories": memories[:BATCH]})["memories"]
    stored += [greedy.call(client, "POST", MEMORIES, memory) for memory in memories[BATCH:]]
    return [f"{MEMORIES}/{memory['id']}?peek=true" for memory in stored]


def _store_records(client: Client, chance: random.Random, count: int) -> list[str]:
    greedy.call(client, "POST", "/api/memory/create", {"storeName": "store"})
    for number in range(count):
        record = {
            "id": str(number),
            "content": large.prose(chance, large.MEMORY),
            "metadata": {"noise": large.noise(chance, 30 * KB)},
            "embedding": [chance.random() for _ in range(4096)],
        }
        greedy.call(client, "POST", RECORDS, record)
    return [f"{RECORDS}?limit=1&offset={number}" for number in range(count)]


def _digests(client: Client, paths: Iterable[str]) -> dict[str, bytes]:
    return {path: hashlib.sha256(greedy.admitted(client, "GET", path).read()).digest() for path in paths}


def replay(options: Options) -> str:
    chance = random.Random(options.seed)
    heap, plain, wide, others = ("192m", 4, 48, 2) if options.short else ("512m", 150, 150, 150)
    with random_vectors_in_a_process() as provider, options.empty_stores() as stores:
        with servers.watched(Server(heap, provider | stores)) as first:
            bystander, writer = Bystander(first.root, options), first.root.new_tenant()
            with bystander.beside("large values"):
                paths = [
                    large.put_checkpoints(writer, chance, plain),
                    large.put_checkpoints(writer, chance, wide, large.non_latin),
                ]
            with bystander.beside("large memories and records"):
                paths += _store_memories(writer, chance, others) + _store_records(writer, chance, others)
                servers.settle(first, writer)
            written = _digests(writer, paths)

            def check(server: Server, after: str, verify: bool = not options.short) -> None:
                servers.settle(server, writer)
                read = _digests(Client(server.root.url, writer.key), paths)
                if changed := [path for path in paths if read[path] != written[path]]:
                    raise Broken(f"after {after}, {len(changed)} replies differ, such as that to {changed[0]}")
                if verify:
                    holdings.verify(server.root)
                print(f"  after {after}, {len(paths)} replies are the same", flush=True)

            with bystander.beside("a rebuild"):
                greedy.drain(greedy.admitted(first.root, "POST", "/v1/admin/rebuild"))
                servers.settle(first, writer)
            check(first, "a rebuild")
            archive = backup.take(first)
            first.stop()

        with servers.watched(Server(heap, provider | _without_read_stores(first, stores), first.data)) as second:
            check(second, "a start without read stores")

    with random_vectors_in_a_process() as provider, options.empty_stores() as stores:
        (third := Server(heap, provider | stores)).restore(archive)
        with servers.watched(third):
            check(third, "a restore", verify=True)
    return f"{plain + wide} values, {others} memories and {others} records in {heap}; {bystander.judge()}"


def _without_read_stores(server: Server, stores: dict[str, str]) -> dict[str, str]:
    """Deletes an embedded server's. For a cluster, it returns settings that name empty ones."""
    if not stores:
        shutil.rmtree(server.data / "read")
        return stores
    return stores | {"MEMOIR_MONGODB_URI": f"{stores['MEMOIR_MONGODB_URI']}-empty", "MEMOIR_QDRANT_PREFIX": "empty"}
