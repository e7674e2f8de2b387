"""How often the first hit is a fact's new value, and not its old one or a still newer fact about something else.

The cases in changes.tsv are model-written and model-labelled. Each is asked of its three facts alone, and again among notes.
"""

import csv
from collections import Counter
from pathlib import Path

from harness import texts
from harness.server import Server

STATED = {"old": "2023-02-01", "new": "2024-06-01", "other": "2025-01-15"}


def main() -> None:
    with Path(__file__).with_name("changes.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    with Server() as server:
        for notes in (0, 200):
            agent = server.root.new_agent()
            server.root.store_all(({"content": note} for note in texts.notes(notes)), agentId=agent)
            firsts: Counter[str] = Counter()
            for row in rows:
                facts = [{"content": row[kind], "occurredAt": day} for kind, day in STATED.items()]
                kinds = dict(zip(server.root.store_all(facts, agentId=agent), STATED, strict=True))
                firsts[kinds.get(server.root.recall(row["question"], agentId=agent)[0]["id"], "other")] += 1
                server.root.call("POST", "/v1/memory/memories/delete-many", {"memoryIds": list(kinds)})
            print(f"among {notes} notes, first in {len(rows)} cases:", *(f"{kind} {firsts[kind]}" for kind in STATED))


if __name__ == "__main__":
    main()
