import dataclasses
import os
import tempfile
from collections.abc import Iterator

import pytest
import requests

from servers import Server, serve

os.environ["NO_PROXY"] = os.environ["no_proxy"] = ",".join(filter(None, [os.environ.get("no_proxy"), "127.0.0.1"]))

# mem0 reads these when it is imported. It would otherwise report its use, and write to the home folder.
MEM0_FOLDER = tempfile.TemporaryDirectory()
os.environ |= {"MEM0_TELEMETRY": "false", "MEM0_DIR": MEM0_FOLDER.name}

# One process can import one version of mem0, so this file runs only when it is named.
collect_ignore = ["test_mem0_1.py"]


@pytest.fixture(scope="session")
def server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Server]:
    with serve(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture
def anyio_backend() -> str:
    return "asyncio"


@pytest.fixture
def tenant(server: Server) -> Server:
    """The server, with the admin key of a new tenant."""
    reply = requests.post(f"{server.url}/v1/admin/tenants", json={"name": "Test"}, headers=server.headers, timeout=30)
    return dataclasses.replace(server, key=reply.json()["apiKey"])
