import { path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { Group } from "../http/session.js";
import type { CallOptions, Query, Reply } from "../types.js";

const ALL = "/v1/memory/conversations";

/** Conversations. Where several have the same id, `agentId` and `userId` tell which one is meant. */
export class Conversations extends Group {
  /** The one with the latest message comes first. */
  list(query?: Query<"listConversations">, options?: CallOptions): ListingOf<Reply<"listConversations">> {
    return offsetListing(this.session, ALL, query, options, { identity: ["id", "agentId", "userId"] });
  }

  /** A conversation's messages, oldest first. */
  messages(id: string, query?: Query<"listMessages">, options?: CallOptions): ListingOf<Reply<"listMessages">> {
    return offsetListing(this.session, ALL + path`/${id}/messages`, query, options, { endsWhenGone: true });
  }

  /** Deletes a conversation's messages, and the facts that have no other source. */
  async delete(
    id: string,
    query: Query<"deleteConversation"> = {},
    options?: CallOptions,
  ): Promise<Reply<"deleteConversation">> {
    return this.session.send({
      ...options,
      method: "DELETE",
      path: ALL + path`/${id}`,
      query,
      // With one owner named, a repeat could find that owner's other conversation of this id, and delete it too.
      repeatable: !query.agentId === !query.userId,
      whenGone: { deletedCount: 0 },
    });
  }
}
