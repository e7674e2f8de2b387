"""The two clients."""

import copy
from dataclasses import replace
from typing import TypedDict

import httpx
from typing_extensions import Self, Unpack

from memoir_client._admin import Admin, AsyncAdmin
from memoir_client._agents import Agents, AsyncAgents
from memoir_client._collections import AsyncCollections, Collections
from memoir_client._compactions import AsyncCompactions, Compactions
from memoir_client._context import Context, build_context
from memoir_client._conversations import AsyncConversations, Conversations
from memoir_client._entries import AsyncEntries, Entries
from memoir_client._erasures import AsyncErasures, Erasures
from memoir_client._events import AsyncEvents, Events
from memoir_client._extractions import AsyncExtractions, Extractions
from memoir_client._http.blocking import run
from memoir_client._http.session import Session
from memoir_client._http.settings import Settings
from memoir_client._http.wire import AsyncWire, BlockingWire, Wire
from memoir_client._memories import AsyncMemories, Memories
from memoir_client._memory_types import Filters
from memoir_client._messages import AsyncMessages, Messages
from memoir_client._transfer import AsyncTransfer, Transfer
from memoir_client._users import AsyncUsers, Users
from memoir_client._vector_stores import AsyncVectorStores, VectorStores
from memoir_client._webhooks import AsyncWebhooks, Webhooks


class Options(TypedDict, total=False):
    """What `with_options` can change. With `respond_async`, a write does not wait until reads show it."""

    api_key: str
    timeout: float | None
    retries: int
    respond_async: bool


class _Client:
    def __init__(self, wire: Wire, settings: Settings, *, owns_connections: bool) -> None:
        self._session = Session(wire, settings)
        self._owns_connections = owns_connections

    def with_options(self, **options: Unpack[Options]) -> Self:
        """A client with other options, on the same connections. It costs next to nothing, and needs no closing."""
        other = copy.copy(self)
        other._session = Session(self._session.wire, replace(self._session.settings, **options))
        other._owns_connections = False
        return other

    def _in_namespace(self, namespace: str) -> AsyncVectorStores:
        if not namespace.strip():
            raise ValueError("namespace must not be blank")
        return AsyncVectorStores(replace(self._session, headers={"database-id-hash": namespace}))

    async def _close(self) -> None:
        if self._owns_connections:
            await self._session.wire.close()


class Memoir(_Client):
    """The synchronous client. Threads may share one.

    Args:
        url: By default `MEMOIR_URL`, or else http://127.0.0.1:4200.
        api_key: By default `MEMOIR_API_KEY`.
        timeout: The seconds for which the server may be silent in one attempt. None waits for ever.
        retries: How often a request is tried again after an outage, where that is safe.
        http_client: Your own, for a proxy or a private CA. It is yours to close.
    """

    def __init__(
        self,
        url: str | None = None,
        api_key: str | None = None,
        *,
        timeout: float | None = 30.0,
        retries: int = 3,
        http_client: httpx.Client | None = None,
    ) -> None:
        settings = Settings.find(url, api_key, timeout, retries)
        super().__init__(BlockingWire(http_client or httpx.Client()), settings, owns_connections=http_client is None)

    def context(
        self, query: str | None = None, *, max_tokens: int | None = None, **filters: Unpack[Filters]
    ) -> Context:
        """What a prompt needs to know about a `user_id`, an `agent_id` or both, in 1,000 tokens unless told otherwise.

        `query` is what the user has just said. A `conversation_id` adds that conversation's last turns.
        """
        return run(lambda: build_context(self._session, query, max_tokens, filters))

    @property
    def messages(self) -> Messages:
        return Messages(AsyncMessages(self._session))

    @property
    def conversations(self) -> Conversations:
        return Conversations(AsyncConversations(self._session))

    @property
    def users(self) -> Users:
        return Users(AsyncUsers(self._session))

    @property
    def extractions(self) -> Extractions:
        return Extractions(AsyncExtractions(self._session))

    @property
    def memories(self) -> Memories:
        return Memories(AsyncMemories(self._session))

    @property
    def agents(self) -> Agents:
        return Agents(AsyncAgents(self._session))

    @property
    def collections(self) -> Collections:
        return Collections(AsyncCollections(self._session))

    @property
    def compactions(self) -> Compactions:
        return Compactions(AsyncCompactions(self._session))

    @property
    def entries(self) -> Entries:
        return Entries(AsyncEntries(self._session))

    @property
    def events(self) -> Events:
        return Events(AsyncEvents(self._session))

    @property
    def erasures(self) -> Erasures:
        return Erasures(AsyncErasures(self._session))

    @property
    def transfer(self) -> Transfer:
        return Transfer(AsyncTransfer(self._session))

    @property
    def webhooks(self) -> Webhooks:
        return Webhooks(AsyncWebhooks(self._session))

    @property
    def admin(self) -> Admin:
        return Admin(AsyncAdmin(self._session))

    def vector_stores(self, namespace: str = "default") -> VectorStores:
        """The vector stores in a namespace of your choice."""
        return VectorStores(self._in_namespace(namespace))

    def close(self) -> None:
        """Closes the connections."""
        run(self._close)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncMemoir(_Client):
    """The asynchronous client, with the arguments and methods of `Memoir`. It belongs to one event loop."""

    def __init__(
        self,
        url: str | None = None,
        api_key: str | None = None,
        *,
        timeout: float | None = 30.0,
        retries: int = 3,
        http_client: httpx.AsyncClient | None = None,
    ) -> None:
        settings = Settings.find(url, api_key, timeout, retries)
        super().__init__(AsyncWire(http_client or httpx.AsyncClient()), settings, owns_connections=http_client is None)

    async def context(
        self, query: str | None = None, *, max_tokens: int | None = None, **filters: Unpack[Filters]
    ) -> Context:
        """What a prompt needs to know about a `user_id`, an `agent_id` or both, in 1,000 tokens unless told otherwise.

        `query` is what the user has just said. A `conversation_id` adds that conversation's last turns.
        """
        return await build_context(self._session, query, max_tokens, filters)

    @property
    def messages(self) -> AsyncMessages:
        return AsyncMessages(self._session)

    @property
    def conversations(self) -> AsyncConversations:
        return AsyncConversations(self._session)

    @property
    def users(self) -> AsyncUsers:
        return AsyncUsers(self._session)

    @property
    def extractions(self) -> AsyncExtractions:
        return AsyncExtractions(self._session)

    @property
    def memories(self) -> AsyncMemories:
        return AsyncMemories(self._session)

    @property
    def agents(self) -> AsyncAgents:
        return AsyncAgents(self._session)

    @property
    def collections(self) -> AsyncCollections:
        return AsyncCollections(self._session)

    @property
    def compactions(self) -> AsyncCompactions:
        return AsyncCompactions(self._session)

    @property
    def entries(self) -> AsyncEntries:
        return AsyncEntries(self._session)

    @property
    def events(self) -> AsyncEvents:
        return AsyncEvents(self._session)

    @property
    def erasures(self) -> AsyncErasures:
        return AsyncErasures(self._session)

    @property
    def transfer(self) -> AsyncTransfer:
        return AsyncTransfer(self._session)

    @property
    def webhooks(self) -> AsyncWebhooks:
        return AsyncWebhooks(self._session)

    @property
    def admin(self) -> AsyncAdmin:
        return AsyncAdmin(self._session)

    def vector_stores(self, namespace: str = "default") -> AsyncVectorStores:
        """The vector stores in a namespace of your choice."""
        return self._in_namespace(namespace)

    async def close(self) -> None:
        """Closes the connections."""
        await self._close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()
