// Requests and replies by the id of their operation in the OpenAPI document, and short names for the common ones.
import type { components, operations } from "./generated/openapi.js";

export type Schemas = components["schemas"];

type TimeField = "occurredAt" | "expiresAt" | "from" | "to" | "asOf";
type Element<T> = T extends string | number ? T : Input<T>;
type Value<T> = T extends (infer Item)[] ? readonly Element<Item>[] : T;

/** The fields of a request. A time may also be a `Date`, and an optional field that is `undefined` is left out. */
export type Input<T> = {
  [Name in keyof T]:
    | Value<T[Name]>
    | (Name extends TimeField ? Date : never)
    | (undefined extends T[Name] ? undefined : never);
};

type Json<T> = T extends { content: { "application/json": infer Content } } ? Content : never;
type Responses<Id extends keyof operations> = operations[Id]["responses"];
type QueryString<Id extends keyof operations> = NonNullable<operations[Id]["parameters"]["query"]>;

/** An operation's JSON body. */
export type Body<Id extends keyof operations> = Input<Json<NonNullable<operations[Id]["requestBody"]>>>;

/** An operation's query string, with `metadata` as an object and positions in the log as numbers. Entries page by a time. */
export type Query<Id extends keyof operations> = Input<{
  [Name in keyof QueryString<Id>]: Name extends "metadata"
    ? Record<string, unknown>
    : Name extends "after" | "before"
      ? Id extends "listEntries" | "readEntries"
        ? string
        : number
      : QueryString<Id>[Name];
}>;

/** What an operation answers when it succeeds. */
export type Reply<Id extends keyof operations> = Json<Responses<Id>[keyof Responses<Id> & (200 | 201 | 202)]>;

export type Agent = Reply<"getAgent">;
export type Webhook = Reply<"getWebhook">;
export type AuditEvent = Reply<"listEvents">["items"][number];
export type Collection = Reply<"getCollection">;
export type Compaction = Reply<"getCompactionJob">;
export type Context = Reply<"getContext">;
export type Conversation = Reply<"listConversations">["items"][number];
export type Erasure = Reply<"getErasure">;
export type Extraction = Reply<"getExtraction">;
export type ImportReport = Reply<"importData">;
export type Memory = Reply<"getMemory">;
export type RecallHit = Reply<"recallMemories">["memories"][number];
export type User = Reply<"getUser">;

export interface CallOptions {
  /** Ends the call, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export interface CreateOptions extends CallOptions {
  /** A later call with the same key gets the first call's result, and writes nothing. */
  idempotencyKey?: string | undefined;
}

export interface ChangeOptions extends CallOptions {
  /** Writes only if the thing is still at this version. */
  ifVersion?: number | undefined;
}

export interface WaitOptions extends CallOptions {
  /** How long to wait for the job. By default there is no limit. */
  timeoutMs?: number | undefined;
}
