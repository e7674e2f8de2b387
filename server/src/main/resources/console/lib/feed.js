import { useEffect, useState } from "../preact.js";
import { get, url } from "./api.js";
import { parse } from "./json.js";
import { signal } from "./signal.js";

const KEPT = 200;
const DRAW_EVERY = 200;
const RETRY_AFTER = 5000;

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

function follow(filters, show) {
  let events = [];
  let source;
  let drawing;
  let retry;
  let ended = false;

  async function start() {
    source?.close();
    try {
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
    if (event.type === "erasure.completed") {
      start();
    }
  }

  start();
  return () => {
    ended = true;
    source?.close();
    clearTimeout(drawing);
    clearTimeout(retry);
  };
}
