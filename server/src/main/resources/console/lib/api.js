import { parse, stringify } from "./json.js";
import { signal } from "./signal.js";

/** Who is signed in: undefined until that is known, and null for nobody. */
export const session = signal(undefined);

/** A counter that rises after each write, which makes the page load its data again. */
export const revision = signal(0);
export const refresh = () => revision.set(revision.get() + 1);

/** A template tag that percent-encodes each value as one segment of a path. */
export function path(parts, ...segments) {
  // A browser resolves these even when they are encoded, and the request would reach another thing.
  if (segments.some((segment) => segment === "." || segment === "..")) {
    throw new Error("A browser cannot put the name '.' or '..' in a path. Use the API for this one");
  }
  return String.raw(parts, ...segments.map(encodeURIComponent));
}

export function queryString(fields = {}) {
  const given = Object.entries(fields).filter(([, value]) => String(value ?? "") !== "");
  return given.length ? `?${new URLSearchParams(given)}` : "";
}

/** A route that does not start with a slash is one of the main API's. */
export const url = (route, query) => (route.startsWith("/") ? route : `/v1/memory/${route}`) + queryString(query);

async function jsonOf(response) {
  const text = await response.text();
  return text && response.headers.get("Content-Type")?.includes("json") ? parse(text) : null;
}

/** Gives the response, or rejects with an Error that has the server's `message`, `status` and `field`. */
export async function send(method, route, { query, body, version, headers } = {}) {
  const request = new Request(url(route, query), {
    method,
    body: body && stringify(body),
    headers: { "Content-Type": "application/json", ...(version && { "If-Match": `"${version}"` }), ...headers },
  });
  const response = await fetch(request).catch(() => {
    throw new Error("The server cannot be reached");
  });
  if (response.status === 401) {
    session.set(null);
  }
  if (!response.ok) {
    const error = (await jsonOf(response))?.error ?? `The server answered ${response.status}`;
    const field = error.field ?? error.details?.field;
    throw Object.assign(new Error(error.message ?? error), { status: response.status, field });
  }
  return response;
}

export const call = (method, route, options) => send(method, route, options).then(jsonOf);

export const get = (route, query, headers) => call("GET", route, { query, headers });

/** Also refreshes after a refusal, which often means that the page was out of date. */
export const write = (method, route, options) => call(method, route, options).finally(refresh);

/** Refused if somebody else has changed `thing` since it was read. */
export async function saveChanges(route, thing, changes) {
  if (Object.keys(changes).length > 0) {
    await write("PATCH", route, { body: changes, version: thing.version });
  }
}

export function nullIfMissing(error) {
  if (error.status === 404) {
    return null;
  }
  throw error;
}

export const countMemories = async (filters) => (await get("memories", { ...filters, limit: 1 })).total;

/** Reads a memory without counting an access, so that looking at a cold one leaves it cold. */
export const peekMemory = (id, asOf) =>
  get(path`memories/${id}`, asOf ? { asOf } : { peek: true }).catch(nullIfMissing);
