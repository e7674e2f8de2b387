import { useEffect, useRef, useState } from "../preact.js";
import { get, refresh, url } from "./api.js";
import { parse } from "./json.js";
import { signal } from "./signal.js";

const KEPT = 200;
const DRAW_EVERY = 200;
const RETRY_AFTER = 5000;
const REFRESH_EVERY = 750;
const ASK_FOR_ERASURES_EVERY = 2000;
const ERASED = "erasure.completed";

/** Reads are left out, or a page that counts as one would go on refreshing itself. */
const CHANGES = [
  ...["stored", "updated", "deleted", "restored", "erased"].map((verb) => `memory.${verb}`),
  ...["requested", "advanced", "ended"].map((verb) => `extraction.${verb}`),
  "agent.deleted",
  "collection.deleted",
  ERASED,
];

// A browser opens six connections to a host, so tabs in the background must not hold one each.
const visible = signal(!document.hidden);
document.addEventListener("visibilitychange", () => visible.set(!document.hidden));

/** The latest events, newest first, kept up by the live feed: `{data, error, live}`. */
export function useFeed(filters = {}, paused = false) {
  const [feed, setFeed] = useState({});
  const following = visible.use() && !paused;
  useEffect(() => {
    if (following) {
      return follow(filters, (changes) => setFeed((before) => ({ ...before, ...changes })));
    }
  }, [following, JSON.stringify(filters)]);
  return { ...feed, live: following && feed.live };
}

/** Loads the page again when memories or extractions change, and after an outage. `userId` narrows that. */
export function useRefreshOnChange(userId) {
  const { data } = useFeed({ userId, types: CHANGES });
  const timer = useRef();
  useEffect(() => () => clearTimeout(timer.current), []);
  useEffect(() => {
    if (data) {
      timer.current ??= setTimeout(() => {
        timer.current = undefined;
        refresh();
      }, REFRESH_EVERY);
    }
  }, [data]);
}

const hidesErasures = ({ agentId, userId, types }) => Boolean(agentId || userId || (types && !types.includes(ERASED)));
const lastErasure = async () => (await get("events", { types: ERASED, order: "desc", limit: 1 })).items[0]?.position;

function follow(filters, show) {
  let events = [];
  let source;
  let drawing;
  let retry;
  let ended = false;
  let erasure;

  async function start() {
    source?.close();
    try {
      erasure = hidesErasures(filters) && (await lastErasure());
      const page = await get("events", { ...filters, order: "desc", limit: KEPT });
      if (!ended) {
        events = page.items;
        show({ data: events, error: null });
        listen(events[0]?.position);
      }
    } catch (error) {
      if (!ended) {
        show({ error, live: false });
        retry = setTimeout(start, RETRY_AFTER);
      }
    }
  }

  function listen(after) {
    source?.close();
    source = new EventSource(url("events", { ...filters, after }));
    source.onopen = () => show({ live: true });
    source.onmessage = (message) => receive(parse(message.data));
    source.onerror = () => {
      source.close();
      show({ live: false });
      retry = setTimeout(start, RETRY_AFTER);
    };
  }

  function receive(event) {
    events = [event, ...events.slice(0, KEPT - 1)];
    drawing ??= setTimeout(() => {
      drawing = undefined;
      show({ data: events });
    }, DRAW_EVERY);
    // The events that are already loaded may quote text that has just been erased.
    if (event.type === ERASED) {
      start();
    }
  }

  // Filters can keep an erasure out of the feed. Asking for it now and then takes none of the six connections for good.
  async function checkForErasure() {
    if (source?.readyState === EventSource.OPEN && (await lastErasure().catch(() => erasure)) !== erasure) {
      start();
    }
  }

  start();
  const checking = hidesErasures(filters) && setInterval(checkForErasure, ASK_FOR_ERASURES_EVERY);
  return () => {
    ended = true;
    clearInterval(checking);
    source?.close();
    clearTimeout(drawing);
    clearTimeout(retry);
  };
}
