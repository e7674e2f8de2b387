import os
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest
from conftest import CHECKOUT, Server
from scripted_llm import scripted_llm

from memoir_client import Memoir

Run = Callable[..., list[str]]
CHAT = CHECKOUT / "clients/python/examples/chat.py"


@pytest.fixture
def run(server: Server, key: str, tmp_path: Path) -> Run:
    def lines_printed_by(script: Path, **settings: str) -> list[str]:
        environment = os.environ | {"MEMOIR_URL": server.url, "MEMOIR_API_KEY": key, "CHAT_URL": ""} | settings
        done = subprocess.run(
            [sys.executable, script], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.splitlines()

    return lines_printed_by


def test_the_manual_prints_what_its_comments_say(run: Run, tmp_path: Path) -> None:
    code = "\n".join(re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text(), re.DOTALL))
    (tmp_path / "manual.py").write_text(code)
    expected = re.findall(r"print\(.*  # (.*)", code)

    assert expected
    assert run(tmp_path / "manual.py") == expected


def test_the_example_agent_remembers_each_user_until_they_are_erased(run: Run) -> None:
    lines = run(CHECKOUT / "clients/python/examples/assistant.py")

    assert [line.strip() for line in lines if not line.startswith("example-")] == [
        *["Noted."] * 3,
        "You told me: I am allergic to peanuts.",
        "You have not told me that.",
        "Erased 3 memories of example-ada.",
        "You have not told me that.",
    ]


def test_the_chat_remembers_a_user_and_tells_no_other(run: Run) -> None:
    _, first, later, other = "\n".join(run(CHAT)).split("\nA new conversation with ")

    assert first.count("assistant: (This is a stand-in reply.") == 2
    assert re.search(r"^  \| - .*I am allergic to peanuts\.$", later, re.MULTILINE)
    assert "Lisbon" in later
    assert "Nothing is known yet." in other
    assert "peanuts" not in other


def test_the_chat_gives_an_llm_the_context_and_keeps_its_answers(run: Run, tenant: Memoir) -> None:
    with scripted_llm() as (url, requests):
        lines = run(CHAT, CHAT_URL=url, CHAT_MODEL="small", CHAT_API_KEY="secret")

    assert {(each.path, each.authorization, each.body["model"]) for each in requests} == {
        ("/v1/chat/completions", "Bearer secret", "small")
    }
    _, second, later, other = [each.body["messages"] for each in requests]
    assert [message["role"] for message in second] == ["system", "user", "assistant", "user"]
    assert "I am allergic to peanuts." in later[0]["content"]
    assert later[1:] == other[1:] == [{"role": "user", "content": "Which food should I avoid?"}]
    assert other[0]["content"].strip() == "You are a helpful assistant."
    assert lines[-1] == "assistant: Answer 4"
    answers = [memory.content for memory in tenant.memories.list(user_id="chat-ada", role="assistant")]
    assert answers == ["Answer 3", "Answer 2", "Answer 1"]
