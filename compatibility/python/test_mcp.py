"""The official MCP client, over both transports."""

import fcntl
import json
import os
import select
import signal
import socket
import struct
import subprocess
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import anyio
import httpx2
import pytest
from mcp import Client, StdioServerParameters, stdio_client
from mcp.client.streamable_http import streamable_http_client
from mcp_types.version import LATEST_PROTOCOL_VERSION

from servers import MEMOIR, PATIENCE, Server, environment, wait_until

pytestmark = pytest.mark.anyio

PING = '{"jsonrpc": "2.0", "id": 1, "method": "ping"}'


@asynccontextmanager
async def over_http(server: Server, mode: str) -> AsyncIterator[Client]:
    async with (
        httpx2.AsyncClient(headers=server.headers, timeout=PATIENCE) as http,
        Client(streamable_http_client(f"{server.url}/mcp", http_client=http), mode=mode) as client,
    ):
        yield client


def over_stdio(folder: Path, mode: str = "auto", **settings: str) -> Client:
    arguments = [*MEMOIR[1:], "mcp", "--data-dir", str(folder), "--port", "0"]
    command = StdioServerParameters(command=MEMOIR[0], args=arguments, env=environment(**settings))
    return Client(stdio_client(command), mode=mode)


def pipe(lines: list[str], *options: str, **settings: str) -> list[dict[str, Any]]:
    done = subprocess.run(
        [*MEMOIR, "mcp", *options],
        input="\n".join(lines).encode(),
        env=environment(**settings),
        capture_output=True,
        timeout=PATIENCE,
        check=True,
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def holder_of(folder: Path) -> int | None:
    """The id of the process that has the folder's lock, as Linux reports it."""
    with (folder / "lock").open("a") as lock:
        asked = struct.pack("hhqqi", fcntl.F_WRLCK, 0, 0, 0, 0)
        kind, *_, process = struct.unpack("hhqqi", fcntl.fcntl(lock, fcntl.F_GETLK, asked))
    return None if kind == fcntl.F_UNLCK else process


@pytest.fixture
def folder(tmp_path: Path) -> Iterator[Path]:
    """A data folder that does not exist yet. A server that its clients start is ended with the test."""
    folder = tmp_path / "a new store"
    yield folder
    if folder.exists() and (process := holder_of(folder)):
        os.kill(process, signal.SIGKILL)


async def use(client: Client, tool: str, **arguments: Any) -> dict[str, Any]:
    result = await client.call_tool(tool, arguments)
    assert not result.is_error, result.content
    assert json.loads(result.content[0].text) == result.structured_content
    return result.structured_content


async def recalled(client: Client, query: str, **filters: Any) -> list[str]:
    return [memory["content"] for memory in (await use(client, "recall", query=query, **filters))["memories"]]


async def use_every_tool(client: Client, user: str) -> None:
    tools = {tool.name: tool.annotations for tool in (await client.list_tools()).tools}
    for_memories = ["remember", "recall", "update", "forget", "history"]
    assert list(tools) == [*for_memories, "kv_get", "kv_set", "add_messages", "get_context"]
    reading = {name for name, hints in tools.items() if hints.read_only_hint}
    assert reading == {"recall", "history", "kv_get", "get_context"}
    assert {name for name, hints in tools.items() if hints.destructive_hint} == {"update", "forget", "kv_set"}

    old, new = "Zoë drinks 緑茶 🍵\nevery morning", "Zoë drinks coffee"
    memory = await use(client, "remember", content=old, userId=user, tags=["food"])
    assert await recalled(client, "What does she drink?", userId=user) == [old]

    assert (await use(client, "update", id=memory["id"], content=new, version=1))["version"] == 2
    assert (await client.call_tool("update", {"id": memory["id"], "content": "Stale", "version": 1})).is_error
    assert await recalled(client, "What does she drink?", userId=user) == [new]

    assert (await use(client, "forget", id=memory["id"]))["restorable"]
    assert await recalled(client, "What does she drink?", userId=user) == []
    changes = (await use(client, "history", id=memory["id"]))["changes"]
    assert [change["type"] for change in changes] == ["memory.deleted", "memory.updated", "memory.stored"]
    assert changes[1]["previous"]["content"] == old

    assert not (await use(client, "forget", id=memory["id"], erase=True))["restorable"]
    with anyio.fail_after(PATIENCE):
        while "drinks" in str(await use(client, "history", id=memory["id"])):
            await anyio.sleep(0.1)

    value = {"count": 12345678901234567890, "none": None}
    await use(client, "kv_set", key=user, value=value)
    assert (await use(client, "kv_get", key=user))["value"] == value
    assert (await use(client, "kv_get"))["entries"][user] == value

    turns = [{"role": "user", "content": "Hi! I am allergic to peanuts."}, {"role": "assistant", "content": "Noted."}]
    added = await use(client, "add_messages", userId=user, messages=turns)
    assert (len(added["memoryIds"]), added["skipped"]) == (2, 0)
    with anyio.fail_after(PATIENCE):
        while await recalled(client, "allergies", userId=user, origin=["extracted"]) != ["I am allergic to peanuts."]:
            await anyio.sleep(0.1)

    for city in ("Oslo", "Tromsø"):
        await use(client, "remember", content=f"Lives in {city}", userId=user, key="home-city", speaker="Zoë")
    context = (await use(client, "get_context", userId=user, conversationId=added["conversationId"]))["context"]
    assert all(words in context for words in ("Lives in Tromsø", "allergic to peanuts", "assistant: Noted."))
    assert "Oslo" not in context


BOTH_KINDS_OF_VERSION = pytest.mark.parametrize(
    ("mode", "version"), [("auto", LATEST_PROTOCOL_VERSION), ("legacy", "2025-11-25")]
)


@BOTH_KINDS_OF_VERSION
async def test_every_tool_works_over_http(tenant: Server, mode: str, version: str) -> None:
    async with over_http(tenant, mode) as client:
        assert client.protocol_version == version
        assert "long-term memory" in client.instructions
        await use_every_tool(client, "by-http")


@BOTH_KINDS_OF_VERSION
async def test_every_tool_works_over_stdio_on_a_server_that_was_started_by_hand(
    tenant: Server, mode: str, version: str
) -> None:
    async with over_stdio(tenant.folder, mode, MEMOIR_API_KEY=tenant.key) as client:
        assert client.protocol_version == version
        await use_every_tool(client, "by-stdio")
    assert not (tenant.folder / "server.log").exists()


async def test_clients_that_start_together_share_one_server_which_outlives_each(folder: Path) -> None:
    servers = []
    first_has_left = anyio.Event()

    async def first() -> None:
        async with over_stdio(folder) as client:
            await use(client, "remember", content="The boat is named Tern")
            servers.append(holder_of(folder))
        first_has_left.set()

    async with anyio.create_task_group() as together:
        together.start_soon(first)
        async with over_stdio(folder) as second:
            await first_has_left.wait()
            assert await recalled(second, "boat") == ["The boat is named Tern"]
            assert servers == [holder_of(folder)]

            os.kill(servers[0], signal.SIGKILL)
            wait_until(lambda: holder_of(folder) is None)
            assert await recalled(second, "boat") == ["The boat is named Tern"]

    wait_until(lambda: holder_of(folder) is None)
    # The server writes this line after it has released the folder's lock.
    log = folder / "server.log"
    wait_until(lambda: "Memoir has stopped" in log.read_text())
    assert (folder / "root.key").read_text().strip() not in log.read_text()


def test_a_key_in_the_form_of_an_issued_one_never_becomes_the_root_key(folder: Path) -> None:
    (reply,) = pipe([PING], "--data-dir", str(folder), "--port", "0", MEMOIR_API_KEY="mk_" + "0" * 48)

    assert "does not know this key" in reply["error"]["message"]


def test_a_server_that_cannot_start_says_why(folder: Path) -> None:
    (reply,) = pipe([PING], "--data-dir", str(folder), "--port", "0", MEMOIR_LOG_FORMAT="morse")

    assert reply["id"] == 1
    assert "MEMOIR_LOG_FORMAT must be text or json" in reply["error"]["message"]


def test_a_ping_is_answered_while_a_call_waits() -> None:
    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(PATIENCE)
        command = [*MEMOIR, "mcp", "--url", f"http://127.0.0.1:{silent.getsockname()[1]}", "--key", "any"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as relay:
            print('{"jsonrpc": "2.0", "id": 2, "method": "tools/list"}', file=relay.stdin)
            with silent.accept()[0]:
                wait_until(lambda: print(PING, file=relay.stdin) or select.select([relay.stdout], [], [], 0)[0])
                assert json.loads(relay.stdout.readline()) == {"jsonrpc": "2.0", "id": 1, "result": {}}
                relay.kill()


def test_a_bad_line_is_answered_and_the_next_is_served(server: Server) -> None:
    lines = ["{broken", "", '{"id": "a", "method": "ping"}', '{"jsonrpc": "2.0", "method": "notifications/any"}', PING]

    replies = pipe(lines, "--url", server.url, MEMOIR_API_KEY=server.key)

    assert [(reply["id"], "error" in reply) for reply in replies] == [(None, True), ("a", True), (1, False)]
