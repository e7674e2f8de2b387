"""The audit log: histories, the tenant's events and the live feed."""

import json
from collections.abc import AsyncGenerator, AsyncIterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypedDict

from typing_extensions import Unpack

from memoir_client._errors import MemoirError, NetworkError
from memoir_client._http import retry
from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.encoding import Reply, read
from memoir_client._http.paging import PAGE
from memoir_client._http.session import Call, Fields, Routes, Session, log

EVENTS = "/v1/memory/events"
START = -1
# The server writes to a quiet feed every 15 s.
FEED_SILENCE = 45.0


@dataclass(frozen=True, kw_only=True)
class Event(Reply):
    """One change. `data` and `previous` keep the HTTP API's field names."""

    position: int
    type: str
    at: datetime
    actor: str
    correlation_id: str
    stream: str
    id: str
    agent_id: str | None = None
    version: int | None = None
    erased: bool
    data: dict[str, Any]
    previous: dict[str, Any] | None = None


class EventRange(TypedDict, total=False):
    """`after` and `before` are positions, and both are exclusive."""

    after: int | None
    before: int | None
    newest_first: bool
    limit: int | None


async def walk_events(session: Session, path: str, params: Fields) -> AsyncGenerator[Event, None]:
    params = dict(params)
    left = params.pop("limit", None)
    order, cursor = ("desc", "before") if params.pop("newest_first", False) else ("asc", "after")
    while left != 0:
        page = await session.get(path, {**params, "order": order, "limit": PAGE if left is None else min(PAGE, left)})
        for item in page["items"]:
            yield read(Event, item)
        if not page["hasMore"]:
            return
        params[cursor] = page["next"]
        left = None if left is None else left - len(page["items"])


class AsyncEvents(Routes):
    """The tenant's audit log."""

    def list(
        self,
        *,
        agent_id: str | None = None,
        user_id: str | None = None,
        types: Sequence[str] | None = None,
        **span: Unpack[EventRange],
    ) -> AsyncGenerator[Event, None]:
        """The events that are logged so far, oldest first."""
        return walk_events(self._session, EVENTS, {"agent_id": agent_id, "user_id": user_id, "types": types, **span})

    async def position(self) -> int:
        """The position of the newest event. Pass it as `after` to get only what comes next."""
        position: int = START
        async for newest in self.list(newest_first=True, limit=1):
            position = newest.position
        return position

    async def follow(
        self,
        *,
        after: int | None = None,
        agent_id: str | None = None,
        user_id: str | None = None,
        types: Sequence[str] | None = None,
    ) -> AsyncGenerator[Event, None]:
        """The events from the log's start or after a position, and then each new one as it happens.

        Once it has connected, it outlasts any outage, with no gap and no repeat.
        """
        session = self._session.waiting(FEED_SILENCE)
        connected, failures = False, 0
        while True:
            params = {"after": after, "agent_id": agent_id, "user_id": user_id, "types": types}
            feed = Call("GET", EVENTS, params, headers={"Accept": "text/event-stream"})
            try:
                async with session.open(feed) as response:
                    if "text/event-stream" not in response.headers.get("Content-Type", ""):
                        raise MemoirError("The reply is no feed. Is the URL that of a Memoir server?")
                    connected, failures = True, 0
                    async for event in _events_in(session.wire.chunks(response)):
                        after = event.position
                        yield event
                raise NetworkError("The server closed the feed")
            except MemoirError as failure:
                if not retry.is_passing(failure) or (not connected and failures == session.settings.retries):
                    raise
                pause = retry.pause(failure, failures)
                log.warning("The feed reconnects in %.1f s after %s", pause, type(failure).__name__)
            failures += 1
            await session.wire.sleep(pause)


async def _events_in(chunks: AsyncIterator[bytes]) -> AsyncGenerator[Event, None]:
    # Each event is one line. httpx's own iterator would also end a line at U+2028 and the like, inside a memory's text.
    rest = b""
    async for chunk in chunks:
        *lines, rest = (rest + chunk).split(b"\n")
        for line in lines:
            if line.startswith(b"data:"):
                yield read(Event, json.loads(line.removeprefix(b"data:")))


class Events(Blocking):
    """The tenant's audit log."""

    list = iterate(AsyncEvents.list)
    position = call(AsyncEvents.position)
    follow = iterate(AsyncEvents.follow)
