"""Each limit is met and then passed, in a small heap. Below a limit, cost grows no faster than the input."""

import json
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager

from faults import holdings
from faults.history import Broken
from faults.overload import greedy
from faults.sized import KB, LIMITS, Limit
from harness import jobs, jvm, texts
from harness.client import MEMORIES, Client
from harness.server import Server

HEAP = "256m"
MOST_TIMES = 15
"""What ten times the input may cost."""
REPEATS = 5
MEASURABLE = 100 * KB * KB
"""Bytes. Requests are repeated until they have allocated so many that the JVM's rounding does not show."""


@contextmanager
def _stocked(memories: int) -> Iterator[Server]:
    with Server(HEAP) as server:
        server.root.call("POST", "/v1/memory/agents", {"id": holdings.AGENT, "name": "Worker"})
        for dimensions in (409, 4096, 4097):
            server.root.call("POST", "/api/memory/create", {"storeName": f"store{dimensions}"}, holdings.NAMESPACE)
        server.root.store_all({"content": note, "tags": ["listed"]} for note in texts.notes(memories))
        yield server
        if server.ran_out_of_heap():
            raise Broken(f"the server ran out of memory in {HEAP}")


def _send(client: Client, method: str, path: str, body: bytes | None, chunked: bool = False) -> tuple[int, str, float]:
    """Returns the status, the reply and the milliseconds."""
    sent = (body[at : at + 64 * KB] for at in range(0, len(body), 64 * KB)) if body and chunked else body
    began = time.perf_counter()
    reply = client.another().open(method, path, sent, holdings.NAMESPACE)
    return reply.status, reply.read().decode(), (time.perf_counter() - began) * 1000


def _accepted(client: Client, limit: Limit, size: int, chunked: bool = False) -> float:
    status, reply, milliseconds = _send(client, *limit.encoded(size), chunked)
    if status >= 300:
        raise Broken(f"{limit.name} of {size:,} was refused: {status} {reply[:300]}")
    return milliseconds


def _crowded_bodies() -> dict[str, bytes]:
    """Each is within the limit on a body, and would take many times its size as a tree of objects."""
    many = b"[" + b"[]," * (10 * KB * KB) + b"[]]"
    words = json.dumps(["a"] * (6 * KB * KB)).encode()
    return {
        MEMORIES: b'{"content":"a","metadata":{"k":%s}}' % many,
        f"{MEMORIES}/batch": b'{"memories":[%s{}]}' % (b"{}," * (10 * KB * KB)),
        f"{MEMORIES}/delete-many": b'{"memoryIds":%s}' % words,
        f"{MEMORIES}/recall": b'{"query":"a","metadata":{"k":{"$in":%s}}}' % words,
        "/api/memory": b'{"agentId":"worker","memory":{"k":%s}}' % many,
        f"{holdings.STORE}409/records": b'{"id":"a","content":"a","embedding":[%s1]}' % (b"1," * (15 * KB * KB)),
        "/mcp": b'{"jsonrpc":"2.0","id":1,"method":"ping","params":{"k":%s}}' % many,
    }


def _ask_for_more_than_the_heap(client: Client) -> None:
    for number in range(300):
        client.call("PUT", f"/agents/{holdings.AGENT}/memory/page{number}", {"value": "x" * (KB * KB - 2)})
    entries = client.another().open("GET", f"/api/memory?agentId={holdings.AGENT}")
    if entries.status != 200 or (size := greedy.drain(entries)) < 300 * KB * KB:
        raise Broken(f"a list of entries larger than the heap gave {entries.status}, or was cut short")
    print(f"  a list of {size:,} bytes was streamed", flush=True)
    # A list of memories is not streamed.
    for _ in range(16):
        client.call("POST", f"{MEMORIES}/batch", {"memories": [{"content": "x".ljust(250 * KB)}] * 10})
    status, reply, _ = _send(client, "GET", f"{MEMORIES}?limit=1000", None)
    if status != 413 or "heap" not in reply:
        raise Broken(f"a reply larger than the heap gave {status} {reply[:300]}")


def limits(seed: int, short: bool) -> str:
    refusals = {}
    with _stocked(10) as server:
        for limit in LIMITS:
            for chunked in (False, True):
                _accepted(server.root, limit, limit.most, chunked)
                status, reply, refusals[limit.name] = _send(server.root, *limit.encoded(limit.most + 1), chunked)
                if status != limit.status or limit.named_as.replace(",", "") not in reply.replace(",", ""):
                    raise Broken(f"{limit.name} past {limit.named_as} gave {status} {reply[:300]}")
        for path, body in _crowded_bodies().items():
            status, reply, refusals[f"millions of values to {path}"] = _send(server.root, "POST", path, body)
            if status not in (400, 413):
                raise Broken(f"millions of values to {path} gave {status} {reply[:300]}")
        _ask_for_more_than_the_heap(server.root)
    slowest = max(refusals, key=refusals.__getitem__)
    return f"{len(LIMITS)} limits in {HEAP}; the slowest refusal, of {slowest}, took {refusals[slowest]:.0f} ms"


def _cost(server: Server, limit: Limit, size: int) -> tuple[float, float]:
    """Of one request: the median milliseconds, and the mean bytes that the server allocates, in the background too."""
    jobs.settle(server.root)
    before = jvm.allocated(server.process.pid)
    times: list[float] = []
    grown = 0
    while grown < MEASURABLE:
        times += [_accepted(server.root, limit, size) for _ in range(max(REPEATS, len(times)))]
        jobs.settle(server.root)
        grown = sum(now - before.get(thread, 0) for thread, now in jvm.allocated(server.process.pid).items())
    return statistics.median(times), grown / len(times)


def scaling(seed: int, short: bool) -> str:
    if short:
        return "left out of the short form, since it compares times"
    lines, worst = [], 0.0
    with _stocked(1000) as server:
        for limit in LIMITS:
            _accepted(server.root, limit, limit.most)
            small, large = _cost(server, limit, limit.most // 10), _cost(server, limit, limit.most)
            slower, larger = large[0] / small[0], large[1] / small[1]
            lines.append(
                f"{limit.name}: {slower:.1f} times the time ({large[0]:.0f} ms), {larger:.1f} times the memory"
            )
            worst = max(worst, slower, larger)
    outcome = "\n  ".join(["", *lines])
    if worst > MOST_TIMES:
        raise Broken(outcome)
    return outcome
