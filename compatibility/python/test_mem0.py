"""mem0's own client, changed only in its host and its key."""

import mem0
import pytest
import requests
from mem0 import AsyncMemoryClient, MemoryClient
from mem0.client.types import AddMemoryOptions, DeleteAllMemoryOptions, SearchMemoryOptions
from mem0.exceptions import AuthenticationError, MemoryNotFoundError, ValidationError

from servers import Server, wait_until

ADA = {"user_id": "ada"}
CHAT = [
    {"role": "system", "content": "Be brief."},
    {"role": "user", "content": "Hello! I keep two beehives. Could you suggest a plant?"},
    {"role": "assistant", "content": "Lavender suits beehives."},
]
FACT = "I keep two beehives."


@pytest.fixture
def client(tenant: Server) -> MemoryClient:
    assert mem0.__version__ == "2.2.1"
    return MemoryClient(api_key=tenant.key, host=f"{tenant.url}/mem0")


def texts(client: MemoryClient, filters: dict[str, object]) -> list[str]:
    return sorted(memory["memory"] for memory in client.get_all(filters=filters)["results"])


def store(client: MemoryClient, text: str, **options: object) -> str:
    return client.add(text, infer=False, **options)["results"][0]["id"]


def test_a_chat_becomes_a_fact_that_is_found_and_stays_deleted(client: MemoryClient) -> None:
    added = client.add(CHAT, AddMemoryOptions(filters=ADA | {"agent_id": "gardener"}, metadata={"via": "web"}))

    def event() -> dict[str, object]:
        return client.client.get(f"/v1/event/{added['event_id']}/").json()

    wait_until(lambda: event()["status"] == "SUCCEEDED")
    [fact] = client.get_all(filters=ADA)["results"]
    assert [(each["id"], each["event"]) for each in event()["results"]] == [(fact["id"], "ADD")]
    assert (fact["memory"], fact["agent_id"], fact["run_id"], fact["metadata"]) == (
        FACT,
        "gardener",
        None,
        {"via": "web"},
    )
    [hit] = client.search("Do I have bees?", SearchMemoryOptions(filters=ADA, top_k=1, threshold=0.2))["results"]
    assert FACT in hit["memory"]
    assert 0.2 <= hit["score"] <= 1
    profile = client.get_profile("ada")
    assert (profile["status"], profile["profile"]["facts"]) == ("succeeded", [FACT])

    client.delete(fact["id"])
    assert client.search("beehives", filters=ADA)["results"] == []


def test_a_memory_is_changed_traced_and_deleted(client: MemoryClient) -> None:
    memory = store(client, "Drinks tea", user_id=7, app_id="shop", timestamp=1700000000)
    changed = client.update(memory, text="Drinks coffee", metadata={"sure": True}, expiration_date="2999-01-31")
    assert changed == client.get(memory)
    assert (changed["user_id"], changed["app_id"], changed["metadata"]) == ("7", "shop", {"sure": True})
    assert (changed["created_at"][:19], changed["expiration_date"]) == ("2023-11-14T22:13:20", "2999-01-31")
    assert client.update(memory, expiration_date=None)["expiration_date"] is None
    client.delete(memory, delete_linked=True)
    assert [(each["event"], each["old_memory"], each["new_memory"]) for each in client.history(memory)] == [
        ("ADD", None, "Drinks tea"),
        ("UPDATE", "Drinks tea", "Drinks coffee"),
        ("UPDATE", "Drinks coffee", "Drinks coffee"),
        ("DELETE", "Drinks coffee", None),
    ]
    with pytest.raises(MemoryNotFoundError):
        client.get(memory)


def test_batches_and_pages(client: MemoryClient) -> None:
    ids = [store(client, f"Note {number}", **ADA) for number in range(3)]
    client.batch_update([{"memory_id": ids[0], "text": "First"}])
    client.batch_delete([{"memory_id": ids[1]}])
    pages = [client.get_all(filters=ADA, page=page, page_size=1) for page in (1, 2)]
    assert [(page["count"], page["results"][0]["memory"]) for page in pages] == [(2, "Note 2"), (2, "First")]
    assert [(bool(page["previous"]), bool(page["next"])) for page in pages] == [(False, True), (True, False)]


def test_deletes_keep_to_their_scope_and_reset_leaves_nothing(client: MemoryClient, tenant: Server) -> None:
    for owner in (ADA, {"user_id": "o'neil/2"}, {"agent_id": "a"}, {"app_id": "b"}, {"run_id": "c"}):
        store(client, "A note", **owner)
    client.add(CHAT, user_id="bo")
    with pytest.raises(ValidationError, match="at least one"):
        client.delete_all()
    client.delete_all(DeleteAllMemoryOptions(filters={"user_id": {"in": ["ada", "None's"]}, "run_id": None}))
    client.delete_users(user_id="o'neil/2")
    entities = sorted((each["type"], each["name"]) for each in client.users()["results"])
    assert entities == [("agent", "a"), ("app", "b"), ("run", "c"), ("user", "bo")]

    client.reset()
    assert client.users()["results"] == []
    assert requests.get(f"{tenant.url}/v1/memory/memories", headers=tenant.headers, timeout=30).json()["total"] == 0


def test_what_is_not_served_is_an_error_that_says_so(client: MemoryClient) -> None:
    for call in (
        lambda: client.feedback("mem_1", "POSITIVE"),
        lambda: client.get_summary(ADA),
        lambda: client.project.get(),
        lambda: client.project.update(custom_instructions="Keep orders"),
        lambda: client.get_webhooks("default"),
        lambda: client.create_memory_export("{}", filters=ADA),
        lambda: client.generate_profile("ada"),
        lambda: client.add(CHAT, custom_categories=[{"pets": "Animals"}], **ADA),
        lambda: client.search("bees", filters=ADA, show_expired=True),
    ):
        with pytest.raises((MemoryNotFoundError, ValidationError), match="Memoir does not serve"):
            call()
    assert client.users()["results"] == []


def test_keys_keep_their_scope(tenant: Server) -> None:
    with pytest.raises(ValueError, match="key"):
        MemoryClient(api_key="unknown", host=f"{tenant.url}/mem0")
    issued = requests.post(
        f"{tenant.url}/v1/admin/keys", json={"scope": "write", "userId": "ada"}, headers=tenant.headers, timeout=30
    )
    ada = MemoryClient(api_key=issued.json()["apiKey"], host=f"{tenant.url}/mem0")
    store(ada, "Mine")
    assert texts(ada, ADA) == ["Mine"]
    with pytest.raises(AuthenticationError):
        texts(ada, {"user_id": "bo"})


@pytest.mark.anyio
async def test_the_asynchronous_client(tenant: Server) -> None:
    async with AsyncMemoryClient(api_key=tenant.key, host=f"{tenant.url}/mem0") as client:
        memory = (await client.add("Plays the cello", infer=False, **ADA))["results"][0]["id"]
        await client.update(memory, text="Plays the viola")
        found = await client.search("Which instrument?", filters=ADA)
        assert [hit["memory"] for hit in found["results"]] == ["Plays the viola"]
        assert [each["event"] for each in await client.history(memory)] == ["ADD", "UPDATE"]
        await client.delete_all(**ADA)
        assert (await client.get_all(filters=ADA))["count"] == 0
