from typing import Any, TypedDict

import pytest
from langgraph.graph import START, StateGraph
from langgraph.store.base import BaseStore

from memoir_client import Memoir
from memoir_client.langgraph import MemoirStore, NoUserWarning


class State(TypedDict):
    text: str


def erase(memoir: Memoir, user_id: str) -> None:
    memoir.erasures.wait(memoir.erasures.start(user_id=user_id).id, timeout=60)


@pytest.mark.parametrize("run", [{"context": {"user_id": "ada"}}, {"config": {"configurable": {"user_id": "ada"}}}])
def test_a_store_that_is_not_told_warns_and_takes_the_user_from_the_graph(tenant: Memoir, run: dict[str, Any]) -> None:
    with pytest.warns(NoUserWarning, match="erasing a user may leave"):
        store = MemoirStore(tenant)

    def keep(state: State, *, store: BaseStore) -> State:
        store.put(("facts", "ada"), "own", {"text": state["text"]})
        store.put(("manual",), "shared", {"text": "Press the red button"})
        return state

    StateGraph(State).add_node(keep).add_edge(START, "keep").compile(store=store).invoke({"text": "Bees"}, **run)
    store.put(("facts", "ada"), "own", {"text": "Changed outside the graph"})
    erase(tenant, "ada")

    assert store.list_namespaces() == [("manual",)]


def test_items_that_were_stored_without_a_user_can_be_given_theirs(tenant: Memoir) -> None:
    careless = MemoirStore(tenant, user_of=None)
    for namespace in (("facts", "ada"), ("facts", "omar"), ("manual",)):
        careless.put(namespace, "key", {"text": "Anything"})
    store = MemoirStore(tenant, user_of=1)

    assert (store.assign_users(), store.assign_users()) == (2, 0)
    erase(tenant, "ada")
    assert store.list_namespaces() == [("facts", "omar"), ("manual",)]
