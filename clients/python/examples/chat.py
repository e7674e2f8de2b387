"""An assistant that remembers each user across conversations.

    MEMOIR_API_KEY=$(cat data/root.key) python clients/python/examples/chat.py

For real answers, set CHAT_URL to an OpenAI-compatible endpoint, up to and including /v1. Set CHAT_MODEL too, and
CHAT_API_KEY if it needs one.
"""

import os
import textwrap
import uuid

import httpx

from memoir_client import Memoir


def answer(prompt: list[dict[str, str]]) -> str:
    if not (url := os.environ.get("CHAT_URL")):
        return "(This is a stand-in reply. Set CHAT_URL to have an LLM answer.)"
    key = os.environ.get("CHAT_API_KEY")
    reply = httpx.post(
        url.rstrip("/") + "/chat/completions",
        json={"model": os.environ["CHAT_MODEL"], "messages": prompt},
        headers={"Authorization": f"Bearer {key}"} if key else {},
        timeout=120,
    )
    return str(reply.raise_for_status().json()["choices"][0]["message"]["content"])


def converse(memoir: Memoir, user: str, *turns: str) -> None:
    print(f"\nA new conversation with {user}")
    conversation = str(uuid.uuid4())
    history: list[dict[str, str]] = []
    for text in turns:
        # 1. Get what is known about the user, and what bears on their words.
        context = memoir.context(text, user_id=user)

        # 2. Answer, with that in the system prompt.
        system = {"role": "system", "content": f"You are a helpful assistant.\n\n{context}"}
        history.append({"role": "user", "content": text})
        history.append({"role": "assistant", "content": answer([system, *history])})

        # 3. Send the chat. Memoir skips the messages that it has, and draws facts in the background.
        added = memoir.messages.add(history, user_id=user, conversation_id=conversation)

        print(f"{user}: {text}")
        print(textwrap.indent(str(context) or "Nothing is known yet.", "  | "))
        print(f"assistant: {history[-1]['content']}")

    # A real application need not wait. Here the next conversation begins at once, and is to show the facts.
    if added.extraction:
        memoir.extractions.wait(added.extraction.id, timeout=60)


if __name__ == "__main__":
    with Memoir() as memoir:
        converse(memoir, "chat-ada", "Hello! I am allergic to peanuts.", "My sister lives in Lisbon.")
        converse(memoir, "chat-ada", "Which food should I avoid?")
        converse(memoir, "chat-omar", "Which food should I avoid?")
