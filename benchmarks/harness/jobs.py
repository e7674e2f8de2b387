"""Starts compaction jobs, and waits for them."""

import time
from datetime import datetime
from typing import Any

from harness.client import Client

V1 = "/v1/memory"


def new_collection(client: Client) -> str:
    return str(client.call("POST", f"{V1}/collections", {"name": "Benchmark"})["id"])


def count(client: Client, collection: str) -> int:
    return int(client.call("GET", f"{V1}/collections/{collection}")["memoryCount"])


def await_vectors(client: Client) -> None:
    while client.call("GET", "/v1/admin/status")["pendingVectors"] != 0:
        time.sleep(0.2)


def start(client: Client, collection: str, strategy: str) -> str:
    return str(client.call("POST", f"{V1}/collections/{collection}/compact?strategy={strategy}")["jobId"])


def get(client: Client, job: str) -> dict[str, Any]:
    return {"completedAt": None, "undoneAt": None, **client.call("GET", f"{V1}/compaction-jobs/{job}")}


def wait(client: Client, job: str, until: str = "completedAt") -> None:
    while not get(client, job)[until]:
        time.sleep(0.2)
    await_vectors(client)


def undo(client: Client, job: str) -> None:
    client.call("POST", f"{V1}/compaction-jobs/{job}/undo")
    wait(client, job, "undoneAt")


def seconds(job: dict[str, Any]) -> float:
    return (datetime.fromisoformat(job["completedAt"]) - datetime.fromisoformat(job["createdAt"])).total_seconds()
