"""Both key-value APIs, which show the same entries."""

from collections.abc import AsyncGenerator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from typing_extensions import Unpack

from memoir_client._events import Event, EventRange, walk_events
from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.encoding import Reply, given, path, read
from memoir_client._http.session import Answer, Call, Routes, if_match

ALL = "/agents/{}/memory"
ONE = ALL + "/{}"
BULK = "/api/memory"


@dataclass(frozen=True, kw_only=True)
class Entry(Reply):
    """A key and its JSON value. Pass `version` as `if_version` to write only if nobody else has."""

    key: str
    value: Any
    version: int
    user_id: str | None = None


@dataclass(frozen=True, kw_only=True)
class EntryPage:
    """Some values by key, and how many entries follow them. Pass `next` as `after` to go on."""

    values: dict[str, Any]
    remaining: int
    next: datetime | None


class AsyncEntries(Routes):
    """Each agent's JSON values by key."""

    async def get(self, agent_id: str, key: str, *, as_of: datetime | None = None) -> Entry:
        """One entry, as it is now or as it was."""
        return _entry(await self._session.send(Call("GET", path(ONE, agent_id, key), {"as_of": as_of})))

    async def get_all(self, agent_id: str | None = None, *, as_of: datetime | None = None) -> dict[str, Any]:
        """An agent's values by key. Without an agent, every agent's: where they share a key, the newest write wins."""
        route, field = _list_of(agent_id)
        return dict((await self._session.get(route, {"as_of": as_of}))[field])

    async def get_page(
        self,
        agent_id: str | None = None,
        *,
        limit: int = 1000,
        after: datetime | None = None,
        offset: int | None = None,
        as_of: datetime | None = None,
    ) -> EntryPage:
        """A part of what `get_all` gives, in the order of the last writes. A page also ends once it has 1 MB."""
        route, field = _list_of(agent_id)
        page = await self._session.get(route, {"limit": limit, "after": after, "offset": offset, "as_of": as_of})
        # Before Python 3.11, fromisoformat takes no "Z".
        following = datetime.fromisoformat(page["next"].replace("Z", "+00:00")) if "next" in page else None
        return EntryPage(values=dict(page[field]), remaining=page["remaining"], next=following)

    async def put(
        self,
        agent_id: str,
        key: str,
        value: Any,
        *,
        user_id: str | None = None,
        if_version: int | None = None,
        if_absent: bool = False,
    ) -> Entry:
        """Sets a key to a value of up to 1 MB, and creates the agent if there is none.

        An entry with a `user_id` is exported and erased with that user. A put that names none keeps the entry's user.
        """
        conditions = if_match(if_version) | ({"If-None-Match": "*"} if if_absent else {})
        put = Call(
            "PUT", path(ONE, agent_id, key), body={"value": value, **given({"user_id": user_id})}, headers=conditions
        )
        return _entry(await self._session.send(put))

    async def put_many(self, agent_id: str, values: Mapping[str, Any], *, user_id: str | None = None) -> None:
        """Sets up to 50 keys of an agent that exists, all or none, each to a value of up to 100 KB."""
        if values:
            await self._session.post(BULK, given({"agent_id": agent_id, "user_id": user_id, "memory": values}))

    async def delete(self, agent_id: str, key: str, *, if_version: int | None = None) -> None:
        """Deletes an entry."""
        await self._session.delete(path(ONE, agent_id, key), if_version)

    def history(self, agent_id: str, key: str, **span: Unpack[EventRange]) -> AsyncGenerator[Event, None]:
        """Each change to an entry, oldest first."""
        return walk_events(self._session, path(ONE + "/history", agent_id, key), span)


def _list_of(agent_id: str | None) -> tuple[str, str]:
    """The route of a list, and the field of its reply that holds the values."""
    return (BULK, "memory") if agent_id is None else (path(ALL, agent_id), "entries")


def _entry(answer: Answer) -> Entry:
    # A proxy that compresses a reply weakens its tag.
    version = answer.response.headers.get("ETag", "").removeprefix("W/").strip('"')
    return read(Entry, {**answer.body, "version": version})


class Entries(Blocking):
    """Each agent's JSON values by key."""

    get = call(AsyncEntries.get)
    get_all = call(AsyncEntries.get_all)
    get_page = call(AsyncEntries.get_page)
    put = call(AsyncEntries.put)
    put_many = call(AsyncEntries.put_many)
    delete = call(AsyncEntries.delete)
    history = iterate(AsyncEntries.history)
