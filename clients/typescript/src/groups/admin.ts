import { MemoirError } from "../errors.js";
import { download } from "../http/download.js";
import { path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { Body, CallOptions, CreateOptions, Query, Reply } from "../types.js";

const ADMIN = "/v1/admin";
const KEYS = `${ADMIN}/keys`;

/** What needs an admin key, or the root key. */
export class Admin extends Group {
  /** It needs the root key. */
  createTenant(tenant: Body<"createTenant">, options?: CreateOptions): Promise<Reply<"createTenant">> {
    return this.session.post(`${ADMIN}/tenants`, tenant, options);
  }

  /** Issues a key. One with an `agentId` or a `userId` sees only their data. */
  createKey(key: Body<"issueKey">, options?: CreateOptions): Promise<Reply<"issueKey">> {
    return this.session.post(KEYS, key, options);
  }

  /** The tenant's keys, newest first. */
  listKeys(query?: Query<"listKeys">, options?: CallOptions): ListingOf<Reply<"listKeys">> {
    return offsetListing(this.session, KEYS, query, options);
  }

  /** The key stops working at once. */
  async revokeKey(id: string, options?: CallOptions): Promise<Reply<"revokeKey">> {
    return this.session.delete(KEYS + path`/${id}`, options);
  }

  /** Whether the server can recall now. It asks once, with any key. */
  async healthy(options?: CallOptions): Promise<boolean> {
    try {
      await this.session.with({ retries: 0 }).get("/actuator/health", undefined, options);
      return true;
    } catch (failure) {
      if (failure instanceof MemoirError) {
        return false;
      }
      throw failure;
    }
  }

  /** The log's position, and how far each read store is behind it. */
  status(options?: CallOptions): Promise<Reply<"getStatus">> {
    return this.session.get(`${ADMIN}/status`, undefined, options);
  }

  /** Starts to fill new read stores from the log. It needs the root key. */
  rebuild(options?: CallOptions): Promise<Reply<"rebuildReadStores">> {
    return this.session.post(`${ADMIN}/rebuild`, undefined, options);
  }

  /** Compares the read stores with a replay of the log, however long that takes. It needs the root key. */
  verify(options?: CallOptions): Promise<Reply<"verifyReadStores">> {
    return this.session.with({ timeoutMs: Infinity, retries: 0 }).post(`${ADMIN}/verify`, undefined, options);
  }

  /** An archive of every tenant's data. It needs the root key. */
  async backup(options?: CallOptions): Promise<ReadableStream<Uint8Array>> {
    const patient = this.session.with({ timeoutMs: Infinity });
    return download(await patient.open({ ...options, method: "GET", path: `${ADMIN}/backup` }));
  }
}
