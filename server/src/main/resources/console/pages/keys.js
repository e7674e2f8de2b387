import { get, path, session, write } from "../lib/api.js";
import { counted, moment } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { useTenant } from "../lib/tenant.js";
import { showSecret } from "../parts/secret.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { confirmFirst, openForm } from "../ui/form.js";
import { Ago, Badge, Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, paging, Row } from "../ui/list.js";

const SCOPES = [
  ["read", "read: get, list, search and recall"],
  ["write", "write: also change things"],
  ["admin", "admin: also manage keys"],
];
const TONES = { read: "changed", write: "added", admin: "hot" };

const showKey = (title) => (reply) => showSecret(title, reply.apiKey, "key");

function issue({ agents, boundUser }) {
  openForm({
    title: "New key",
    verb: "Issue",
    fields: [
      { name: "name", label: "Name", placeholder: "Who or what will use it" },
      { name: "scope", label: "Scope", kind: "choice", choices: SCOPES },
      { name: "agentId", label: "Agent", kind: "choice", choices: [["", "All agents"], ...agents.options] },
      { name: "userId", label: "User id", hint: "Binds the key to one user's data.", half: true },
      { name: "expiresAt", label: "Expires", kind: "time", hint: "Leave it empty for never.", half: true },
    ],
    values: { userId: boundUser },
    submit: ({ given }) => write("POST", "/v1/admin/keys", { body: given }).then(showKey("Your new key")),
  });
}

function newTenant() {
  openForm({
    title: "New tenant",
    text: "A tenant shares nothing with this one. Sign in with its key to see it.",
    verb: "Create",
    fields: [{ name: "name", label: "Name", required: true }],
    submit: ({ given }) => write("POST", "/v1/admin/tenants", { body: given }).then(showKey("The tenant's admin key")),
  });
}

const isOwn = (key) => key.id === session.get()?.keyId;

const expiry = (time) =>
  Date.parse(time) > Date.now()
    ? html`<span>Expires ${moment(time)}</span>`
    : html`<${Badge} tone="removed">expired ${moment(time)}<//>`;

function revoke(key) {
  confirmFirst({
    title: `Revoke ${key.name ?? key.id}?`,
    text: isOwn(key) ? "You are signed in with this key, and will be signed out." : "It stops working at once.",
    verb: "Revoke key",
    submit: () => write("DELETE", path`/v1/admin/keys/${key.id}`),
  });
}

export default function Keys({ params }) {
  const tenant = useTenant();
  const { agents, isRoot } = tenant;
  const keys = useLoad(() => get("/v1/admin/keys", paging(params)), [params]);
  const row = (key) => html`
    <${Row} key=${key.id} title=${html`<b>${key.name ?? "Unnamed"}</b>${isOwn(key) && " (this session)"}`}
      aside=${html`<${Button} kind="danger" action=${() => revoke(key)}>Revoke<//>`} details=${html`
        <${Badge} tone=${TONES[key.scope]}>${key.scope}<//>
        <span>${key.agentId ? `Only ${agents.nameOf(key.agentId)}` : "All agents"}</span>
        ${key.userId && html`<span>Only the user ${key.userId}</span>`}
        ${key.expiresAt && expiry(key.expiresAt)}
        <code>${key.id}</code><${Ago} time=${key.createdAt} />`} />`;
  const none = html`
    <${Empty} icon="key" title="No keys issued">Give each agent its own, and keep the root key for yourself.<//>`;
  const actions = html`
    ${isRoot && html`<${Button} action=${newTenant}>New tenant<//>`}
    <${Button} kind="primary" icon="add" action=${() => issue(tenant)}>New key<//>`;
  return html`
    <${Page} title="Keys" lead="Who may read, write and administer this tenant." actions=${actions}>
      <${Loaded} from=${keys}>${(page) => html`
        <${Card} title=${counted(page.total, "key")}><${List} ...${page} params=${params} empty=${none}>${row}<//><//>`}
      <//>
    <//>`;
}
