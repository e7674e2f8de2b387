import { path } from "../http/encoding.js";
import { type EventListing, eventListing, type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { Agent, Body, CallOptions, ChangeOptions, CreateOptions, Query, Reply } from "../types.js";

const ALL = "/v1/memory/agents";
const one = (id: string) => ALL + path`/${id}`;

export class Agents extends Group {
  create(agent: Body<"createAgent">, options?: CreateOptions): Promise<Agent> {
    return this.session.post(ALL, agent, options);
  }

  async get(id: string, options?: CallOptions): Promise<Agent> {
    return this.session.get(one(id), undefined, options);
  }

  /** Replaces the fields that are named. `null` clears one. */
  async update(id: string, changes: Body<"updateAgent">, options?: ChangeOptions): Promise<Agent> {
    return this.session.patch(one(id), changes, options);
  }

  /** Deletes its memories and key-value entries too. */
  async delete(id: string, options?: ChangeOptions): Promise<Reply<"deleteAgent">> {
    return this.session.delete(one(id), options);
  }

  list(query?: Query<"listAgents">, options?: CallOptions): ListingOf<Reply<"listAgents">> {
    return offsetListing(this.session, ALL, query, options);
  }

  history(id: string, query?: Query<"getAgentHistory">, options?: CallOptions): EventListing {
    return eventListing(this.session, `${one(id)}/history`, query, options);
  }
}
