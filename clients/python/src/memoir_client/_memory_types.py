"""What goes into the methods for memories, and what comes out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Literal, TypedDict, overload

from pydantic import SkipValidation
from typing_extensions import Required

from memoir_client._http.encoding import Reply

MemoryType = Literal["episodic", "semantic", "procedural", "identity"]
Tier = Literal["hot", "warm", "cold", "archived"]
Role = Literal["user", "assistant"]
Origin = Literal["stored", "message", "extracted", "summary"]
Extractor = Literal["builtin", "llm"]


class _Traits(TypedDict, total=False):
    collection_id: str | None
    type: MemoryType
    confidence: float
    pinned: bool
    tags: Sequence[str] | None
    metadata: Mapping[str, Any] | None
    user_id: str | None
    conversation_id: str | None
    speaker: str | None
    role: Role | None
    key: str | None
    occurred_at: datetime
    expires_at: datetime | None


class MemoryFields(_Traits, total=False):
    """What a new memory may have beside its content."""

    agent_id: str | None
    supersedes: str | None


class NewMemory(MemoryFields, total=False):
    """One memory of a batch."""

    content: Required[str]


class MemoryChanges(_Traits, total=False):
    """A field that is left out stays as it is, and None clears one."""

    content: str
    tier: Tier


class Filters(TypedDict, total=False):
    """All that are given must hold. `since` (inclusive) and `until` (exclusive) bound `occurred_at`.

    One `date` as both means that day in UTC.
    """

    agent_id: str | None
    collection_id: str | None
    type: MemoryType | None
    user_id: str | None
    conversation_id: str | None
    speaker: str | None
    role: Role | None
    key: str | None
    pinned: bool | None
    superseded_by: str | None
    origin: Sequence[Origin] | None
    tags: Sequence[str] | None
    tiers: Sequence[Tier] | None
    since: datetime | date | None
    until: datetime | date | None
    metadata: Mapping[str, Any] | None
    as_of: datetime | None


@dataclass(frozen=True, kw_only=True)
class Provenance(Reply):
    """How a fact was drawn. `joint_sources` are the sets of messages that say it only together."""

    extractor: SkipValidation[Extractor]
    edited: bool
    joint_sources: list[list[str]]
    replaced: list[str]
    conversation_ids: list[str] | None = None


@dataclass(frozen=True, kw_only=True)
class Memory(Reply):
    """Something that was said or learned."""

    id: str
    content: str
    type: SkipValidation[MemoryType]
    tier: SkipValidation[Tier]
    confidence: float
    pinned: bool
    tags: list[str]
    metadata: dict[str, Any]
    agent_id: str | None = None
    collection_id: str | None = None
    user_id: str | None = None
    conversation_id: str | None = None
    speaker: str | None = None
    role: SkipValidation[Role | None] = None
    origin: SkipValidation[Origin] = "stored"
    key: str | None = None
    supersedes: str | None = None
    superseded_by: str | None = None
    sources: list[str]
    provenance: Provenance | None = None
    version: int
    access_count: int
    occurred_at: datetime
    utc_offset: str | None = None
    edited_at: datetime | None = None
    expires_at: datetime | None = None
    created_at: datetime
    updated_at: datetime
    last_accessed_at: datetime


@dataclass(frozen=True, kw_only=True)
class Explanation(Reply):
    """The raw cosine, and each signal's share of the score."""

    cosine: float | None = None
    signals: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class Hit(Memory):
    """A recalled memory. `score` orders the hits, and `similarity` is closeness in meaning from 0 to 1."""

    score: float
    similarity: float
    explain: Explanation | None = None
    passage: str | None = None
    """With `max_tokens`, the part of `content` that is in the context, if not all of it is."""


@dataclass(frozen=True, kw_only=True)
class Recollection(Reply):
    """The hits, best first: iterate over it or index it. With `max_tokens`, `context` is their text for a prompt."""

    memories: list[Hit]
    cold_skipped: int
    context: str | None = None
    omitted: int | None = None
    """With `max_tokens`, how many more hits there was no room for."""

    def __iter__(self) -> Iterator[Hit]:
        return iter(self.memories)

    def __len__(self) -> int:
        return len(self.memories)

    @overload
    def __getitem__(self, index: int) -> Hit: ...
    @overload
    def __getitem__(self, index: slice) -> list[Hit]: ...
    def __getitem__(self, index: int | slice) -> Hit | list[Hit]:
        return self.memories[index]
