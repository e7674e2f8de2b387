"""Tenants, keys and the care of a server."""

from collections.abc import AsyncGenerator
from datetime import datetime

from memoir_client._admin_types import IssuedKey, Key, Scope, Status, Tenant, Verification
from memoir_client._errors import MemoirError
from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.download import FilePath, download
from memoir_client._http.encoding import given, path, read
from memoir_client._http.paging import Listing
from memoir_client._http.session import Call, Routes

ADMIN = "/v1/admin"
KEYS = ADMIN + "/keys"


class AsyncAdmin(Routes):
    """What needs an admin key, or the root key."""

    async def create_tenant(self, name: str) -> Tenant:
        """Creates a tenant. It needs the root key."""
        return read(Tenant, await self._session.post(ADMIN + "/tenants", {"name": name}))

    async def create_key(
        self,
        scope: Scope,
        *,
        agent_id: str | None = None,
        user_id: str | None = None,
        name: str | None = None,
        expires_at: datetime | None = None,
    ) -> IssuedKey:
        """Issues a key. One with an `agent_id` or a `user_id` sees only their data."""
        body = given({"scope": scope, "agent_id": agent_id, "user_id": user_id, "name": name, "expires_at": expires_at})
        return read(IssuedKey, await self._session.post(KEYS, body))

    def list_keys(self, *, limit: int | None = None, offset: int = 0) -> AsyncGenerator[Key, None]:
        """The tenant's keys, newest first."""
        return Listing(Key).walk(self._session, KEYS, {}, limit, offset)

    async def revoke_key(self, id: str) -> None:
        """The key stops working at once."""
        await self._session.delete(path(KEYS + "/{}", id))

    async def healthy(self) -> bool:
        """Whether the server can recall now. It asks once, with any key, and does not raise."""
        try:
            async with self._session.open(Call("GET", "/actuator/health")) as response:
                await self._session.read(response)
        except MemoirError:
            return False
        return True

    async def status(self) -> Status:
        """The log's position, and how far each read store is behind it."""
        return read(Status, await self._session.get(ADMIN + "/status"))

    async def rebuild(self) -> Status:
        """Starts to fill new read stores from the log. It needs the root key."""
        return read(Status, await self._session.post(ADMIN + "/rebuild"))

    async def verify(self) -> Verification:
        """Compares the read stores with a replay of the log, however long that takes. It needs the root key."""
        return read(Verification, await self._session.waiting(None).post(ADMIN + "/verify"))

    async def backup_to(self, path: FilePath) -> None:
        """Saves an archive of every tenant's data, however long that takes. It needs the root key."""
        await download(self._session.waiting(None), Call("GET", ADMIN + "/backup"), path)


class Admin(Blocking):
    """What needs an admin key, or the root key."""

    create_tenant = call(AsyncAdmin.create_tenant)
    create_key = call(AsyncAdmin.create_key)
    list_keys = iterate(AsyncAdmin.list_keys)
    revoke_key = call(AsyncAdmin.revoke_key)
    healthy = call(AsyncAdmin.healthy)
    status = call(AsyncAdmin.status)
    rebuild = call(AsyncAdmin.rebuild)
    verify = call(AsyncAdmin.verify)
    backup_to = call(AsyncAdmin.backup_to)
