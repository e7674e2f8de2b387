"""One writer with a tenant of its own, so that its history has one order."""

import http.client
import json
import threading
import uuid
from collections import Counter
from dataclasses import replace
from typing import Any

from faults import holdings
from faults.history import Broken, History, Write
from faults.writes import Writes
from harness import jobs
from harness.client import Client


class Tenant:
    def __init__(self, root: Client, seed: str) -> None:
        self.client = root.new_tenant()
        self.client.call("POST", "/v1/memory/agents", {"id": holdings.AGENT, "name": "Worker"})
        self.client.call("POST", "/api/memory/create", {"storeName": "store"}, holdings.NAMESPACE)
        self.history = History()
        self.writes = Writes(seed, self.history, jobs.new_collection(self.client))
        self.outcomes: Counter[str] = Counter()
        self.acknowledged: list[Write] = []
        self.erasures: list[str] = []
        """The paths of the receipts that have not been seen completed."""
        self._compactions: set[str] = set()

    def work(self, stop: threading.Event) -> None:
        """Writes until it is told to stop, or a write fails."""
        while not stop.is_set():
            write = self.writes.next()
            if not self.send(replace(write, headers={"Idempotency-Key": uuid.uuid4().hex, **write.headers})):
                return

    def send(self, write: Write) -> bool:
        self.history.doubt = write
        try:
            reply = self.client.another().open(write.method, write.path, write.body, write.headers)
            raw = reply.read()
        except (OSError, http.client.HTTPException):
            self.outcomes["unanswered"] += 1
            return False
        if reply.status == 503 and reply.getheader("Retry-After"):
            self.outcomes["refused"] += 1
            return False
        if reply.status >= 300:
            raise Broken(f"{write.method} {write.path}: {reply.status} {raw[:300]!r}")
        self.history.acknowledge(write.changes)
        self.acknowledged.append(write)
        self.outcomes["acknowledged"] += 1
        self._note(write, json.loads(raw) if raw else {})
        return True

    def _note(self, write: Write, reply: dict[str, Any]) -> None:
        if write.path.endswith("/erasures"):
            self.erasures.append(f"{write.path}/{reply['id']}")
        elif "jobId" in reply:
            self._compactions.add(reply["jobId"])
        elif write.path.startswith("/v1/memory/memories"):
            stored = [each for each in reply.get("memories", [reply]) if "content" in each]
            self.writes.ids |= {holdings.name_of(memory): memory["id"] for memory in stored}

    def check(self) -> None:
        """Compares, then repeats a doubtful POST under its idempotency key as a client would, and compares again."""
        doubt = self.history.doubt
        # An erasure in doubt may be under way, and would change what is read while it is read.
        if not (doubt and doubt.path.endswith("/erasures")):
            self._compare()
        if doubt and doubt.method == "POST":
            holdings.eventually("a repeated write is taken", lambda: self.send(doubt))
            self._compare()

    def _compare(self) -> None:
        client = self.client.another()
        holdings.await_recovery(client)
        while self.erasures:
            holdings.eventually("an erasure ends", lambda: client.call("GET", self.erasures[-1])["completedAt"])
            self.erasures.pop()
        holdings.eventually(
            "the jobs end", lambda: all(jobs.get(client, job)["completedAt"] for job in self._compactions)
        )
        if failed := [job for job in self._compactions if jobs.get(client, job)["status"] != "completed"]:
            raise Broken(f"a compaction failed: {jobs.get(client, failed[0])}")
        self._compactions.clear()
        seen, ids = holdings.read(client)
        self.writes.ids |= ids
        self.history.check(seen)
