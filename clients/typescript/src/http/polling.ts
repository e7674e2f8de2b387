import { TimedOutError } from "../errors.js";
import type { WaitOptions } from "../types.js";
import { sleep } from "./retry.js";

/** Reads a job, ever less often, until it has ended. */
export async function poll<Job>(
  read: () => Promise<Job>,
  hasEnded: (job: Job) => boolean,
  { timeoutMs = Infinity, signal }: WaitOptions = {},
): Promise<Job> {
  const deadline = performance.now() + timeoutMs;
  for (let pause = 50; ; pause = Math.min(pause * 1.5, 2000)) {
    const job = await read();
    if (hasEnded(job)) {
      return job;
    }
    const left = deadline - performance.now();
    if (!(left > 0)) {
      throw new TimedOutError(`The job has not ended after ${timeoutMs} ms. It goes on in the server`);
    }
    await sleep(Math.min(pause, left), signal);
  }
}

export function isFinished({ status }: { status: string }): boolean {
  return status === "completed" || status === "failed";
}
