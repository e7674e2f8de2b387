"""Sending what was said."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict

from pydantic import BaseModel
from typing_extensions import Unpack

from memoir_client._chat_formats import to_wire
from memoir_client._extractions import ExtractionTicket
from memoir_client._http.blocking import Blocking, call
from memoir_client._http.encoding import Reply, given, many, read
from memoir_client._http.session import Routes
from memoir_client._memory_types import Memory


class MessageFields(TypedDict, total=False):
    """What the messages of one call share. `extract=False` draws no facts, and `instructions` are for an LLM."""

    agent_id: str | None
    user_id: str | None
    conversation_id: str | None
    collection_id: str | None
    tags: Sequence[str] | None
    metadata: Mapping[str, Any] | None
    extract: bool
    instructions: str | None


@dataclass(frozen=True, kw_only=True)
class AddedMessages(Reply):
    """The messages that were new, a count of the others, and the job that draws facts, if there is one."""

    conversation_id: str
    memories: list[Memory]
    skipped: int
    extraction: ExtractionTicket | None = None


class AsyncMessages(Routes):
    """The way in for conversations."""

    async def add(
        self, messages: Iterable[object], *, idempotency_key: str | None = None, **fields: Unpack[MessageFields]
    ) -> AddedMessages:
        """Stores those of up to 1,000 messages that the conversation has not seen, and starts to draw facts from them.

        A message is a dict with `role` and `content`, such a pair, or an object of the OpenAI, Anthropic or LangChain
        library. Without a `conversation_id`, each call begins a new conversation.
        """
        if isinstance(messages, BaseModel):  # It would iterate over its fields.
            raise TypeError("messages takes a list, not a single item")
        body = given({"messages": [to_wire(message) for message in many("messages", messages)], **fields})
        return read(AddedMessages, await self._session.post("/v1/memory/messages", body, key=idempotency_key))


class Messages(Blocking):
    """The way in for conversations."""

    add = call(AsyncMessages.add)
