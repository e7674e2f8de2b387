"""Between Python's values and the API's."""

import functools
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timezone
from typing import Any, ClassVar, TypeVar
from urllib.parse import quote

from pydantic import ConfigDict, TypeAdapter, ValidationError
from pydantic.alias_generators import to_camel
from pydantic_core import PydanticSerializationError, to_jsonable_python

from memoir_client._errors import MemoirError

T = TypeVar("T")

_RENAMED = {"since": "from", "until": "to"}
_NESTED = {"compaction_config", "tiering_config"}


class Reply:
    """The base of the dataclasses that replies are read into. Fields that a newer server adds are passed over."""

    __pydantic_config__: ClassVar[ConfigDict] = ConfigDict(alias_generator=to_camel)


def read(kind: type[T], value: Any) -> T:
    try:
        result: T = _reader(kind).validate_python(value)  # type: ignore[arg-type]
    except ValidationError as unfit:
        raise MemoirError(f"The server's reply is no {kind.__name__}") from unfit
    return result


@functools.cache
def _reader(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def changes(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Fields under the API's names. None stays, to clear a field. A misspelt name is sent, for the server to refuse."""
    return {_RENAMED.get(name) or to_camel(name): _field(name, value) for name, value in fields.items()}


def _field(name: str, value: Any) -> Any:
    if name == "occurred_at" and isinstance(value, datetime):
        # The server takes the memory's own day from the offset.
        return (value.astimezone() if value.utcoffset() is None else value).isoformat()
    return given(value) if name in _NESTED and value else value


def given(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The fields that are not None, under the API's names."""
    return {name: value for name, value in changes(fields).items() if value is not None}


def many(name: str, items: Iterable[T]) -> list[T]:
    if isinstance(items, str | Mapping):
        raise TypeError(f"{name} takes a list, not a single item")
    return list(items)


def to_json(value: Any) -> str:
    return json.dumps(value, default=_plain, allow_nan=False, ensure_ascii=False, separators=(",", ":"))


def _plain(value: Any) -> Any:
    if isinstance(value, datetime):
        # Python means local time by a naive datetime, where the server would take it for UTC.
        return value.astimezone(timezone.utc).isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers
        return value.tolist()
    if isinstance(value, Sequence | Iterator) and not isinstance(value, bytes):
        return list(value)
    try:
        return to_jsonable_python(value)
    except PydanticSerializationError:
        raise TypeError(f"A value of type {type(value).__name__} has no JSON form") from None


def query(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _parameter(name, value) for name, value in given(fields).items()}


def _parameter(name: str, value: Any) -> Any:
    if isinstance(value, Mapping):
        return to_json(value)
    plain = json.loads(to_json(value))
    if isinstance(plain, list) and any("," in item or item != item.strip() for item in map(str, plain)):
        raise ValueError(f"In a URL, the server splits {name} at commas and trims them, so this filter cannot be sent")
    return plain


def path(template: str, *names: str) -> str:
    """Puts each name into one segment, whatever characters it has."""
    if not all(isinstance(name, str) for name in names):
        raise TypeError("An id, a key or a name must be a str")
    if not all(names):
        raise ValueError("An id, a key or a name must not be empty")
    return template.format(*(name.replace(".", "%2E") if name in (".", "..") else quote(name, "") for name in names))
