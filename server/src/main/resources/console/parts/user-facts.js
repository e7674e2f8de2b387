import { get, path, write } from "../lib/api.js";
import { counted, shortened } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { Choice } from "../ui/filters.js";
import { confirmFirst } from "../ui/form.js";
import { Ago, Badge, Card, Detail, Empty, Loaded } from "../ui/layout.js";
import { List, paging, Row } from "../ui/list.js";
import { editMemory } from "./memory-forms.js";
import { originOf } from "./memory-row.js";
import { Replaced } from "./replaced.js";

/** What is known of a user is all but their messages: a fact that an application stored itself counts too. */
const ORIGINS = ["extracted", "stored", "summary"];

function forget(fact) {
  const messages = " Its messages stay and can still be recalled, but they will not bring it back.";
  confirmFirst({
    title: "Forget this fact?",
    text: `“${shortened(fact.content, 200)}” is deleted.${fact.provenance ? messages : ""}
      Until it is erased, Activity leads to it and it can be restored.`,
    verb: "Forget fact",
    submit: () => write("DELETE", path`memories/${fact.id}`, { version: fact.version }),
  });
}

function FactRow({ fact }) {
  const tenant = useTenant();
  const button = (icon, verb, action) =>
    html`<${Button} kind="quiet" icon=${icon} label="${verb}: ${shortened(fact.content, 80)}" action=${action} />`;
  const actions = [
    button("edit", "Edit", () => editMemory(tenant, fact)),
    button("delete", "Forget", () => forget(fact)),
  ];
  const details = html`
    ${fact.tier === "archived" && html`<${Badge} tone="archived">${fact.supersededBy ? "replaced" : "archived"}<//>`}
    <span>${originOf(fact) ?? "stored directly"}</span>
    <${Detail} icon="edit" text=${fact.provenance?.edited && "edited"} />
    <${Detail} icon="pin" text=${fact.pinned && "pinned"} />
    <${Detail} icon="key" text=${fact.key} />
    <${Detail} icon="agent" text=${tenant.agents.nameOf(fact.agentId)} />
    <${Ago} time=${fact.occurredAt} />`;
  return html`
    <${Row} title=${shortened(fact.content)} href=${link("memories", fact.id)} details=${details}
      aside=${tenant.canWrite && actions}><${Replaced} memory=${fact} /><//>`;
}

export function UserFacts({ filters, params }) {
  const query = { ...filters, ...paging(params), origin: ORIGINS, tiers: params.tiers };
  const facts = useLoad(() => get("memories", query), [query]);
  const choice = html`
    <div class="filters">
      <${Choice} name="tiers" label="Which facts" any="Current" choices=${[["archived", "Replaced or archived"]]} />
    </div>`;
  const none = html`
    <${Empty} icon="memory" title="No facts">
      ${params.tiers ? "None has been replaced or archived." : "They are drawn from what a user says about themselves."}
    <//>`;
  return html`
    <${Card} title=${facts.data ? counted(facts.data.total, "fact") : "Facts"} actions=${choice}>
      <${Loaded} from=${facts}>${(page) => html`
        <${List} ...${page} params=${params} empty=${none}>
          ${(fact) => html`<${FactRow} key=${fact.id} fact=${fact} />`}
        <//>`}
      <//>
    <//>`;
}
