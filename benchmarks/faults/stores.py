"""A PostgreSQL, a MongoDB and a Qdrant of our own on loopback, from the programs that the environment names."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from faults.holdings import eventually
from harness.server import free_port

PROGRAMS = ["MEMOIR_TEST_POSTGRES_BIN", "MEMOIR_TEST_MONGOD", "MEMOIR_TEST_QDRANT"]


class Store:
    def __init__(
        self, folder: Path, port: int, command: list[str], settings: Mapping[str, str], user: str | None = None
    ) -> None:
        self._folder, self.port, self._command, self._settings, self._user = folder, port, command, settings, user

    def start(self) -> None:
        self._launch()
        eventually(f"{self._command[0]} listens", self._listens)

    def _launch(self) -> None:
        self._process = subprocess.Popen(
            self._command,
            cwd=self._folder,
            env={**os.environ, **self._settings},
            user=self._user,
            start_new_session=True,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )

    def _listens(self) -> bool:
        # PostgreSQL will not start while a child of the killed one is still leaving.
        if self._process.poll() is not None:
            self._launch()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()


def _postgres(folder: Path, port: int) -> Store:
    programs, user = Path(os.environ[PROGRAMS[0]]), "postgres" if os.geteuid() == 0 else None
    if user:
        shutil.chown(folder, user)
    initdb = [str(programs / "initdb"), "-D", ".", "-U", "memoir", "-A", "trust", "-E", "UTF8", "--no-sync"]
    subprocess.run(initdb, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)
    return Store(folder, port, [str(programs / "postgres"), "-D", ".", "-h127.0.0.1", f"-p{port}", "-k", ""], {}, user)


def _mongodb(folder: Path, port: int) -> Store:
    options = f"--dbpath . --bind_ip 127.0.0.1 --port {port} --nounixsocket --wiredTigerCacheSizeGB 0.5"
    return Store(folder, port, [os.environ[PROGRAMS[1]], *options.split()], {})


def _qdrant(folder: Path, port: int) -> Store:
    service = {"HOST": "127.0.0.1", "GRPC_PORT": str(port), "HTTP_PORT": str(free_port())}
    settings = {f"QDRANT__SERVICE__{name}": value for name, value in service.items()}
    return Store(folder, port, [os.environ[PROGRAMS[2]], "--disable-telemetry"], settings)


@contextmanager
def stores() -> Iterator[tuple[list[Store], dict[str, str]]]:
    """Yields them, and the settings that make a node use them."""
    kinds = [
        (_postgres, "MEMOIR_POSTGRES_URL", "jdbc:postgresql://127.0.0.1:{}/postgres?user=memoir"),
        (_mongodb, "MEMOIR_MONGODB_URI", "mongodb://127.0.0.1:{}/memoir"),
        (_qdrant, "MEMOIR_QDRANT_URL", "http://127.0.0.1:{}"),
    ]
    started, settings = [], {}
    with ExitStack() as cleanup:
        for make, setting, address in kinds:
            port = free_port()
            started.append(store := make(Path(cleanup.enter_context(tempfile.TemporaryDirectory())), port))
            store.start()
            cleanup.callback(store.kill)
            settings[setting] = address.format(port)
        yield started, settings
