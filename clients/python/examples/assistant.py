"""A LangGraph agent that remembers each user across conversations. It needs no LLM.

    MEMOIR_API_KEY=$(cat data/root.key) python clients/python/examples/assistant.py

It keeps statements, and answers a question with the best of them. To use an LLM, have `answer` put them in its prompt.
"""

import uuid
from dataclasses import dataclass
from typing import Literal

from langchain_core.messages import AIMessage, HumanMessage
from langgraph.graph import START, MessagesState, StateGraph
from langgraph.runtime import Runtime

from memoir_client import Memoir
from memoir_client.langgraph import MemoirStore

GOOD_ENOUGH = 0.2


@dataclass
class User:
    id: str


def choose(state: MessagesState) -> Literal["answer", "remember"]:
    return "answer" if state["messages"][-1].text.endswith("?") else "remember"


def remember(state: MessagesState, runtime: Runtime[User]) -> MessagesState:
    assert runtime.store
    fact = state["messages"][-1].text
    key = str(uuid.uuid5(uuid.NAMESPACE_OID, fact))  # What is said twice is kept once.
    runtime.store.put(("facts", runtime.context.id), key, {"text": fact})
    return {"messages": [AIMessage("Noted.")]}


def answer(state: MessagesState, runtime: Runtime[User]) -> MessagesState:
    assert runtime.store
    found = runtime.store.search(("facts", runtime.context.id), query=state["messages"][-1].text, limit=1)
    facts = [item.value["text"] for item in found if (item.score or 0) >= GOOD_ENOUGH]
    return {"messages": [AIMessage(f"You told me: {facts[0]}" if facts else "You have not told me that.")]}


def main() -> None:
    memoir = Memoir()
    store = MemoirStore(memoir, agent_id="assistant", fields=["text"], user_of=1)
    graph = StateGraph(MessagesState, context_schema=User)
    graph.add_node(remember).add_node(answer).add_conditional_edges(START, choose)
    agent = graph.compile(store=store)

    def say(user: str, text: str) -> None:
        """Each call is a new conversation, so all that the agent knows comes from the store."""
        reply = agent.invoke({"messages": [HumanMessage(text)]}, context=User(user))["messages"][-1]
        print(f"{user}: {text}\n  {reply.text}")

    say("example-ada", "I am allergic to peanuts.")
    say("example-ada", "My sister lives in Lisbon.")
    say("example-ada", "I cycle to work every day.")
    say("example-ada", "Which food should I avoid?")
    say("example-omar", "Which food should I avoid?")

    receipt = memoir.erasures.wait(memoir.erasures.start(user_id="example-ada").id)
    print(f"Erased {receipt.memories_erased} memories of example-ada.")
    say("example-ada", "Which food should I avoid?")


if __name__ == "__main__":
    main()
