import { write } from "../lib/api.js";
import { curl } from "../lib/format.js";
import { go } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { Code } from "../ui/code.js";
import { openForm } from "../ui/form.js";

const EXAMPLE = "I am allergic to peanuts. Could you suggest a snack?";

function sendMessage(userId) {
  // Both ids are fixed here, so sending the form again after a lost reply stores nothing twice.
  const conversationId = `console-${Date.now().toString(36)}`;
  openForm({
    title: "Send a message",
    verb: "Send",
    fields: [
      { name: "content", label: "What the user says", kind: "lines", required: true },
      { name: "userId", label: "User id", required: true },
    ],
    values: { content: EXAMPLE, userId },
    async submit({ given: { content, userId } }) {
      const messages = [{ id: "first", role: "user", content }];
      await write("POST", "messages", { body: { userId, conversationId, messages } });
      go("users", userId);
    },
  });
}

export function FirstChat() {
  const { canWrite, boundUser } = useTenant();
  const userId = boundUser ?? "u1";
  const send = () => sendMessage(userId);
  return html`
    <section class="card first-memory">
      <div>
        <h2>Send a first chat</h2>
        <p>Memoir keeps each message, draws facts about the user from it, and gives back what the next prompt needs.</p>
        <p>Send one from a terminal, with your API key in <code>KEY</code>.</p>
        ${canWrite && html`<${Button} kind="primary" icon="conversation" action=${send}>Or send one here<//>`}
      </div>
      <div>
        <h3 class="eyebrow">Send what was said</h3>
        <${Code} text=${curl("messages", { userId, messages: [{ role: "user", content: EXAMPLE }] })} />
        <h3 class="eyebrow">Then get the context for a prompt</h3>
        <${Code} text=${curl("context", { userId, query: "What should I cook tonight?" })} />
      </div>
    </section>`;
}
