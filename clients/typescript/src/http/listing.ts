import { NotFoundError } from "../errors.js";
import type { AuditEvent, CallOptions, Query, Reply } from "../types.js";
import type { Session } from "./session.js";

const PAGE_SIZE = 200;

/** Await it for one page, as the API answers it, or use `for await` for every item. It sends nothing before that. */
export interface Listing<Page, Item> extends PromiseLike<Page>, AsyncIterable<Item> {
  /** Every item, up to the query's `limit`. */
  toArray(): Promise<Item[]>;
}

/** The listing of an operation whose reply has its items in the field `Name`. */
export type ListingOf<Page, Name extends string = "items"> = Listing<
  Page,
  Page extends Record<Name, (infer Item)[]> ? Item : never
>;

interface Range {
  limit?: number | undefined;
  offset?: number | undefined;
}

interface Shape {
  /** The field of a page that holds its items. */
  items?: string;
  /** The fields that together tell one item from another. */
  identity?: string[];
  /** The list is a 404 once it is empty. */
  endsWhenGone?: boolean;
}

type Page = { total: number } & Record<string, Record<string, unknown>[]>;

/** A list that pages by offset. */
export function offsetListing<P, Item>(
  session: Session,
  path: string,
  query: Range = {},
  options: CallOptions = {},
  { items = "items", identity = ["id"], endsWhenGone = false }: Shape = {},
): Listing<P, Item> {
  const page = <T>(range: Range) => session.get<T>(path, { ...query, ...range }, options);

  // Writes between two pages shift the offsets. So what was seen is passed over, and a list that shrank is read again.
  async function* walk(): AsyncGenerator<Item, void> {
    const { limit = Infinity, offset: first = 0 } = query;
    const seen = new Set<string>();
    let [offset, total] = [first, 0];
    while (seen.size !== limit) {
      const reply = await page<Page>({ limit: Math.min(PAGE_SIZE, limit - seen.size), offset }).catch((failure) => {
        if (!(failure instanceof NotFoundError && endsWhenGone && seen.size > 0)) {
          throw failure;
        }
      });
      if (!reply) {
        return;
      }
      const shrinkage = total - reply.total;
      total = reply.total;
      if (shrinkage > 0) {
        offset = Math.max(first, offset - shrinkage);
        continue;
      }
      const found = reply[items] ?? [];
      for (const item of found) {
        const key = JSON.stringify(identity.map((name) => item[name]));
        if (!seen.has(key)) {
          seen.add(key);
          yield item as Item;
        }
      }
      offset += found.length;
      if (found.length === 0 || offset >= total) {
        return;
      }
    }
  }
  return listing(() => page<P>({}), walk);
}

export type EventListing = ListingOf<Reply<"listEvents">>;

/** A list that pages by position in the log. */
export function eventListing(
  session: Session,
  path: string,
  query: Query<"listEvents"> = {},
  options: CallOptions = {},
): EventListing {
  const page = (range: object) => session.get<Reply<"listEvents">>(path, { ...query, ...range }, options);

  async function* walk(): AsyncGenerator<AuditEvent, void> {
    let cursor = {};
    for (let left = query.limit ?? Infinity; left !== 0; ) {
      const { items, next, hasMore } = await page({ ...cursor, limit: Math.min(PAGE_SIZE, left) });
      yield* items;
      left = hasMore ? left - items.length : 0;
      cursor = query.order === "desc" ? { before: next } : { after: next };
    }
  }
  return listing(() => page({}), walk);
}

function listing<P, Item>(page: () => Promise<P>, walk: () => AsyncGenerator<Item, void>): Listing<P, Item> {
  return {
    // biome-ignore lint/suspicious/noThenProperty: A listing is meant to be awaited.
    then: (onPage, onFailure) => page().then(onPage, onFailure),
    [Symbol.asyncIterator]: walk,
    async toArray() {
      const all: Item[] = [];
      for await (const item of walk()) {
        all.push(item);
      }
      return all;
    },
  };
}
