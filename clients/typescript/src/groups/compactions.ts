import { path } from "../http/encoding.js";
import { type ListingOf, offsetListing } from "../http/listing.js";
import { isFinished, poll } from "../http/polling.js";
import { Group } from "../http/session.js";
import type { CallOptions, Compaction, CreateOptions, Query, Reply, WaitOptions } from "../types.js";

type Choice = Omit<Query<"compactCollection">, "dryRun">;
type Outcome = Reply<"compactCollection">;

const collection = (id: string) => path`/v1/memory/collections/${id}`;
const job = (id: string) => path`/v1/memory/compaction-jobs/${id}`;

/** The jobs that merge a collection's memories. */
export class Compactions extends Group {
  /** Tells what a job would merge, and changes nothing. */
  async preview(
    collectionId: string,
    choice?: Choice,
    options?: CallOptions,
  ): Promise<Exclude<Outcome, { jobId: string }>> {
    const query = { ...choice, dryRun: true };
    return this.session.send({ ...options, method: "POST", path: `${collection(collectionId)}/compact`, query });
  }

  /** Starts a job, or names the one that is running for the collection. */
  async start(
    collectionId: string,
    query?: Choice,
    options?: CreateOptions,
  ): Promise<Extract<Outcome, { jobId: string }>> {
    return this.session.send({ ...options, method: "POST", path: `${collection(collectionId)}/compact`, query });
  }

  async get(id: string, options?: CallOptions): Promise<Compaction> {
    return this.session.get(job(id), undefined, options);
  }

  /** Gives a job once it has completed or failed, and any undoing of it has ended. */
  wait(id: string, options?: WaitOptions): Promise<Compaction> {
    const hasEnded = (state: Compaction) => isFinished(state) && (!state.undoRequestedAt || state.undoneAt !== null);
    return poll(() => this.get(id, options), hasEnded, options);
  }

  /** Starts to restore a job's sources and to delete its summaries. */
  async undo(id: string, options?: CreateOptions): Promise<Compaction> {
    // Unless reads show the request, `wait` would take the job for ended.
    return this.session.with({ respondAsync: false }).post(`${job(id)}/undo`, undefined, options);
  }

  /** A collection's jobs, newest first. */
  list(
    collectionId: string,
    query?: Query<"listCompactionJobs">,
    options?: CallOptions,
  ): ListingOf<Reply<"listCompactionJobs">> {
    return offsetListing(this.session, `${collection(collectionId)}/compaction-jobs`, query, options);
  }
}
