"""SIGKILL at random moments, and proof that the checker notices what it looks for."""

import random
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from faults.crowd import Crowd, summary
from faults.history import Broken
from faults.tenant import Tenant
from harness.client import MEMORIES
from harness.server import Server

KILLS_IN_A_FOLDER = 25
"""A check reads all that was ever written, and a rebuild replays it, so each round costs more than the one before."""
QUICK_START = "-XX:TieredStopAtLevel=1"


def kills(seed: int, short: bool) -> str:
    folders, count = (1, 3) if short else (12, KILLS_IN_A_FOLDER)
    outcomes: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        java_options = QUICK_START if short else f"{QUICK_START} {_archive_classes(Path(scratch, 'classes'), seed)}"
        for folder in range(folders):
            with Server(java_options=java_options) as server:
                outcomes += _kill_repeatedly(server, seed * folders + folder, count)
            print(f"  {(folder + 1) * count} kills; {summary(outcomes)}", flush=True)
    return f"{folders * count} kills; {summary(outcomes)}"


def _archive_classes(archive: Path, seed: int) -> str:
    """Most of a round is the JVM's start. Returns the option that has it load its classes from the archive."""
    with (
        Server(java_options=f"{QUICK_START} -XX:ArchiveClassesAtExit={archive}") as server,
        Crowd([server.root], seed).working(),
    ):
        time.sleep(3)
    return f"-XX:SharedArchiveFile={archive}"


def _kill_repeatedly(server: Server, seed: int, count: int) -> Counter[str]:
    chance, crowd = random.Random(seed), Crowd([server.root], seed)
    for number in range(count):
        with crowd.working():
            time.sleep(chance.uniform(0, 2))
            if number % 3 == 1:
                server.root.another().open("POST", "/v1/admin/rebuild").read()
                time.sleep(chance.uniform(0, 1))
            server.kill()
        server.start()
        crowd.check()
    crowd.finish()
    return crowd.outcomes()


def planted(seed: int, short: bool) -> str:
    """Each fault is made in a real server, behind the history's back."""
    with Server() as server:

        def lost(tenant: Tenant) -> None:
            server.kill()
            before = shutil.copytree(server.data, server.data.with_name("before"))
            server.start()
            tenant.send(tenant.writes.note())
            server.kill()
            shutil.rmtree(server.data)
            before.rename(server.data)
            server.start()

        faults: dict[str, Callable[[Tenant], None]] = {
            "doubled": _doubled,
            "brought back": _brought_back,
            "half a batch": _half_a_batch,
            "lost": lost,
        }
        for name, plant in faults.items():
            tenant = Tenant(server.root.another(), str(seed))
            tenant.send(tenant.writes.note())
            tenant.check()
            plant(tenant)
            _must_find(name, tenant)
        return f"found: {', '.join(faults)}"


def _must_find(name: str, tenant: Tenant) -> None:
    try:
        tenant.check()
    except Broken as found:
        if name in str(found):
            return
        raise
    raise Broken(f"the checker missed a planted fault: {name}")


def _doubled(tenant: Tenant) -> None:
    write = tenant.writes.note()
    tenant.send(write)
    tenant.client.call(write.method, write.path, write.body)


def _brought_back(tenant: Tenant) -> None:
    write = tenant.writes.delete()
    assert write
    tenant.send(write)
    tenant.client.call("POST", f"{write.path}/restore")


def _half_a_batch(tenant: Tenant) -> None:
    tenant.history.doubt = write = tenant.writes.batch()
    tenant.client.call("POST", MEMORIES, write.body["memories"][0])
