import { get } from "../lib/api.js";
import { memories } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { FirstMemory } from "../parts/first-memory.js";
import { newMemory } from "../parts/memory-forms.js";
import { MemoryRow } from "../parts/memory-row.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { MemoryFilters, memoryFilters, Search } from "../ui/filters.js";
import { Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List, paging } from "../ui/list.js";
import { MEMORY_CHANGES, TimeSlider } from "../ui/time-slider.js";

async function find(params) {
  const q = params.q?.trim();
  const page = await get(q ? "memories/search" : "memories", { ...memoryFilters(params), ...paging(params), q });
  return { items: page.items ?? page.memories, total: page.total, isAll: Object.keys(params).length === 0 };
}

export default function Memories({ params }) {
  const tenant = useTenant();
  const { agentId, collectionId, userId, asOf } = params;
  const found = useLoad(() => find(params), [params]);
  const add = () => newMemory(tenant, { agentId, collectionId, userId });
  const none = html`
    <${Empty} icon="memory" title="No memory matches">Try other words, fewer filters or another moment.<//>`;
  const onlyReplaced = html`
    <p class="notice">
      <span>Only what <a href=${link("memories", params.supersededBy, { asOf })}>one memory</a> replaced.</span>
      <a href=${link("memories")}>Show all memories</a>
    </p>`;
  const list = (page) => html`
    <${Card} title=${memories(page.total)}>
      <${List} ...${page} params=${params} empty=${none}>
        ${(memory) => html`<${MemoryRow} key=${memory.id} memory=${memory} asOf=${asOf} />`}
      <//>
    <//>`;
  return html`
    <${Page} title="Memories" lead="Browse what is known now, or what was known at any moment."
      actions=${tenant.canWrite && html`<${Button} kind="primary" icon="add" action=${add}>New memory<//>`}>
      <div class="toolbar">
        <${Search} label="Search for words" />
        <${MemoryFilters} usualTiers="Not archived" />
      </div>
      ${params.supersededBy && onlyReplaced}
      <${TimeSlider} asOf=${asOf} agentId=${agentId} types=${MEMORY_CHANGES} />
      <${Loaded} from=${found}>${(page) => (page.isAll && !page.total ? html`<${FirstMemory} />` : list(page))}<//>
    <//>`;
}
