"""Runs the code of each guide in order. A comment at the end of a line must appear in what its block prints."""

import contextlib
import io
import json
import re
import shlex
import subprocess
from pathlib import Path

import pytest
import requests

from servers import MEMOIR, PATIENCE, ROOT, Server

GUIDES = sorted((ROOT / "docs/guides").glob("*.md"))


def stand_in_for_mem0(server: Server) -> dict[str, str]:
    """Another tenant plays mem0's hosted service, with more than one page of memories."""
    reply = requests.post(f"{server.url}/v1/admin/tenants", json={"name": "mem0"}, headers=server.headers, timeout=30)
    key = reply.json()["apiKey"]
    memories = [{"content": "Is allergic to walnuts", "userId": "ada"}]
    memories += [{"content": f"Note {number}", "userId": "bo"} for number in range(100)]
    stored = requests.post(
        f"{server.url}/v1/memory/import", json=memories, headers={"Authorization": f"Bearer {key}"}, timeout=PATIENCE
    )
    stored.raise_for_status()
    return {"MEM0_HOST": f"{server.url}/mem0", "MEM0_API_KEY": key}


@pytest.mark.parametrize("guide", GUIDES, ids=lambda guide: guide.stem)
def test_a_guide_prints_what_its_comments_say(
    guide: Path, server: Server, tenant: Server, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    for name, value in ({"MEMOIR_URL": tenant.url, "MEMOIR_API_KEY": tenant.key} | stand_in_for_mem0(server)).items():
        monkeypatch.setenv(name, value)
    monkeypatch.chdir(tmp_path)
    launcher = tmp_path / "memoir"
    launcher.write_text(f'#!/bin/sh\nexec {shlex.join(MEMOIR)} "$@"\n')
    launcher.chmod(0o755)
    variables: dict[str, object] = {}
    checked = 0

    for language, code in re.findall(r"```(\w+)\n(.*?)```", guide.read_text(), re.DOTALL):
        printed = ""
        if language == "python":
            with contextlib.redirect_stdout(io.StringIO()) as output:
                exec(code, variables)  # noqa: S102
            printed = output.getvalue()
        elif language == "sh":
            done = subprocess.run(["sh", "-ec", code], capture_output=True, text=True, timeout=PATIENCE, check=False)
            assert done.returncode == 0, done.stderr
            printed = done.stdout
        elif language == "json":
            json.loads(code)
        for expected in re.findall(r"\S  # (.*)", code):
            assert expected in printed
            printed = printed.partition(expected)[2]
            checked += 1

    assert checked >= 3
