import { get } from "../lib/api.js";
import { useRefreshOnChange } from "../lib/feed.js";
import { counted } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { ConversationRow } from "../parts/conversation-row.js";
import { FirstChat } from "../parts/first-chat.js";
import { html } from "../preact.js";
import { AgentChoice, Search } from "../ui/filters.js";
import { Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, paging } from "../ui/list.js";

async function find({ agentId, userId, ...params }) {
  return { ...(await get("conversations", { agentId, userId, ...paging(params) })), isAll: !agentId && !userId };
}

export default function Conversations({ params }) {
  const found = useLoad(() => find(params), [params]);
  useRefreshOnChange();
  const none = html`<${Empty} icon="conversation" title="No conversation matches">A user id must be typed in full.<//>`;
  const list = (page) => html`
    <${Card} title=${counted(page.total, "conversation")}>
      <${List} ...${page} params=${params} empty=${none}>
        ${(each) => html`<${ConversationRow} conversation=${each} />`}
      <//>
    <//>`;
  return html`
    <${Page} title="Conversations" lead="What was said, and the facts that were drawn from it.">
      <div class="toolbar ask"><${AgentChoice} /><${Search} name="userId" label="User id" /></div>
      <${Loaded} from=${found}>${(page) => (page.isAll && !page.total ? html`<${FirstChat} />` : list(page))}<//>
    <//>`;
}
