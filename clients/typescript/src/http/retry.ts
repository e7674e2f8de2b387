// Which failures are tried again, and when.
import { ApiError, NetworkError } from "../errors.js";

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 8_000;
const LONGEST_RETRY_AFTER_MS = 60_000;
const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];

/** Whether the same request may fare better later. */
export function isTemporary(failure: unknown): boolean {
  return failure instanceof ApiError ? [429, 502, 503, 504].includes(failure.status) : failure instanceof NetworkError;
}

/** Whether the server may have carried the request out all the same. A browser does not tell why a request failed. */
export function mayHaveActed(failure: unknown): boolean {
  if (failure instanceof ApiError) {
    return failure.status !== 429;
  }
  const code = (failure as { cause?: { cause?: { code?: string } } }).cause?.cause?.code;
  return !NEVER_CONNECTED.includes(code ?? "");
}

export function asksTooLongAWait(failure: unknown): boolean {
  return askedMs(failure) > LONGEST_RETRY_AFTER_MS;
}

/** Doubles with each failure, and is never less than the server asked for. Jitter keeps clients apart. */
export function pauseMs(failure: unknown, earlierFailures: number): number {
  const backoff = Math.min(FIRST_PAUSE_MS * 2 ** earlierFailures, LONGEST_PAUSE_MS) * (1 - Math.random() / 2);
  return Math.max(backoff, askedMs(failure) * (1 + Math.random() / 5));
}

function askedMs(failure: unknown): number {
  return (failure instanceof ApiError && failure.retryAfterMs) || 0;
}

export function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}
