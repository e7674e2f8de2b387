"""LangGraph's filters, which differ from Memoir's on lists, nulls and nested objects.

So the server is asked for a few items too many, never too few, and `matches` has the last word.
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

Condition = dict[str, Any]

_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "$gt": operator.gt,
    "$gte": operator.ge,
    "$lt": operator.lt,
    "$lte": operator.le,
}
_OPPOSITES = {"$gt": "$lte", "$gte": "$lt", "$lt": "$gte", "$lte": "$gt"}
_COMPARISONS = ("$eq", "$ne", "$in", "$nin", *_ORDERS)
_COMBINATIONS = ("$and", "$or", "$not")


def matches(value: Any, filter: Mapping[str, Any]) -> bool:
    return all(_meets(value, name, wanted) for name, wanted in filter.items())


def _meets(value: Any, name: str, wanted: Any) -> bool:
    if not _is_combination(name, wanted):
        return _fits(_field(value, name), wanted)
    if name == "$not":
        return not matches(value, wanted)
    return (all if name == "$and" else any)(matches(value, part) for part in wanted)


def _field(value: Any, name: str) -> Any:
    """A name with dots is a path, unless the value has a field of that very name. A number is a place in a list."""
    if isinstance(value, list):
        value = {str(place): member for place, member in enumerate(value)}
    if not isinstance(value, dict):
        return None
    first, _, rest = name.partition(".")
    return value.get(name) if name in value or not rest else _field(value.get(first), rest)


def _is_combination(name: str, wanted: Any) -> bool:
    """A value may have a field such as `$schema`, so a name like that is a field if it is compared with a scalar."""
    if name in _COMBINATIONS:
        parts = [wanted] if name == "$not" else wanted
        if not (isinstance(parts, list) and parts and all(isinstance(part, dict) for part in parts)):
            raise ValueError(f"{name} takes {'a filter' if name == '$not' else 'a list of one or more filters'}")
        return True
    if name in (*_COMPARISONS, "$exists", "$regex", "$text", "$where") or (
        name.startswith("$") and isinstance(wanted, dict | list) and not _is_operators(wanted)
    ):
        raise ValueError(f"Unsupported operator: {name}. Filters are combined with {', '.join(_COMBINATIONS)}")
    return False


def _fits(value: Any, wanted: Any) -> bool:
    if _is_operators(wanted):
        return all(_holds(value, name, operand) for name, operand in wanted.items())
    if isinstance(wanted, dict):
        return isinstance(value, dict) and matches(value, wanted)
    if isinstance(wanted, list):
        return isinstance(value, list) and len(value) == len(wanted) and all(map(_fits, value, wanted))
    return bool(value == wanted)


def _holds(value: Any, name: str, operand: Any) -> bool:
    if name in ("$in", "$nin"):
        return (value in operand) == (name == "$in")
    if name not in _ORDERS:
        return bool(value == operand) == (name == "$eq")
    try:
        return _ORDERS[name](float(value), float(operand))
    except (TypeError, ValueError, OverflowError):
        return isinstance(value, str) and isinstance(operand, str) and _ORDERS[name](value, operand)


def _is_operators(wanted: Any) -> bool:
    if not isinstance(wanted, dict) or not any(name.startswith("$") for name in wanted):
        return False
    if unknown := wanted.keys() - set(_COMPARISONS):
        raise ValueError(f"Unsupported operator: {min(unknown)}. A field takes {', '.join(_COMPARISONS)}")
    if not all(isinstance(wanted.get(name, []), list) for name in ("$in", "$nin")):
        raise ValueError("$in and $nin take a list")
    return True


def scope(labels: Iterable[tuple[int, str]], filter: Mapping[str, Any] | None = None) -> Condition:
    """Memoir's metadata filter for the items with these labels at these places, and whose value may match."""
    condition: Condition = {"langgraph": {"$exists": True}} | {f"langgraph.labels.{at}": label for at, label in labels}
    if narrowing := _narrow_all("value", filter or {}):
        condition["$or"] = [{"$and": narrowing}, {"value": {"$exists": False}}]
    return condition


def _narrow_all(path: str, filter: Mapping[str, Any]) -> list[Condition]:
    """It reads every part of the filter, so that a mistake raises even where there is no item to try it on."""
    conditions: list[Condition] = []
    for name, wanted in filter.items():
        if not _is_combination(name, wanted):
            parts = list(_narrow(f"{path}.{name}", wanted))
            # Memoir follows a path into lists too, so only some conditions on one are sure to keep every match.
            is_plain = isinstance(wanted, str) and not any(part.isdigit() for part in name.split("."))
            conditions += parts if "." not in name or is_plain else []
            continue
        branches = [_narrow_all(path, part) for part in ([wanted] if name == "$not" else wanted)]
        if name == "$and":
            conditions += [part for branch in branches for part in branch]
        elif name == "$or" and all(branches):
            conditions.append({"$or": [{"$and": branch} for branch in branches]})
    return conditions


def _narrow(path: str, wanted: Any) -> Iterator[Condition]:
    if _is_operators(wanted):
        for name, operand in wanted.items():
            yield from _narrow_by(path, name, operand)
    elif isinstance(wanted, dict):
        yield {path: {"$exists": True}}
        yield from _narrow_all(path, wanted)
    else:
        yield from _narrow_by(path, "$eq", wanted)


def _narrow_by(path: str, name: str, operand: Any) -> Iterator[Condition]:
    if name in _ORDERS:
        # Not being a number on the wrong side lets a number through that is written as a text.
        bound = {"$not": {_OPPOSITES[name]: operand}} if type(operand) in (int, float) else {}
        yield {path: {"$exists": True, **bound}}
    elif name == "$in" and len(operand) <= 100 and all(isinstance(member, str) for member in operand):
        yield {path: {"$in": operand}}
    elif isinstance(operand, dict | list):
        if name == "$eq":
            yield {path: {"$exists": True}}
            members = operand[:8] if isinstance(operand, list) else ()
            yield from (_equal(path, member) for member in members if not isinstance(member, dict | list))
    elif name == "$eq":
        yield _equal(path, operand)
    else:
        # To Memoir, a list equals each of its members.
        yield {"$or": [{"$not": _equal(path, operand)}, {"lists": path}]}


def _equal(path: str, scalar: Any) -> Condition:
    if scalar is None:
        return {"$or": [{path: None}, {path: {"$exists": False}}]}
    # To Python, True is 1.
    return {path: {"$in": [bool(scalar), int(scalar)]} if scalar in (0, 1) else scalar}
