import { counted, memories, shortened } from "../lib/format.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Ago, Badge, Detail } from "../ui/layout.js";
import { Row } from "../ui/list.js";

export const Tags = ({ of }) => of.map((tag) => html`<span class="tag">${tag}</span>`);

/** Where a memory came from, in a few words. There are none for one that was stored directly. */
export const originOf = ({ origin, role, sources }) =>
  ({
    message: role ? `${role}'s message` : "message",
    extracted: `fact from ${counted(sources.length, "message")}`,
    summary: `summary of ${memories(sources.length)}`,
  })[origin];

export function MemoryRow({ memory, asOf, aside, children }) {
  const { agents, collections } = useTenant();
  const detail = (icon, text) => html`<${Detail} icon=${icon} text=${text} />`;
  const details = html`
    <${Badge} tone=${memory.tier}>${memory.tier}<//>
    ${memory.supersededBy && html`<span>replaced</span>`}
    <span>${memory.type}</span>
    ${detail("pin", memory.pinned && "pinned")}
    ${detail("agent", agents.nameOf(memory.agentId))}
    ${detail("collection", collections.nameOf(memory.collectionId))}
    ${detail("user", memory.userId)}
    ${detail(memory.origin === "summary" ? "merge" : "conversation", originOf(memory))}
    ${detail("key", memory.key)}
    <${Tags} of=${memory.tags} />`;
  // A fact keeps the speaker of its message, which says nothing if it is only the role.
  const speaker = memory.provenance && memory.speaker === "user" ? null : memory.speaker;
  const title = html`${speaker && html`<b>${speaker}: </b>`}${shortened(memory.content)}`;
  return html`
    <${Row} title=${title} href=${link("memories", memory.id, { asOf })} details=${details}
      aside=${aside ?? html`<${Ago} time=${memory.createdAt} />`}>${children}<//>`;
}
