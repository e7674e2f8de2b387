import { nullIfMissing } from "../lib/api.js";
import { deleteConversation, positionOf, readConversation } from "../lib/conversation.js";
import { useRefreshOnChange } from "../lib/feed.js";
import { counted, shortened } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { go, link, place, setParams } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { Message } from "../parts/message.js";
import { html, useEffect } from "../preact.js";
import { Button } from "../ui/button.js";
import { confirmFirst } from "../ui/form.js";
import { Icon } from "../ui/icon.js";
import { Badge, Card, Empty, Facts, Loaded, Page } from "../ui/layout.js";
import { PAGE, Pager, paging } from "../ui/list.js";
import { toast } from "../ui/toast.js";

/** A link to one message has `find`. That is exchanged for the message's page, from which the reader can page on. */
async function load(id, { agentId, userId, find, ...params }) {
  const owners = { agentId, userId };
  if (!find) {
    return readConversation(id, owners, paging(params));
  }
  const position = await positionOf(find, id, owners);
  if (place.get().params.find === find) {
    setParams({ find: null, message: find, offset: position - (position % PAGE) || null });
  }
}

function remove(id, { owners, total }) {
  confirmFirst({
    title: `Delete “${id}”?`,
    text: `This deletes ${counted(total, "message")}, and the facts that no other message states. Edited facts stay.
      The text stays in the history until it is erased, and until then each message can be restored from Activity.`,
    verb: "Delete conversation",
    async submit() {
      const { deletedCount } = await deleteConversation(id, owners, total);
      toast(`${counted(deletedCount, "message")} deleted`);
      go("conversations");
    },
  });
}

export default function Conversation({ id, params }) {
  const { canWrite } = useTenant();
  const found = useLoad(() => load(id, params).catch(nullIfMissing), [params]);
  useRefreshOnChange(params.userId);
  const deletion = html`<${Button} icon="delete" action=${() => remove(id, found.data)}>Delete<//>`;
  const missing = html`
    <${Card}>
      <${Empty} icon="conversation" title="No such conversation">Its messages may have been deleted or erased.<//>
    <//>`;
  return html`
    <${Page} title=${id} parent=${[link("conversations"), "Conversations"]}
      actions=${canWrite && found.data?.items.length > 0 && deletion}>
      <${Loaded} from=${found}>
        ${(page) => (page ? html`<${Turns} ...${page} id=${id} params=${params} />` : missing)}
      <//>
    <//>`;
}

const drawn = (fact) => html`
  <li key=${fact.id}>
    <${Icon} name="memory" />
    <a href=${link("memories", fact.id)} dir="auto">${shortened(fact.content, 200)}</a>
    ${fact.supersededBy && html`<${Badge} tone="archived">replaced<//>`}
  </li>`;

function Turns({ id, items, total, owners: { agentId, userId }, facts, lacksFacts, params }) {
  const { agents } = useTenant();
  const sought = items.find((message) => message.id === params.message)?.id;
  useEffect(() => {
    const element = document.querySelector(".message[aria-current]");
    element?.focus({ preventScroll: true });
    element?.scrollIntoView({ block: "center" });
  }, [sought]);

  function turn(message) {
    const given = facts.filter((fact) => fact.sources.includes(message.id));
    return html`
      <${Message} key=${message.id} message=${message} facts=${given}
        ...${message.id === sought && { "aria-current": "true", tabindex: -1 }}>
        ${given.length > 0 && html`<ul class="related" aria-label="Facts from this message">${given.map(drawn)}</ul>`}
      <//>`;
  }
  const details = {
    User: userId && html`<a href=${link("users", userId)}>${userId}</a>`,
    Agent: agentId && html`<a href=${link("agents", agentId)}>${agents.nameOf(agentId)}</a>`,
    Id: html`<code>${id}</code>`,
  };
  return html`
    <div class="split">
      <${Card} title=${counted(total, "message")}>
        ${lacksFacts && html`<p class="hint">There are too many facts to look through, so some may not show.</p>`}
        <ol class="messages">${items.map(turn)}</ol>
        <${Pager} offset=${paging(params).offset} shown=${items.length} total=${total} />
      <//>
      <${Card} title="Details"><${Facts} of=${details} /><//>
    </div>`;
}
