import { path } from "../http/encoding.js";
import { type EventListing, eventListing, type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { Body, CallOptions, ChangeOptions, CreateOptions, Memory, Query, Reply } from "../types.js";

const ALL = "/v1/memory/memories";
const one = (id: string) => ALL + path`/${id}`;

/** Memories, and the ways to find them. */
export class Memories extends Group {
  create(memory: Body<"storeMemory">, options?: CreateOptions): Promise<Memory> {
    return this.session.post(ALL, memory, options);
  }

  /** Stores up to 100 memories, all or none. */
  createMany(batch: Body<"storeMemories">, options?: CreateOptions): Promise<Reply<"storeMemories">> {
    return this.session.post(`${ALL}/batch`, batch, options);
  }

  /** A memory in any tier, as it is now or as it was. */
  async get(id: string, query?: Query<"getMemory">, options?: CallOptions): Promise<Memory> {
    return this.session.get(one(id), query, options);
  }

  /** Replaces the fields that are named. `null` clears one. */
  async update(id: string, changes: Body<"updateMemory">, options?: ChangeOptions): Promise<Memory> {
    return this.session.patch(one(id), changes, options);
  }

  /** Hides a memory. It can be restored until it is erased. */
  async delete(id: string, options?: ChangeOptions): Promise<Reply<"deleteMemory">> {
    return this.session.delete(one(id), options);
  }

  /** Deletes up to 1,000 memories. Unknown ids are ignored. */
  deleteMany(ids: Body<"deleteMemories">, options?: CreateOptions): Promise<Reply<"deleteMemories">> {
    return this.session.post(`${ALL}/delete-many`, ids, options);
  }

  /** Brings a deleted or expired memory back, as a new version. */
  async restore(id: string, options?: CreateOptions): Promise<Memory> {
    return this.session.post(`${one(id)}/restore`, undefined, options);
  }

  /** The memories that best answer a question, by meaning and by keywords. */
  recall(question: Body<"recallMemories">, options?: CallOptions): Promise<Reply<"recallMemories">> {
    return this.session.post(`${ALL}/recall`, question, options);
  }

  /** The memories that have all the words of `q`, best first. */
  search(query: Query<"searchMemories">, options?: CallOptions): ListingOf<Reply<"searchMemories">, "memories"> {
    return offsetListing(this.session, `${ALL}/search`, query, options, { items: "memories" });
  }

  /** The memories that pass the filters, newest first. */
  list(query?: Query<"listMemories">, options?: CallOptions): ListingOf<Reply<"listMemories">> {
    return offsetListing(this.session, ALL, query, options);
  }

  /** How many memories `list` would give. */
  async count(filters?: Omit<Query<"listMemories">, "limit" | "offset">, options?: CallOptions): Promise<number> {
    return (await this.list({ ...filters, limit: 1 }, options)).total;
  }

  /** Each change to a memory, oldest first, also after its deletion. */
  history(id: string, query?: Query<"getMemoryHistory">, options?: CallOptions): EventListing {
    return eventListing(this.session, `${one(id)}/history`, query, options);
  }
}
