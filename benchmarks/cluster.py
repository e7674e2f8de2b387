"""Latency and the rate of batches on two nodes, on the stores that the cluster's settings name. Use empty ones."""

import argparse
import os
import time
from concurrent.futures import ThreadPoolExecutor

from harness import jobs, texts
from harness.client import BATCH, MEMORIES, NO_WAIT, Client
from harness.server import Server
from harness.timing import latency

TENANTS = 4


def logged_a_second(nodes: list[Client], notes: list[str]) -> float:
    """Each tenant sends batches to one node, and waits only until they are in the log."""
    tenants = [nodes[number % len(nodes)].another().new_tenant() for number in range(TENANTS)]

    def write(number: int) -> None:
        own = notes[number::TENANTS]
        for start in range(0, len(own), BATCH):
            batch = [{"content": note} for note in own[start : start + BATCH]]
            tenants[number].call("POST", f"{MEMORIES}/batch", {"memories": batch}, NO_WAIT)

    began = time.monotonic()
    with ThreadPoolExecutor(TENANTS) as pool:
        list(pool.map(write, range(TENANTS)))
    return len(notes) / (time.monotonic() - began)


def measure(writer: Client, reader: Client, size: int, samples: int) -> None:
    agent = writer.new_agent()
    notes = texts.notes(size + samples)

    began = time.monotonic()
    ids = writer.store_all(({"content": note} for note in notes[:size]), writers=2, agentId=agent)
    jobs.settle(writer)
    print(f"batches of 100, until embedded: {size / (time.monotonic() - began):.0f} memories a second")

    questions = texts.questions(2 * samples)
    for question in questions[samples:]:
        reader.recall(question, agentId=agent)
    print(f"recall among {size}:", latency(lambda each: reader.recall(each, agentId=agent), questions[:samples]))
    print("get:", latency(lambda each: reader.call("GET", f"{MEMORIES}/{each}"), ids[:samples]))
    print("list:", latency(lambda _: reader.call("GET", f"{MEMORIES}?agentId={agent}"), range(samples)))

    waited = latency(lambda each: writer.call("POST", MEMORIES, {"content": each}), notes[size : size + samples])
    print("one write, until every node shows it:", waited)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--memories", type=int, default=2000)
    parser.add_argument("--samples", type=int, default=200)
    options = parser.parse_args()
    if not os.environ.get("MEMOIR_POSTGRES_URL") or not os.environ.get("MEMOIR_API_KEY"):
        parser.error("set MEMOIR_POSTGRES_URL, MEMOIR_MONGODB_URI, MEMOIR_QDRANT_URL and MEMOIR_API_KEY")
    print(f"load average before: {os.getloadavg()[0]:.1f}")
    with Server() as one, Server() as other:
        writer = one.root.another().new_tenant()
        measure(writer, Client(other.root.url, writer.key), options.memories, options.samples)
        rate = logged_a_second([one.root, other.root], texts.notes(10 * options.memories))
        print(f"batches of 100 in {TENANTS} tenants, not waiting for the indexes: {rate:.0f} memories a second")
    print(f"load average after: {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main()
