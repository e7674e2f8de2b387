"""Reads all that a tenant holds, through each of the four APIs."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from faults.history import Broken, State
from harness import jobs
from harness.client import MEMORIES, Client

AGENT, STORE = "worker", "/api/memory/store"
NAMESPACE = {"database-id-hash": "faults"}
PATIENCE = 180


def eventually(what: str, holds: Callable[[], object], patience: float = PATIENCE, pause: float = 0.1) -> None:
    deadline = time.monotonic() + patience
    while not holds():
        if time.monotonic() > deadline:
            raise Broken(f"not within {patience} s: {what}")
        time.sleep(pause)


def await_recovery(client: Client, rebuilds_too: bool = False) -> None:
    """Asks on new connections, since the server may have been restarted."""
    eventually(
        "a rebuild ends" if rebuilds_too else "the read stores catch up",
        lambda: client.answers("/actuator/health") and jobs.caught_up(client.another(), rebuilds_too),
    )


def verify(root: Client) -> None:
    """Has the server compare its read stores with a replay of its log."""
    report = root.another().call("POST", "/v1/admin/verify")
    if not report["consistent"]:
        raise Broken(f"the read stores differ from the log: {report}")


def memories(client: Client) -> Iterator[dict[str, Any]]:
    offset, more = 0, True
    while more:
        page = client.call("GET", f"{MEMORIES}?tiers=hot,warm,cold,archived&limit=1000&offset={offset}")
        yield from page["items"]
        offset, more = offset + 1000, page["hasMore"]


def name_of(memory: dict[str, Any]) -> str:
    """A text begins with its name, such as `note 12:`."""
    return str(memory["content"].partition(":")[0])


def read(client: Client) -> tuple[State, dict[str, str]]:
    """The state, in which a name has the list of its memories' texts, and the id of each memory."""
    copies = defaultdict(list)
    for memory in memories(client):
        copies[name_of(memory)].append(memory)
    # Compaction may archive a fact's copies, but never the last.
    state: State = {
        name: [each["content"] for each in same]
        for name, same in copies.items()
        if any(each["tier"] != "archived" for each in same)
    }
    notes = sum(len(same) for name, same in copies.items() if name.startswith("note"))
    if (found := client.call("GET", f"{MEMORIES}/search?q=note")["total"]) != notes:
        raise Broken(f"the index has {found} notes, and the read models have {notes}")

    entries = client.call("GET", f"/agents/{AGENT}/memory")["entries"]
    if entries != client.call("GET", f"/api/memory?agentId={AGENT}")["memory"]:
        raise Broken("the two key-value APIs differ")
    records = {
        record["id"]: [record["content"], *record["embedding"]] for record in client.call("GET", STORE, None, NAMESPACE)
    }
    return state | entries | records, {name: same[0]["id"] for name, same in copies.items()}
