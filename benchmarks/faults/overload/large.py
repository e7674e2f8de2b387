"""Values and texts that are nearly as large as the limits allow."""

import base64
import random
from collections.abc import Callable

from faults.overload import greedy
from faults.sized import KB
from harness import texts
from harness.client import Client

CHECKPOINT, ENTRY, MEMORY = int(0.99 * KB * KB), KB * KB // 2, 250 * KB
ENTRIES = "/agents/hoarder/memory"

Text = Callable[[random.Random, int], str]
"""Makes a text that has at most so many bytes of UTF-8."""


def noise(chance: random.Random, size: int) -> str:
    """It hardly compresses."""
    return base64.b64encode(chance.randbytes(size))[:size].decode()


def non_latin(chance: random.Random, size: int) -> str:
    """A few letters beyond Latin-1 make Java keep two bytes for every character, which doubles its size there."""
    return noise(chance, size * 9 // 10).replace("A", "記").ljust(size - size // 25, "a")


def prose(chance: random.Random, size: int) -> str:
    return " ".join(texts.notes(size // 80, chance.getrandbits(32)))[:size]


def put_checkpoints(client: Client, chance: random.Random, count: int, text: Text = noise) -> str:
    """Overwrites one key again and again, as an agent does with its checkpoint. Returns the entry's path."""
    path = f"/agents/planner/memory/{text.__name__}"
    for _ in range(count):
        greedy.drain(greedy.admitted(client, "PUT", path, {"value": text(chance, CHECKPOINT)}))
    return path


def put_entries(client: Client, chance: random.Random, count: int) -> dict[str, str]:
    entries = {f"key{number}": noise(chance, ENTRY) for number in range(count)}
    for key, value in entries.items():
        greedy.drain(greedy.admitted(client, "PUT", f"{ENTRIES}/{key}", {"value": value}))
    return entries
