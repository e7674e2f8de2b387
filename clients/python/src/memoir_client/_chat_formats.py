"""Reads the messages of the OpenAI, Anthropic and LangChain libraries by their fields, without importing them."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from memoir_client._http.encoding import given

_NOT_KEPT = ("system", "developer", "tool", "function")
# LangChain makes such an id up for a message that has none, and another each time that a history is built again.
_MADE_UP_ID = re.compile(r"lc_[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def to_wire(message: object) -> dict[str, Any]:
    """Only what the server keeps. The rest, such as an image or a tool's output, may be large or have no JSON form."""
    if isinstance(message, str | bytes):
        raise TypeError('A message needs a role, as in {"role": "user", "content": "Hello"}')
    message = _unwrapped(message)
    role, kind = _field(message, "role"), _field(message, "type")
    if role is None and isinstance(kind, str):
        kind = kind.removesuffix("MessageChunk").lower()
    content, parts = _text_of(_field(message, "content")), _text_of(_field(message, "parts"))
    # Without a role and without text, it is a step between messages, such as a call to a tool. The server counts it.
    if (role or kind) in _NOT_KEPT or (role is None and kind and not content and not parts):
        return {"role": "tool"}
    id = _field(message, "id")
    return given(
        {
            "role": role,
            "type": kind,
            "content": content,
            "parts": parts,
            "id": None if isinstance(id, str) and _MADE_UP_ID.fullmatch(id) else id,
            "name": _field(message, "name"),
            "occurred_at": _field(message, "occurred_at") or _field(message, "occurredAt"),
        }
    )


def _unwrapped(message: object) -> object:
    """LangChain also writes a message as a pair, and stores one inside `data`."""
    if isinstance(message, tuple | list) and len(message) == 2 and not hasattr(message, "role"):
        return {"role": message[0], "content": message[1]}
    if isinstance(message, Mapping) and message.keys() == {"type", "data"}:
        return message["data"]
    return message


def _text_of(content: object) -> object:
    if isinstance(content, str | bytes | Mapping) or not isinstance(content, Iterable):
        return content
    return [
        part if isinstance(part, str) else given({"type": _field(part, "type"), "text": _field(part, "text")})
        for part in content
        if isinstance(part, str) or (_field(part, "text") is not None and not _field(part, "thought"))
    ]


def _field(source: object, name: str) -> Any:
    return source.get(name) if isinstance(source, Mapping) else getattr(source, name, None)
