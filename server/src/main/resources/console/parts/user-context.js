import { call } from "../lib/api.js";
import { counted, memories } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { html, useState } from "../preact.js";
import { Code } from "../ui/code.js";
import { Card, Loaded } from "../ui/layout.js";

/** Asks for nothing until it is told to, because a context counts as an access to the memories in it. */
export function UserContext({ filters }) {
  const [asked, setAsked] = useState();
  function ask(event) {
    event.preventDefault();
    setAsked({ query: event.target.elements.query.value.trim() || undefined, turn: (asked?.turn ?? 0) + 1 });
  }
  return html`
    <${Card} title="Context for a prompt">
      <form class="ask" onSubmit=${ask}>
        <input name="query" aria-label="Question" placeholder="A question, if any"
          autocomplete="off" dir="auto" />
        <button class="button">Preview</button>
      </form>
      <div aria-live="polite">
        ${
          asked
            ? html`<${Preview} key=${asked.turn} body=${{ ...filters, query: asked.query }} />`
            : html`<p class="hint">The text that an agent would get. A preview counts as an access.</p>`
        }
      </div>
    <//>`;
}

function Preview({ body }) {
  const reply = useLoad(() => call("POST", "context", { body }), [body]);
  const text = ({ context, memories: used, tokens }) => html`
    <div class="preview">
      <${Code} text=${context} label="Copy the context" />
      <p class="hint">${memories(used.length)} in about ${counted(tokens, "token")}</p>
    </div>`;
  return html`
    <${Loaded} from=${reply}>
      ${(data) => (data.context ? text(data) : html`<p class="hint">The context is empty.</p>`)}
    <//>`;
}
