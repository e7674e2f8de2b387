// Controls whose values are parameters in the page's URL, so that any view can be linked to.
import { commaSeparated } from "../lib/format.js";
import { place, setParams } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html, useEffect, useLayoutEffect, useRef } from "../preact.js";
import { options } from "./fields.js";
import { Icon } from "./icon.js";

export const TYPES = ["semantic", "episodic", "procedural", "identity"];
export const ROLES = ["user", "assistant"];
export const TIERS = ["hot", "warm", "cold", "archived"];

const ORIGINS = [
  ["extracted", "Facts"],
  ["message", "Messages"],
  ["stored", "Stored directly"],
  ["summary", "Summaries"],
];

const TYPING_PAUSE = 250;

export function Choice({ name, label, any, choices, value = place.get().params[name] ?? "" }) {
  return html`
    <select aria-label=${label} value=${value} data-set=${String(Boolean(any && value))}
      onChange=${(event) => setParams({ [name]: event.target.value })}>
      ${options(any ? [["", any], ...choices] : choices, value)}
    </select>`;
}

/** Applies after a pause in typing, or with `onEnter` only when Enter is pressed. */
export function Text({ name, label, onEnter, ...rest }) {
  const input = useRef();
  const timer = useRef();
  const value = place.get().params[name] ?? "";
  useLayoutEffect(() => {
    input.current.value = value;
  }, [value]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function applyIn(milliseconds) {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setParams({ [name]: input.current.value }), milliseconds);
  }
  return html`
    <input ref=${input} name=${name} aria-label=${label} placeholder=${label} autocomplete="off"
      data-set=${String(Boolean(value))}
      onInput=${(event) => (onEnter && event.target.value) || applyIn(TYPING_PAUSE)}
      onKeyDown=${(event) => event.key === "Enter" && applyIn(0)} ...${rest} />`;
}

export const Search = (props) => html`
  <div class="search"><${Icon} name="recall" /><${Text} name="q" type="search" ...${props} /><kbd>/</kbd></div>`;

export function AgentChoice(props) {
  const { agents } = useTenant();
  return html`<${Choice} name="agentId" label="Agent" any="All agents" choices=${agents.options} ...${props} />`;
}

export function memoryFilters({ agentId, collectionId, type, tiers, userId, tags, asOf, ...params }) {
  const { origin, role, key, supersededBy } = params;
  const list = (text) => (text === undefined ? undefined : commaSeparated(text));
  const lists = { tiers: list(tiers), tags: list(tags), origin: list(origin) };
  return { agentId, collectionId, type, userId, asOf, role, key, supersededBy, ...lists };
}

export function MemoryFilters({ usualTiers }) {
  const { collections } = useTenant();
  return html`
    <div class="filters">
      <${AgentChoice} />
      <${Choice} name="collectionId" label="Collection" any="All collections" choices=${collections.options} />
      <${Choice} name="type" label="Type" any="All types" choices=${TYPES} />
      <${Choice} name="tiers" label="Tier" any=${usualTiers} choices=${[...TIERS, [TIERS.join(), "All tiers"]]} />
      <${Choice} name="origin" label="Origin" any="All origins" choices=${ORIGINS} />
      <${Choice} name="role" label="Role" any="All roles" choices=${ROLES} />
      <${Text} name="userId" label="User id" />
      <${Text} name="tags" label="Tags" />
      <${Text} name="key" label="Key" />
    </div>`;
}
