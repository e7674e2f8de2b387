import { path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { isFinished, poll } from "../http/polling.js";
import { Group } from "../http/session.js";
import type { Body, CallOptions, CreateOptions, Extraction, Query, Reply, WaitOptions } from "../types.js";

const ALL = "/v1/memory/extractions";

/** The jobs that draw facts from messages. */
export class Extractions extends Group {
  /** Draws facts again from stored messages. */
  start(scope: Body<"requestExtraction">, options?: CreateOptions): Promise<Reply<"requestExtraction">> {
    return this.session.post(ALL, scope, options);
  }

  async get(id: string, options?: CallOptions): Promise<Extraction> {
    return this.session.get(ALL + path`/${id}`, undefined, options);
  }

  /** Gives a job once it has completed or failed. The facts of a completed one can be recalled. */
  wait(id: string, options?: WaitOptions): Promise<Extraction> {
    return poll(() => this.get(id, options), isFinished, options);
  }

  list(query?: Query<"listExtractions">, options?: CallOptions): ListingOf<Reply<"listExtractions">> {
    return offsetListing(this.session, ALL, query, options);
  }
}
