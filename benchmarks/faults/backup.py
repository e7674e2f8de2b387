"""A backup that is taken while the crowd writes holds what each tenant had at one moment during it."""

import json
import random
import shutil
import time
from pathlib import Path

from faults import holdings
from faults.crowd import Crowd
from faults.history import Broken, History, State, Write
from faults.options import Options
from faults.tenant import Tenant
from harness.client import Client
from harness.server import Server


def take(server: Server) -> Path:
    """The archive lasts as long as the server's log."""
    reply, archive = server.root.another().open("GET", "/v1/admin/backup"), server.log.with_name("backup")
    if reply.status != 200:
        raise Broken(f"a backup was answered with {reply.status} {reply.read()[:300]!r}")
    with archive.open("wb") as out:
        shutil.copyfileobj(reply, out)
    return archive


def _check_moment(writes: list[Write], least: int, seen: State) -> None:
    """What is seen must be the result of the first `least` writes or more. Only an import may be there in part."""
    history, failures = History(), []
    for count, write in enumerate([*writes, None]):
        if count >= least:
            candidate = History()
            candidate.state, candidate.doubt = dict(history.state), write
            try:
                candidate.check(seen)
                return
            except Broken as failure:
                failures.append(failure)
        if write:
            history.acknowledge(write.changes)
    raise Broken(f"the restored data is that of no moment since the backup began. Beside its beginning: {failures[0]}")


def _check(tenant: Tenant, restored: Server, least: int) -> None:
    client = Client(restored.root.url, tenant.client.key)

    def not_under_way(erasure: str) -> bool:
        reply = client.open("GET", erasure)
        receipt = json.loads(reply.read())
        return reply.status == 404 or receipt["status"] == "completed"

    holdings.eventually("the restored erasures end", lambda: all(map(not_under_way, tenant.erasures)))
    _check_moment(tenant.acknowledged, least, holdings.read(client)[0])


def backup(options: Options) -> str:
    chance, rounds, during = random.Random(options.seed), 1 if options.short else 3, 0
    with options.empty_stores() as stores, Server(settings=stores) as server:
        crowd = Crowd([server.root], options.seed)
        for _ in range(rounds):
            with crowd.working():
                time.sleep(chance.uniform(1, 2 if options.short else 8))
                before = [len(tenant.acknowledged) for tenant in crowd.tenants]
                archive = take(server)
                during += sum(len(tenant.acknowledged) for tenant in crowd.tenants) - sum(before)
            if crowd.outcomes().keys() != {"acknowledged"}:
                raise Broken(f"beside a backup, writes were {dict(crowd.outcomes())}")
            with options.empty_stores() as empty:
                (restored := Server(settings=empty)).restore(archive)
                with restored:
                    holdings.await_recovery(restored.root, rebuilds_too=True)
                    for tenant, least in zip(crowd.tenants, before, strict=True):
                        _check(tenant, restored, least)
                    holdings.verify(restored.root)
        return f"{rounds} restored, with {during} writes acknowledged while they were taken; {crowd.finish()}"
