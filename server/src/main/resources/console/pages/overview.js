import { get } from "../lib/api.js";
import { useFeed } from "../lib/feed.js";
import { number } from "../lib/format.js";
import { useClock, useLoad } from "../lib/load.js";
import { link } from "../lib/router.js";
import { useTenant } from "../lib/tenant.js";
import { FeedChart } from "../parts/feed-chart.js";
import { FirstChat } from "../parts/first-chat.js";
import { FirstMemory } from "../parts/first-memory.js";
import { Lag, SAMPLE_EVERY } from "../parts/lag.js";
import { countTiers, Tiers } from "../parts/tiers.js";
import { html, useMemo } from "../preact.js";
import { EventList, Live } from "../ui/events.js";
import { Card, Empty, Loaded, Page, Stat } from "../ui/layout.js";

const LATEST = 8;

async function count() {
  const total = async (route) => (await get(route, { limit: 1 })).total;
  const [tiers, agents, collections] = await Promise.all([countTiers(), total("agents"), total("collections")]);
  return { tiers, agents, collections, memories: tiers.hot + tiers.warm + tiers.cold };
}

export default function Overview() {
  const { isAdmin } = useTenant();
  const feed = useFeed();
  const now = useClock(SAMPLE_EVERY);
  // Counts are read again at a tick of the clock, and only if something has happened.
  const counts = useLoad(count, [useMemo(() => feed.data?.[0]?.position, [now])]);
  const stat = (label, section) =>
    html`<${Stat} label=${label} href=${link(section)} value=${counts.data && number(counts.data[section])} />`;
  const quiet = html`
    <${Empty} icon="activity" title="Nothing has happened yet">Changes show here as they are made.<//>`;
  return html`
    <${Page} title="Overview" lead="What is remembered, and what is changing."
      actions=${html`<${Live} on=${feed.live} />`}>
      ${counts.data?.memories === 0 && html`<${FirstChat} /><${FirstMemory} />`}
      <div class="stats">
        ${stat("Memories", "memories")}${stat("Agents", "agents")}${stat("Collections", "collections")}
      </div>
      <div class="tiles">
        <${Card} title="Tiers"><${Loaded} from=${counts}>${({ tiers }) => html`<${Tiers} counts=${tiers} />`}<//><//>
        <${Card} title="Latest events">
          <${Loaded} from=${feed}>${(events) => html`<${FeedChart} events=${events} now=${now} />`}<//>
        <//>
        ${isAdmin && html`<${Lag} now=${now} />`}
      </div>
      <${Card} title="Live feed" actions=${html`<a href=${link("activity")}>All activity</a>`}>
        <${Loaded} from=${feed}>
          ${(events) => (events.length ? html`<${EventList} events=${events.slice(0, LATEST)} />` : quiet)}
        <//>
      <//>
    <//>`;
}
