import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone

import pytest
from langgraph.store.base import PutOp

from memoir_client import ForbiddenError, Memoir, Memory, TooLargeError
from memoir_client.langgraph import MemoirStore, _layout, _reads, _store

FACTS = ("facts", "ada")


@pytest.fixture
def store(tenant: Memoir) -> MemoirStore:
    return MemoirStore(tenant, user_of=None)


def keys(items: list) -> list[str]:
    return [item.key for item in items]


def only_memory(tenant: Memoir) -> Memory:
    [memory] = tenant.memories.list()
    return memory


def test_search_ranks_by_meaning_and_puts_unindexed_items_last(store: MemoirStore) -> None:
    store.put(FACTS, "secret", {"text": "My favourite food is sushi"}, index=False)
    store.put(FACTS, "bike", {"text": "I cycle to work"})
    store.put(FACTS, "nuts", {"text": "I am allergic to peanuts"})

    found = store.search(FACTS, query="Which food should I avoid?")

    assert keys(found) == ["nuts", "bike", "secret"]
    assert 1 > found[0].score > found[1].score > -1
    assert found[2].score is None
    assert [keys(store.search(FACTS, query="Which food should I avoid?", limit=1, offset=at)) for at in range(4)] == [
        ["nuts"],
        ["bike"],
        ["secret"],
        [],
    ]


def test_only_the_named_fields_are_searched(tenant: Memoir) -> None:
    store = MemoirStore(tenant, user_of=None, fields=["title"])
    store.put(FACTS, "title", {"title": "Baking bread", "parts": [{"text": "Rockets and planets"}]})
    store.put(FACTS, "parts", {"title": "Baking bread", "parts": [{"text": "Rockets and planets"}]}, ["parts[*].text"])

    assert keys(store.search(FACTS, query="space travel")) == ["parts", "title"]
    assert keys(store.search(FACTS, query="sourdough")) == ["title", "parts"]


