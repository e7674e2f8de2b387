import { MemoirError, NotFoundError } from "../errors.js";
import type { CallOptions, ChangeOptions, CreateOptions } from "../types.js";
import { headerText, queryString, randomId, toJson } from "./encoding.js";
import { Exchange } from "./exchange.js";
import { asksTooLongAWait, isTemporary, mayHaveActed, pauseMs, sleep } from "./retry.js";
import { type MemoirOptions, type Settings, settingsFrom } from "./settings.js";

export interface Call extends CreateOptions, ChangeOptions {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  query?: object | undefined;
  json?: unknown;
  file?: Blob;
  headers?: Record<string, string>;
  /** False if a second attempt could do harm after the first went through. */
  repeatable?: boolean;
  /** The reply to give if a repeated DELETE finds that the first attempt went through. */
  whenGone?: unknown;
}

/** Sends requests, and tries them again where that is safe. */
export class Session {
  readonly #settings: Settings;
  readonly #headers: Record<string, string>;

  constructor(settings: Settings, headers: Record<string, string> = {}) {
    this.#settings = settings;
    this.#headers = headers;
  }

  get retries(): number {
    return this.#settings.retries;
  }

  settingsWith(options: MemoirOptions): Settings {
    return settingsFrom(options, this.#settings);
  }

  with(options: MemoirOptions, headers = this.#headers): Session {
    return new Session(this.settingsWith(options), headers);
  }

  get<T>(path: string, query?: object, options?: CallOptions): Promise<T> {
    return this.send({ ...options, method: "GET", path, query });
  }

  post<T>(path: string, json?: unknown, options?: CreateOptions): Promise<T> {
    return this.send({ ...options, method: "POST", path, json });
  }

  patch<T>(path: string, json: unknown, options?: ChangeOptions): Promise<T> {
    return this.send({ ...options, method: "PATCH", path, json });
  }

  delete(path: string, options?: ChangeOptions, query?: object): Promise<{ success: boolean }> {
    return this.send({ ...options, method: "DELETE", path, query, whenGone: { success: true } });
  }

  async send<T>(call: Call): Promise<T> {
    return (await this.sendForHeaders<T>(call)).body;
  }

  sendForHeaders<T>(call: Call): Promise<{ body: T; headers: Headers }> {
    return this.#retrying(call, async (open, inDoubt) => {
      try {
        const reply = await open();
        return { body: (await this.#bodyOf(reply)) as T, headers: reply.headers };
      } catch (failure) {
        if (failure instanceof NotFoundError && call.method === "DELETE" && inDoubt) {
          return { body: call.whenGone as T, headers: new Headers() };
        }
        throw failure;
      }
    });
  }

  /** Tries until a reply begins. The caller reads its body. */
  open(call: Call): Promise<Exchange> {
    return this.#retrying(call, (open) => open());
  }

  /** Each attempt is told whether an earlier one may have been carried out. */
  async #retrying<T>(call: Call, attempt: (open: () => Promise<Exchange>, inDoubt: boolean) => Promise<T>): Promise<T> {
    const target = call.path + queryString(call.query);
    const init = this.#request(call);
    // A conditional write that did go through would fail its own condition, and look as if it had not.
    const repeatable = call.repeatable !== false && call.ifVersion === undefined;
    let inDoubt = false;
    for (let failures = 0; ; failures++) {
      try {
        return await attempt(() => Exchange.open(this.#settings, target, init, call.signal), inDoubt);
      } catch (failure) {
        if (!isTemporary(failure) || asksTooLongAWait(failure) || failures === this.retries) {
          throw failure;
        }
        inDoubt ||= mayHaveActed(failure);
        if (inDoubt && !repeatable) {
          throw failure;
        }
        await sleep(pauseMs(failure, failures), call.signal);
      }
    }
  }

  #request({ method, json, file, headers: own, idempotencyKey, ifVersion }: Call): RequestInit {
    const headers = new Headers({ Authorization: `Bearer ${this.#settings.apiKey}`, ...this.#headers, ...own });
    if (json !== undefined) {
      headers.set("Content-Type", "application/json");
    }
    if (method === "POST") {
      headers.set("Idempotency-Key", headerText("idempotencyKey", idempotencyKey ?? randomId()));
    }
    if (ifVersion !== undefined) {
      headers.set("If-Match", `"${ifVersion}"`);
    }
    if (this.#settings.respondAsync) {
      headers.set("Prefer", "respond-async");
    }
    return { method, headers, body: json === undefined ? (file ?? null) : toJson(json) };
  }

  async #bodyOf(reply: Exchange): Promise<unknown> {
    const body = await reply.json();
    if (body === undefined && reply.status !== 204) {
      throw new MemoirError("The reply is not whole JSON. Is the URL that of a Memoir server?");
    }
    if (reply.headers.get("Memoir-Indexed") === "false" && !this.#settings.respondAsync) {
      console.warn("Memoir has stored a write, but reads may not show it yet");
    }
    return body;
  }
}

/** The base of each group of methods. */
export abstract class Group {
  protected readonly session: Session;

  constructor(session: Session) {
    this.session = session;
  }
}
