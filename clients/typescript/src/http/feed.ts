import { MemoirError, NetworkError } from "../errors.js";
import type { AuditEvent, CallOptions, Query } from "../types.js";
import type { Exchange } from "./exchange.js";
import { isTemporary, pauseMs, sleep } from "./retry.js";
import type { Session } from "./session.js";

// The server writes to a quiet feed every 15 s.
const LONGEST_SILENCE_MS = 45_000;
const EVENT_STREAM = "text/event-stream";

export type FeedQuery = Pick<Query<"listEvents">, "after" | "agentId" | "userId" | "types">;

/** Reads server-sent events through `fetch`, since `EventSource` cannot send a key. */
export async function* follow(
  session: Session,
  path: string,
  query: FeedQuery,
  { signal }: CallOptions,
): AsyncGenerator<AuditEvent, void> {
  const once = session.with({ timeoutMs: LONGEST_SILENCE_MS, retries: 0 });
  let { after } = query;
  let connected = false;
  for (let failures = 0; ; failures++) {
    let feed: Exchange | undefined;
    try {
      feed = await once.open({
        method: "GET",
        path,
        query: { ...query, after },
        headers: { Accept: EVENT_STREAM },
        signal,
      });
      if (!feed.headers.get("Content-Type")?.includes(EVENT_STREAM)) {
        throw new MemoirError("The reply is no feed. Is the URL that of a Memoir server?");
      }
      [connected, failures] = [true, 0];
      for await (const event of eventsIn(feed)) {
        signal?.throwIfAborted();
        after = event.position;
        yield event;
      }
      throw new NetworkError("The server closed the feed");
    } catch (failure) {
      if (!isTemporary(failure) || (!connected && failures === session.retries)) {
        throw failure;
      }
      await sleep(pauseMs(failure, failures), signal);
    } finally {
      feed?.close();
    }
  }
}

/** Each event is one line. A line that was cut off is dropped, and comes again after reconnecting. */
async function* eventsIn(feed: Exchange): AsyncGenerator<AuditEvent, void> {
  let rest = "";
  for await (const text of feed.text()) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.filter((each) => each.startsWith("data:"))) {
      yield JSON.parse(line.slice("data:".length));
    }
  }
}
