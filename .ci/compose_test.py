"""Checks docker-compose.yml with Compose's own `config`, which needs no Docker engine."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

COMPOSE_FILE = Path(__file__).resolve().parent.parent / "docker-compose.yml"
SECRETS = dict.fromkeys(["MEMOIR_API_KEY", "POSTGRES_PASSWORD", "MONGODB_PASSWORD", "QDRANT_API_KEY"], "secret")


def config(dotenv: dict[str, str], *options: str) -> dict[str, Any]:
    """The project as Compose would run it beside such a .env, whatever this shell has set."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(COMPOSE_FILE, folder)
        Path(folder, ".env").write_text("".join(f"{name}={value}\n" for name, value in dotenv.items()))
        result = subprocess.run(
            ["docker-compose", *options, "config", "--format", "json"],
            cwd=folder,
            env={"PATH": os.environ["PATH"], "HOME": folder},
            capture_output=True,
            text=True,
            timeout=60,
            check=False,
        )
    if result.returncode != 0 or result.stderr:
        raise ValueError(result.stderr)
    project: dict[str, Any] = json.loads(result.stdout)
    return project


class ComposeTest(unittest.TestCase):
    def test_the_four_secrets_are_enough_and_each_is_needed(self) -> None:
        self.assertEqual(set(config(SECRETS)["services"]), {"memoir", "postgres", "mongodb", "qdrant"})
        for missing in SECRETS:
            with self.subTest(missing), self.assertRaisesRegex(ValueError, missing):
                config({name: value for name, value in SECRETS.items() if name != missing})

    def test_settings_reach_memoir(self) -> None:
        settings = {
            "AXON_AXONSERVER_TOKEN": "token",
            "MEMOIR_LLM_URL": "http://llm/v1",
            "MEMOIR_EMBEDDING_MODEL": "acme/encoder",
            "HF_TOKEN": "hf_token",
        }
        environment = config(SECRETS | settings)["services"]["memoir"]["environment"]
        self.assertEqual({name: environment.get(name) for name in settings}, settings)

    def test_settings_for_the_host_move_neither_the_port_nor_the_folders(self) -> None:
        names = ["MEMOIR_HOST", "MEMOIR_PORT", "MEMOIR_DATA_DIR", "HF_HOME", "HF_HUB_CACHE"]
        environment = config(SECRETS | dict.fromkeys(names, "other"))["services"]["memoir"]["environment"]
        self.assertEqual([environment[name] for name in names], ["0.0.0.0", "4200", "/data", "/models", "/models/hub"])

    def test_mongodb_is_of_a_line_that_starts_on_every_kernel_unless_another_is_chosen(self) -> None:
        self.assertEqual(config(SECRETS)["services"]["mongodb"]["image"], "mongo:7.0")
        self.assertEqual(config(SECRETS | {"MONGODB_VERSION": "8.0"})["services"]["mongodb"]["image"], "mongo:8.0")

    def test_only_mongodb_8_gets_the_volume_that_it_wrote(self) -> None:
        for version, name in {"7.0": "memoir_mongodb-7.0", "8.0": "memoir_mongodb"}.items():
            project = config(SECRETS | {"MONGODB_VERSION": version})
            (mount,) = project["services"]["mongodb"]["volumes"]
            self.assertEqual(project["volumes"][mount["source"]]["name"], name)

    def test_qdrant_may_open_many_files(self) -> None:
        self.assertGreaterEqual(config(SECRETS)["services"]["qdrant"]["ulimits"]["nofile"]["soft"], 10_000)

    def test_axon_server_is_a_known_release_and_gets_its_licence(self) -> None:
        project = config(SECRETS | {"AXONIQ_LICENSE_FILE": "/etc/axoniq.license"}, "--profile", "axon-server")
        server = project["services"]["axonserver"]
        (secret,) = server["secrets"]
        self.assertRegex(server["image"], r":2025\.2\.[0457]\b")
        self.assertEqual(secret["target"], server["environment"]["AXONIQ_LICENSE"])
        self.assertEqual(project["secrets"][secret["source"]]["file"], "/etc/axoniq.license")


if __name__ == "__main__":
    unittest.main()
