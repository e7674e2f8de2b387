// How the log's events are put into words.
import { capitalised, counted, memories, shortened } from "../lib/format.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Icon } from "./icon.js";
import { Ago } from "./layout.js";

const FAMILIES = {
  memory: { icon: "memory", href: (event) => link("memories", event.id) },
  memories: { icon: "recall" },
  agent: { icon: "agent", href: (event) => link("agents", event.id) },
  collection: { icon: "collection", href: (event) => link("collections", event.id) },
  entry: { icon: "entry", href: (event) => link("entries", null, { agentId: event.agentId }) },
  extraction: { icon: "conversation", href: ({ data }) => data.userId && link("users", data.userId) },
  compaction: { icon: "merge" },
  erasure: { icon: "erasure", href: () => link("erasure") },
  store: { icon: "store" },
  stores: { icon: "store" },
  record: { icon: "store" },
  key: { icon: "key" },
  webhook: { icon: "webhook", href: () => link("webhooks") },
};

export const titleOf = (event) => capitalised(event.type.replace(/[.-]/g, " "));

export function toneOf({ type, data }) {
  if (/deleted|erased|revoked|^erasure/.test(type) || (type === "extraction.ended" && data.progress?.error)) {
    return "removed";
  }
  if (/accessed|cooled|^cleanup/.test(type)) {
    return "used";
  }
  return /stored|created|issued|restored/.test(type) ? "added" : "changed";
}

function extractionGist({ messages, progress }) {
  if (messages) {
    return messages.length ? `${counted(messages.length, "message")} to read` : "Stored messages to read again";
  }
  const read = `${counted(progress.processed, "message")} read`;
  if (progress.error) {
    return `Failed with ${read}`;
  }
  return progress.llmFailure ? `${read}, but the LLM ${progress.llmFailure}` : read;
}

export function gist({ id, type, data, previous, erased }) {
  if (erased) {
    return "(erased)";
  }
  if (type.startsWith("extraction.")) {
    return extractionGist(data);
  }
  if (data.accesses) {
    return counted(data.accesses.length, "was read", "were read");
  }
  if (data.memories && data.tier) {
    return `${memories(data.memories.length)} became ${data.tier}`;
  }
  const changes = previous && `Changed ${Object.keys(previous).join(", ") || "nothing"}`;
  return shortened(data.content ?? data.name ?? (data.value ? `${id} = ${data.value.text}` : (changes ?? id)), 200);
}

export function Actor({ id }) {
  const { keys } = useTenant();
  const name =
    id === "key_root" ? "the root key" : id.startsWith("saga:") ? `Memoir (${id.slice(5)})` : keys.nameOf(id);
  return html`<span title=${id}>by ${name}</span>`;
}

export function EventList({ events }) {
  const { agents } = useTenant();
  const item = (event) => {
    const { icon = "activity", href } = FAMILIES[event.type.split(".")[0]] ?? {};
    const target = href?.(event);
    return html`
      <li key=${event.position} data-tone=${toneOf(event)}>
        <span class="event-icon"><${Icon} name=${icon} /></span>
        <${target ? "a" : "span"} class="event-title" href=${target}>${titleOf(event)}<//>
        <span class="event-gist">${gist(event)}</span>
        <span class="event-source">
          ${event.agentId && html`<span>${agents.nameOf(event.agentId)}</span>`}<${Actor} id=${event.actor} />
        </span>
        <${Ago} time=${event.at} />
      </li>`;
  };
  return html`<ol class="events">${events.map(item)}</ol>`;
}

export const Live = ({ on }) =>
  html`<span class="live" data-on=${String(Boolean(on))}>${on ? "Live" : "Not live"}</span>`;
