"""Embedding one tenant's long memories with the local model does not hold up another's short ones."""

import random

from faults.history import Broken
from faults.options import Options
from faults.overload import greedy, large, servers
from faults.overload.bystander import Bystander
from harness.client import MEMORIES

AT_ONCE = 2
LEAST_TURNS = 2
"""Short memories that the other tenant must store and recall in the time of one long one."""
# They share no word, so only the vector of the last passage can connect them.
ENDING = " The volcano erupted, and lava and ash buried the village." * 20
QUESTION = "magma flowing from a crater"


def long_memories(options: Options) -> str:
    chance, rounds = random.Random(options.seed), 1 if options.short else 4
    bodies = [{"content": large.prose(chance, large.MEMORY)} for _ in range(rounds * AT_ONCE)]
    bodies[-1]["content"] += ENDING
    with servers.running(options) as server:
        bystander, writer = Bystander(server.root, options), server.root.new_tenant()
        with bystander.beside("long memories"):
            stored = greedy.together(AT_ONCE, lambda body: greedy.call(writer, "POST", MEMORIES, body)["id"], bodies)
            servers.settle(server, writer)
        # A busy machine slows both tenants alike, so this count holds where a time would not.
        if (turns := bystander.rounds_beside("long memories")) < LEAST_TURNS * len(bodies):
            raise Broken(f"while {len(bodies)} long memories were embedded, another tenant stored only {turns}")
        if [hit["id"] for hit in writer.recall(QUESTION, limit=1)] != stored[-1:]:
            raise Broken("a long memory is not found by the meaning of its last passage")
    return f"{len(bodies)} memories of 250 KB; {bystander.judge()}"
