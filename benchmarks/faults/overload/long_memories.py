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
# They share no word, so only the vectors of the last passages can connect them.
ENDING = 5 * (
    " The volcano erupted at dawn. Lava poured down its slopes, and ash rose high over the summit. Geologists had"
    " warned that pressure was building in the chamber under the caldera. Molten rock and volcanic gases burst through"
    " new vents. Pyroclastic surges swept the valley, and pumice fell for days. The eruption left fields of basalt,"
    " and the volcano is still active."
)
QUESTION = "magma, craters, volcanology"


def long_memories(options: Options) -> str:
    chance, rounds = random.Random(options.seed), 1 if options.short else 4
    bodies = [{"content": large.prose(chance, large.MEMORY)} for _ in range(rounds * AT_ONCE)]
    bodies[-1]["content"] += ENDING
    with servers.running(options) as server:
        bystander, writer = Bystander(server.root, options), server.root.new_tenant()
        with bystander.beside("long memories"):
            stored = greedy.together(AT_ONCE, lambda body: greedy.call(writer, "POST", MEMORIES, body)["id"], bodies)
            servers.settle(server, writer)
        beside = bystander.times["long memories"]
        if beside.without_vector:
            raise Broken(f"{beside.without_vector} short memories were still without their vectors after the reply")
        # A busy machine slows both tenants alike, so this count holds where a time would not.
        if (turns := len(beside.writes)) < LEAST_TURNS * len(bodies):
            raise Broken(f"while {len(bodies)} long memories were embedded, another tenant stored only {turns}")
        if [hit["id"] for hit in writer.recall(QUESTION, limit=1)] != stored[-1:]:
            raise Broken("a long memory is not found by the meaning of its last passage")
    return f"{len(bodies)} memories of 250 KB; {bystander.judge()}"
