import { get, path } from "../lib/api.js";
import { moment } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { deleteAgent, editAgent } from "../parts/agent-forms.js";
import { erase } from "../parts/erase.js";
import { Holdings } from "../parts/holdings.js";
import { countTiers, Tiers } from "../parts/tiers.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { metadataOf } from "../ui/code.js";
import { History } from "../ui/history.js";
import { Card, Facts, Loaded, Page } from "../ui/layout.js";

export default function Agent({ id }) {
  const { canWrite, boundUser } = useTenant();
  const filters = { agentId: id };
  const found = useLoad(() => Promise.all([get(path`agents/${id}`), countTiers(filters)]));
  const [agent, tiers] = found.data ?? [];
  const destroy = () => erase(filters, `Erase ${agent.name}?`, "This covers the agent, its memories and its entries.");
  const actions = html`
    <${Button} icon="edit" action=${() => editAgent(agent)}>Edit<//>
    <${Button} icon="delete" action=${() => deleteAgent(agent)}>Delete<//>
    <${Button} kind="danger" icon="erasure" action=${destroy}>Erase<//>`;
  const facts = () => ({
    Id: html`<code>${id}</code>`,
    Created: moment(agent.createdAt),
    Instructions: agent.instructions,
    Metadata: metadataOf(agent),
    Entries: html`<a href=${link("entries", null, filters)}>Key-value memory</a>`,
    Events: html`<a href=${link("activity", null, filters)}>Activity</a>`,
  });
  return html`
    <${Page} title=${agent?.name ?? "Agent"} lead=${agent?.description} parent=${[link("agents"), "Agents"]}
      actions=${agent && canWrite && !boundUser && actions}>
      <${Loaded} from=${found}>${() => html`
        <div class="split">
          <div>
            <${Holdings} filters=${filters} />
            ${!boundUser && html`<${Card} title="History"><${History} route=${path`agents/${id}`} /><//>`}
          </div>
          <div>
            <${Card} title="Tiers"><${Tiers} counts=${tiers} filters=${filters} /><//>
            <${Card} title="Details"><${Facts} of=${facts()} /><//>
          </div>
        </div>`}
      <//>
    <//>`;
}
