// Reads and deletes one conversation. `owners` is its `{agentId, userId}`.
import { get, path, write } from "./api.js";

const MOST = 1000;

const messagesOf = (id, owners, paging) => get(path`conversations/${id}/messages`, { ...owners, ...paging });

const ownersOf = ({ agentId, userId }) => ({ agentId, userId });

/** How many messages come before this one, or 0 if it is not there. */
export async function positionOf(messageId, id, owners) {
  for (let offset = 0; ; offset += MOST) {
    const { items, hasMore } = await messagesOf(id, owners, { limit: MOST, offset });
    const index = items.findIndex((message) => message.id === messageId);
    if (index >= 0 || !hasMore) {
      return index >= 0 ? offset + index : 0;
    }
  }
}

/**
 * No filter finds facts by their source, but a fact has the time of its latest one. So it is either among the facts
 * from the time of these messages, or it was said again later.
 */
async function factsSince(messages, owners) {
  const times = messages.map((message) => Date.parse(message.occurredAt));
  const [from, to] = [Math.min(...times), Math.max(...times) + 1].map((time) => new Date(time).toISOString());
  const filters = { ...owners, origin: "extracted", tiers: "hot,warm,cold,archived", limit: MOST };
  const pages = await Promise.all([{ from, to }, { from: to }].map((span) => get("memories", { ...filters, ...span })));
  return { facts: pages.flatMap((page) => page.items).toReversed(), lacksFacts: pages.some((page) => page.hasMore) };
}

/** A page of messages with the facts that may have come from them, and the owners that the server took to be meant. */
export async function readConversation(id, named, paging) {
  const page = await messagesOf(id, named, paging);
  if (page.items.length === 0) {
    return { ...page, owners: named, facts: [] };
  }
  const owners = ownersOf(page.items[0]);
  return { ...page, owners, ...(await factsSince(page.items, owners)) };
}

/**
 * Refused unless the conversation still has these owners and `total` messages. A request cannot say "no agent", so once
 * such a conversation is gone, the server would take the same request to mean an agent's conversation with that id.
 */
export async function deleteConversation(id, owners, total) {
  const now = await messagesOf(id, owners, { limit: 1 });
  if (now.total !== total || JSON.stringify(ownersOf(now.items[0])) !== JSON.stringify(owners)) {
    throw new Error("The conversation has changed meanwhile. Close this and look at it again");
  }
  return write("DELETE", path`conversations/${id}`, { query: owners });
}
