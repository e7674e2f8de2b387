"""What the methods for administration return."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from pydantic import SkipValidation

from memoir_client._http.encoding import Reply

Scope = Literal["read", "write", "admin"]


@dataclass(frozen=True, kw_only=True)
class Tenant(Reply):
    """A new tenant, and its first admin key, which is shown this once."""

    id: str
    name: str
    created_at: datetime
    api_key: str = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Key(Reply):
    """An API key, without its secret."""

    id: str
    name: str | None = None
    scope: SkipValidation[Scope]
    agent_id: str | None = None
    user_id: str | None = None
    created_at: datetime
    expires_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class IssuedKey(Key):
    """A new API key, and its secret, which is shown this once."""

    api_key: str = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Projection(Reply):
    """How far a read store is behind the log."""

    name: str
    position: int
    lag: int
    rebuilding: bool
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class Status(Reply):
    """The log and the read stores."""

    log_position: int
    projections: list[Projection]
    embedding_model: str
    pending_vectors: int | None = None


@dataclass(frozen=True, kw_only=True)
class StoreCheck(Reply):
    """How many of a read store's rows differ from a replay."""

    name: str
    rows: int
    missing: int
    unexpected: int
    different: int


@dataclass(frozen=True, kw_only=True)
class Difference(Reply):
    """A row in which a read store differs from a replay."""

    store: str
    tenant: str
    key: str
    kind: SkipValidation[Literal["missing", "unexpected", "different"]]
    parts: list[str]


@dataclass(frozen=True, kw_only=True)
class Verification(Reply):
    """How the read stores compare with a replay of the log."""

    consistent: bool
    log_position: int
    stores: list[StoreCheck]
    differences: list[Difference]