def test_a_filter_applies_before_ranking_and_paging_goes_past_the_ranked(
    store: MemoirStore, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(_reads, "MOST_RECALLED", 3)
    store.batch([PutOp(FACTS, str(number), {"text": "Pizza", "state": "done"}) for number in range(5)])
    store.put(FACTS, "open", {"text": "Lasagne", "state": ["done", "open"]})

    [found] = store.search(FACTS, query="Pizza", filter={"state": {"$ne": "done"}})
    assert (found.key, found.score is None) == ("open", False)
    assert [item.score is None for item in store.search(FACTS, query="Pizza")] == [False] * 3 + [True] * 3


def test_an_order_passes_over_what_cannot_be_compared_and_an_unknown_operator_is_refused(store: MemoirStore) -> None:
    values = {"none": {}, "list": {"at": [9]}, "early": {"at": "2026-01-01"}, "late": {"at": "2026-06-01"}}
    store.batch([PutOp(FACTS, key, value) for key, value in values.items()])

    assert keys(store.search(FACTS, filter={"at": {"$gt": 1}})) == []
    assert keys(store.search(FACTS, filter={"at": {"$gt": "2026-03-01"}})) == ["late"]
    with pytest.raises(ValueError, match=r"\$regex"):
        store.search(("empty",), filter={"at": {"$regex": "a"}})


@pytest.mark.parametrize("most_excluded", [1000, 2])
def test_namespaces_are_listed_across_pages(
    store: MemoirStore, monkeypatch: pytest.MonkeyPatch, most_excluded: int
) -> None:
    monkeypatch.setattr(_reads, "PAGE", 3)
    monkeypatch.setattr(_reads, "MOST_EXCLUDED", most_excluded)
    namespaces = [("a",), ("a", "b"), ("b",), ("b", "a"), ("c", "a"), ("d",)]
    store.batch([PutOp(namespace, key, {}) for namespace in namespaces for key in "xy"])

    assert store.list_namespaces() == namespaces


def test_a_batch_of_more_than_one_import_keeps_its_order(store: MemoirStore, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_store, "CREATED_AT_ONCE", 2)

    store.batch([PutOp(FACTS, key, {}) for key in "edcba"])

    assert keys(store.search(FACTS)) == list("edcba")


def test_a_put_keeps_the_time_of_creation(store: MemoirStore) -> None:
    store.put(FACTS, "city", {"name": "Berlin"})
    first = store.get(FACTS, "city")
    store.put(FACTS, "city", {"name": "Madrid"})
    second = store.get(FACTS, "city")

    assert first.created_at == first.updated_at == second.created_at < second.updated_at


def test_an_item_expires_and_its_key_can_be_used_again(store: MemoirStore) -> None:
    store.put(FACTS, "kept", {"text": "Kept"}, ttl=0.001)
    store.put(FACTS, "kept", {"text": "Kept"}, ttl=None)
    store.put(("brief",), "note", {"text": "Brief"}, ttl=0.01)

    while store.get(("brief",), "note", refresh_ttl=False):
        time.sleep(0.02)

    assert keys(store.search(())) == keys(store.search((), query="Brief")) == ["kept"]
    assert store.list_namespaces() == [FACTS]
    store.put(("brief",), "note", {"text": "Again"})
    assert store.get(("brief",), "note").value == {"text": "Again"}


def test_reads_renew_an_expiry_unless_told_not_to(tenant: Memoir, monkeypatch: pytest.MonkeyPatch) -> None:
    start = now = datetime.now(timezone.utc)
    monkeypatch.setattr(_layout, "_now", lambda: now)
    store = MemoirStore(tenant, user_of=None, ttl={"default_ttl": 100})
    store.put(FACTS, "note", {"text": "Note"})
    item = store.get(FACTS, "note")
    assert (only_memory(tenant).version, only_memory(tenant).expires_at) == (1, start + timedelta(minutes=101))

    now += timedelta(minutes=10)
    store.get(FACTS, "note", refresh_ttl=False)
    MemoirStore(tenant, user_of=None, ttl={"refresh_on_read": False}).search(FACTS)
    assert only_memory(tenant).version == 1

    for read in lambda: store.get(FACTS, "note"), lambda: store.search(FACTS), lambda: store.search((), query="note"):
        now += timedelta(minutes=10)
        read()
        assert only_memory(tenant).expires_at == now + timedelta(minutes=101)
    assert store.get(FACTS, "note") == item


def test_writers_that_race_for_a_new_key_leave_one_item(store: MemoirStore, tenant: Memoir) -> None:
    with ThreadPoolExecutor(8) as threads:
        list(threads.map(lambda number: store.put(FACTS, "one", {"number": number}), range(8)))

    assert only_memory(tenant).version == 8


@pytest.mark.parametrize("text", ["word " * 8000, "🌍" * 7000])
def test_a_value_near_or_past_the_limit_of_metadata_is_kept_and_filtered(store: MemoirStore, text: str) -> None:
    value = {"kind": "file", "text": text}
    store.put(FACTS, "large", value)

    assert [item.value for item in store.search(FACTS, filter={"kind": "file"})] == [value]
    assert store.search(FACTS, filter={"kind": "note"}) == []
    with pytest.raises(TooLargeError):
        store.put(FACTS, "huge", {"text": "x" * 300_000})


def test_a_store_sees_only_the_items_of_its_agent(store: MemoirStore, tenant: Memoir) -> None:
    store.put(FACTS, "key", {"whose": "default"})
    tenant.memories.create("No item", agent_id="langgraph")
    tenant.agents.create("Bot", id="bot")
    bound = tenant.with_options(api_key=tenant.admin.create_key("write", agent_id="bot").api_key)
    bot = MemoirStore(bound, agent_id="bot", user_of=None)

    bot.put(FACTS, "key", {"whose": "bot"})

    assert [item.value["whose"] for each in (store, bot) for item in each.search(())] == ["default", "bot"]
    with pytest.raises(ForbiddenError):
        MemoirStore(bound, user_of=None).put(FACTS, "key", {})


def test_a_store_starts_anew_after_its_agent_is_deleted(store: MemoirStore, tenant: Memoir) -> None:
    assert (store.get(FACTS, "key"), store.search((), query="any"), store.list_namespaces()) == (None, [], [])
    store.put(FACTS, "key", {"life": 1})
    tenant.agents.delete("langgraph")

    store.put(FACTS, "key", {"life": 2})

    assert store.get(FACTS, "key").value == {"life": 2}


def test_erasing_a_user_covers_every_life_of_their_items(tenant: Memoir) -> None:
    store = MemoirStore(tenant, user_of=lambda namespace: namespace[1])
    store.put(FACTS, "passport", {"number": "QZ4471"})
    store.delete(FACTS, "passport")
    store.put(FACTS, "passport", {"number": "QZ4472"})
    store.put(("facts", "omar"), "passport", {"number": "XY1"})

    tenant.erasures.wait(tenant.erasures.start(user_id="ada").id, timeout=60)

    assert store.list_namespaces() == [("facts", "omar")]
    assert "QZ447" not in repr(list(tenant.events.list()))


def test_the_asynchronous_methods_work_on_one_loop_after_another(store: MemoirStore) -> None:
    async def use() -> None:
        await asyncio.gather(*(store.aput(FACTS, key, {"text": key}, ttl=5) for key in ("tea", "train")))
        assert (await store.aget(FACTS, "tea")).value == {"text": "tea"}
        assert keys(await store.asearch(FACTS, query="a hot drink", limit=1)) == ["tea"]
        await store.adelete(FACTS, "tea")
        assert (await store.aget(FACTS, "tea"), await store.alist_namespaces(max_depth=1)) == (None, [("facts",)])

    asyncio.run(use())
    asyncio.run(use())


def test_an_items_id_and_layout_never_change(store: MemoirStore, tenant: Memoir) -> None:
    store.put(FACTS, "café", {"likes": ["tea", "jazz"], "home": {"city": "Oslo"}})

    memory = only_memory(tenant)
    del memory.metadata["langgraph"]["putAt"]

    assert (memory.id, memory.pinned) == ("lg_b3faa4c72ea92effebe9db22c210ea40", True)
    assert memory.content == "likes: tea\nlikes: jazz\nhome city: Oslo"
    assert memory.metadata == {
        "value": {"likes": ["tea", "jazz"], "home": {"city": "Oslo"}},
        "lists": ["value.likes"],
        "langgraph": {
            "namespace": ["facts", "ada"],
            "key": "café",
            "labels": {"0": "facts", "1": "ada"},
            "indexed": True,
            "ttl": None,
        },
    }
