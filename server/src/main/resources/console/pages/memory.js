import { get, path, peekMemory, write } from "../lib/api.js";
import { counted, moment } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { linkToTurn } from "../parts/conversation-row.js";
import { erase } from "../parts/erase.js";
import { FactSources } from "../parts/fact-sources.js";
import { editMemory } from "../parts/memory-forms.js";
import { Tags } from "../parts/memory-row.js";
import { Replaced, ReplacedNotice } from "../parts/replaced.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { metadataOf } from "../ui/code.js";
import { History } from "../ui/history.js";
import { Badge, Card, Empty, Facts, Loaded, Page } from "../ui/layout.js";

const ORIGINS = { stored: "Stored directly", message: "A message", extracted: "A fact", summary: "A summary" };
const EXTRACTORS = { builtin: "The built-in extractor", llm: "An LLM" };

/** What else erasing a memory does, or leaves undone, by its origin. */
const ON_ERASURE = {
  message: "Its facts go too, unless another message states them. A summary that it went into is rewritten.",
  extracted: "The messages that it came from stay, and still hold the words. A summary that it went into is rewritten.",
};

async function load(id, asOf) {
  const route = path`memories/${id}`;
  const [memory, latest] = await Promise.all([
    peekMemory(id, asOf),
    get(`${route}/history`, { order: "desc", limit: 1 }),
  ]);
  return { route, memory, asOf, isErased: latest.items[0]?.type === "memory.erased" };
}

export default function Memory({ id, params }) {
  const { canWrite } = useTenant();
  const found = useLoad(() => load(id, params.asOf), [params.asOf]);
  const editable = canWrite && found.data && !found.data.isErased && !found.data.asOf;
  return html`
    <${Page} title="Memory" parent=${[link("memories", null, params), "Memories"]}
      actions=${editable && html`<${Actions} id=${id} ...${found.data} />`}>
      <${Loaded} from=${found}>${({ route, memory, asOf, isErased }) => html`
        ${
          asOf &&
          html`
          <p class="notice">As it stood on ${moment(asOf)}. <a href=${link("memories", id)}>See it now</a></p>`
        }
        ${memory?.supersededBy && html`<${ReplacedNotice} memory=${memory} asOf=${asOf} />`}
        <div class="split">
          <div>
            <${Card}>${memory ? content(memory, asOf) : absence(isErased, asOf)}<//>
            ${memory?.provenance && html`<${FactSources} fact=${memory} asOf=${asOf} />`}
            <${Card} title="History"><${History} route=${route} /><//>
          </div>
          ${memory && html`<${Card} title="Details"><${Details} memory=${memory} isPast=${Boolean(asOf)} /><//>`}
        </div>`}
      <//>
    <//>`;
}

const content = (memory, asOf) =>
  html`<p class="content" dir="auto">${memory.content}</p><${Replaced} memory=${memory} asOf=${asOf} />`;

function absence(isErased, asOf) {
  if (isErased) {
    return html`<${Empty} icon="erasure" title="This memory was erased">Only the fact that it existed remains.<//>`;
  }
  return asOf
    ? html`<${Empty} icon="clock" title="It was not known then" />`
    : html`
      <${Empty} icon="delete" title="This memory is deleted">
        It can be restored until it is erased. A fact also needs a message that still states it.
      <//>`;
}

function Actions({ id, route, memory }) {
  const tenant = useTenant();
  const scope = ON_ERASURE[memory?.origin] ?? "A summary that it went into is rewritten.";
  const destroy = () => erase({ memoryIds: [id] }, "Erase this memory?", scope);
  const remove = () => write("DELETE", route, { version: memory.version });
  return html`
    ${memory && html`<${Button} icon="edit" action=${() => editMemory(tenant, memory)}>Edit<//>`}
    <${Button} icon=${memory ? "delete" : "undo"} action=${memory ? remove : () => write("POST", `${route}/restore`)}>
      ${memory ? "Delete" : "Restore"}
    <//>
    <${Button} kind="danger" icon="erasure" action=${destroy}>Erase<//>`;
}

function Details({ memory, isPast }) {
  const { agents, collections } = useTenant();
  const to = (section, id, text = id) => id && html`<a href=${link(section, id)}>${text}</a>`;
  const { provenance, conversationId } = memory;
  const summarised = provenance ? [] : memory.sources;
  const facts = {
    Tier: html`<${Badge} tone=${memory.tier}>${memory.tier}<//>${memory.pinned && " pinned"}`,
    Type: memory.type,
    Origin: ORIGINS[memory.origin],
    "Drawn by": provenance && `${EXTRACTORS[provenance.extractor]}${provenance.edited ? ", and edited since" : ""}`,
    Key: memory.key,
    Agent: to("agents", memory.agentId, agents.nameOf(memory.agentId)),
    Collection: to("collections", memory.collectionId, collections.nameOf(memory.collectionId)),
    User: to("users", memory.userId),
    Role: memory.role,
    Speaker: memory.speaker,
    Conversation: conversationId && html`<a href=${linkToTurn(memory)}>${conversationId}</a>`,
    Tags: memory.tags.length > 0 && html`<div class="details"><${Tags} of=${memory.tags} /></div>`,
    Confidence: memory.confidence,
    Occurred: moment(memory.occurredAt),
    Expires: memory.expiresAt && moment(memory.expiresAt),
    Read: !isPast && counted(memory.accessCount, "time"),
    Sources:
      summarised.length > 0 && summarised.map((id, index) => html`<p>${to("memories", id, `Source ${index + 1}`)}</p>`),
    Metadata: metadataOf(memory),
    Id: html`<code>${memory.id}</code>`,
  };
  return html`<${Facts} of=${facts} />`;
}
