"""A small agent's recall, alone and then among a million memories, in a 2 GB heap. All vectors are random.

usage: million.py [SIZE]
"""

import sys
import time

from harness import texts
from harness.provider import random_vectors
from harness.server import Server
from harness.timing import latency

SMALL, EACH = 1000, 10_000
WARM_UP, MEASURED = 5000, 1000


def main() -> None:
    size = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    notes, questions = texts.notes(EACH), texts.questions(WARM_UP + MEASURED)
    with random_vectors() as settings, Server(heap="2g", settings=settings) as server:
        client = server.root
        small = client.new_agent()
        client.store_all(({"content": note} for note in notes[:SMALL]), agentId=small)

        def measure(where: str) -> None:
            for asked in (questions[:WARM_UP], questions[WARM_UP:]):
                taken = latency(lambda question: client.recall(question, agentId=small), asked)
            print(f"{SMALL:,} memories {where}: {taken}", flush=True)

        measure("alone")
        began = time.perf_counter()
        for _ in range(size // EACH):
            client.store_all(({"content": note} for note in notes), writers=4, agentId=client.new_agent())
        while client.call("GET", "/v1/admin/status")["pendingVectors"]:
            time.sleep(1)
        print(f"filled at {size / (time.perf_counter() - began):.0f} a second")
        measure(f"among {size:,}")


if __name__ == "__main__":
    main()
