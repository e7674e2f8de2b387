import { number } from "../lib/format.js";
import { setParams } from "../lib/router.js";
import { html } from "../preact.js";
import { Button } from "./button.js";

export const PAGE = 25;

export const paging = (params) => ({ limit: PAGE, offset: Number(params.offset) || 0 });

/** One page of a list, with each item drawn by `children`. `offset` is kept in the URL. */
export function List({ items, total = items.length, params = {}, empty, children }) {
  return html`
    ${items.length ? html`<ul class="rows">${items.map(children)}</ul>` : empty}
    <${Pager} offset=${paging(params).offset} shown=${items.length} total=${total} />`;
}

export function Pager({ offset, shown, total }) {
  if (offset === 0 && shown === total) {
    return null;
  }
  const turn = (by) => () => {
    setParams({ offset: Math.max(0, offset + by) || null });
    scrollTo(0, 0);
  };
  return html`
    <nav class="pager" aria-label="Pages">
      <span>${shown ? `${number(offset + 1)}–${number(offset + shown)}` : "None"} of ${number(total)}</span>
      <${Button} icon="previous" label="Previous page" disabled=${offset === 0} action=${turn(-PAGE)} />
      <${Button} icon="next" label="Next page" disabled=${offset + shown >= total} action=${turn(PAGE)} />
    </nav>`;
}

/** With `href`, the whole row opens it. */
export const Row = ({ title, href, details, aside, children }) => html`
  <li class="row">
    <div class="row-body">
      <${href ? "a" : "p"} class="row-title" href=${href} dir="auto">${title}<//>
      ${children}
      ${details && html`<div class="details">${details}</div>`}
    </div>
    ${aside && html`<div class="row-aside">${aside}</div>`}
  </li>`;
