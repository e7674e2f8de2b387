"""Reading and deleting conversations."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass
from datetime import datetime

from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.encoding import Reply, path
from memoir_client._http.paging import Listing
from memoir_client._http.session import Call, Routes
from memoir_client._memory_types import Memory

ALL = "/v1/memory/conversations"
ONE = ALL + "/{}"


@dataclass(frozen=True, kw_only=True)
class Conversation(Reply):
    """Its `id` belongs to its agent and its user, so others may have a conversation with the same one."""

    id: str
    agent_id: str | None = None
    user_id: str | None = None
    message_count: int
    started_at: datetime
    last_message_at: datetime


class AsyncConversations(Routes):
    """Conversations. Where several have the same id, `agent_id` and `user_id` tell which one is meant."""

    def list(
        self, *, agent_id: str | None = None, user_id: str | None = None, limit: int | None = None, offset: int = 0
    ) -> AsyncGenerator[Conversation, None]:
        """The conversations. The one with the latest message comes first."""
        listing = Listing(Conversation, owners=("agentId", "userId"))
        return listing.walk(self._session, ALL, {"agent_id": agent_id, "user_id": user_id}, limit, offset)

    def messages(
        self,
        id: str,
        *,
        agent_id: str | None = None,
        user_id: str | None = None,
        limit: int | None = None,
        offset: int = 0,
    ) -> AsyncGenerator[Memory, None]:
        """A conversation's messages, oldest first."""
        owners = {"agent_id": agent_id, "user_id": user_id}
        return Listing(Memory, ends_when_gone=True).walk(
            self._session, path(ONE + "/messages", id), owners, limit, offset
        )

    async def delete(self, id: str, *, agent_id: str | None = None, user_id: str | None = None) -> int:
        """Deletes a conversation's messages, and the facts that have no other source. Tells how many messages."""
        request = Call("DELETE", path(ONE, id), {"agent_id": agent_id, "user_id": user_id})
        # With one owner named, a repeat could find that owner's other conversation of this id, and delete it too.
        answer = await self._session.send(request, repeatable=(agent_id is None) == (user_id is None))
        return int(answer.body["deletedCount"]) if answer.body else 0


class Conversations(Blocking):
    """Conversations. Where several have the same id, `agent_id` and `user_id` tell which one is meant."""

    list = iterate(AsyncConversations.list)
    messages = iterate(AsyncConversations.messages)
    delete = call(AsyncConversations.delete)
