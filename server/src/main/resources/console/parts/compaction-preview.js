import { peekMemory } from "../lib/api.js";
import { memories, shortened } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { html, useState } from "../preact.js";
import { Button } from "../ui/button.js";
import { Icon } from "../ui/icon.js";
import { Badge, Empty, Loaded } from "../ui/layout.js";

const GROUPS_AT_ONCE = 5;
const SOURCES_SHOWN = 12;

export function CompactionPreview({ preview: { groups, memoriesProcessed, hasMore } }) {
  const [shown, setShown] = useState(GROUPS_AT_ONCE);
  if (!groups.length) {
    return html`<${Empty} icon="check" title="Nothing would merge">It read ${memories(memoriesProcessed)}.<//>`;
  }
  const merged = new Set(groups.flatMap((group) => group.memoryIds)).size;
  return html`
    <div class="preview">
      <p><strong>${hasMore && "At least "}${memories(merged)} would merge.</strong> Nothing has changed yet.</p>
      ${groups.slice(0, shown).map((group) => html`<${Group} key=${group.memoryIds.join()} ...${group} />`)}
      ${shown < groups.length && html`<${Button} action=${() => setShown(shown + GROUPS_AT_ONCE)}>Show more<//>`}
    </div>`;
}

function Group({ kind, memoryIds, content }) {
  const sources = useLoad(() => Promise.all(memoryIds.slice(0, SOURCES_SHOWN).map((id) => peekMemory(id))));
  const source = (memory) =>
    memory && html`<li><a href=${link("memories", memory.id)}>${shortened(memory.content, 300)}</a></li>`;
  const others = memoryIds.length - SOURCES_SHOWN;
  return html`
    <div class="group">
      <${Loaded} from=${sources}>${(found) => html`
        <ul>${found.map(source)}${others > 0 && html`<li>and ${others} more</li>`}</ul>`}
      <//>
      <${Icon} name="merge" />
      <div>
        <${Badge} tone=${kind === "summary" ? "changed" : "added"}>${kind}<//>
        <p dir="auto">${shortened(content, 1200)}</p>
      </div>
    </div>`;
}
