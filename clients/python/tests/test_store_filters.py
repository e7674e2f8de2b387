import pytest

from memoir_client import Memoir
from memoir_client.langgraph import MemoirStore

ITEMS = {
    "oslo": {"kind": "city", "size": 7, "place": {"country": "NO"}},
    "bern": {"kind": "city", "size": 1, "place": {"country": "CH"}},
    "alps": {"kind": "range", "place": [{"country": "CH"}], "place.note": "literal"},
}


def test_filters_combine_and_follow_paths(tenant: Memoir) -> None:
    store = MemoirStore(tenant, user_of=None)
    for key, value in ITEMS.items():
        store.put(("places",), key, value)

    for filter, keys in [
        ({"$and": [{"kind": "city"}, {"size": {"$gt": 2}}]}, ["oslo"]),
        ({"$or": [{"kind": "range"}, {"size": {"$lt": 2}}]}, ["bern", "alps"]),
        ({"$or": [{"kind": "range"}, {"$not": {"size": 1}}], "kind": "city"}, ["oslo"]),
        ({"place.country": "CH"}, ["bern"]),
        ({"place.country": None}, ["alps"]),
        ({"place.country": {"$ne": "CH"}}, ["oslo", "alps"]),
        ({"place.0.country": "CH"}, ["alps"]),
        ({"place.note": "literal"}, ["alps"]),
        ({"kind": {"$in": ["range", "lake"]}}, ["alps"]),
        ({"size": {"$in": [1, None]}}, ["bern", "alps"]),
        ({"size": {"$nin": [1]}}, ["oslo", "alps"]),
    ]:
        assert [item.key for item in store.search(("places",), filter=filter)] == keys, filter


def test_a_filter_that_cannot_be_applied_raises_even_if_there_are_no_items(tenant: Memoir) -> None:
    store = MemoirStore(tenant, user_of=None)
    for filter in [
        {"$nor": [{"kind": "city"}]},
        {"$or": []},
        {"$and": {"kind": "city"}},
        {"$gt": 2},
        {"$text": "city"},
        {"$not": {"kind": {"$regex": "c.*"}}},
        {"place.country": {"$in": "CH"}},
    ]:
        with pytest.raises(ValueError, match=r"\$"):
            store.search(("places",), filter=filter)
