"""Times messages, extraction, the context and the list of users, each beside the plain work that it is compared with."""

import argparse
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from harness import jobs, texts
from harness.client import BATCH, MEMORIES, NO_WAIT, Client
from harness.jobs import V1
from harness.server import Server
from harness.timing import Latency, in_turns, latency, milliseconds

Chat = list[dict[str, str]]
Send = Callable[[Client, str, Chat], object]


def as_messages(client: Client, conversation: str, chat: Chat) -> object:
    return client.call("POST", f"{V1}/messages", {"userId": "u", "conversationId": conversation, "messages": chat})


def as_batch(client: Client, conversation: str, chat: Chat) -> object:
    turns = [{"content": each["content"], "speaker": each["role"], "type": "episodic"} for each in chat]
    return client.call("POST", f"{MEMORIES}/batch", {"userId": "u", "conversationId": conversation, "memories": turns})


def parts(chat: Chat, size: int) -> list[Chat]:
    return [chat[start : start + size] for start in range(0, len(chat), size)]


def ingest(server: Server, size: int) -> Client:
    """The two take turns, a thousand messages at a time. Returns the tenant that has the messages."""
    clients: dict[Send, Client] = {as_batch: server.root.new_tenant(), as_messages: server.root.new_tenant()}
    seconds = dict.fromkeys(clients, 0.0)
    for number, thousand in enumerate(parts(texts.chat(size), 1000)):
        for send, client in clients.items():
            began = time.perf_counter()
            for place, part in enumerate(parts(thousand, BATCH)):
                send(client, f"{number}-{place}", part)
            jobs.await_facts(client)
            seconds[send] += time.perf_counter() - began
    facts = clients[as_messages].call("GET", f"{MEMORIES}?origin=extracted&limit=1")["total"]
    print(
        f"ingest of {size} messages: plain {size / seconds[as_batch]:.0f}/s, with {facts} facts "
        f"{size / seconds[as_messages]:.0f}/s, ratio {seconds[as_batch] / seconds[as_messages]:.2f}"
    )
    return clients[as_messages]


def posting(server: Server, samples: int) -> None:
    """Runs of 50 requests take turns. So a post meets the extraction of the posts before it, and a batch does not."""
    clients: dict[Send, Client] = {as_batch: server.root.new_tenant(), as_messages: server.root.new_tenant()}
    times: dict[Send, list[float]] = {send: [] for send in clients}
    for run in parts(texts.chat(4 * samples, seed=4), 100):
        for send, client in clients.items():
            times[send] += [milliseconds(partial(send, client, "c", pair)) for pair in parts(run, 2)]
            jobs.await_facts(client)
    compare("a batch of two", "two messages", *(Latency.of(each[samples:]) for each in times.values()))


def context(client: Client, samples: int) -> None:
    def round_of(question: str) -> list[Callable[[], object]]:
        body = {"userId": "u", "query": question}
        return [partial(client.call, "POST", path, body) for path in (f"{MEMORIES}/recall", f"{V1}/context")]

    compare("a recall", "a context with a query", *in_turns(map(round_of, texts.questions(2 * samples)), samples))


def mem0_search(client: Client, samples: int) -> None:
    questions = texts.questions(4 * samples, seed=4)
    rounds = (
        [
            partial(client.call, "POST", f"{MEMORIES}/recall", {"userId": "u", "query": one}),
            partial(client.call, "POST", "/mem0/v3/memories/search/", {"filters": {"user_id": "u"}, "query": other}),
        ]
        for one, other in zip(questions[::2], questions[1::2], strict=True)
    )
    compare("a recall", "a search through /mem0", *in_turns(rounds, samples))


def users(server: Server, most: int, samples: int) -> None:
    client, timed = server.root.new_tenant(), []
    for numbers in (range(1000), range(1000, most)):
        memories: list[dict[str, Any]] = [{"content": "Hi", "userId": f"user-{number}"} for number in numbers]
        for start in range(0, len(memories), BATCH):
            wait = start // BATCH % 10 == 0
            client.call(
                "POST", f"{MEMORIES}/batch", {"memories": memories[start : start + BATCH]}, {} if wait else NO_WAIT
            )
        jobs.settle(client)
        for _ in ("warm up", "measure"):
            listing = latency(partial(client.call, "GET"), [f"{V1}/users"] * 3 * samples)
        timed.append(listing)
    compare("listing 1000 users", f"listing {most} users", *timed)


def compare(plain_name: str, name: str, plain: Latency, other: Latency) -> None:
    print(f"{plain_name}: {plain}; {name}: {other}; ratio {other.p50 / plain.p50:.2f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--messages", type=int, default=10_000)
    parser.add_argument("--users", type=int, default=100_000)
    parser.add_argument("--samples", type=int, default=500)
    arguments = parser.parse_args()
    with Server() as server:
        client = ingest(server, arguments.messages)
        context(client, arguments.samples)
        mem0_search(client, arguments.samples)
        posting(server, arguments.samples)
        users(server, arguments.users, arguments.samples)


if __name__ == "__main__":
    main()
