import time
import uuid
from datetime import datetime, timedelta, timezone

import pytest

from memoir_client import BadRequestError, ConflictError, Memoir, NotFoundError, PreconditionFailedError

MARCH = datetime(2026, 3, 4, 18, 20, tzinfo=timezone.utc)


def test_a_memory_comes_back_with_every_field(memoir: Memoir) -> None:
    fields = {
        "agent_id": memoir.agents.create("Support").id,
        "collection_id": memoir.collections.create("Notes").id,
        "type": "episodic",
        "confidence": 0.5,
        "pinned": True,
        "tags": ["a", "b"],
        "metadata": {"snake_case": {"camelCase": None}, "big": 10**20},
        "user_id": "ada",
        "conversation_id": "c1",
        "speaker": "Ada",
        "occurred_at": MARCH,
        "expires_at": MARCH.replace(year=2999),
        "supersedes": memoir.memories.create("Old").id,
    }

    stored = memoir.memories.get(memoir.memories.create("Grüße 🌍", **fields).id)

    assert {name: getattr(stored, name) for name in fields} == fields
    assert (stored.content, stored.tier, stored.version) == ("Grüße 🌍", "hot", 1)


def test_to_peek_is_no_access(memoir: Memoir) -> None:
    peeked, read = memoir.memories.create("Tea").id, memoir.memories.create("Figs").id

    memoir.memories.get(peeked, peek=True)
    memoir.memories.get(read)

    deadline = time.monotonic() + 60
    while memoir.memories.get(read, peek=True).access_count == 0 and time.monotonic() < deadline:
        time.sleep(0.2)
    assert [memoir.memories.get(each, peek=True).access_count for each in (peeked, read)] == [0, 1]


def test_an_update_leaves_alone_what_it_does_not_name_and_none_clears(memoir: Memoir) -> None:
    memory = memoir.memories.create("Berlin", user_id="ada", speaker="Ada")

    updated = memoir.memories.update(memory.id, content="Madrid", speaker=None, if_version=memory.version)

    assert (updated.content, updated.user_id, updated.speaker) == ("Madrid", "ada", None)
    assert memoir.memories.get(memory.id, as_of=memory.updated_at).content == "Berlin"
    with pytest.raises(PreconditionFailedError):
        memoir.memories.update(memory.id, content="Oslo", if_version=memory.version)
    with pytest.raises(PreconditionFailedError):
        memoir.memories.delete(memory.id, if_version=memory.version)


def test_a_deleted_memory_can_be_restored(memoir: Memoir) -> None:
    memory = memoir.memories.create("Berlin")
    memoir.memories.delete(memory.id)
    with pytest.raises(NotFoundError):
        memoir.memories.get(memory.id)

    assert memoir.memories.restore(memory.id).content == "Berlin"


def test_a_batch_takes_texts_and_dicts_under_its_defaults(memoir: Memoir) -> None:
    batch = memoir.memories.create_many(["One", {"content": "Two", "user_id": "omar"}], user_id="ada", tags=["t"])

    assert [(each.content, each.user_id, each.tags) for each in batch] == [
        ("One", "ada", ["t"]),
        ("Two", "omar", ["t"]),
    ]
    assert memoir.memories.delete_many(each.id for each in batch) == 2
    assert (memoir.memories.create_many([]), memoir.memories.delete_many([])) == ([], 0)


def test_a_text_is_not_taken_for_a_list_of_letters(memoir: Memoir) -> None:
    with pytest.raises(TypeError, match="takes a list"):
        memoir.memories.create_many("One")


def test_a_key_of_your_own_stores_once_across_calls(memoir: Memoir) -> None:
    first = memoir.memories.create("Once", idempotency_key="message-1")

    assert memoir.memories.create("Once", idempotency_key="message-1").id == first.id
    with pytest.raises(ConflictError):
        memoir.memories.create("Other", idempotency_key="message-1")


def test_recall_ranks_by_meaning_and_explains_itself(memoir: Memoir) -> None:
    memoir.memories.create_many(["User is allergic to peanuts", "The invoice is due on Friday"])

    hits = memoir.memories.recall("Which food should they avoid?", explain=True, max_tokens=100)

    assert [hit.content for hit in hits] == ["User is allergic to peanuts", "The invoice is due on Friday"]
    assert sum(hits[0].explain.signals.values()) == pytest.approx(hits[0].score, abs=0.01)
    assert "peanuts" in hits.context
    assert len(memoir.memories.recall("Which food should they avoid?", threshold=hits[1].similarity + 0.01)) == 1


