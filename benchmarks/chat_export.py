"""Imports a generated export from ChatGPT twice, on a server with a 512 MB heap. All vectors are random."""

import argparse
import json
import random
import tempfile
import time
from pathlib import Path
from typing import Any

from harness import jobs, texts
from harness.client import Client
from harness.provider import random_vectors
from harness.server import Server

TURNS = 20
LONGEST_TURNS = 4_000
"""Of the first conversation, which is far larger than one request may be."""


def conversation(number: int, turns: int, notes: list[str]) -> dict[str, Any]:
    """A person's short messages and the assistant's long answers, with the fields that surround each in an export."""
    chance = random.Random(number)
    mapping: dict[str, Any] = {"root": {"id": "root", "message": None, "parent": None}}
    last = "root"
    for turn, said in enumerate(texts.chat(turns, seed=number)):
        more = chance.sample(notes, 24) if said["role"] == "assistant" else []
        node = f"{number:08}-0000-4000-8000-{turn:012}"
        message = {
            "id": node,
            "author": {"role": said["role"], "name": None, "metadata": {}},
            "create_time": 1.7e9 + number * 3600 + turn * 0.75,
            "content": {"content_type": "text", "parts": [" ".join([said["content"], *more])]},
            "status": "finished_successfully",
            "metadata": {"request_id": node, "citations": []},
            "recipient": "all",
        }
        mapping[last]["children"] = [node]
        mapping[node] = {"id": node, "message": message, "parent": last}
        last = node
    return {"title": f"Chat {number}", "mapping": mapping, "current_node": last, "conversation_id": f"chat-{number}"}


def write_export(file: Path, size: float) -> int:
    """Returns the number of messages."""
    notes = texts.notes(20_000)
    conversations = messages = 0
    with file.open("w") as out:
        while out.tell() < size:
            turns = TURNS if conversations else LONGEST_TURNS
            out.write(("," if conversations else "[") + json.dumps(conversation(conversations, turns, notes)))
            conversations, messages = conversations + 1, messages + turns
        out.write("]")
    return messages


def upload(tenant: Client, file: Path, outcome: str, expected: int) -> None:
    with file.open("rb") as body:
        length = {"Content-Length": str(file.stat().st_size)}
        report = tenant.another(timeout=3600).call("POST", "/v1/memory/import?userId=ada", body, length)
    if report[outcome]["memories"] != expected:
        raise RuntimeError(f"Expected {expected} messages to be {outcome}: {report}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=200)
    size = parser.parse_args().megabytes * 1e6
    with tempfile.TemporaryDirectory() as scratch, random_vectors() as settings, Server("512m", settings) as server:
        file = Path(scratch, "conversations.json")
        messages = write_export(file, size)
        tenant = server.root.new_tenant()
        print(f"| {file.stat().st_size / 1e6:.0f} MB, {messages:,} messages | Seconds |\n|---|---|", flush=True)
        began = time.monotonic()
        upload(tenant, file, "stored", messages)
        print(f"| Until the reply | {time.monotonic() - began:.0f} |", flush=True)
        jobs.await_facts(tenant)
        print(f"| Until every message and fact can be recalled | {time.monotonic() - began:.0f} |", flush=True)
        began = time.monotonic()
        upload(tenant, file, "skipped", messages)
        print(f"| The same import again, which skips all | {time.monotonic() - began:.0f} |")
        facts = tenant.call("GET", f"{jobs.V1}/memories?origin=extracted&limit=1")["total"]
        if not facts or tenant.call("GET", f"{jobs.V1}/extractions?status=failed")["total"]:
            raise RuntimeError("Facts were not drawn from every conversation")
        if server.ran_out_of_heap():
            raise RuntimeError("The server ran out of heap")
        print(f"\nThe messages gave {facts:,} facts.")


if __name__ == "__main__":
    main()
