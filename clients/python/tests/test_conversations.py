import pytest
from conftest import Connect
from faults import Network, lost_reply

from memoir_client import BadRequestError, Memoir, NetworkError, NotFoundError
from memoir_client._http import paging

TURNS = [("user", f"Turn {number}") for number in range(4)]


@pytest.fixture(autouse=True)
def _pages_of_two(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(paging, "PAGE", 2)


def test_users_may_have_conversations_of_the_same_id(memoir: Memoir) -> None:
    for count, user in enumerate(["ada", "omar", "mei"], 2):
        memoir.messages.add(TURNS[:count], user_id=user, conversation_id="c1", extract=False)

    listed = [(each.id, each.user_id, each.message_count) for each in memoir.conversations.list()]
    assert listed == [("c1", "mei", 4), ("c1", "omar", 3), ("c1", "ada", 2)]
    assert [(each.role, each.content) for each in memoir.conversations.messages("c1", user_id="mei")] == TURNS
    with pytest.raises(BadRequestError):
        memoir.conversations.delete("c1")
    assert memoir.conversations.delete("c1", user_id="omar") == 3
    assert list(memoir.conversations.list(user_id="omar")) == []
    with pytest.raises(NotFoundError):
        next(memoir.conversations.messages("c1", user_id="omar"))


def test_a_loop_may_delete_every_message_that_it_receives(memoir: Memoir) -> None:
    memoir.messages.add(TURNS[:3], conversation_id="c1", extract=False)

    for message in memoir.conversations.messages("c1"):
        memoir.memories.delete(message.id)

    assert memoir.memories.count() == 0


def test_messages_end_when_their_conversation_is_deleted_meanwhile(memoir: Memoir) -> None:
    memoir.messages.add(TURNS, conversation_id="c1", extract=False)
    messages = memoir.conversations.messages("c1")

    next(messages)
    memoir.conversations.delete("c1")

    assert [message.content for message in messages] == ["Turn 1"]


@pytest.mark.usefixtures("pauses")
def test_a_delete_whose_reply_is_lost_takes_no_second_conversation(connect: Connect, tenant: Memoir) -> None:
    tenant.agents.create("Support", id="support")
    for agent in (None, "support"):
        tenant.messages.add(TURNS[:1], agent_id=agent, user_id="ada", conversation_id="c1", extract=False)

    with pytest.raises(NetworkError):
        connect(transport=Network(lost_reply)).conversations.delete("c1", user_id="ada")
    assert [each.agent_id for each in tenant.conversations.list()] == ["support"]

    assert connect(transport=Network(lost_reply)).conversations.delete("c1", agent_id="support", user_id="ada") == 0
    assert list(tenant.conversations.list()) == []
