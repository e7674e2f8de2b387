// Puts values into paths, query strings, headers and bodies so that the server reads the same values.

/** A tag for templates that puts each value into one segment of a path, whatever characters it has. */
export function path(parts: TemplateStringsArray, ...names: string[]): string {
  return String.raw({ raw: parts }, ...names.map(segment));
}

function segment(name: string): string {
  if (typeof name !== "string" || name === "") {
    throw new TypeError("An id, a key or a name must be a string that is not empty");
  }
  if (name === "." || name === "..") {
    throw new TypeError(`fetch removes "${name}" from a path even when it is encoded, so this name cannot be sent`);
  }
  return encodeURIComponent(name);
}

export function queryString(fields: object = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) {
    if (Array.isArray(value)) {
      for (const item of value) {
        query.append(name, listItem(name, String(item)));
      }
    } else if (value instanceof Date) {
      query.append(name, value.toISOString());
    } else if (value !== undefined && value !== null) {
      query.append(name, typeof value === "string" ? value : toJson(value));
    }
  }
  return String(query) && `?${query}`;
}

function listItem(name: string, item: string): string {
  if (item.includes(",") || item !== item.trim()) {
    throw new TypeError(`In a URL, the server splits ${name} at commas and trims them, so this filter cannot be sent`);
  }
  return item;
}

/** Refuses what `JSON.stringify` would turn into `null`, since that clears a field. */
export function toJson(body: unknown): string {
  return JSON.stringify(body, function (this: Record<string, unknown>, name: string, value: unknown) {
    const original = this[name];
    if ((typeof original === "number" || original instanceof Date) && !Number.isFinite(Number(original))) {
      throw new TypeError(`${name || "A value"} is ${original}, which has no JSON form`);
    }
    return value;
  });
}

/** `fetch` sends each character of a header as one byte, so this gives it the bytes of UTF-8. */
export function headerText(name: string, text: string): string {
  if (text === "" || text !== text.trim() || /\p{Cc}/u.test(text)) {
    throw new TypeError(`${name} must not be empty, hold a control character, or begin or end with a space`);
  }
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** `crypto.randomUUID` is missing on pages without HTTPS. */
export function randomId(): string {
  return hex(crypto.getRandomValues(new Uint8Array(16)));
}

export function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
