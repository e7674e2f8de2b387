from datetime import datetime, timezone

import pytest
from conftest import Connect
from faults import Network, lost_reply

from memoir_client import BadRequestError, Memoir, NotFoundError

CHAT = [
    {"role": "system", "content": "Be brief."},
    {"role": "user", "content": "Hello! I am allergic to peanuts. Could you suggest a snack?"},
    {"role": "assistant", "content": "Try an apple with cheese."},
]


def test_a_chat_gives_a_fact_that_cites_its_message(memoir: Memoir) -> None:
    added = memoir.messages.add(CHAT, user_id="ada", tags=["web"], metadata={"plan_name": "pro"})
    job = memoir.extractions.wait(added.extraction.id, timeout=60)

    assert added.skipped == 1
    assert [(each.role, each.origin) for each in added.memories] == [("user", "message"), ("assistant", "message")]
    assert (job.status, job.extractor, job.conversation_id) == ("completed", "builtin", added.conversation_id)
    [fact] = memoir.memories.list(origin=["extracted"])
    assert (fact.content, fact.sources) == ("I am allergic to peanuts.", [added.memories[0].id])
    assert (fact.user_id, fact.tags, fact.metadata) == ("ada", ["web"], {"plan_name": "pro"})
    assert (job.created, fact.provenance.extractor, fact.provenance.edited) == ([fact.id], "builtin", False)


def test_a_history_that_is_sent_again_is_stored_once(memoir: Memoir) -> None:
    first = memoir.messages.add(CHAT, extract=False)
    longer = [*CHAT, {"role": "user", "content": "Thanks"}]

    second = memoir.messages.add(iter(longer), conversation_id=first.conversation_id, extract=False)

    assert ([each.content for each in second.memories], second.skipped, second.extraction) == (["Thanks"], 3, None)


@pytest.mark.usefixtures("pauses")
def test_messages_whose_reply_is_lost_make_one_conversation(connect: Connect) -> None:
    memoir = connect(transport=Network(lost_reply))

    added = memoir.messages.add(CHAT, idempotency_key="turn-1")
    again = memoir.messages.add(CHAT, idempotency_key="turn-1")

    assert [each.id for each in memoir.conversations.list()] == [added.conversation_id] == [again.conversation_id]
    assert (len(added.memories), added.extraction.id) == (2, again.extraction.id)


def test_facts_are_drawn_later_from_stored_messages(memoir: Memoir) -> None:
    memoir.messages.add(CHAT, user_id="ada", extract=False)
    memoir.messages.add(CHAT, user_id="omar")

    started = memoir.with_options(respond_async=True).extractions.start(user_id="ada", instructions="Keep allergies")
    job = memoir.extractions.wait(started.id, timeout=60)

    assert (job.user_id, len(job.created), job.refusals) == ("ada", 1, {})
    assert list(memoir.extractions.list(user_id="ada", status=["completed", "failed"], warned=False)) == [job]
    assert [each.user_id for each in memoir.extractions.list()] == ["ada", "omar"]
    assert list(memoir.extractions.list(warned=True)) == list(memoir.extractions.list(status=["failed"])) == []
    with pytest.raises(NotFoundError):
        memoir.extractions.wait("xjob_none")


def test_the_context_is_text_about_one_user(memoir: Memoir) -> None:
    day = datetime(2024, 2, 1, 12, tzinfo=timezone.utc)
    name = memoir.memories.create("Goes by Ada", user_id="ada", pinned=True, occurred_at=day)
    turn = {"role": "user", "content": "Any news?", "occurred_at": day}
    memoir.messages.add([turn], user_id="ada", conversation_id="c1", extract=False)

    context = memoir.context("Who am I?", user_id="ada", conversation_id="c1")

    assert f"{context}" == context.context
    assert {"- [2024-02-01] Goes by Ada", "- [2024-02-01] user: Any news?"} <= set(context.context.splitlines())
    assert name.id in [memory.id for memory in context.memories]
    assert 0 < memoir.context(user_id="ada", conversation_id="c1", max_tokens=25).tokens <= 25 < context.tokens
    assert context
    assert not memoir.context("Who am I?", user_id="omar")
    assert not memoir.context(user_id="ada", as_of=day)
    with pytest.raises(BadRequestError, match="userId"):
        memoir.context("Who am I?")
