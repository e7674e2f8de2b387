import { call, session } from "../lib/api.js";
import { link } from "../lib/router.js";
import { html, useEffect, useState } from "../preact.js";
import { Button } from "../ui/button.js";
import { Icon } from "../ui/icon.js";
import { ThemeSwitch } from "./theme.js";

export const Brand = () => html`<a class="brand" href="#/"><img src="/console/styles/icon.svg" alt="" />Memoir</a>`;

async function signOut() {
  await call("DELETE", "/v1/session");
  session.set(null);
}

export function Sidebar({ sections, current, holder }) {
  const [open, setOpen] = useState(false);
  useEffect(() => setOpen(false), [current]);
  const boundTo = [holder.agentId, holder.userId].filter(Boolean).join(" · ");
  const entry = (section) => html`
    ${section.group && html`<p class="eyebrow">${section.group}</p>`}
    <a href=${link(section.path)} aria-current=${section === current ? "page" : null} onClick=${() => setOpen(false)}>
      <${Icon} name=${section.icon} />${section.title}
    </a>`;
  return html`
    <header class="sidebar" data-open=${String(open)}>
      <${Brand} />
      <${Button} kind="quiet menu" icon="menu" label="Menu" aria-expanded=${open} action=${() => setOpen(!open)} />
      <nav aria-label="Sections">
        ${sections.map(entry)}
        <a class="outward" href="/docs" target="_blank"><${Icon} name="book" />API reference</a>
      </nav>
      <div class="account">
        <p>
          <strong>${holder.scope} key</strong>
          <span title=${holder.tenantId}>${boundTo || holder.tenantId}</span>
        </p>
        <${ThemeSwitch} />
        <${Button} kind="quiet" icon="leave" label="Sign out" action=${signOut} />
      </div>
    </header>`;
}
