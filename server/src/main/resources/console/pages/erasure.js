import { get, nullIfMissing, path } from "../lib/api.js";
import { memories, moment } from "../lib/format.js";
import { useLoad, useRefreshWhile } from "../lib/load.js";
import { useTenant } from "../lib/tenant.js";
import { eraseUser } from "../parts/user-data.js";
import { html } from "../preact.js";
import { Actor } from "../ui/events.js";
import { Badge, Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, Row } from "../ui/list.js";
import { toast } from "../ui/toast.js";

const LATEST = 20;
const TARGETS = { memories: "Chosen memories", user: "A user", agent: "An agent" };

/** The audit log shows no erasure to a key that is bound to a user, so the one just requested is read by its id. */
async function loadReceipts(requested) {
  const { items } = await get("events", { types: "erasure.requested", order: "desc", limit: LATEST });
  const ids = new Set([...items.map((event) => event.stream), requested].filter(Boolean));
  const receipts = await Promise.all([...ids].map((id) => get(path`erasures/${id}`).catch(nullIfMissing)));
  return receipts.filter(Boolean);
}

function review(event, tenant) {
  event.preventDefault();
  eraseUser(tenant, event.target.elements.userId.value).catch((error) => toast(error.message, { failed: true }));
}

const receipt = ({ id, status, by, memoriesErased, requestedBy, createdAt }) => html`
  <${Row} key=${id} title="${TARGETS[by]}: ${memories(memoriesErased)} erased" details=${html`
    <${Badge} tone=${status === "completed" ? "added" : "warm"}>${status}<//><${Actor} id=${requestedBy} />
    <time datetime=${createdAt}>${moment(createdAt)}</time><code>${id}</code>`} />`;

export default function Erasure({ params }) {
  const tenant = useTenant();
  const receipts = useLoad(() => loadReceipts(params.receipt), [params.receipt]);
  useRefreshWhile(Boolean(receipts.data?.some(({ status }) => status !== "completed")));
  const none = tenant.boundUser
    ? html`<p class="hint">A key that is bound to a user sees a receipt only after it has asked for the erasure.</p>`
    : html`<${Empty} icon="erasure" title="Nothing has been erased">A receipt holds no personal data.<//>`;
  return html`
    <${Page} title="Erasure" lead="Deleting hides a memory. Erasing destroys it, in the log and the indexes too.">
      <${Card} title="Forget a user">
        <form class="ask" onSubmit=${(event) => review(event, tenant)}>
          <input name="userId" aria-label="User id" placeholder="User id" autocomplete="off" required
            defaultValue=${tenant.boundUser} />
          <button class="button danger">Review erasure</button>
        </form>
        <p class="hint">Covers each memory that ever named the user. To erase one memory or an agent, open its page.</p>
      <//>
      <${Card} title="Latest receipts">
        <${Loaded} from=${receipts}>${(items) => html`<${List} items=${items} empty=${none}>${receipt}<//>`}<//>
      <//>
    <//>`;
}
