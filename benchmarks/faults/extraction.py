"""SIGKILL while facts are being drawn, and then the erasure of a user."""

import random
import time
from collections import Counter
from typing import Any

from faults import holdings
from faults.history import Broken
from harness import jobs, texts
from harness.client import MEMORIES, NO_WAIT, Client
from harness.jobs import V1
from harness.server import Server

ERASED, KEPT = "quokka-keeper", "numbat-keeper"
UNDER_WAY = f"{V1}/extractions?status=pending,processing&limit=1"

# Each user lives in a place that is in no other text, so that a search of the files can find it.
HOMES = {ERASED: "Zwolferdingen", KEPT: "Yarramundella"}


def extraction(seed: int, short: bool) -> str:
    chance, count = random.Random(seed), 2 if short else 20
    said: dict[str, dict[str, list[str]]] = {user: {} for user in HOMES}
    interrupted = 0
    with Server() as server:
        for _ in range(count):
            client = server.root.another()
            for user, home in HOMES.items():
                _say(client, user, [_statement(chance, home) for _ in range(150)], said[user])
            time.sleep(chance.uniform(0, 1))
            interrupted += client.call("GET", UNDER_WAY)["total"] > 0
            server.kill()
            server.start()
        client = server.root.another()
        jobs.await_facts(client)
        if not interrupted:
            raise Broken("no kill came while a job was under way")
        facts = sum(_check_facts(client, user, said[user]) for user in HOMES)
        _check_erasure(server, client)
        _check_facts(client, KEPT, said[KEPT])
        holdings.verify(client)
    return f"{count} kills, {interrupted} of them during a job; each of {facts} facts is there once"


def _statement(chance: random.Random, home: str) -> str:
    """There are few enough of these that many are said twice."""
    relative = chance.choice(["brother", "sister", "son", "daughter"])
    return f"My {relative} {chance.choice(texts.NAMES)} lives in {home} and is {chance.randint(20, 29)} years old."


def _say(client: Client, user: str, statements: list[str], said: dict[str, list[str]]) -> None:
    body = {"userId": user, "messages": [{"role": "user", "content": each} for each in statements]}
    for message in client.call("POST", f"{V1}/messages", body, NO_WAIT)["memories"]:
        said.setdefault(message["content"], []).append(message["id"])


def _check_facts(client: Client, user: str, said: dict[str, list[str]]) -> int:
    facts: list[dict[str, Any]] = []
    while page := client.call("GET", f"{MEMORIES}?origin=extracted&userId={user}&limit=1000&offset={len(facts)}")[
        "items"
    ]:
        facts += page
    if doubled := [text for text, times in Counter(fact["content"] for fact in facts).items() if times > 1]:
        raise Broken(f"facts are doubled: {doubled[:3]}")
    if {fact["content"]: fact["sources"] for fact in facts} != said:
        raise Broken(f"{len(facts)} facts do not cite exactly the messages that made {len(said)} statements")
    return len(facts)


def _check_erasure(server: Server, client: Client) -> None:
    receipt = f"{V1}/erasures/{client.call('POST', f'{V1}/erasures', {'userId': ERASED})['id']}"
    while client.call("GET", receipt)["status"] != "completed":
        time.sleep(0.2)
    server.kill()
    found = server.words_in_files([*HOMES, *HOMES.values()])
    if found != {KEPT, HOMES[KEPT]}:
        raise Broken(f"after erasing {ERASED}, the files hold {sorted(found)}")
    server.start()
