import { path } from "../http/encoding.js";
import { type EventListing, eventListing, type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { Body, CallOptions, ChangeOptions, Collection, CreateOptions, Query, Reply } from "../types.js";

const ALL = "/v1/memory/collections";
const one = (id: string) => ALL + path`/${id}`;

export class Collections extends Group {
  create(collection: Body<"createCollection">, options?: CreateOptions): Promise<Collection> {
    return this.session.post(ALL, collection, options);
  }

  async get(id: string, options?: CallOptions): Promise<Collection> {
    return this.session.get(one(id), undefined, options);
  }

  /** Replaces the fields that are named. `null` clears one. */
  async update(id: string, changes: Body<"updateCollection">, options?: ChangeOptions): Promise<Collection> {
    return this.session.patch(one(id), changes, options);
  }

  /** Keeps its memories, unless `deleteMemories` or `reassignTo` says otherwise. */
  async delete(
    id: string,
    options: Query<"deleteCollection"> & ChangeOptions = {},
  ): Promise<Reply<"deleteCollection">> {
    const { signal, ifVersion, ...query } = options;
    return this.session.delete(one(id), { signal, ifVersion }, query);
  }

  list(query?: Query<"listCollections">, options?: CallOptions): ListingOf<Reply<"listCollections">> {
    return offsetListing(this.session, ALL, query, options);
  }

  async stats(id: string, options?: CallOptions): Promise<Reply<"getCollectionStats">> {
    return this.session.get(`${one(id)}/stats`, undefined, options);
  }

  history(id: string, query?: Query<"getCollectionHistory">, options?: CallOptions): EventListing {
    return eventListing(this.session, `${one(id)}/history`, query, options);
  }
}
