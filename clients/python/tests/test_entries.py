from datetime import datetime

import pytest

from memoir_client import Memoir, NotFoundError, PreconditionFailedError


def test_any_json_value_comes_back_under_any_key(memoir: Memoir) -> None:
    values = {"a/b": None, "..": "42", ".": 10**20, "50% ?#;+": [1.5, {"snake_case": True}], "ключ": "🌍"}
    for key, value in values.items():
        memoir.entries.put("claims", key, value)

    assert {key: memoir.entries.get("claims", key).value for key in values} == values
    assert memoir.entries.get_all("claims") == values


def test_entries_come_in_pages(memoir: Memoir) -> None:
    memoir.entries.put("claims", "a_b", {"snake_case": 1, "camelCase": 2})
    memoir.entries.put_many("claims", {"b": 2, "c": 3})

    first = memoir.entries.get_page("claims", limit=2)
    last = memoir.entries.get_page(after=first.next)

    assert (first.values, first.remaining) == ({"a_b": {"snake_case": 1, "camelCase": 2}, "b": 2}, 1)
    assert (last.values, last.remaining, last.next) == ({"c": 3}, 0, None)
    assert memoir.entries.get_page("claims", limit=1, offset=1).values == {"b": 2}


def test_a_counter_and_a_lock_notice_another_writer(memoir: Memoir) -> None:
    entry = memoir.entries.put("claims", "count", 1, if_absent=True)
    assert memoir.entries.put("claims", "count", 2, if_version=entry.version).version == entry.version + 1

    with pytest.raises(PreconditionFailedError):
        memoir.entries.put("claims", "count", 3, if_version=entry.version)
    with pytest.raises(PreconditionFailedError):
        memoir.entries.put("claims", "count", 3, if_absent=True)
    with pytest.raises(PreconditionFailedError):
        memoir.entries.delete("claims", "count", if_version=entry.version)


def test_bulk_writes_merge_and_reads_span_agents(memoir: Memoir) -> None:
    memoir.entries.put("claims", "shared", "old")
    memoir.entries.put("billing", "own", 1)

    memoir.entries.put_many("billing", {"shared": "new", "none_at_all": None})

    assert memoir.entries.get_all() == {"own": 1, "shared": "new", "none_at_all": None}


def test_a_deleted_entry_stays_in_its_history(memoir: Memoir) -> None:
    memoir.entries.put("claims", "step", 1)
    then = datetime.now()
    memoir.entries.delete("claims", "step")

    with pytest.raises(NotFoundError):
        memoir.entries.get("claims", "step")
    assert memoir.entries.get("claims", "step", as_of=then).value == 1
    assert memoir.entries.get_all("claims", as_of=then) == {"step": 1}
    assert [event.type for event in memoir.entries.history("claims", "step")] == ["entry.written", "entry.deleted"]


def test_an_empty_key_does_not_reach_another_route(memoir: Memoir) -> None:
    with pytest.raises(ValueError, match="empty"):
        memoir.entries.get("claims", "")
