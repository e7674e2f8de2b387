"""Sends requests, and tries them again where that is safe."""

import logging
import uuid
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import httpx

from memoir_client._errors import MemoirError, NotFoundError
from memoir_client._http import encoding, retry
from memoir_client._http.exchange import Exchange, json_in
from memoir_client._http.settings import Settings
from memoir_client._http.wire import Wire

T = TypeVar("T")
Fields = Mapping[str, Any]

log = logging.getLogger("memoir_client")
CONNECT_SECONDS = 5.0


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    params: Fields | None = None
    body: Any = None
    headers: Mapping[str, str] | None = None


@dataclass(frozen=True)
class Answer:
    response: httpx.Response
    body: Any


@dataclass(frozen=True)
class Session:
    wire: Wire
    settings: Settings
    headers: Mapping[str, str] | None = None

    def waiting(self, timeout: float | None) -> "Session":
        return replace(self, settings=replace(self.settings, timeout=timeout))

    def visible(self) -> "Session":
        """For a write whose outcome is read next."""
        return replace(self, settings=replace(self.settings, respond_async=False))

    async def get(self, path: str, params: Fields | None = None) -> Any:
        return (await self.send(Call("GET", path, params))).body

    async def post(self, path: str, body: Any = None, params: Fields | None = None, *, key: str | None = None) -> Any:
        return (await self.send(Call("POST", path, params, body, once(key)))).body

    async def patch(self, path: str, changes: Fields, if_version: int | None) -> Any:
        return (await self.send(Call("PATCH", path, None, encoding.changes(changes), if_match(if_version)))).body

    async def delete(self, path: str, if_version: int | None = None, params: Fields | None = None) -> None:
        await self.send(Call("DELETE", path, params, None, if_match(if_version)))

    async def send(self, call: Call, *, repeatable: bool = True) -> Answer:
        # A conditional write that did go through would fail its own condition, and look as if it had not.
        conditional = any(name.startswith("If-") for name in call.headers or ())

        async def attempt(in_doubt: bool) -> Answer:
            try:
                async with self.open(call) as response:
                    return await self.read(response)
            except NotFoundError:
                if call.method == "DELETE" and in_doubt:
                    return Answer(httpx.Response(204), None)
                raise

        return await self.retrying(attempt, repeatable=repeatable and not conditional)

    async def retrying(self, attempt: Callable[[bool], Awaitable[T]], *, repeatable: bool = True) -> T:
        """Each attempt is told whether an earlier one may have been carried out."""
        in_doubt = False
        failures = 0
        while True:
            try:
                return await attempt(in_doubt)
            except MemoirError as failure:
                in_doubt = in_doubt or retry.may_have_acted(failure)
                hopeless = not retry.is_passing(failure) or retry.asks_too_much(failure)
                if hopeless or failures == self.settings.retries or (in_doubt and not repeatable):
                    raise
                pause = retry.pause(failure, failures)
                log.info("Trying again in %.1f s after %s", pause, type(failure).__name__)
            failures += 1
            await self.wire.sleep(pause)

    def open(self, call: Call, content: Any = None) -> Exchange:
        return Exchange(self.wire, self._request(call, content))

    async def read(self, response: httpx.Response) -> Answer:
        body = await json_in(response, self.wire)
        if body is None and response.status_code != 204:
            raise MemoirError("The reply is not whole JSON. Is the URL that of a Memoir server?")
        if response.headers.get("Memoir-Indexed") == "false" and not self.settings.respond_async:
            log.warning("A write is stored, but reads may not show it yet")
        return Answer(response, body)

    def _request(self, call: Call, content: Any) -> httpx.Request:
        settings = self.settings
        headers = {"Authorization": f"Bearer {settings.api_key}", **(self.headers or {})}
        if call.body is not None:
            content = encoding.to_json(call.body).encode()
            headers["Content-Type"] = "application/json"
        if settings.respond_async:
            headers["Prefer"] = "respond-async"
        headers.update(call.headers or {})
        return self.wire.http.build_request(
            call.method,
            settings.url + call.path,
            params=encoding.query(call.params or {}),
            content=content,
            headers=httpx.Headers(headers, encoding="utf-8"),
            timeout=httpx.Timeout(settings.timeout, connect=min(CONNECT_SECONDS, settings.timeout or CONNECT_SECONDS)),
        )


class Routes:
    """The base of each group of methods."""

    def __init__(self, session: Session) -> None:
        self._session = session


def once(key: str | None) -> dict[str, str]:
    return {"Idempotency-Key": str(uuid.uuid4()) if key is None else key}


def if_match(version: int | None) -> dict[str, str]:
    return {} if version is None else {"If-Match": f'"{version}"'}
