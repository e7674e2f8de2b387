import { path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { Body, CallOptions, ChangeOptions, CreateOptions, Query, Reply, Webhook } from "../types.js";

const ALL = "/v1/admin/webhooks";
const one = (id: string) => ALL + path`/${id}`;

/** They need an admin key that is bound to no agent or user. */
export class Webhooks extends Group {
  /** Has the events that follow posted to a URL. The reply's `secret` is shown this once. */
  create(webhook: Body<"createWebhook">, options?: CreateOptions): Promise<Reply<"createWebhook">> {
    return this.session.post(ALL, webhook, options);
  }

  async get(id: string, options?: CallOptions): Promise<Webhook> {
    return this.session.get(one(id), undefined, options);
  }

  /** Replaces the fields that are named. The webhook keeps its position. */
  async update(id: string, changes: Body<"updateWebhook">, options?: ChangeOptions): Promise<Webhook> {
    return this.session.patch(one(id), changes, options);
  }

  /** Tries again now. With `after`, it goes on from that position, which skips events or sends them again. */
  async retry(id: string, query?: { after?: number | undefined }, options?: CreateOptions): Promise<Webhook> {
    return this.session.send({ ...options, method: "POST", path: `${one(id)}/retry`, query });
  }

  async delete(id: string, options?: ChangeOptions): Promise<Reply<"deleteWebhook">> {
    return this.session.delete(one(id), options);
  }

  list(query?: Query<"listWebhooks">, options?: CallOptions): ListingOf<Reply<"listWebhooks">> {
    return offsetListing(this.session, ALL, query, options);
  }
}
