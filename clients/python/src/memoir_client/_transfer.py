"""Export and import."""

import io
import json
import os
from dataclasses import dataclass
from typing import IO, Literal

from memoir_client._errors import APIError
from memoir_client._http.blocking import Blocking, call
from memoir_client._http.download import FilePath, download
from memoir_client._http.encoding import Reply, read
from memoir_client._http.session import Call, Routes, once


@dataclass(frozen=True, kw_only=True)
class BadItem(Reply):
    """An item that was not imported. `item` counts the file's items, and `file` names that file in a zip."""

    line: int
    item: int
    code: str
    message: str
    field: str | None = None
    file: str | None = None


@dataclass(frozen=True, kw_only=True)
class ImportReport(Reply):
    """`stored` and `skipped` count by kind, such as "memories". Nothing from `stopped` on was stored."""

    stored: dict[str, int]
    skipped: dict[str, int]
    rejected: list[BadItem]
    stopped: BadItem | None = None
    notes: list[str]


class IncompleteImportError(APIError):
    """Some items were not imported, and others may have been. `report` tells which."""

    report: ImportReport


class AsyncTransfer(Routes):
    """Moves data out of a tenant and into one. Both ways stream, so a file may have any size."""

    async def export_to(self, path: FilePath, *, agent_id: str | None = None, user_id: str | None = None) -> None:
        """Saves the tenant's present data, or one agent's or user's, as JSON Lines. It replaces the file once whole."""
        export = Call("GET", "/v1/memory/export", {"agent_id": agent_id, "user_id": user_id})
        await download(self._session, export, path, _has_end)

    async def import_from(
        self,
        source: FilePath | IO[bytes],
        *,
        agent_id: str | None = None,
        collection_id: str | None = None,
        user_id: str | None = None,
        charset: str | None = None,
        date_order: Literal["dmy", "mdy"] | None = None,
        idempotency_key: str | None = None,
    ) -> ImportReport:
        """Stores an export, or memories from JSON Lines, a JSON array or CSV. It never replaces anything.

        The export may be from Memoir, mem0, ChatGPT, Claude or the MCP memory server, and may be a zip. The ids are
        defaults for memories that name none. `date_order` says whether the day or the month comes first in a date
        such as 01/02/2025. A plain file's memories without an id are stored again by each call, unless the calls have
        the same `idempotency_key`.
        """
        headers = once(idempotency_key) | ({"Content-Type": f"text/plain; charset={charset}"} if charset else {})
        query = {"agent_id": agent_id, "collection_id": collection_id, "user_id": user_id, "date_order": date_order}
        request = Call("POST", "/v1/memory/import", query, headers=headers)
        if isinstance(source, str | os.PathLike):
            with await self._session.wire.on_disk(io.FileIO, source) as file:
                return await self._upload(request, file)
        if isinstance(source, io.TextIOBase):
            raise TypeError("Open the file in binary mode, with 'rb'")
        return await self._upload(request, source)

    async def _upload(self, request: Call, file: IO[bytes]) -> ImportReport:
        session = self._session
        start = file.tell() if file.seekable() else None

        async def attempt(_in_doubt: bool) -> ImportReport:
            if start is not None:
                file.seek(start)
            try:
                async with session.open(request, session.wire.upload(file)) as response:
                    return read(ImportReport, (await session.read(response)).body)
            except APIError as failure:
                raise _with_report(failure) from None

        return await (attempt(False) if start is None else session.retrying(attempt))


def _with_report(failure: APIError) -> APIError:
    if not (isinstance(failure.body, dict) and "stored" in failure.body):
        return failure
    incomplete = IncompleteImportError(**vars(failure))
    incomplete.report = read(ImportReport, failure.body)
    return incomplete


def _has_end(export: IO[bytes]) -> bool:
    export.seek(max(0, export.tell() - 1024))
    try:
        return bool(json.loads(export.read().splitlines()[-1])["kind"] == "end")
    except (LookupError, TypeError, ValueError):
        return False


class Transfer(Blocking):
    """Moves data out of a tenant and into one. Both ways stream, so a file may have any size."""

    export_to = call(AsyncTransfer.export_to)
    import_from = call(AsyncTransfer.import_from)
