import json
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest

from memoir_client import ForbiddenError, Memoir, NotFoundError
from memoir_client.langgraph import MemoirStore


def test_users_are_listed_by_agent_and_by_prefix(memoir: Memoir) -> None:
    memoir.agents.create("Support", id="support")
    first = memoir.memories.create("Likes tea", user_id="ada")
    [last] = memoir.messages.add([("user", "Hello")], agent_id="support", user_id="ada", extract=False).memories
    memoir.memories.create("Likes coffee", user_id="omar")

    ada = memoir.users.get("ada")

    assert (ada.memory_count, ada.conversation_count) == (2, 1)
    assert (ada.first_seen_at, ada.last_seen_at) == (first.occurred_at, last.occurred_at)
    assert [user.id for user in memoir.users.list()] == ["omar", "ada"]
    assert list(memoir.users.list(prefix="ad")) == [ada]
    assert [(user.id, user.memory_count) for user in memoir.users.list(agent_id="support")] == [("ada", 1)]
    with pytest.raises(NotFoundError):
        memoir.users.get("omar", agent_id="support")


def test_an_id_may_have_any_characters(tenant: Memoir) -> None:
    for id in ("org/ada", "..", "../a.json", " 50% ?#;+,\\", "Åse 🌍"):
        tenant.messages.add([("user", "Hello")], user_id=id, conversation_id=id, extract=False)

        assert tenant.users.get(id).id == id
        assert [each.conversation_id for each in tenant.conversations.messages(id, user_id=id)] == [id]
        assert tenant.conversations.delete(id, user_id=id) == 1


def test_a_users_export_and_events_have_their_memories_and_entries(memoir: Memoir, tmp_path: Path) -> None:
    for user in ("omar", "ada"):
        memoir.memories.create(f"Goes by {user}", user_id=user)
        memoir.entries.put("support", f"{user}-theme", "dark", user_id=user)
        memoir.entries.put_many("support", {f"{user}-plan": "pro"}, user_id=user)

    memoir.transfer.export_to(tmp_path / "ada.jsonl", user_id="ada")

    lines = [json.loads(line) for line in (tmp_path / "ada.jsonl").read_text().splitlines()]
    kept = {line.get("content") or line["key"] for line in lines if line["kind"] in ("memory", "entry")}
    assert kept == {"Goes by ada", "ada-theme", "ada-plan"}
    assert memoir.entries.put("support", "ada-plan", None).user_id == "ada"
    assert [event.type for event in memoir.events.list(user_id="ada")] == ["memory.stored", *["entry.written"] * 3]
    feed = memoir.events.follow(user_id="ada")
    assert next(feed).data["content"] == "Goes by ada"
    feed.close()


def test_a_users_key_sees_only_that_user(memoir: Memoir) -> None:
    tomorrow = datetime.now(timezone.utc) + timedelta(days=1)
    memoir.memories.create("Likes coffee", user_id="omar")
    key = memoir.admin.create_key("write", user_id="ada", expires_at=tomorrow)
    ada = memoir.with_options(api_key=key.api_key)

    assert ada.memories.create("Likes tea").user_id == "ada"
    assert [memory.content for memory in ada.context().memories] == ["Likes tea"]
    assert [(each.user_id, each.expires_at) for each in memoir.admin.list_keys(limit=1)] == [("ada", tomorrow)]
    with pytest.raises(ForbiddenError):
        ada.context(user_id="omar")


def test_a_stores_items_are_their_users(tenant: Memoir) -> None:
    MemoirStore(tenant, fields=["text"], user_of=lambda namespace: namespace[0]).put(("omar",), "k", {"text": "Coffee"})
    adas = MemoirStore(
        tenant.with_options(api_key=tenant.admin.create_key("write", user_id="ada").api_key), user_of=None
    )

    adas.put(("ada",), "k", {"text": "Tea"})

    assert adas.list_namespaces() == [("ada",)]
    assert [user.id for user in tenant.users.list()] == ["ada", "omar"]
    assert [memory.content for memory in tenant.context(user_id="omar").memories] == ["Coffee"]
