"""Webhooks, which post a tenant's events to its own servers."""

from collections.abc import AsyncGenerator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, TypedDict

from pydantic import SkipValidation
from typing_extensions import Unpack

from memoir_client._http.blocking import Blocking, call, iterate
from memoir_client._http.encoding import Reply, given, path, read
from memoir_client._http.paging import Listing
from memoir_client._http.session import Routes

ALL = "/v1/admin/webhooks"
ONE = ALL + "/{}"


@dataclass(frozen=True, kw_only=True)
class DeliveryFailure(Reply):
    """Why the event at `position` could not be delivered."""

    reason: str
    position: int
    attempts: int
    since: datetime
    next_attempt_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Webhook(Reply):
    """A webhook, without its secret. The events after `position` are yet to be delivered."""

    id: str
    url: str
    name: str | None = None
    types: list[str]
    paused: bool
    status: SkipValidation[Literal["active", "failing", "paused"]]
    position: int
    last_delivered_at: datetime | None = None
    failure: DeliveryFailure | None = None
    version: int
    created_at: datetime


@dataclass(frozen=True, kw_only=True)
class CreatedWebhook(Webhook):
    """A new webhook, and the secret that signs its requests, which is shown this once."""

    secret: str = field(repr=False)


class WebhookFields(TypedDict, total=False):
    """What a new webhook may have beside its URL. Without `types`, it gets all events."""

    name: str | None
    types: Sequence[str] | None
    paused: bool


class WebhookChanges(WebhookFields, total=False):
    """What an update may replace."""

    url: str


class AsyncWebhooks(Routes):
    """The tenant's webhooks. They need an admin key that is bound to no agent or user."""

    async def create(self, url: str, **fields: Unpack[WebhookFields]) -> CreatedWebhook:
        """Has the events that follow posted to a URL."""
        return read(CreatedWebhook, await self._session.post(ALL, given({"url": url, **fields})))

    async def get(self, id: str) -> Webhook:
        """A webhook, and how its deliveries stand."""
        return read(Webhook, await self._session.get(path(ONE, id)))

    async def update(self, id: str, *, if_version: int | None = None, **changes: Unpack[WebhookChanges]) -> Webhook:
        """Replaces the fields that are named. The webhook keeps its position."""
        return read(Webhook, await self._session.patch(path(ONE, id), changes, if_version))

    async def retry(self, id: str, *, after: int | None = None) -> Webhook:
        """Tries again now. With `after`, it goes on from that position, which skips events or sends them again."""
        return read(Webhook, await self._session.post(path(ONE + "/retry", id), params={"after": after}))

    async def delete(self, id: str, *, if_version: int | None = None) -> None:
        """Events that still wait for it are not sent."""
        await self._session.delete(path(ONE, id), if_version)

    def list(self, *, limit: int | None = None, offset: int = 0) -> AsyncGenerator[Webhook, None]:
        """The webhooks, newest first."""
        return Listing(Webhook).walk(self._session, ALL, {}, limit, offset)


class Webhooks(Blocking):
    """The tenant's webhooks. They need an admin key that is bound to no agent or user."""

    create = call(AsyncWebhooks.create)
    get = call(AsyncWebhooks.get)
    update = call(AsyncWebhooks.update)
    retry = call(AsyncWebhooks.retry)
    delete = call(AsyncWebhooks.delete)
    list = iterate(AsyncWebhooks.list)
