"""A TCP proxy on loopback, which stands for the network between a node and a store."""

import socket
import struct
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import Queue
from typing import Self

PIECE, MOST_PIECES = 1 << 16, 256
RESET_ON_CLOSE = struct.pack("ii", 1, 0)


class Link:
    """Use it in a `with`. It passes on what arrives at `port`, and each fault lasts for a `with` of its own."""

    def __init__(self, store_port: int) -> None:
        self._store = ("127.0.0.1", store_port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port: int = self._listener.getsockname()[1]
        self._resetting, self._delay, self._passing = False, 0.0, threading.Event()
        self._passing.set()
        self._open: set[socket.socket] = set()
        self._spares_new, self._silenced = False, self._open.copy()

    @contextmanager
    def reset(self) -> Iterator[None]:
        """Resets every connection, and each new one."""
        self._resetting = True
        self._reset_all()
        try:
            yield
        finally:
            self._resetting = False

    @contextmanager
    def silent(self, spare_new_connections: bool = False) -> Iterator[None]:
        """Nothing passes, and neither end is told. It all arrives afterwards, as when TCP sends it again."""
        self._spares_new, self._silenced = spare_new_connections, self._open.copy()
        self._passing.clear()
        try:
            yield
        finally:
            self._passing.set()

    @contextmanager
    def delayed(self, seconds: float) -> Iterator[None]:
        """In each direction."""
        self._delay = seconds
        try:
            yield
        finally:
            self._delay = 0

    def _reset_all(self) -> None:
        for end in self._open.copy():
            with suppress(OSError):
                end.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, RESET_ON_CLOSE)
                # This sends nothing, but wakes the thread that reads, after which the socket is closed.
                end.shutdown(socket.SHUT_RD)

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                threading.Thread(target=self._serve, args=(self._listener.accept()[0],), daemon=True).start()

    def _serve(self, node: socket.socket) -> None:
        with suppress(OSError), node, socket.create_connection(self._store) as store:
            self._open |= {node, store}
            if self._resetting:
                self._reset_all()
            (replies := threading.Thread(target=self._pass_on, args=(store, node), daemon=True)).start()
            self._pass_on(node, store)
            replies.join()
            self._open -= {node, store}

    def _await_passing(self, source: socket.socket) -> None:
        if not self._spares_new or source in self._silenced:
            self._passing.wait()

    def _pass_on(self, source: socket.socket, target: socket.socket) -> None:
        """A second thread sends, so that the delays of pieces that follow each other do not add up."""
        pieces: Queue[tuple[float, bytes]] = Queue(MOST_PIECES)

        def send() -> None:
            for due, piece in iter(pieces.get, (0, b"")):
                if (left := due - time.monotonic()) > 0:
                    time.sleep(left)
                self._await_passing(source)
                if not self._resetting:
                    with suppress(OSError):
                        target.sendall(piece)
            self._await_passing(source)
            with suppress(OSError):
                target.shutdown(socket.SHUT_RD if self._resetting else socket.SHUT_WR)

        (sender := threading.Thread(target=send, daemon=True)).start()
        with suppress(OSError):
            target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while piece := source.recv(PIECE):
                pieces.put((time.monotonic() + self._delay, piece))
        pieces.put((0, b""))
        sender.join()

    def __enter__(self) -> Self:
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
        self._reset_all()
