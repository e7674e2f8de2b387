import { path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { CallOptions, Query, Reply, User } from "../types.js";

const ALL = "/v1/memory/users";

/** A user exists while some memory has their id. */
export class Users extends Group {
  async get(id: string, query?: Query<"getUser">, options?: CallOptions): Promise<User> {
    return this.session.get(ALL + path`/${id}`, query, options);
  }

  /** The user who was seen last comes first. */
  list(query?: Query<"listUsers">, options?: CallOptions): ListingOf<Reply<"listUsers">> {
    return offsetListing(this.session, ALL, query, options);
  }
}
