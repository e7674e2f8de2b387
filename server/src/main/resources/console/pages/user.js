import { get, nullIfMissing, path } from "../lib/api.js";
import { useRefreshOnChange } from "../lib/feed.js";
import { memories, moment } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { ConversationRow } from "../parts/conversation-row.js";
import { Extractions } from "../parts/extractions.js";
import { UserContext } from "../parts/user-context.js";
import { eraseUser, exportUser } from "../parts/user-data.js";
import { UserFacts } from "../parts/user-facts.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { AgentChoice } from "../ui/filters.js";
import { Card, Facts, Loaded, Page } from "../ui/layout.js";
import { List } from "../ui/list.js";

const LATEST = 5;

export default function User({ id, params }) {
  const tenant = useTenant();
  const { agentId } = params;
  const filters = { userId: id, agentId };
  const found = useLoad(() => get(path`users/${id}`, { agentId }).catch(nullIfMissing), [agentId]);
  useRefreshOnChange(id);
  const destroy = () => eraseUser(tenant, id);
  const actions = html`
    <${Button} icon="export" action=${() => exportUser(id)}>Export<//>
    ${tenant.canWrite && html`<${Button} kind="danger" icon="erasure" action=${destroy}>Erase<//>`}`;
  const unknown = html`
    <p class="notice">
      No memory ${agentId && "of this agent "}has this user id now. Deleted ones may still be kept.
    </p>`;
  const details = (user) => ({
    "First seen": user && moment(user.firstSeenAt),
    "Last seen": user && moment(user.lastSeenAt),
    Memories: html`<a href=${link("memories", null, filters)}>${memories(user?.memoryCount ?? 0)}</a>`,
    Events: html`<a href=${link("activity", null, filters)}>Activity</a>`,
  });
  return html`
    <${Page} title=${id} parent=${[link("users", null, { agentId }), "Users"]} actions=${actions}>
      <div class="filters"><${AgentChoice} /></div>
      ${agentId && !tenant.boundAgent && html`<p class="hint">Export and Erase cover every agent.</p>`}
      <${Loaded} from=${found}>${(user) => html`
        ${!user && unknown}
        <div class="split">
          <div><${UserFacts} filters=${filters} params=${params} /><${UserContext} filters=${filters} /></div>
          <div>
            <${Conversations} filters=${filters} />
            <${Extractions} filters=${filters} />
            <${Card} title="Details"><${Facts} of=${details(user)} /><//>
          </div>
        </div>`}
      <//>
    <//>`;
}

function Conversations({ filters }) {
  const latest = useLoad(() => get("conversations", { ...filters, limit: LATEST }), [filters]);
  const row = (each) => html`<${ConversationRow} conversation=${each} />`;
  return html`
    <${Card} title="Conversations" actions=${html`<a href=${link("conversations", null, filters)}>Browse all</a>`}>
      <${Loaded} from=${latest}>
        ${({ items }) => html`<${List} items=${items} empty=${html`<p class="hint">There are none.</p>`}>${row}<//>`}
      <//>
    <//>`;
}
