const DEFAULT_URL = "http://127.0.0.1:4200";
// A longer timer would fire at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface MemoirOptions {
  /** The server. By default `MEMOIR_URL`, or else `http://127.0.0.1:4200`. */
  url?: string | undefined;
  /** By default `MEMOIR_API_KEY`. */
  apiKey?: string | undefined;
  /** How long the server may be silent in one attempt, or `Infinity`. By default 30,000. */
  timeoutMs?: number | undefined;
  /** How often a failed request is tried again. By default 3. */
  retries?: number | undefined;
  /** Writes are answered once they are on disk, without waiting for reads to show them. */
  respondAsync?: boolean | undefined;
  /** A `fetch` of your own, for a proxy or a private CA. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

export type Settings = { readonly [Name in keyof MemoirOptions]-?: NonNullable<MemoirOptions[Name]> };

/** What `options` leaves out comes from `base`, then from the environment, then from the defaults. */
export function settingsFrom(options: MemoirOptions, base?: Settings): Settings {
  const environment = (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env;
  const settings = {
    url: (options.url ?? base?.url ?? (environment?.MEMOIR_URL || DEFAULT_URL)).replace(/\/+$/, ""),
    // A key that is named but missing is a mistake, and must not fall back on one that may do more.
    apiKey: (("apiKey" in options ? options.apiKey : (base?.apiKey ?? environment?.MEMOIR_API_KEY)) ?? "").trim(),
    timeoutMs: options.timeoutMs ?? base?.timeoutMs ?? 30_000,
    retries: options.retries ?? base?.retries ?? 3,
    respondAsync: options.respondAsync ?? base?.respondAsync ?? false,
    fetch: options.fetch ?? base?.fetch ?? ((url: string, init: RequestInit) => fetch(url, init)),
  };
  check(
    /^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i.test(settings.url) && isUrl(settings.url),
    `url must be like ${DEFAULT_URL}`,
  );
  check(settings.apiKey !== "", "Pass apiKey, or set MEMOIR_API_KEY. A new server keeps its key in data/root.key");
  check(/^[!-~]+$/.test(settings.apiKey), "apiKey must be ASCII, without spaces");
  check(
    settings.timeoutMs === Infinity || (settings.timeoutMs > 0 && settings.timeoutMs <= LONGEST_TIMER_MS),
    `timeoutMs must be above 0 and at most ${LONGEST_TIMER_MS}, or Infinity`,
  );
  check(Number.isInteger(settings.retries) && settings.retries >= 0, "retries must be a whole number, 0 or more");
  return settings;
}

function isUrl(text: string): boolean {
  try {
    return Boolean(new URL(text));
  } catch {
    return false;
  }
}

function check(holds: boolean, message: string): void {
  if (!holds) {
    throw new TypeError(message);
  }
}
