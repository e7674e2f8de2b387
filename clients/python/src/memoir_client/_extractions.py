"""Jobs that draw facts from messages."""

from collections.abc import AsyncGenerator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from pydantic import SkipValidation

from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.encoding import Reply, given, path, read
from memoir_client._http.paging import Listing
from memoir_client._http.polling import poll
from memoir_client._http.session import Routes
from memoir_client._memory_types import Extractor

ALL = "/v1/memory/extractions"

ExtractionStatus = Literal["pending", "processing", "completed", "failed"]


@dataclass(frozen=True, kw_only=True)
class ExtractionTicket(Reply):
    """A job that was just started. Pass its `id` to `extractions.wait`."""

    id: str
    status: SkipValidation[ExtractionStatus]


@dataclass(frozen=True, kw_only=True)
class Extraction(ExtractionTicket):
    """A job. `created`, `reinforced` and `superseded` hold ids of facts, and `refusals` counts by reason."""

    extractor: SkipValidation[Extractor]
    agent_id: str | None = None
    user_id: str | None = None
    conversation_id: str | None = None
    messages_processed: int
    created: list[str]
    reinforced: list[str]
    superseded: list[str]
    refused: int
    refusals: dict[str, int]
    warning: str | None = None
    error: str | None = None
    created_at: datetime
    started_at: datetime | None = None
    completed_at: datetime | None = None


class AsyncExtractions(Routes):
    """Extraction jobs. `messages.add` starts one by itself."""

    async def start(
        self,
        *,
        agent_id: str | None = None,
        user_id: str | None = None,
        conversation_id: str | None = None,
        instructions: str | None = None,
    ) -> Extraction:
        """Starts to draw facts again from the stored messages of an agent, a user or a conversation."""
        scope = {"agent_id": agent_id, "user_id": user_id, "conversation_id": conversation_id}
        ticket = await self._session.visible().post(ALL, given({**scope, "instructions": instructions}))
        return await self.get(ticket["id"])

    async def get(self, id: str) -> Extraction:
        """A job as it stands."""
        return read(Extraction, await self._session.get(path(ALL + "/{}", id)))

    async def wait(self, id: str, *, timeout: float | None = None) -> Extraction:
        """Returns a job once it has completed or failed. The facts of a completed one can be recalled."""
        return await poll(self._session, lambda: self.get(id), _has_ended, timeout)

    def list(
        self,
        *,
        status: Sequence[ExtractionStatus] | None = None,
        warned: bool | None = None,
        agent_id: str | None = None,
        user_id: str | None = None,
        limit: int | None = None,
        offset: int = 0,
    ) -> AsyncGenerator[Extraction, None]:
        """The jobs, newest first. Those that are `warned` used the built-in extractor in place of the LLM."""
        filters = {"status": status, "warned": warned, "agent_id": agent_id, "user_id": user_id}
        return Listing(Extraction).walk(self._session, ALL, filters, limit, offset)


def _has_ended(job: Extraction) -> bool:
    return job.status in ("completed", "failed")


class Extractions(Blocking):
    """Extraction jobs. `messages.add` starts one by itself."""

    start = call(AsyncExtractions.start)
    get = call(AsyncExtractions.get)
    wait = call(AsyncExtractions.wait)
    list = iterate(AsyncExtractions.list)
