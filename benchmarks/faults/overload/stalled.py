"""Clients that do not read their replies, or that send their bodies slowly."""

import socket
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

from faults.history import Broken
from faults.holdings import eventually
from faults.sized import KB
from harness.client import Client

FEED = {"Accept": "text/event-stream"}
ESTABLISHED = "01"


def _request(client: Client, line: str, headers: Mapping[str, str]) -> socket.socket:
    address, connection = urlsplit(client.url), socket.socket()
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 * KB)
    connection.settimeout(30)
    connection.connect((address.hostname, address.port))
    sent = {"Host": address.netloc, "Authorization": f"Bearer {client.key}", "Connection": "close", **headers}
    connection.sendall("\r\n".join([f"{line} HTTP/1.1", *map(": ".join, sent.items()), "", ""]).encode())
    return connection


def status(connection: socket.socket) -> int | None:
    """Of the reply so far, which stays unread. It must be no server error, other than a 503 with `Retry-After`."""
    connection.setblocking(False)
    try:
        head, ended, _ = connection.recv(4 * KB, socket.MSG_PEEK).partition(b"\r\n\r\n")
    except (BlockingIOError, ConnectionError):
        return None
    if not ended:
        return None
    code = int(head.split()[1])
    if code >= 500 and not (code == 503 and b"\r\nretry-after:" in head.lower()):
        raise Broken(f"a stalled client got {head!r}")
    return code


@contextmanager
def readers(client: Client, paths: Sequence[str], headers: Mapping[str, str]) -> Iterator[list[socket.socket]]:
    """Asks for each path. Yields the connections that were admitted, once the others have been refused."""
    with ExitStack() as cleanup:
        waiting = [cleanup.enter_context(_request(client, f"GET {path}", headers)) for path in paths]
        codes: dict[socket.socket, int] = {}

        def answered() -> bool:
            codes.update({each: code for each in waiting if each not in codes and (code := status(each))})
            return len(codes) == len(waiting)

        eventually(f"each of {len(paths)} requests for {paths[0]} is admitted or refused", answered, patience=60)
        if set(codes.values()) - {503} != {200}:
            raise Broken(f"{len(paths)} requests for {paths[0]} were answered with {set(codes.values())}")
        yield [each for each, code in codes.items() if code == 200]


@contextmanager
def upload(client: Client, stall: threading.Event, head_start: int = 0) -> Iterator[socket.socket]:
    """A chunked PUT without an end. After its head start it sends 10 KB a second, until it is told to stall."""

    def send(chunk: bytes) -> None:
        connection.sendall(b"%x\r\n%b\r\n" % (len(chunk), chunk))

    def trickle() -> None:
        # The server may refuse it, or cut it off.
        with suppress(OSError):
            send(b'{"value":"' + b"a" * head_start)
            while not stall.wait(0.1):
                send(b"a" * KB)

    headers = {"Content-Type": "application/json", "Transfer-Encoding": "chunked"}
    with _request(client, "PUT /agents/uploader/memory/slow", headers) as connection:
        (sender := threading.Thread(target=trickle)).start()
        try:
            yield connection
        finally:
            stall.set()
            sender.join()
        status(connection)


def still_open(client: Client, connections: Sequence[socket.socket]) -> int:
    """Asks Linux about the server's ends. A client could only find out by reading, and would then not be stalled."""
    tables = [table for name in ("tcp", "tcp6") if (table := Path("/proc/net", name)).exists()]
    rows = [line.split()[1:4] for table in tables for line in table.read_text().splitlines()[1:]]
    established = {(int(here[-4:], 16), int(there[-4:], 16)) for here, there, state in rows if state == ESTABLISHED}
    return sum((urlsplit(client.url).port, each.getsockname()[1]) in established for each in connections)
