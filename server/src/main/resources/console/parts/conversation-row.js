import { counted } from "../lib/format.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Ago, Detail } from "../ui/layout.js";
import { Row } from "../ui/list.js";

/** A conversation's id belongs to its agent and its user, so a link names all three. */
export const linkToConversation = (id, { agentId, userId }, params) =>
  link("conversations", id, { agentId, userId, ...params });

export const linkToTurn = (message) => linkToConversation(message.conversationId, message, { find: message.id });

export function ConversationRow({ conversation }) {
  const { agents } = useTenant();
  const { id, agentId, userId, messageCount, lastMessageAt } = conversation;
  return html`
    <${Row} title=${html`<b>${id}</b>`} href=${linkToConversation(id, conversation)}
      aside=${html`<${Ago} time=${lastMessageAt} />`} details=${html`
        <span>${counted(messageCount, "message")}</span>
        <${Detail} icon="user" text=${userId} /><${Detail} icon="agent" text=${agents.nameOf(agentId)} />`} />`;
}
