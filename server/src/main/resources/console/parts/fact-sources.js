import { peekMemory } from "../lib/api.js";
import { useLoad } from "../lib/load.js";
import { html, useState } from "../preact.js";
import { Button } from "../ui/button.js";
import { Card, Loaded } from "../ui/layout.js";
import { linkToTurn } from "./conversation-row.js";
import { Message } from "./message.js";

const AT_ONCE = 10;

/** The messages that a fact was drawn from, oldest first. It begins with the latest few. */
export function FactSources({ fact, asOf }) {
  const [most, setMost] = useState(AT_ONCE);
  const ids = fact.sources.slice(-most);
  const found = useLoad(() => Promise.all(ids.map((id) => peekMemory(id, asOf))), [ids, asOf]);
  const isQuoted = fact.provenance.extractor === "builtin" && !fact.provenance.edited;
  const source = (message) =>
    message
      ? html`
        <${Message} key=${message.id} message=${message} facts=${[fact]} asOf=${asOf}>
          ${!asOf && message.conversationId && html`<a href=${linkToTurn(message)}>See it in the conversation</a>`}
        <//>`
      : html`<li class="message hint">This message has been deleted or has expired.</li>`;
  const earlier = html`<${Button} action=${() => setMost(most + AT_ONCE)}>Show earlier messages<//>`;
  return html`
    <${Card} title="Where it came from" actions=${fact.sources.length > most && earlier}>
      ${!isQuoted && html`<p class="hint">The fact was put in other words, so the closest sentence is marked.</p>`}
      <${Loaded} from=${found}>${(messages) => html`<ol class="messages">${messages.map(source)}</ol>`}<//>
    <//>`;
}
