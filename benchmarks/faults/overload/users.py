"""A large tenant, with groups of users who will ask to be forgotten."""

import random
import time
from collections.abc import Mapping, Sequence
from typing import Any

from faults import holdings
from faults.overload import greedy
from harness import texts
from harness.client import Client
from harness.jobs import V1

MEMORIES_EACH, SENDERS = 3, 16


def store(client: Client, seed: int, memories: int, groups: Mapping[str, int]) -> dict[str, list[str]]:
    """Returns each group's users. A group is named by a rare word, which is in its memories and is their tag."""
    users = {word: [f"{word}-{number}" for number in range(count)] for word, count in groups.items()}
    owned = [(word, user) for word, group in users.items() for user in group] * MEMORIES_EACH
    bodies: list[dict[str, Any]] = [{"content": note} for note in texts.notes(memories, seed)]
    for body, (word, user) in zip(random.Random(seed).sample(bodies, len(owned)), owned, strict=True):
        # The last release knows users only by their metadata.
        body |= {"content": f"{body['content']} {word}", "tags": [word], "metadata": {"userId": user}}
    client.store_all(bodies)
    return users


def erase(client: Client, request: Mapping[str, Any]) -> str:
    """Returns the path of the receipt."""
    return f"{V1}/erasures/{greedy.call(client, 'POST', f'{V1}/erasures', request)['id']}"


def erase_all(client: Client, users: Sequence[str], accepted: list[float] | None = None) -> list[str]:
    """One request for each user, all at once. The time of each 202 is appended to `accepted`."""

    def ask(user: str) -> str:
        receipt = erase(client, {"userId": user})
        if accepted is not None:
            accepted.append(time.monotonic())
        return receipt

    return greedy.together(SENDERS, ask, users)


def completed(client: Client, path: str) -> bool:
    return bool(greedy.call(client, "GET", path)["status"] == "completed")


def await_all(client: Client, paths: Sequence[str], patience: float = holdings.PATIENCE) -> None:
    """For erasures and compactions."""
    waiting = list(paths)

    def done() -> bool:
        while waiting and completed(client, waiting[-1]):
            waiting.pop()
        return not waiting

    holdings.eventually(f"{paths[0]} and {len(paths) - 1} more are completed", done, patience, pause=0.02)
