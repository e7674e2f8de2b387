// What a memory has superseded, and what has superseded it.
import { get, path, saveChanges } from "../lib/api.js";
import { number, shortened } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { Problem } from "../ui/layout.js";

const LATEST = 3;

/** `supersedes` stays after the older memory has been brought back, so only the server can say what is replaced now. */
const mayHaveReplaced = (memory) => Boolean(memory.supersedes || memory.key || memory.provenance?.replaced.length);

export function Replaced({ memory, asOf }) {
  const filters = { supersededBy: memory.id, tiers: "archived", asOf };
  const asks = mayHaveReplaced(memory);
  const { data, error } = useLoad(() => asks && get("memories", { ...filters, limit: LATEST }), [filters, asks]);
  if (!data?.total) {
    return html`<${Problem} error=${error} />`;
  }
  const older = ({ id, content }) => html`
    <li key=${id}>
      <span>Replaced</span><a href=${link("memories", id, { asOf })} dir="auto">${shortened(content, 200)}</a>
    </li>`;
  const all = html`<li><a href=${link("memories", null, filters)}>All ${number(data.total)} that it replaced</a></li>`;
  return html`<ul class="related">${data.items.map(older)}${data.hasMore && all}</ul>`;
}

export function ReplacedNotice({ memory, asOf }) {
  const { canWrite } = useTenant();
  const bringBack = () => saveChanges(path`memories/${memory.id}`, memory, { tier: "hot" });
  return html`
    <p class="notice">
      <span>
        Archived, because <a href=${link("memories", memory.supersededBy, { asOf })}>another memory</a> took its place.
        ${memory.key && " Bringing it back archives the one that has its key now."}
      </span>
      ${canWrite && !asOf && html`<${Button} icon="undo" action=${bringBack}>Bring back<//>`}
    </p>`;
}
