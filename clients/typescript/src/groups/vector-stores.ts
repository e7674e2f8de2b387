import { headerText, path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { Group, type Session } from "../http/session.js";
import type { Body, CallOptions, CreateOptions, Query, Reply } from "../types.js";

const ROOT = "/api/memory";
const records = (store: string) => ROOT + path`/${store}/records`;

type Page = Pick<Query<"listRecords">, "limit" | "offset">;
type TextSearch = { embeddingSearch: string } & Pick<Query<"listRecords">, "topK">;

/** The vector stores of one namespace. */
export class VectorStores extends Group {
  constructor(session: Session, namespace: string) {
    super(session.with({}, { "database-id-hash": headerText("namespace", namespace) }));
  }

  create(store: Body<"createStore">, options?: CreateOptions): Promise<Reply<"createStore">> {
    return this.session.post(`${ROOT}/create`, store, options);
  }

  /** Deletes a store and its records, for good. */
  async delete(store: string, options?: CallOptions): Promise<void> {
    await this.session.delete(ROOT + path`/${store}`, options);
  }

  /** The stores, oldest first. */
  list(query?: Query<"listStores">, options?: CallOptions): ListingOf<Reply<"listStores">, "files"> {
    return offsetListing(this.session, `${ROOT}/query`, query, options, { items: "files", identity: ["file"] });
  }

  /** Stores a record, in place of any with that id. */
  async putRecord(store: string, record: Body<"putRecord">, options?: CreateOptions): Promise<Reply<"putRecord">> {
    return this.session.post(records(store), record, options);
  }

  /** Deletes a record, for good. */
  async deleteRecord(store: string, id: string, options?: CallOptions): Promise<void> {
    await this.session.delete(records(store) + path`/${id}`, options);
  }

  /** A store's records, oldest first, without their whole vectors. */
  listRecords(store: string, query?: Page, options?: CallOptions): ListingOf<Reply<"listRecords">, "rows"> {
    return offsetListing(this.session, records(store), query, options, { items: "rows" });
  }

  /** All of a store's records at once, with their whole vectors. */
  async getRecords(store: string, options?: CallOptions): Promise<Reply<"getStore">> {
    return this.session.get(ROOT + path`/${store}`, undefined, options);
  }

  /** The nearest records. `embedding` is compared with their vectors, and `embeddingSearch` with their content. */
  async search(
    store: string,
    query: Body<"searchRecords"> | TextSearch,
    options?: CallOptions,
  ): Promise<Reply<"searchRecords">> {
    if (!("embeddingSearch" in query)) {
      return this.session.post(ROOT + path`/${store}/search`, query, options);
    }
    if (!query.embeddingSearch) {
      throw new TypeError("embeddingSearch must not be empty");
    }
    return this.session.get(records(store), query, options);
  }

  /** A text's vector under the server's model. */
  embed(text: Body<"embedText">, options?: CallOptions): Promise<Reply<"embedText">> {
    return this.session.post(`${ROOT}/embeddings`, text, options);
  }
}
