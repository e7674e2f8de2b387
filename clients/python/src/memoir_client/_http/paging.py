"""Lists as iterators."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from memoir_client._errors import NotFoundError
from memoir_client._http.encoding import read
from memoir_client._http.session import Fields, Session

T = TypeVar("T")

PAGE = 200


@dataclass(frozen=True)
class Listing(Generic[T]):
    """A kind of list that pages by offset, and the names in its replies.

    An id is unique only together with the fields in `owners`. A list that `ends_when_gone` is a 404 once it is empty.
    """

    kind: type[T]
    items: str = "items"
    id: str = "id"
    owners: tuple[str, ...] = ()
    ends_when_gone: bool = False

    async def walk(
        self, session: Session, path: str, params: Fields, limit: int | None, offset: int
    ) -> AsyncGenerator[T, None]:
        """Writes between two pages shift the offsets. So what was seen is passed over, and a list that shrank is read again."""
        seen: set[tuple[str | None, ...]] = set()
        first, total = offset, 0
        while len(seen) != limit:
            size = PAGE if limit is None else min(PAGE, limit - len(seen))
            try:
                page = await session.get(path, {**params, "limit": size, "offset": offset})
            except NotFoundError:
                if self.ends_when_gone and seen:
                    return
                raise
            shrinkage, total = total - page["total"], page["total"]
            if shrinkage > 0:
                offset = max(first, offset - shrinkage)
                continue
            items: list[Any] = page[self.items]
            for item in items:
                identity = tuple(item[name] for name in (self.id, *self.owners))
                if identity not in seen:
                    seen.add(identity)
                    yield read(self.kind, item)
            offset += len(items)
            if not items or offset >= total:
                return
