"""The people whom memories are about."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass
from datetime import datetime

from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.encoding import Reply, path, read
from memoir_client._http.paging import Listing
from memoir_client._http.session import Routes

ALL = "/v1/memory/users"


@dataclass(frozen=True, kw_only=True)
class User(Reply):
    """The times are the `occurred_at` of their first and last memory."""

    id: str
    memory_count: int
    conversation_count: int
    first_seen_at: datetime
    last_seen_at: datetime


class AsyncUsers(Routes):
    """A user exists while some memory has their `user_id`."""

    async def get(self, id: str, *, agent_id: str | None = None) -> User:
        """One user, as the tenant or one agent knows them."""
        return read(User, await self._session.get(path(ALL + "/{}", id), {"agent_id": agent_id}))

    def list(
        self, *, agent_id: str | None = None, prefix: str | None = None, limit: int | None = None, offset: int = 0
    ) -> AsyncGenerator[User, None]:
        """The users, or those whose id starts with `prefix`. The one who was seen last comes first."""
        return Listing(User).walk(self._session, ALL, {"agent_id": agent_id, "q": prefix}, limit, offset)


class Users(Blocking):
    """A user exists while some memory has their `user_id`."""

    get = call(AsyncUsers.get)
    list = iterate(AsyncUsers.list)
