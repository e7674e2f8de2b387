import { ago, moment } from "../lib/format.js";
import { html, useEffect } from "../preact.js";
import { Icon } from "./icon.js";

/** `parent` is [href, text] of the list that this page belongs to. */
export function Page({ title, lead, parent, actions, children }) {
  useEffect(() => {
    document.title = `${title} · Memoir`;
  }, [title]);
  return html`
    <header class="page-head">
      <div>
        ${parent && html`<a class="parent" href=${parent[0]}><${Icon} name="previous" />${parent[1]}</a>`}
        <h1>${title}</h1>
        ${lead && html`<p class="lead">${lead}</p>`}
      </div>
      <div class="actions">${actions}</div>
    </header>
    ${children}`;
}

export const Card = ({ title, actions, kind = "", children }) => html`
  <section class="card ${kind}" aria-label=${title}>
    ${title && html`<header><h2>${title}</h2><div class="actions">${actions}</div></header>`}
    ${children}
  </section>`;

export const Empty = ({ icon, title, children }) => html`
  <div class="empty"><${Icon} name=${icon} /><strong>${title}</strong><p>${children}</p></div>`;

export const Problem = ({ error }) => error && html`<p class="problem" role="alert">${error.message}</p>`;

/** Draws what `useLoad` gave: its error, a placeholder, or `children(data)`. */
export function Loaded({ from: { data, error }, children }) {
  if (error) {
    return html`<${Problem} error=${error} />`;
  }
  return data === undefined ? html`<div class="loading" aria-busy="true"></div>` : children(data);
}

/** An object of names and values. Those without a value are left out. */
export function Facts({ of }) {
  const given = Object.entries(of).filter(([, value]) => value || value === 0);
  return html`<dl class="facts">${given.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

export const Stat = ({ label, value, href }) => html`
  <a class="card stat" href=${href}><span>${label}</span><strong>${value ?? "–"}</strong></a>`;

export const Badge = ({ tone, children }) => html`<span class="badge" data-tone=${tone}>${children}</span>`;

/** One of a row's details. Without a text, it is left out. */
export const Detail = ({ icon, text }) => text && html`<span><${Icon} name=${icon} />${text}</span>`;

export const Ago = ({ time }) => html`<time datetime=${time} title=${moment(time)}>${ago(time)}</time>`;
