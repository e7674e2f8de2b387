"""The store, and its writes."""

import io
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress

import anyio
from langgraph.store.base import BaseStore, GetOp, ListNamespacesOp, Op, PutOp, Result, SearchOp, TTLConfig

from memoir_client import (
    ConflictError,
    IncompleteImportError,
    Memoir,
    Memory,
    MemoryChanges,
    NotFoundError,
    PreconditionFailedError,
)
from memoir_client._errors import refusal
from memoir_client._http.encoding import given, many, to_json
from memoir_client.langgraph import _layout, _users
from memoir_client.langgraph._filters import scope
from memoir_client.langgraph._reads import Reads

# Few enough for the server to index them before it answers, so that the next read shows them.
CREATED_AT_ONCE = 100


class MemoirStore(BaseStore):
    """LangGraph's long-term memory, kept in Memoir, with semantic search and expiry. Each item is one memory.

    Args:
        memoir: The client, also for the asynchronous methods. By default one from `MEMOIR_URL` and `MEMOIR_API_KEY`.
        agent_id: The agent that owns the items. The first write creates it.
        fields: The paths in a value whose text is searched, unless a put names others. By default the whole value.
        ttl: LangGraph's `default_ttl`, in minutes, and `refresh_on_read`.
        user_of: Whose a namespace is, so that erasing the user covers its items: the place of the user's id in it, a
            function that gives the id, or None for nobody's. Leaving it out is a `NoUserWarning`.
    """

    supports_ttl = True

    def __init__(
        self,
        memoir: Memoir | None = None,
        *,
        agent_id: str = "langgraph",
        fields: Sequence[str] = ("$",),
        ttl: TTLConfig | None = None,
        user_of: int | _users.UserOf | _users.NotGiven | None = _users.NOT_GIVEN,
    ) -> None:
        if not isinstance(memoir, Memoir | None):
            raise TypeError("MemoirStore takes a Memoir, which serves its asynchronous methods too")
        self.ttl_config = ttl
        self._memoir = memoir or Memoir()
        self._agent_id = agent_id
        self._fields = many("fields", fields)
        if user_of is _users.NOT_GIVEN:
            warnings.warn(_users.ADVICE, _users.NoUserWarning, stacklevel=2)
            user_of = _users.of_running_graph
        self._user_of = _users.at_place(user_of) if isinstance(user_of, int) else user_of
        self._reads = Reads(self._memoir, agent_id)

    def batch(self, ops: Iterable[Op]) -> list[Result]:
        """As in LangGraph's own stores, reads see none of the batch's puts, and the last put of an item wins."""
        ops = list(ops)
        results = [None if isinstance(op, PutOp) else self._read(op) for op in ops]
        self._write({self._id(op): op for op in ops if isinstance(op, PutOp)})
        return results

    async def abatch(self, ops: Iterable[Op]) -> list[Result]:
        """Runs the batch in a worker thread, so one store serves any number of event loops."""
        return await anyio.to_thread.run_sync(self.batch, list(ops))

    def assign_users(self) -> int:
        """Gives the stored items that have no user the one that `user_of` names, and returns how many got one."""
        assigned = 0
        for memory in self._memoir.memories.list(agent_id=self._agent_id, metadata=scope(())):
            user_id = self._user_of(_layout.namespace_of(memory)) if self._user_of else None
            if memory.user_id is None and user_id is not None:
                with suppress(NotFoundError):
                    self._memoir.memories.update(memory.id, user_id=user_id)
                    assigned += 1
        return assigned

    def _id(self, op: GetOp | PutOp) -> str:
        return _layout.memory_id(self._agent_id, op.namespace, op.key)

    def _read(self, op: GetOp | SearchOp | ListNamespacesOp) -> Result:
        if isinstance(op, GetOp):
            try:
                memory = self._memoir.memories.get(self._id(op))
            except NotFoundError:
                return None
            return _layout.item(self._touch(memory, op))
        if isinstance(op, SearchOp):
            return [_layout.search_item(self._touch(memory, op), score) for memory, score in self._reads.search(op)]
        if isinstance(op, ListNamespacesOp):
            return self._reads.namespaces(op)
        raise ValueError(f"Unknown operation type: {type(op)}")

    def _touch(self, memory: Memory, op: GetOp | SearchOp) -> Memory:
        if op.refresh_ttl and (expiry := _layout.renewed_expiry(memory)):
            # Whoever wrote or deleted the item meanwhile has settled its expiry.
            with suppress(NotFoundError, PreconditionFailedError):
                self._memoir.memories.update(memory.id, if_version=memory.version, expires_at=expiry)
        return memory

    def _write(self, puts: dict[str, PutOp]) -> None:
        kept = [(id, self._changes(put)) for id, put in puts.items() if put.value is not None]
        for id in (id for id, put in puts.items() if put.value is None):
            with suppress(NotFoundError):
                self._memoir.memories.delete(id)
        for start in range(0, len(kept), CREATED_AT_ONCE):
            items = dict(kept[start : start + CREATED_AT_ONCE])
            # An update changes nothing in an item that was created just now. One may expire between the two steps.
            if self._create(items) < len(items) and (gone := self._update(items)):
                self._create(gone)

    def _changes(self, put: PutOp) -> MemoryChanges:
        changes = _layout.lay_out(put, self._fields)
        user_id = self._user_of(put.namespace) if self._user_of else None
        # A guess that finds nobody leaves an item with the user that it has.
        if user_id is not None or self._user_of not in (None, _users.of_running_graph):
            changes["user_id"] = user_id
        return changes

    def _update(self, items: dict[str, MemoryChanges]) -> dict[str, MemoryChanges]:
        """Returns those that do not exist."""
        missing = {}
        for id, changes in items.items():
            try:
                self._memoir.memories.update(id, **changes)
            except NotFoundError:
                missing[id] = changes
        return missing

    def _create(self, items: dict[str, MemoryChanges]) -> int:
        """An import is the one write that takes a memory's id, and it passes over an id that is in use.

        Returns how many items it created.
        """
        lines = "\n".join(to_json(given({"id": id, **changes})) for id, changes in items.items()).encode()

        def store() -> int:
            try:
                return self._memoir.transfer.import_from(io.BytesIO(lines), agent_id=self._agent_id).stored["memories"]
            except IncompleteImportError as failure:
                raise refusal(failure.status, "", failure.body, failure.retry_after) from None

        try:
            return store()
        except NotFoundError:
            with suppress(ConflictError):
                self._memoir.agents.create(self._agent_id, id=self._agent_id)
            return store()
