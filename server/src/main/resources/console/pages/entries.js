import { nullIfMissing } from "../lib/api.js";
import { loadEntries } from "../lib/entry-pages.js";
import { counted } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { deleteEntry, editEntry, newEntry, showEntryHistory } from "../parts/entry-forms.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { Json } from "../ui/code.js";
import { AgentChoice, Search } from "../ui/filters.js";
import { Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, paging, Row } from "../ui/list.js";
import { TimeSlider } from "../ui/time-slider.js";

const CHANGES = ["entry.written", "entry.deleted"];

export default function Entries({ params }) {
  const { agents, canWrite } = useTenant();
  const agentId = params.agentId ?? agents.options[0]?.[0];
  const add = html`<${Button} kind="primary" icon="add" action=${() => newEntry(agentId)}>New entry<//>`;
  const noAgents = html`
    <${Card}>
      <${Empty} icon="entry" title="Entries belong to an agent"><a href=${link("agents")}>Create an agent</a> first.<//>
    <//>`;
  const ofAgent = html`
    <div class="toolbar ask">
      <${AgentChoice} any=${null} value=${agentId} /><${Search} label="Filter by key" />
    </div>
    <${TimeSlider} asOf=${params.asOf} agentId=${agentId} types=${CHANGES} />
    <${EntryList} key=${agentId} agentId=${agentId} params=${params} />`;
  return html`
    <${Page} title="Key-value" lead="JSON values that an agent keeps by name." actions=${agentId && canWrite && add}>
      ${agentId ? ofAgent : agents.loaded && noAgents}
    <//>`;
}

function EntryList({ agentId, params }) {
  const { asOf, q = "" } = params;
  const editable = useTenant().canWrite && !asOf;
  const shown = { asOf, q, ...paging(params) };
  const found = useLoad(() => loadEntries(agentId, shown).catch(nullIfMissing), [shown]);
  const { items, total } = found.data ?? { items: [], total: 0 };

  const button = (icon, verb, open, key) =>
    html`<${Button} kind="quiet" icon=${icon} label="${verb} ${key}" action=${() => open(agentId, key)} />`;
  const row = ([key, value]) => html`
    <${Row} key=${key} title=${html`<b class="mono">${key}</b>`} aside=${html`
      ${button("clock", "History of", showEntryHistory, key)}
      ${editable && [button("edit", "Edit", editEntry, key), button("delete", "Delete", deleteEntry, key)]}`}>
      <${Json} of=${value} most=${600} />
    <//>`;
  return html`
    <${Loaded} from=${found}>${() => html`
      <${Card} title=${counted(total, "entry", "entries")}>
        <${List} items=${items} total=${total} params=${params}
          empty=${html`<${Empty} icon="entry" title="No entries" />`}>${row}<//>
      <//>`}
    <//>`;
}
