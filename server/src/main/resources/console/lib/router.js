// The current page is kept in the URL's fragment, which reaches no server's log and cannot collide with a route of the API.
import { queryString } from "./api.js";
import { signal } from "./signal.js";

function read() {
  const [path, ...query] = location.hash.replace(/^#\/?/, "").split("?");
  const [section, id] = path.split("/");
  return { path, section, id: decoded(id), params: Object.fromEntries(new URLSearchParams(query.join("?"))) };
}

function decoded(text) {
  try {
    return text && decodeURIComponent(text);
  } catch {
    return text;
  }
}

export const place = signal(read());
addEventListener("hashchange", () => place.set(read()));

export const link = (section, id, params) =>
  `#/${section}${id ? `/${encodeURIComponent(id)}` : ""}${queryString(params)}`;

export const go = (...where) => location.assign(link(...where));

/** Changes some parameters of this page, and returns to the start of its list unless `offset` is among them. */
export function setParams(changes) {
  const { section, id, params } = place.get();
  history.replaceState(null, "", link(section, id, { ...params, offset: null, ...changes }));
  place.set(read());
}
