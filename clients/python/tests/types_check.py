"""mypy checks this file, and nothing runs it. An ignore that is not needed fails the check."""

from langchain_core.messages import HumanMessage
from typing_extensions import assert_type

from memoir_client import AsyncMemoir, Context, Hit, Memoir, Memory


def synchronous(memoir: Memoir) -> None:
    assert_type(memoir.memories.create("text", tags=["a"]), Memory)
    assert_type(next(memoir.memories.list(user_id="ada")), Memory)
    assert_type(memoir.memories.recall("query")[0], Hit)
    memoir.memories.create("text", usr_id="ada")  # type: ignore[call-arg]
    memoir.memories.update("id", tier="tepid")  # type: ignore[arg-type]
    assert_type(memoir.messages.add([HumanMessage("text"), {"role": "user"}], user_id="ada").memories, list[Memory])
    assert_type(memoir.context("query", user_id="ada"), Context)
    memoir.context(origin=["guessed"])  # type: ignore[list-item]
    memoir.with_options(retries="3")  # type: ignore[arg-type]


async def asynchronous(memoir: AsyncMemoir) -> None:
    assert_type(await memoir.memories.create("text"), Memory)
    assert_type(await memoir.context(user_id="ada"), Context)
    async for memory in memoir.memories.list():
        assert_type(memory, Memory)
