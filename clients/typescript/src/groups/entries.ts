import { path } from "../http/encoding.js";
import { type EventListing, eventListing } from "../http/listing.js";
import { type Call, Group } from "../http/session.js";
import type { Body, CallOptions, ChangeOptions, CreateOptions, Query, Reply } from "../types.js";

const BULK = "/api/memory";
const one = (agentId: string, key: string) => path`/agents/${agentId}/memory/${key}`;

/** A key and its JSON value. `version` comes from the reply's `ETag`, and is what `ifVersion` takes. */
export type Entry = Reply<"getEntry"> & { version: number };

export interface PutOptions extends ChangeOptions {
  /** Writes only if the key has no value. */
  ifAbsent?: boolean | undefined;
}

/** Each agent's JSON values by key. */
export class Entries extends Group {
  async get(agentId: string, key: string, query?: Query<"getEntry">, options?: CallOptions): Promise<Entry> {
    return this.#entry({ ...options, method: "GET", path: one(agentId, key), query });
  }

  /**
   * An agent's values by key. Without an agent, every agent's: where they share a key, the newest write wins.
   * With `limit`, `after` or `offset` it gives one page. Pass its `next` as `after` to go on.
   */
  getAll(query?: Query<"readEntries">, options?: CallOptions): Promise<Reply<"readEntries">> {
    return this.session.get(BULK, query, options);
  }

  /** Sets a key to a value of up to 1 MB, and creates the agent if there is none. */
  async put(agentId: string, key: string, entry: Body<"putEntry">, options: PutOptions = {}): Promise<Entry> {
    const condition = options.ifAbsent && { headers: { "If-None-Match": "*" }, repeatable: false };
    return this.#entry({ ...options, ...condition, method: "PUT", path: one(agentId, key), json: entry });
  }

  /** Sets up to 50 keys of an agent that exists, all or none. */
  putMany(entries: Body<"writeEntries">, options?: CreateOptions): Promise<Reply<"writeEntries">> {
    return this.session.post(BULK, entries, options);
  }

  async delete(agentId: string, key: string, options?: ChangeOptions): Promise<void> {
    await this.session.delete(one(agentId, key), options);
  }

  history(agentId: string, key: string, query?: Query<"getEntryHistory">, options?: CallOptions): EventListing {
    return eventListing(this.session, `${one(agentId, key)}/history`, query, options);
  }

  async #entry(call: Call): Promise<Entry> {
    const { body, headers } = await this.session.sendForHeaders<Reply<"getEntry">>(call);
    // A proxy that compresses a reply weakens its tag, to W/"7".
    return { ...body, version: Number(headers.get("ETag")?.match(/\d+/)?.[0]) };
  }
}
