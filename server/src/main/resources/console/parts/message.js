import { moment } from "../lib/format.js";
import { passages } from "../lib/passages.js";
import { link } from "../lib/router.js";
import { html, useMemo, useState } from "../preact.js";
import { Button } from "../ui/button.js";
import { Badge } from "../ui/layout.js";

/** A longer run of unmarked text loses its middle until the reader asks for it. */
const LONGEST = 1200;

const isLong = (run) => !run.marked && run.text.length > LONGEST;
const abridged = (text) => `${text.slice(0, LONGEST / 2)} […] ${text.slice(-LONGEST / 2)}`;

/** One turn of a conversation, with the words marked that `facts` came from. */
export function Message({ message, facts, asOf, children, ...rest }) {
  const { id, role, speaker, content, occurredAt, tier } = message;
  const stated = facts.map((fact) => fact.content);
  const runs = useMemo(() => passages(content, stated), [content, JSON.stringify(stated)]);
  const [whole, setWhole] = useState(false);
  const show = (run) =>
    run.marked ? html`<mark>${run.text}</mark>` : isLong(run) && !whole ? abridged(run.text) : run.text;
  const toggle = html`
    <${Button} aria-expanded=${whole} action=${() => setWhole(!whole)}>${whole ? "Show less" : "Show all"}<//>`;
  return html`
    <li class="message" data-role=${role} ...${rest}>
      <p class="version">
        <strong dir="auto">${speaker ?? role ?? "No speaker"}</strong>
        ${speaker && role !== speaker && role && html`<span>${role}</span>`}
        ${tier === "archived" && html`<${Badge} tone=${tier}>${tier}<//>`}
        <a class="when" href=${link("memories", id, { asOf })} title="Open this message">
          <time datetime=${occurredAt}>${moment(occurredAt)}</time>
        </a>
      </p>
      <p class="said" dir="auto">${runs.map(show)}</p>
      ${runs.some(isLong) && toggle}
      ${children}
    </li>`;
}
