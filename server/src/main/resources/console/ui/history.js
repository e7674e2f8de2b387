import { get } from "../lib/api.js";
import { diff } from "../lib/diff.js";
import { moment } from "../lib/format.js";
import { JsonText } from "../lib/json.js";
import { useLoad } from "../lib/load.js";
import { html, useMemo, useState } from "../preact.js";
import { Button } from "./button.js";
import { readable } from "./code.js";
import { Actor, titleOf, toneOf } from "./events.js";
import { Loaded } from "./layout.js";

const AT_ONCE = 25;
const TAGS = { same: "span", removed: "del", added: "ins" };

/** The fields that are shown for a newly created item. The others are left out. */
const TELLING = ["content", "name", "instructions", "value", "tier"];

/** The versions of the thing at `route`, newest first, each as its difference from the one before. */
export function History({ route, before }) {
  const page = useLoad(() => get(`${route}/history`, { order: "desc", limit: AT_ONCE, before }), [route]);
  const [more, setMore] = useState(false);
  const earlier = (next) =>
    more
      ? html`<${History} key=${next} route=${route} before=${next} />`
      : html`<${Button} action=${() => setMore(true)}>Show earlier versions<//>`;
  return html`
    <${Loaded} from=${page}>${({ items, hasMore, next }) => html`
      <ol class="history">${items.map((event) => html`<${Version} key=${event.position} event=${event} />`)}</ol>
      ${hasMore && earlier(next)}`}
    <//>`;
}

function Version({ event }) {
  const { data, previous } = event;
  const isTelling = (name) => data[name] && TELLING.includes(name) && (name !== "tier" || !data.type);
  const difference = (name) => html`<${Difference} before=${asText(previous[name])} after=${asText(data[name])} />`;
  const change = (name) => html`
    <dt>${name}</dt>
    <dd class=${data[name] instanceof JsonText ? "mono" : null} dir="auto">
      ${previous ? difference(name) : asText(data[name])}
    </dd>`;
  return html`
    <li data-tone=${toneOf(event)}>
      <p class="version">
        <strong>${titleOf(event)}</strong>
        ${event.version && html`<span>version ${event.version}</span>`}
        <${Actor} id=${event.actor} />
        <time datetime=${event.at}>${moment(event.at)}</time>
      </p>
      ${event.erased && html`<p class="hint">What it said has been erased.</p>`}
      <dl class="changes">${Object.keys(data)
        .filter((name) => previous || isTelling(name))
        .map(change)}</dl>
    </li>`;
}

function asText(value) {
  if (value instanceof JsonText) {
    return readable(value);
  }
  if (Array.isArray(value)) {
    return value.join(", ");
  }
  return value && typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
}

function Difference({ before, after }) {
  const runs = useMemo(() => diff(before, after), [before, after]);
  return runs.map(({ kind, text }) => html`<${TAGS[kind]}>${text}<//>`);
}
