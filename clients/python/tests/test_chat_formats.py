"""Each library's own objects, on their way to the real server."""

from datetime import datetime, timezone

import pytest
from anthropic.types import Message, TextBlock, ThinkingBlock, ToolUseBlock, Usage
from langchain_core.messages import (
    AIMessage,
    AIMessageChunk,
    ChatMessage,
    HumanMessage,
    RemoveMessage,
    SystemMessage,
    ToolMessage,
    messages_to_dict,
)
from openai.types.chat import ChatCompletionMessage
from openai.types.responses import ResponseOutputMessage, ResponseOutputText, ResponseReasoningItem
from openai.types.responses.response_output_item import McpListTools

from memoir_client import BadRequestError, Memoir


def stored(memoir: Memoir, messages: list) -> list[tuple[str | None, str]]:
    added = memoir.messages.add(messages, conversation_id="c1", extract=False)
    assert added.skipped == len(messages) - len(added.memories)
    return [(memory.speaker, memory.content) for memory in added.memories]


def test_langchains_messages(tenant: Memoir) -> None:
    messages = [
        SystemMessage("Be brief."),
        HumanMessage([{"type": "text", "text": "Look"}, {"type": "image", "url": "cat.png"}, "at this"], name="Ada"),
        AIMessage("", tool_calls=[{"name": "see", "args": {}, "id": "1"}]),
        ToolMessage("A cat", tool_call_id="1", artifact=object()),
        AIMessageChunk("A fine") + AIMessageChunk(" cat"),
        RemoveMessage(id="old"),
        ChatMessage("Thanks", role="user"),
        ("ai", "Any time"),
        *messages_to_dict([HumanMessage("Bye")]),
    ]

    assert stored(tenant, messages) == [
        *[("Ada", "Look\nat this"), ("assistant", "A fine cat"), ("user", "Thanks")],
        *[("assistant", "Any time"), ("user", "Bye")],
    ]


def test_a_langchain_history_that_is_built_again_is_stored_once(tenant: Memoir) -> None:
    stored(tenant, [HumanMessage("Hello"), AIMessage("Hi")])

    assert stored(tenant, [HumanMessage("Hello"), AIMessage("Hi"), HumanMessage("Bye")]) == [("user", "Bye")]


def test_an_id_of_ones_own_tells_a_repeat_from_a_new_message(tenant: Memoir) -> None:
    counts = [len(stored(tenant, [HumanMessage("Yes", id=id)])) for id in ("1", "1", "2")]

    assert counts == [1, 0, 1]


def test_openais_messages(tenant: Memoir) -> None:
    call = {"id": "1", "type": "function", "function": {"name": "see", "arguments": "{}"}}
    text = ResponseOutputText(type="output_text", text="Any time", annotations=[])
    messages = [
        ChatCompletionMessage(role="assistant", tool_calls=[call]),
        ChatCompletionMessage(role="assistant", content="A fine cat"),
        {"role": "user", "content": [{"type": "input_text", "text": "Thanks"}]},
        McpListTools(type="mcp_list_tools", id="mcp_1", server_label="eyes", tools=[]),
        ResponseReasoningItem(
            type="reasoning", id="rs_1", summary=[], content=[{"type": "reasoning_text", "text": "Hm"}]
        ),
        ResponseOutputMessage(type="message", id="msg_1", role="assistant", status="completed", content=[text]),
    ]

    assert stored(tenant, messages) == [("assistant", "A fine cat"), ("user", "Thanks"), ("assistant", "Any time")]


def test_anthropics_messages(tenant: Memoir) -> None:
    blocks = [
        ThinkingBlock(type="thinking", thinking="Hm", signature="s"),
        TextBlock(type="text", text="Let me look"),
        ToolUseBlock(type="tool_use", id="1", name="see", input={}),
    ]
    usage = Usage(input_tokens=1, output_tokens=1)
    messages = [
        Message(type="message", id="msg_1", role="assistant", model="any", usage=usage, content=blocks),
        {"role": "user", "content": [{"type": "tool_result", "tool_use_id": "1", "content": "A cat"}]},
        {"role": "assistant", "content": [TextBlock(type="text", text="A fine cat")]},
    ]

    assert stored(tenant, messages) == [("assistant", "Let me look"), ("assistant", "A fine cat")]


def test_what_is_not_kept_may_be_of_any_size_or_type(tenant: Memoir) -> None:
    messages = [
        {"role": "tool", "content": "x" * 300_000},
        {"role": "tool", "content": {"rows": 3}},
        {"role": "model", "parts": [{"text": "Hm", "thought": True}, {"inline_data": b"\xff"}, {"text": "Done"}]},
    ]

    assert stored(tenant, messages) == [("assistant", "Done")]


def test_a_messages_time_has_either_spelling(tenant: Memoir) -> None:
    day = datetime(2024, 2, 1, tzinfo=timezone.utc)
    messages = [
        {"role": "user", "content": "One", "occurred_at": day},
        {"role": "user", "content": "Two", "occurredAt": "2024-02-01"},
    ]

    assert [each.occurred_at for each in tenant.messages.add(messages, extract=False).memories] == [day, day]


@pytest.mark.parametrize("wrong", ["Hello", ["Hello"], {"role": "user", "content": "Hello"}, HumanMessage("Hello")])
def test_what_is_no_list_of_messages_is_refused(tenant: Memoir, wrong: list) -> None:
    with pytest.raises(TypeError, match=r"list|role"):
        tenant.messages.add(wrong)


@pytest.mark.parametrize(
    "wrong", [{"content": "Hi"}, {"role": "usr", "content": "Hi"}, {"type": "usr", "content": "Hi"}, 7]
)
def test_a_message_without_a_known_role_is_refused_and_not_skipped(tenant: Memoir, wrong: object) -> None:
    with pytest.raises(BadRequestError) as caught:
        tenant.messages.add([("user", "Hello"), wrong])

    assert (caught.value.field, tenant.memories.count()) == ("messages[1].role", 0)
