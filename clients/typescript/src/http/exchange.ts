import { NetworkError, TimedOutError } from "../errors.js";
import { refusal } from "./refusal.js";
import type { Settings } from "./settings.js";

/** One attempt at a request, with fetch's failures and the server's refusals as this package's errors. */
export class Exchange {
  headers = new Headers();
  status = 0;
  readonly #settings: Settings;
  readonly #signal: AbortSignal | undefined;
  readonly #connection = new AbortController();
  #body: ReadableStreamDefaultReader<Uint8Array> | undefined;

  private constructor(settings: Settings, signal: AbortSignal | undefined) {
    this.#settings = settings;
    this.#signal = signal;
    signal?.addEventListener("abort", this.close);
  }

  /** Gives a successful reply, whose body is yet to be read. Read it to its end, or close it. */
  static async open(settings: Settings, target: string, init: RequestInit, signal?: AbortSignal): Promise<Exchange> {
    signal?.throwIfAborted();
    const exchange = new Exchange(settings, signal);
    const { fetch, url } = settings;
    // A redirect would turn a POST into a GET, and a cookie must never stand in for the key.
    const response = await exchange.#await(() =>
      fetch(url + target, { ...init, redirect: "manual", credentials: "omit", signal: exchange.#connection.signal }),
    );
    exchange.headers = response.headers;
    exchange.status = response.status;
    exchange.#body = response.body?.getReader();
    if (!response.ok) {
      throw refusal(response, await exchange.json());
    }
    return exchange;
  }

  /** The next bytes of the body, or `undefined` at its end. */
  async read(): Promise<Uint8Array | undefined> {
    const chunk = await this.#await(async () => (await this.#body?.read())?.value);
    if (!chunk) {
      this.#signal?.removeEventListener("abort", this.close);
    }
    return chunk;
  }

  async *text(): AsyncGenerator<string, void> {
    const decoder = new TextDecoder();
    for (let chunk = await this.read(); chunk; chunk = await this.read()) {
      yield decoder.decode(chunk, { stream: true });
    }
  }

  /** `undefined` if the body is no JSON. */
  async json(): Promise<unknown> {
    let whole = "";
    for await (const part of this.text()) {
      whole += part;
    }
    try {
      return JSON.parse(whole);
    } catch {
      return undefined;
    }
  }

  readonly close = (): void => {
    this.#signal?.removeEventListener("abort", this.close);
    this.#connection.abort();
  };

  /** The time limit runs only while the server is awaited, so a slow reader does not use it up. */
  async #await<T>(step: () => Promise<T>): Promise<T> {
    const { timeoutMs, url } = this.#settings;
    const timer = timeoutMs === Infinity ? undefined : setTimeout(this.close, timeoutMs);
    try {
      return await step();
    } catch (cause) {
      const timedOut = this.#connection.signal.aborted;
      this.close();
      this.#signal?.throwIfAborted();
      throw timedOut
        ? new TimedOutError(`Memoir at ${url} did not answer within ${timeoutMs} ms`)
        : new NetworkError(`No reply from Memoir at ${url}: ${describe(cause)}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}

function describe(failure: unknown): string {
  const { message, cause } = failure as { message?: string; cause?: { message?: string; code?: string } };
  // A browser tells a page nothing about why it refused a request.
  const hint = "origin" in globalThis ? ". Is this page's origin in the server's MEMOIR_CORS_ORIGINS?" : "";
  return `${cause?.message || cause?.code || message}${hint}`;
}
