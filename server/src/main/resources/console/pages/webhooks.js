import { get, path, saveChanges, write } from "../lib/api.js";
import { counted, moment } from "../lib/format.js";
import { useClock, useLoad } from "../lib/load.js";
import { showSecret } from "../parts/secret.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { confirmFirst, openForm } from "../ui/form.js";
import { Ago, Badge, Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, Row } from "../ui/list.js";

const ALL = "/v1/admin/webhooks";
const TONES = { active: "added", failing: "removed", paused: "used" };
const FIELDS = [
  { name: "url", label: "URL", required: true, placeholder: "https://app.example/hooks/memoir" },
  { name: "name", label: "Name", placeholder: "What it is for" },
  { name: "types", label: "Types of event", kind: "tags", hint: "Such as memory.stored. Leave it empty for all." },
];

const routeOf = (webhook) => ALL + path`/${webhook.id}`;

function create() {
  openForm({
    title: "New webhook",
    verb: "Create",
    fields: FIELDS,
    submit: ({ given }) =>
      write("POST", ALL, { body: given }).then(({ secret }) => showSecret("The webhook's secret", secret, "secret")),
  });
}

function edit(webhook) {
  openForm({
    title: "Edit webhook",
    fields: FIELDS,
    values: webhook,
    submit: ({ changed }) => saveChanges(routeOf(webhook), webhook, changed),
  });
}

function remove(webhook) {
  confirmFirst({
    title: `Delete ${webhook.name ?? webhook.url}?`,
    text: "Events that still wait for it will not be sent. This cannot be undone.",
    verb: "Delete webhook",
    submit: () => write("DELETE", routeOf(webhook), { version: webhook.version }),
  });
}

const retry = (webhook, after) => write("POST", `${routeOf(webhook)}/retry`, { query: { after } });

function skip(webhook) {
  confirmFirst({
    title: `Skip the event at position ${webhook.failure.position}?`,
    text: "The receiver will not get it. The later events follow at once.",
    verb: "Skip event",
    submit: () => retry(webhook, webhook.failure.position),
  });
}

function Failure({ webhook }) {
  const { reason, attempts, since, nextAttemptAt } = webhook.failure;
  return html`
    <p class="problem">
      ${reason}. ${counted(attempts, "attempt")} since ${moment(since)}.
      ${" "}${nextAttemptAt ? `The next is at ${moment(nextAttemptAt)}.` : "It waits for you to retry."}
    </p>`;
}

function Webhook({ webhook }) {
  const { name, url, status, types, paused, failure, lastDeliveredAt } = webhook;
  const details = html`
    <${Badge} tone=${TONES[status]}>${status}<//>
    ${name && html`<code>${url}</code>`}
    <span>${types.join(", ") || "All events"}</span>
    <span>${lastDeliveredAt ? html`Last delivered <${Ago} time=${lastDeliveredAt} />` : "Nothing delivered yet"}</span>`;
  return html`
    <${Row} title=${html`<b>${name ?? url}</b>`}>
      <div class="details">${details}</div>
      ${failure && html`<${Failure} webhook=${webhook} />`}
      <div class="actions">
        ${failure && html`<${Button} action=${() => retry(webhook)}>Retry now<//>`}
        ${failure && html`<${Button} action=${() => skip(webhook)}>Skip<//>`}
        <${Button} action=${() => saveChanges(routeOf(webhook), webhook, { paused: !paused })}>
          ${paused ? "Resume" : "Pause"}
        <//>
        <${Button} action=${() => edit(webhook)}>Edit<//>
        <${Button} kind="danger" action=${() => remove(webhook)}>Delete<//>
      </div>
    <//>`;
}

export default function Webhooks() {
  // Deliveries make no events, so nothing announces that one has failed.
  const webhooks = useLoad(() => get(ALL), [useClock(2000)]);
  const none = html`<${Empty} icon="webhook" title="No webhooks">Have this tenant's events posted to your server.<//>`;
  return html`
    <${Page} title="Webhooks" lead="Where this tenant's events are posted, and how that is going."
      actions=${html`<${Button} kind="primary" icon="add" action=${create}>New webhook<//>`}>
      <${Loaded} from=${webhooks}>${(page) => html`
        <${Card} title=${counted(page.total, "webhook")}>
          <${List} ...${page} empty=${none}>${(each) => html`<${Webhook} key=${each.id} webhook=${each} />`}<//>
        <//>`}
      <//>
    <//>`;
}
