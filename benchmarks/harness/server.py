"""Runs the built server on loopback, with a data folder of its own."""

import os
import secrets
import socket
import subprocess
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Self

from harness.client import Client

PROJECT = Path(__file__).resolve().parents[2]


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
    ) -> None:
        self._launcher = checkout / "memoir"
        self._scratch = tempfile.TemporaryDirectory(prefix="memoir-benchmark-")
        self.data = data or Path(self._scratch.name, "data")
        self.log = Path(self._scratch.name, "server.log")
        port, key = free_port(), key or os.environ.get("MEMOIR_API_KEY") or secrets.token_hex(24)
        self.root = Client(f"http://127.0.0.1:{port}", key)
        self._environment = {
            **os.environ,
            "JAVA_OPTS": f"-Xmx{heap} {os.environ.get('JAVA_OPTS', '')}",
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

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def ran_out_of_heap(self) -> bool:
        return "OutOfMemoryError" in self.log.read_text()

    def __enter__(self) -> Self:
        self.started_in = self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._scratch.cleanup()
