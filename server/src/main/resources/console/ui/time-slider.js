import { get } from "../lib/api.js";
import { localTime, moment } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { setParams } from "../lib/router.js";
import { html, useEffect, useRef, useState } from "../preact.js";
import { Button } from "./button.js";
import { gist, titleOf } from "./events.js";
import { Icon } from "./icon.js";

const RECENT = 100;
const EARLIER = 50;

// Safari refuses more than ten changes of the URL a second.
const APPLY_EVERY = 110;

export const MEMORY_CHANGES = ["memory.stored", "memory.updated", "memory.deleted", "memory.restored"];

/**
 * Changes come in bursts, which a linear time scale would squeeze into one pixel. So each recent request gets its own
 * stop on the slider, and only the time before those requests is divided evenly.
 */
async function loadStops(filters) {
  const [oldest, recent] = await Promise.all([
    get("events", { ...filters, limit: 1 }),
    get("events", { ...filters, order: "desc", limit: RECENT }),
  ]);
  const events = recent.items.toReversed();
  const stops = events
    .filter((event, index) => event.correlationId !== events[index + 1]?.correlationId)
    .map((event) => ({ at: event.at, event }));
  if (!recent.hasMore) {
    return stops;
  }
  const [from, to] = [oldest.items[0], events[0]].map((event) => Date.parse(event.at));
  const earlier = Array.from({ length: EARLIER }, (_, step) => new Date(from + ((to - from) * step) / EARLIER));
  return [...new Set(earlier.map((date) => date.toISOString()))].map((at) => ({ at })).concat(stops);
}

function indexOf(asOf, stops) {
  const exact = stops.findIndex((stop) => stop.at === asOf);
  return exact >= 0
    ? exact
    : Math.max(
        0,
        stops.findLastIndex((stop) => Date.parse(stop.at) <= Date.parse(asOf)),
      );
}

/** Sets `asOf` in the URL, to a moment at which an event of one of `types` happened. */
export function TimeSlider({ asOf, agentId, types }) {
  const stops = useLoad(() => loadStops({ agentId, types }), [agentId]).data ?? [];
  const [dragged, setDragged] = useState(null);
  const [opened] = useState(Date.now);
  const pending = useRef({}).current;
  useEffect(() => () => clearTimeout(pending.timer), []);

  function slide(event) {
    pending.index = event.target.valueAsNumber;
    setDragged(pending.index);
    pending.timer ??= setTimeout(() => {
      pending.timer = undefined;
      setParams({ asOf: stops[pending.index]?.at });
      setDragged(null);
    }, APPLY_EVERY);
  }

  const index = dragged ?? (asOf ? indexOf(asOf, stops) : stops.length);
  const time = dragged === null ? asOf : stops[dragged]?.at;
  const known = !Number.isNaN(Date.parse(time));
  const event = stops[index]?.at === time && stops[index]?.event;
  const pick = ({ target }) => target.value && setParams({ asOf: new Date(target.value).toISOString() });
  return html`
    <section class="time-slider" aria-label="Time travel" data-past=${String(Boolean(time))}
      style=${{ "--stops": Math.max(1, stops.length), "--at": stops.length ? index : 1 }}>
      <p class="time-label">
        <${Icon} name="clock" />
        <strong>${known ? `As of ${moment(time)}` : "Now"}</strong>
        <span>${event ? `${titleOf(event)}: ${gist(event)}` : !time && "Drag back to see what was known then"}</span>
      </p>
      <input type="range" aria-label="Moment" min="0" max=${stops.length || 1} value=${stops.length ? index : 1}
        aria-valuetext=${known ? moment(time) : "Now"} disabled=${!stops.length} onInput=${slide} />
      <input type="datetime-local" aria-label="Exact moment" step="1" value=${localTime(known ? time : opened)}
        onChange=${pick} />
      <${Button} disabled=${!time} action=${() => setParams({ asOf: null })}>Now<//>
    </section>`;
}
