import { Admin } from "./groups/admin.js";
import { Agents } from "./groups/agents.js";
import { Collections } from "./groups/collections.js";
import { Compactions } from "./groups/compactions.js";
import { Conversations } from "./groups/conversations.js";
import { Entries } from "./groups/entries.js";
import { Erasures } from "./groups/erasures.js";
import { Events } from "./groups/events.js";
import { Extractions } from "./groups/extractions.js";
import { Memories } from "./groups/memories.js";
import { Messages } from "./groups/messages.js";
import { Transfer } from "./groups/transfer.js";
import { Users } from "./groups/users.js";
import { VectorStores } from "./groups/vector-stores.js";
import { Webhooks } from "./groups/webhooks.js";
import { Session } from "./http/session.js";
import { type MemoirOptions, settingsFrom } from "./http/settings.js";
import type { Body, CallOptions, Context } from "./types.js";

/** A client of one Memoir server, with one key. */
export class Memoir {
  readonly messages: Messages;
  readonly extractions: Extractions;
  readonly users: Users;
  readonly conversations: Conversations;
  readonly memories: Memories;
  readonly agents: Agents;
  readonly collections: Collections;
  readonly compactions: Compactions;
  readonly entries: Entries;
  readonly events: Events;
  readonly erasures: Erasures;
  readonly transfer: Transfer;
  readonly webhooks: Webhooks;
  readonly admin: Admin;
  readonly #session: Session;

  constructor(options: MemoirOptions = {}) {
    const session = new Session(settingsFrom(options));
    this.#session = session;
    this.messages = new Messages(session);
    this.extractions = new Extractions(session);
    this.users = new Users(session);
    this.conversations = new Conversations(session);
    this.memories = new Memories(session);
    this.agents = new Agents(session);
    this.collections = new Collections(session);
    this.compactions = new Compactions(session);
    this.entries = new Entries(session);
    this.events = new Events(session);
    this.erasures = new Erasures(session);
    this.transfer = new Transfer(session);
    this.webhooks = new Webhooks(session);
    this.admin = new Admin(session);
  }

  /** The text that the next prompt needs to know about a user, in `context`. */
  context(request: Body<"getContext"> = {}, options?: CallOptions): Promise<Context> {
    return this.#session.post("/v1/memory/context", request, options);
  }

  /** The vector stores of a namespace, which is any text of your choice. */
  vectorStores(namespace: string): VectorStores {
    return new VectorStores(this.#session, namespace);
  }

  /** A client like this one, with other options. */
  withOptions(options: MemoirOptions): Memoir {
    return new Memoir(this.#session.settingsWith(options));
  }
}
