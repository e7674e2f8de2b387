import { get } from "../lib/api.js";
import { useFeed } from "../lib/feed.js";
import { useClock, useLoad } from "../lib/load.js";
import { setParams } from "../lib/router.js";
import { FeedChart } from "../parts/feed-chart.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { EventList, Live } from "../ui/events.js";
import { AgentChoice, Choice, Text } from "../ui/filters.js";
import { Card, Empty, Loaded, Page } from "../ui/layout.js";
import { MEMORY_CHANGES } from "../ui/time-slider.js";

const SHOWN = 50;
const KINDS = [
  [MEMORY_CHANGES.join(), "Memories"],
  ["extraction.requested,extraction.advanced,extraction.ended", "Extractions"],
  ["memories.accessed,memories.cooled", "Reads and cooling"],
  ["entry.written,entry.deleted", "Key-value entries"],
  ["compaction.requested,compaction.ended,compaction.undone", "Compactions"],
  ["erasure.requested,memory.erased,erasure.completed", "Erasures"],
  ["key.issued,key.revoked", "Keys"],
];

export default function Activity({ params: { agentId, userId, types, before } }) {
  const filters = { agentId, userId, types };
  const now = useClock(2000);
  const feed = useFeed(filters, Boolean(before));
  const earlier = async () => (await get("events", { ...filters, before, order: "desc", limit: SHOWN + 1 })).items;
  const past = useLoad(() => before && earlier(), [filters, before]);
  const from = (position) => () => setParams({ before: position });

  const newest = feed.data?.[0];
  const toggle = before
    ? html`<${Button} icon="play" action=${from(null)}>Follow<//>`
    : html`<${Button} icon="pause" disabled=${!newest} action=${from(newest?.position + 1)}>Pause<//>`;
  const none = html`<${Empty} icon="activity" title="No events" />`;
  const list = (events) => html`
    ${!before && html`<${Card} title="Latest events"><${FeedChart} events=${events} now=${now} /><//>`}
    <${Card} title="Audit log">
      ${events.length ? html`<${EventList} events=${events.slice(0, SHOWN)} />` : none}
      ${
        events.length > SHOWN &&
        html`
        <div class="pager"><${Button} action=${from(events[SHOWN - 1].position)}>Earlier events<//></div>`
      }
    <//>`;
  return html`
    <${Page} title="Activity" lead="Every change, and the key that made it."
      actions=${html`<${Live} on=${feed.live} />${toggle}`}>
      <div class="filters">
        <${AgentChoice} /><${Choice} name="types" label="Kind" any="All events" choices=${KINDS} />
        <${Text} name="userId" label="User id" />
      </div>
      <${Loaded} from=${before ? past : feed}>${list}<//>
    <//>`;
}
