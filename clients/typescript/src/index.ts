export * from "./errors.js";
export type { Entry, PutOptions } from "./groups/entries.js";
export type { Message, NewMessages } from "./groups/messages.js";
export type { ImportOptions } from "./groups/transfer.js";
export type { FeedQuery } from "./http/feed.js";
export type { Listing } from "./http/listing.js";
export type { MemoirOptions } from "./http/settings.js";
export { Memoir } from "./memoir.js";
export type * from "./types.js";
