"""Runs the built server on loopback, with a data folder of its own."""

import os
import re
import secrets
import socket
import subprocess
import tempfile
import time
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Self

from harness.client import Client

PROJECT = Path(__file__).resolve().parents[2]
TROUBLE = re.compile(r"\b(WARN|ERROR)\b|^Caused by|^[\w.$]+(Exception|Error)\b")


def free_port() -> int:
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return int(listener.getsockname()[1])


class Server:
    """Use it in a `with`. It inherits the environment, so the cluster's settings select a cluster."""

    def __init__(
        self,
        heap: str = "512m",
        settings: Mapping[str, str] | None = None,
        data: Path | None = None,
        key: str | None = None,
        checkout: Path = PROJECT,
        java_options: str = "",
    ) -> None:
        self._launcher = checkout / "memoir"
        self._scratch = tempfile.TemporaryDirectory(prefix="memoir-benchmark-")
        self.data = data or Path(self._scratch.name, "data")
        self.log = Path(self._scratch.name, "server.log")
        port, key = free_port(), key or os.environ.get("MEMOIR_API_KEY") or secrets.token_hex(24)
        self.root = Client(f"http://127.0.0.1:{port}", key)
        self._environment = {
            **os.environ,
            "JAVA_OPTS": f"-Xmx{heap} {java_options} {os.environ.get('JAVA_OPTS', '')}",
            "MEMOIR_HOST": "127.0.0.1",
            "MEMOIR_PORT": str(port),
            "MEMOIR_DATA_DIR": str(self.data),
            "MEMOIR_API_KEY": key,
            **(settings or {}),
        }

    def start(self, patience: float = 1800) -> float:
        """Returns the seconds until it was healthy."""
        began = time.monotonic()
        with self.log.open("ab") as log:
            self.process = subprocess.Popen([self._launcher, "serve"], env=self._environment, stdout=log, stderr=log)
        while not self.root.answers("/actuator/health"):
            if self.process.poll() is not None or time.monotonic() - began > patience:
                self.stop()
                raise RuntimeError(f"The server did not start:\n{self.log.read_text()}")
            time.sleep(0.1)
        self.root = self.root.another()
        return time.monotonic() - began

    def restore(self, archive: Path) -> None:
        """Before the first start, and in the same heap."""
        postgres = self._environment.get("MEMOIR_POSTGRES_URL")
        target = ["--postgres-url", postgres] if postgres else ["--data-dir", str(self.data)]
        command = [str(self._launcher), "restore", str(archive), *target]
        with self.log.open("ab") as log:
            if subprocess.run(command, env=self._environment, stdout=log, stderr=log, check=False).returncode:
                raise RuntimeError(f"The backup was not restored:\n{self.log.read_text()}")

    def stop(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(120)
        finally:
            # A server that ran out of heap may not react to SIGTERM.
            self.kill()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def ran_out_of_heap(self) -> bool:
        return "OutOfMemoryError" in self.log.read_text()

    def words_in_files(self, words: Collection[str]) -> set[str]:
        """Those that some file in the data folder holds, in any case."""
        found = set()
        for file in self.data.rglob("*"):
            # A running server deletes files.
            with suppress(FileNotFoundError, IsADirectoryError):
                content = file.read_bytes().lower()
                found |= {word for word in words if word.lower().encode() in content}
        return found

    def __enter__(self) -> Self:
        self.started_in = self.start()
        return self

    def explain(self, failure: BaseException) -> None:
        """Adds the log's last warnings and errors to it, since the log is about to be deleted."""
        lines = [line[:400] for line in self.log.read_text().splitlines() if TROUBLE.search(line)]
        failure.add_note("\n".join([f"The log of {self.root.url}:", *lines[-25:]]))

    def __exit__(self, _kind: object, failure: BaseException | None, _trace: object) -> None:
        if failure:
            self.explain(failure)
        self.stop()
        self._scratch.cleanup()
