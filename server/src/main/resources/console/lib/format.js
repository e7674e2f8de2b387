const NUMBER = new Intl.NumberFormat("en");
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });
const RELATIVE = new Intl.RelativeTimeFormat("en", { style: "narrow" });
const SECONDS_IN = { year: 31_557_600, month: 2_629_800, day: 86_400, hour: 3600, minute: 60 };

export const number = (value) => NUMBER.format(value);
export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
export const memories = (count) => counted(count, "memory", "memories");
export const moment = (time) => MOMENT.format(new Date(time));
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export function ago(time) {
  const seconds = (new Date(time) - Date.now()) / 1000;
  const [unit, length] = Object.entries(SECONDS_IN).find(([, each]) => Math.abs(seconds) >= each) ?? [];
  return unit ? RELATIVE.format(Math.trunc(seconds / length), unit) : "just now";
}

export function bytes(count) {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, count)) / 10));
  return `${(count / 1024 ** power).toFixed(power ? 1 : 0)} ${["B", "KB", "MB", "GB"][power]}`;
}

/** The value of a datetime-local input. */
export function localTime(time) {
  const date = new Date(time);
  return new Date(date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

/** The value of a datetime-local input in ISO 8601, with the browser's offset, from which a memory gets its own day. */
export function withOffset(text) {
  const date = new Date(text);
  const ahead = -Math.round(date.getTimezoneOffset());
  const offset = new Date(Math.abs(ahead) * 60_000).toISOString().slice(11, 16);
  return new Date(date.getTime() + ahead * 60_000).toISOString().replace("Z", (ahead < 0 ? "-" : "+") + offset);
}

/** A command for a POSIX shell that posts `body` to a route of the main API. */
export function curl(route, body) {
  const data = JSON.stringify(body).replaceAll("'", "'\\''");
  return `curl ${location.origin}/v1/memory/${route} \\\n  -H "Authorization: Bearer $KEY" \\\n  -d '${data}'`;
}

export function commaSeparated(text) {
  const items = text.split(",").map((each) => each.trim());
  return items.filter(Boolean);
}

export function shortened(text, most = 600) {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}
