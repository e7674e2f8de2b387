import { path } from "../http/encoding.js";
import { isFinished, poll } from "../http/polling.js";
import { Group } from "../http/session.js";
import type { Body, CallOptions, CreateOptions, Erasure, WaitOptions } from "../types.js";

const ALL = "/v1/memory/erasures";

/** Erasures, which cannot be undone. */
export class Erasures extends Group {
  /** Takes one of `memoryIds`, `userId` and `agentId`. */
  start(target: Body<"requestErasure">, options?: CreateOptions): Promise<Erasure> {
    return this.session.post(ALL, target, options);
  }

  async get(id: string, options?: CallOptions): Promise<Erasure> {
    return this.session.get(ALL + path`/${id}`, undefined, options);
  }

  /** Gives the receipt once the erasure has completed. */
  wait(id: string, options?: WaitOptions): Promise<Erasure> {
    return poll(() => this.get(id, options), isFinished, options);
  }
}
