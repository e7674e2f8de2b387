"""Version 1 of mem0's client, which uses the older routes. ../README.md says how to run it."""

import mem0
import pytest
from mem0 import MemoryClient

from servers import Server, wait_until

ADA = {"AND": [{"user_id": "ada"}]}


@pytest.fixture
def client(tenant: Server) -> MemoryClient:
    assert mem0.__version__ == "1.0.11"
    return MemoryClient(api_key=tenant.key, host=f"{tenant.url}/mem0", org_id="mine", project_id="any")


def test_an_add_gives_its_facts_at_once_or_later(client: MemoryClient) -> None:
    [fact] = client.add("Hello! I keep two beehives.", user_id="ada", async_mode=False)["results"]
    assert (fact["event"], fact["memory"]) == ("ADD", "I keep two beehives.")
    [queued] = client.add("I am allergic to wasps.", user_id="ada", version="v2")["results"]
    assert queued["status"] == "PENDING"
    wait_until(lambda: len(client.get_all(filters=ADA)["results"]) == 2)
    assert client.get_all(user_id="ada", page=2, page_size=1)["results"][0]["id"] == fact["id"]
    [hit] = client.search("Which allergies?", filters=ADA, version="v2", top_k=1)["results"]
    assert hit["memory"] == "I am allergic to wasps."


def test_a_memory_is_changed_traced_and_deleted(client: MemoryClient) -> None:
    memory = client.add("Drinks tea", user_id="ada", infer=False)["results"][0]["id"]
    client.add("Drinks water", user_id="bo", infer=False)
    client.update(memory, text="Drinks coffee")
    assert client.get(memory)["memory"] == "Drinks coffee"
    assert [hit["id"] for hit in client.search("drinks", user_id="ada", limit=5)["results"]] == [memory]
    client.delete(memory)
    assert [each["event"] for each in client.history(memory)] == ["ADD", "UPDATE", "DELETE"]
    assert [each["name"] for each in client.users()["results"]] == ["bo"]
    client.delete_all(user_id="bo")
    assert client.users()["results"] == []
