import { curl } from "../lib/format.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { Code } from "../ui/code.js";
import { newMemory } from "./memory-forms.js";

const EXAMPLE = "User prefers dark mode";

export function FirstMemory() {
  const tenant = useTenant();
  const store = () => newMemory(tenant, { content: EXAMPLE });
  return html`
    <section class="card first-memory">
      <div>
        <h2>Store a first memory</h2>
        <p>A memory is anything that an agent should still know next week: a fact, a preference, a turn of a chat.</p>
        <p>Send one from a terminal, with your API key in <code>KEY</code>. MCP is at <code>/mcp</code>.</p>
        ${tenant.canWrite && html`<${Button} kind="primary" icon="add" action=${store}>Or write one here<//>`}
      </div>
      <div>
        <h3 class="eyebrow">Store it</h3>
        <${Code} text=${curl("memories", { content: EXAMPLE })} />
        <h3 class="eyebrow">Then recall it in other words</h3>
        <${Code} text=${curl("memories/recall", { query: "How should the interface look?" })} />
      </div>
    </section>`;
}
