import { commaSeparated, localTime, withOffset } from "../lib/format.js";
import { JsonText } from "../lib/json.js";
import { html } from "../preact.js";
import { readable } from "./code.js";

function json(text) {
  JSON.parse(text);
  return new JsonText(text);
}

// How a value of each kind is shown in its control, and read from it.
const KINDS = {
  text: { tag: "input" },
  lines: { tag: "textarea", attributes: { rows: 4, dir: "auto" } },
  choice: { tag: "select" },
  number: { tag: "input", attributes: { type: "number", step: "any" }, read: Number },
  tags: { tag: "input", show: (list) => list.join(", "), read: commaSeparated },
  json: { tag: "textarea", attributes: { rows: 3, class: "mono", spellcheck: false }, show: readable, read: json },
  time: {
    tag: "input",
    attributes: { type: "datetime-local", step: 1 },
    show: localTime,
    read: withOffset,
  },
  check: { tag: "input", attributes: { type: "checkbox" } },
};

export const stateOf = (control) => (control.type === "checkbox" ? control.checked : control.value);

export function fill(control, { kind = "text" }, value) {
  if (value !== undefined && value !== null) {
    control[kind === "check" ? "checked" : "value"] = (KINDS[kind].show ?? ((same) => same))(value);
  }
}

/** An empty control gives null. */
export function read(control, { name, label, kind = "text" }) {
  const state = stateOf(control);
  try {
    return state === "" ? null : (KINDS[kind].read?.(state) ?? state);
  } catch (cause) {
    throw Object.assign(new Error(`${label}: ${cause.message}`), { field: name });
  }
}

/** Each option is a value or [value, text]. The chosen value is offered even if it is not among them. */
export function options(all, chosen) {
  const pairs = all.map((option) => (Array.isArray(option) ? option : [option, option]));
  if (chosen && !pairs.some(([value]) => value === chosen)) {
    pairs.push([chosen, chosen]);
  }
  return pairs.map(([value, text]) => html`<option key=${value} value=${value}>${text}</option>`);
}

export function Field({ name, label, kind = "text", hint, half, choices, value, invalid, ...rest }) {
  const { tag, attributes } = KINDS[kind];
  const id = `field-${name}`;
  return html`
    <div class="field ${half ? "half" : ""}">
      <label for=${id}>${label}</label>
      <${tag} id=${id} name=${name} autocomplete="off" aria-invalid=${invalid}
        aria-describedby=${hint && `${id}-hint`} ...${attributes} ...${rest}>
        ${choices && options(choices, value)}
      <//>
      ${hint && html`<p id="${id}-hint" class="hint">${hint}</p>`}
    </div>`;
}

export const METADATA = { name: "metadata", label: "Metadata", kind: "json", placeholder: '{"plan": "pro"}' };
