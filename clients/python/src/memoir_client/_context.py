"""The text that the next prompt needs."""

from dataclasses import dataclass

from memoir_client._http.encoding import Reply, given, read
from memoir_client._http.session import Session
from memoir_client._memory_types import Filters, Memory


@dataclass(frozen=True, kw_only=True)
class Context(Reply):
    """Text for a system prompt, and the memories that are in it. `str` gives the text, and an empty one is false."""

    context: str
    memories: list[Memory]
    tokens: int

    def __str__(self) -> str:
        return self.context

    def __bool__(self) -> bool:
        return bool(self.context)


async def build_context(session: Session, query: str | None, max_tokens: int | None, filters: Filters) -> Context:
    body = given({"query": query, "max_tokens": max_tokens, **filters})
    return read(Context, await session.post("/v1/memory/context", body))
