"""Many clients for long, and one tenant's import beside another's recalls."""

import itertools
import json
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from faults.history import Broken
from harness import jvm, texts
from harness.client import MEMORIES, Client
from harness.jobs import STATUS
from harness.server import Server
from harness.timing import latency

CLIENTS, TENANTS, SAMPLES = 64, 8, 10
NOTES, QUESTIONS = texts.notes(20_000), texts.questions(5000)
NAMESPACE = {"database-id-hash": "load"}

MOST_BEHIND = 2000
"""Events that reads do not show yet, and texts without their vectors."""
MOST_GROWTH_MB = 40
"""From the middle of the run to its end. Caches fill in the first half, and each stored memory takes some bytes."""


def _request(chance: random.Random) -> tuple[str, str, Any]:
    note, number = chance.choice(NOTES), chance.randrange(200)
    record = {"id": str(number), "content": note, "embedding": [chance.random() for _ in range(32)]}
    requests: list[tuple[str, str, Any]] = [
        ("POST", f"{MEMORIES}/recall", {"query": chance.choice(QUESTIONS)}),
        ("GET", f"{MEMORIES}/search?q={note.split()[0]}", None),
        ("GET", f"{MEMORIES}?limit=20", None),
        ("POST", MEMORIES, {"content": note}),
        ("POST", f"{MEMORIES}/batch", {"memories": [{"content": text} for text in chance.sample(NOTES, 5)]}),
        ("PUT", f"/agents/load/memory/{number}", {"value": note}),
        ("GET", "/api/memory", None),
        ("POST", "/api/memory/load/records", record),
        ("POST", "/api/memory/load/search", {"embedding": record["embedding"]}),
    ]
    return chance.choices(requests, [8, 2, 2, 3, 1, 2, 1, 1, 1])[0]


def _ask_until(end: float, client: Client, chance: random.Random) -> Counter[str]:
    answers: Counter[str] = Counter()
    while time.monotonic() < end:
        method, path, body = _request(chance)
        reply = client.open(method, path, body, NAMESPACE)
        raw = reply.read()
        if reply.status >= 300 and not (reply.status == 503 and reply.getheader("Retry-After")):
            raise Broken(f"{method} {path}: {reply.status} {raw[:300]!r}")
        answers["refused" if reply.status == 503 else "answered"] += 1
    return answers


def load(seed: int, short: bool) -> str:
    seconds = 20 if short else 600
    with Server() as server, ThreadPoolExecutor(CLIENTS) as pool:
        tenants = [server.root.new_tenant() for _ in range(TENANTS)]
        for tenant in tenants:
            tenant.call("POST", "/api/memory/create", {"storeName": "load"}, NAMESPACE)
        end = time.monotonic() + seconds
        clients = [
            pool.submit(_ask_until, end, tenants[number % TENANTS].another(), random.Random(f"{seed}/{number}"))
            for number in range(CLIENTS)
        ]
        heaps, behind = [], 0
        for left in reversed(range(2 if short else SAMPLES)):
            while time.monotonic() < end - left * seconds / (2 if short else SAMPLES) - 1:
                # The status counts only the missing vectors of the tenant who asks.
                statuses = [tenant.call("GET", STATUS) for tenant in tenants]
                vectors = sum(status["pendingVectors"] or 0 for status in statuses)
                behind = max(behind, vectors, *(each["lag"] for each in statuses[0]["projections"]))
                time.sleep(0.5)
            heaps.append(jvm.live_heap_mb(server.process.pid))
        answers = sum((client.result() for client in clients), Counter[str]())
    outcome = f"{dict(answers)}; at most {behind} behind; live heap {heaps} MB"
    if behind > MOST_BEHIND or heaps[-1] - heaps[(len(heaps) - 1) // 2] > MOST_GROWTH_MB:
        raise Broken(outcome)
    return outcome


def neighbour(seed: int, short: bool) -> str:
    questions = itertools.cycle(texts.questions(5000, seed))
    with Server() as server, ThreadPoolExecutor(1) as pool:
        reader, importer = server.root.new_tenant(), server.root.new_tenant()
        reader.store_all({"content": note} for note in NOTES[:1000])
        latency(reader.recall, itertools.islice(questions, 300 if short else 2000))
        quiet = latency(reader.recall, itertools.islice(questions, 300))
        lines = "\n".join(json.dumps({"content": note}) for note in NOTES[: 2000 if short else None]).encode()
        importing = pool.submit(importer.call, "POST", "/v1/memory/import", lines)

        status_reader = importer.another()

        def under_way(_: str) -> bool:
            return not importing.done() or status_reader.call("GET", STATUS)["pendingVectors"] != 0

        busy = latency(reader.recall, itertools.takewhile(under_way, questions))
        importing.result()
    outcome = f"recall {quiet} alone, and {busy} beside an import: {busy.p50 / quiet.p50:.1f} times"
    # The short form runs where speed is not to be trusted.
    if busy.p50 > 3 * quiet.p50 and not short:
        raise Broken(outcome)
    return outcome
