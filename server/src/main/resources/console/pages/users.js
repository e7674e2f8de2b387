import { get } from "../lib/api.js";
import { useRefreshOnChange } from "../lib/feed.js";
import { counted, memories } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { FirstChat } from "../parts/first-chat.js";
import { html } from "../preact.js";
import { AgentChoice, Search } from "../ui/filters.js";
import { Ago, Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, paging, Row } from "../ui/list.js";

async function find({ q, agentId, ...params }) {
  return { ...(await get("users", { q, agentId, ...paging(params) })), agentId, isAll: !q && !agentId };
}

export default function Users({ params }) {
  const found = useLoad(() => find(params), [params]);
  useRefreshOnChange();
  const none = html`<${Empty} icon="user" title="No user matches">Type how the id begins, in the same case.<//>`;
  const list = ({ agentId, ...page }) => html`
    <${Card} title=${counted(page.total, "user")}>
      <${List} ...${page} params=${params} empty=${none}>${({ id, memoryCount, conversationCount, lastSeenAt }) => html`
        <${Row} key=${id} title=${html`<b>${id}</b>`} href=${link("users", id, { agentId })}
          aside=${html`<${Ago} time=${lastSeenAt} />`} details=${html`
            <span>${memories(memoryCount)}</span><span>${counted(conversationCount, "conversation")}</span>`} />`}
      <//>
    <//>`;
  return html`
    <${Page} title="Users" lead="The people whom memories are about, and what is known of each.">
      <div class="toolbar ask"><${AgentChoice} /><${Search} label="The start of a user id" /></div>
      <${Loaded} from=${found}>${(page) => (page.isAll && !page.total ? html`<${FirstChat} />` : list(page))}<//>
    <//>`;
}