def test_filters_mean_the_same_on_list_search_count_and_recall(memoir: Memoir) -> None:
    wanted = {"content": "Tea", "user_id": "a&b", "tags": ["x", "y"], "occurred_at": MARCH, "metadata": {"cups": 3}}
    misses = [
        {"user_id": "omar"},
        {"tags": ["x"]},
        {"occurred_at": MARCH - timedelta(seconds=1)},
        {"occurred_at": MARCH + timedelta(days=1)},
        {"metadata": {"cups": 1}},
    ]
    memory, *_ = memoir.memories.create_many([wanted, *(wanted | miss for miss in misses)])
    filters = {
        "user_id": "a&b",
        "tags": ("x", "y"),
        "tiers": ["hot"],
        "since": MARCH,
        "until": MARCH + timedelta(days=1),
        "metadata": {"cups": {"$gt": 2}},
    }

    memories = memoir.memories
    for found in memories.list(**filters), memories.search("tea", **filters), memories.recall("tea", **filters):
        assert [each.id for each in found] == [memory.id]
    assert memories.count(**filters) == 1


def test_a_filter_that_is_misspelt_or_cannot_be_sent_is_refused(memoir: Memoir) -> None:
    with pytest.raises(BadRequestError, match="userId"):
        memoir.memories.count(usr_id="ada")
    with pytest.raises(ValueError, match="commas"):
        memoir.memories.count(tags=["a,b"])


def test_a_uuid_and_a_date_are_sent_as_text(tenant: Memoir) -> None:
    user = uuid.uuid4()
    tenant.memories.create("Lunch", user_id=user, occurred_at=MARCH)

    assert tenant.memories.count(user_id=user, since=MARCH.date()) == 1


def test_a_naive_time_is_local_time(tenant: Memoir) -> None:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "EAST-2")
        time.tzset()
        memory = tenant.memories.create("Lunch", occurred_at=datetime(2026, 3, 4, 20, 20))
    time.tzset()

    assert memory.occurred_at == MARCH


def test_a_time_keeps_its_offset_and_one_date_as_both_bounds_is_that_day(tenant: Memoir) -> None:
    evening = datetime(2026, 3, 3, 19, 30, tzinfo=timezone(timedelta(hours=-8)))
    memory = tenant.memories.create("Dinner was ramen", occurred_at=evening)

    assert (memory.occurred_at, memory.utc_offset) == (evening, "-08:00")
    assert tenant.memories.count(since=MARCH.date(), until=MARCH.date()) == 1
    assert tenant.memories.update(memory.id, content="Dinner was udon").edited_at is not None


def test_only_the_latest_memory_of_a_key_is_live(memoir: Memoir) -> None:
    berlin = memoir.memories.create("Lives in Berlin", user_id="ada", key="home-city")
    madrid = memoir.memories.create("Lives in Madrid", user_id="ada", key="home-city")

    assert [(hit.id, hit.key) for hit in memoir.memories.recall("Home", key="home-city")] == [(madrid.id, "home-city")]
    [older] = memoir.memories.list(superseded_by=madrid.id, tiers=["archived"])
    assert (older.id, older.superseded_by) == (berlin.id, madrid.id)
    assert memoir.memories.update(madrid.id, key=None).key is None


def test_memories_are_filtered_by_who_said_them_and_by_their_pin(memoir: Memoir) -> None:
    said, pinned = memoir.memories.create_many(
        [{"content": "Hello", "role": "user", "speaker": "Ada"}, {"content": "Be brief", "pinned": True}]
    )

    for filters, expected in [
        ({"role": "user"}, [said]),
        ({"speaker": "Ada"}, [said]),
        ({"pinned": False}, [said]),
        ({"pinned": True, "origin": ["stored", "summary"]}, [pinned]),
        ({"origin": ["message"]}, []),
    ]:
        assert [memory.id for memory in memoir.memories.list(**filters)] == [memory.id for memory in expected]
