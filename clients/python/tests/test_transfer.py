import io
import json
import zipfile
from pathlib import Path

import pytest
from conftest import Connect
from faults import Network, breaks_off, lacks_last_line, lost_reply

from memoir_client import IncompleteImportError, Memoir, NetworkError, NotFoundError

pytestmark = pytest.mark.usefixtures("pauses")


def test_an_export_moves_an_agent_into_another_tenant(memoir: Memoir, root: Memoir, tmp_path: Path) -> None:
    memoir.entries.put("support", "theme", "dark")
    memory = memoir.memories.create("Grüße", agent_id="support")
    memoir.memories.create("Nobody's")
    other = memoir.with_options(api_key=root.admin.create_tenant("other").api_key)
    file = tmp_path / "support.jsonl"

    memoir.transfer.export_to(file, agent_id="support")

    assert file.stat().st_mode & 0o777 == 0o600
    assert other.transfer.import_from(file).stored["memories"] == 1
    assert other.transfer.import_from(str(file)).skipped["memories"] == 1
    assert (other.memories.get(memory.id).content, other.entries.get_all()) == ("Grüße", {"theme": "dark"})


def test_an_import_with_a_bad_line_raises_with_its_report(memoir: Memoir) -> None:
    with pytest.raises(IncompleteImportError) as caught:
        memoir.transfer.import_from(io.BytesIO(b'{"content": "Good"}\n{"tags": []}\n'), user_id="ada")

    report = caught.value.report
    assert (caught.value.status, [(item.line, item.field) for item in report.rejected]) == (400, [(2, "content")])
    assert report.stored["memories"] == memoir.memories.count(user_id="ada") == 1


def test_a_legacy_code_page_is_read_when_it_is_named(memoir: Memoir) -> None:
    memoir.transfer.import_from(io.BytesIO("Content;Tags\nCafé;drinks\n".encode("cp1252")), charset="windows-1252")

    assert [(memory.content, memory.tags) for memory in memoir.memories.list()] == [("Café", ["drinks"])]


def test_a_zip_from_mem0_names_its_file_and_takes_a_date_order(memoir: Memoir, tmp_path: Path) -> None:
    file = tmp_path / "export.zip"
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("all.json", json.dumps({"results": [{"memory": "Likes figs", "created_at": "01/02/2025"}]}))

    with pytest.raises(IncompleteImportError) as caught:
        memoir.transfer.import_from(file)
    memoir.transfer.import_from(file, date_order="dmy")

    assert [(item.file, item.field) for item in caught.value.report.rejected] == [("all.json", "created_at")]
    assert [(memory.content, memory.occurred_at.month) for memory in memoir.memories.list()] == [("Likes figs", 2)]


def test_an_import_whose_reply_is_lost_stores_once(connect: Connect) -> None:
    memoir = connect(transport=Network(lost_reply))

    report = memoir.transfer.import_from(io.BytesIO(b'{"content": "Once"}\n'))

    assert report.skipped["memories"] == memoir.memories.count() == 1


def test_a_download_that_is_cut_short_starts_again(connect: Connect, tenant: Memoir, tmp_path: Path) -> None:
    tenant.memories.create("One")

    connect(transport=Network(breaks_off, lacks_last_line)).transfer.export_to(tmp_path / "all.jsonl")

    kinds = [line.split('"')[3] for line in (tmp_path / "all.jsonl").read_text().splitlines()]
    assert kinds == ["export", "memory", "end"]


def test_a_failed_download_leaves_the_earlier_file(connect: Connect, tmp_path: Path) -> None:
    file = tmp_path / "all.jsonl"
    file.write_text("earlier")

    with pytest.raises(NetworkError):
        connect(transport=Network(lacks_last_line), retries=0).transfer.export_to(file)
    with pytest.raises(NotFoundError):
        connect().transfer.export_to(file, agent_id="nobody")

    assert (list(tmp_path.iterdir()), file.read_text()) == ([file], "earlier")
