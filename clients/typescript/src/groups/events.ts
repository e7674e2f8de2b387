import { type FeedQuery, follow } from "../http/feed.js";
import { type EventListing, eventListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { AuditEvent, CallOptions, Query } from "../types.js";

const ALL = "/v1/memory/events";
const BEFORE_THE_FIRST = -1;

/** The tenant's audit log. */
export class Events extends Group {
  /** The events that are logged so far, oldest first. */
  list(query?: Query<"listEvents">, options?: CallOptions): EventListing {
    return eventListing(this.session, ALL, query, options);
  }

  /** The position of the newest event. Pass it as `after` to get only what comes next. */
  async position(options?: CallOptions): Promise<number> {
    const [newest] = await this.list({ order: "desc", limit: 1 }, options).toArray();
    return newest?.position ?? BEFORE_THE_FIRST;
  }

  /**
   * The events from the log's start or after a position, and then each new one as it happens.
   * Once it has connected, it outlasts any outage, with no gap and no repeat.
   */
  follow(query: FeedQuery = {}, options: CallOptions = {}): AsyncGenerator<AuditEvent, void> {
    return follow(this.session, ALL, query, options);
  }
}
