"""Starts and awaits what a server does in the background: compaction, extraction, indexing and embedding."""

import time
from collections.abc import Callable
from datetime import datetime
from typing import Any

from harness.client import Client

V1 = "/v1/memory"
STATUS = "/v1/admin/status"


def _until(holds: Callable[[], object]) -> None:
    while not holds():
        time.sleep(0.2)


def caught_up(client: Client, rebuilds_too: bool = True) -> bool:
    """Whether nothing is behind the log, being rebuilt, or without its vectors."""
    status = client.call("GET", STATUS)
    followed = [each for each in status["projections"] if rebuilds_too or not each["rebuilding"]]
    # The count is null while the index is down.
    return status["pendingVectors"] == 0 and not any(each["lag"] or each["rebuilding"] for each in followed)


def settle(client: Client) -> None:
    _until(lambda: caught_up(client))


def await_vectors(client: Client) -> None:
    _until(lambda: client.call("GET", STATUS)["pendingVectors"] == 0)


def await_facts(client: Client) -> None:
    _until(lambda: client.call("GET", f"{V1}/extractions?status=pending,processing&limit=1")["total"] == 0)
    await_vectors(client)


def new_collection(client: Client) -> str:
    return str(client.call("POST", f"{V1}/collections", {"name": "Benchmark"})["id"])


def count(client: Client, collection: str) -> int:
    return int(client.call("GET", f"{V1}/collections/{collection}")["memoryCount"])


def start(client: Client, collection: str, strategy: str) -> str:
    return str(client.call("POST", f"{V1}/collections/{collection}/compact?strategy={strategy}")["jobId"])


def get(client: Client, job: str) -> dict[str, Any]:
    return {"completedAt": None, "undoneAt": None, **client.call("GET", f"{V1}/compaction-jobs/{job}")}


def wait(client: Client, job: str, until: str = "completedAt") -> None:
    _until(lambda: get(client, job)[until])
    await_vectors(client)


def undo(client: Client, job: str) -> None:
    client.call("POST", f"{V1}/compaction-jobs/{job}/undo")
    wait(client, job, "undoneAt")


def seconds(job: dict[str, Any]) -> float:
    return (datetime.fromisoformat(job["completedAt"]) - datetime.fromisoformat(job["createdAt"])).total_seconds()
