"""Schemathesis, against the document that the server gives."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
import requests
import schemathesis
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from servers import PATIENCE, Server, wait_until

CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
]

# Which reply's id a later path needs.
MAKERS = {
    "storeMemory": "memories",
    "createCollection": "collections",
    "compactCollection": "compaction-jobs",
    "requestExtraction": "extractions",
    "requestErasure": "erasures",
    "issueKey": "keys",
    "createWebhook": "webhooks",
}


@pytest.fixture
def document(server: Server) -> dict[str, Any]:
    return requests.get(f"{server.url}/v3/api-docs", timeout=PATIENCE).json()


def in_working_order(document: dict[str, Any]) -> list[tuple[str, str, dict[str, Any]]]:
    """What makes a thing comes first, then what uses it, and at the end what removes it."""
    operations = [(path, method, each) for path, item in document["paths"].items() for method, each in item.items()]
    early = ["createAgent", "createStore", "putRecord", "putEntry", "addMessages", *MAKERS]
    late = [
        "deleteMemory",
        "restoreMemory",
        "deleteConversation",
        "deleteEntry",
        "deleteRecord",
        "deleteStore",
        "deleteAgent",
        "deleteCollection",
        "deleteWebhook",
    ]
    rank = {name: place - len(early) for place, name in enumerate(early)} | {
        name: 1 + late.index(name) for name in late
    }
    return sorted(operations, key=lambda operation: rank.get(operation[2]["operationId"], 0))


def test_the_document_is_valid_openapi(document: dict[str, Any]) -> None:
    schemathesis.openapi.from_dict(document).validate()


def test_every_example_succeeds_and_is_answered_as_documented(server: Server, document: dict[str, Any]) -> None:
    schema = schemathesis.openapi.from_dict(document)
    made: dict[str, str] = {}

    def job_has_ended() -> bool:
        job = f"{server.url}/v1/memory/compaction-jobs/{made['compaction-jobs']}"
        return requests.get(job, headers=server.headers, timeout=PATIENCE).json()["status"] == "completed"

    for path, method, operation in in_working_order(document):
        name = operation["operationId"]
        given: dict[str, dict[str, Any]] = {"path": {}, "query": {}}
        for parameter in operation["parameters"]:
            if parameter.get("required"):
                given[parameter["in"]][parameter["name"]] = parameter["example"]
        if (owner := re.search(r"([^/]+)/\{id}", path)) and owner[1] in made:
            given["path"]["id"] = made[owner[1]]
        body = {}
        if "requestBody" in operation:
            example = operation["requestBody"]["content"]["application/json"]["example"]
            body = {"body": {"apiKey": server.key} if name == "signIn" else example, "media_type": "application/json"}
        if name == "createWebhook":
            assert example["paused"], "It would send to the example's host"
        if name == "undoCompaction":
            wait_until(job_has_ended)

        case = schema[path][method].Case(path_parameters=given["path"], query=given["query"], **body)
        reply = case.call(base_url=server.url, headers=server.headers | {"database-id-hash": "docs"})

        assert reply.status_code < 300, f"{name}: {reply.text}"
        case.validate_response(reply, checks=CHECKS)
        if name in MAKERS:
            made[MAKERS[name]] = reply.json().get("id") or reply.json()["jobId"]


def test_no_generated_request_gets_a_500_or_an_undocumented_reply(
    server: Server, document: dict[str, Any], tmp_path: Path
) -> None:
    # It would download a second model.
    del document["components"]["schemas"]["Question"]["properties"]["rerank"]
    # A webhook with a generated URL would send to that host.
    del document["paths"]["/v1/admin/webhooks"]["post"], document["paths"]["/v1/admin/webhooks/{id}"]["patch"]
    (tmp_path / "openapi.json").write_text(json.dumps(document))
    options = {
        "url": server.url,
        "header": f"Authorization: Bearer {server.key}",
        "checks": ",".join(check.__name__ for check in CHECKS),
        "phases": "examples,fuzzing",
        "mode": "all",
        "seed": 1,
        "max-examples": 20,
        "generation-database": "none",
        "suppress-health-check": "all",
    }

    run = subprocess.run(
        [Path(sys.executable).with_name("schemathesis"), "run", "openapi.json", "--no-shrink"]
        + [f"--{name}={value}" for name, value in options.items()],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=600,
        check=False,
    )

    print(run.stdout, run.stderr)
    assert run.returncode == 0
