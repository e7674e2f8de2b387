// Exporting and erasing all that is kept about one user.
import { send } from "../lib/api.js";
import { counted, memories } from "../lib/format.js";
import { erase } from "./erase.js";

async function readExport(userId) {
  const response = await send("GET", "export", { query: { userId } });
  const text = await response.text().catch(() => "");
  if (!/^\{"kind":"end".*\n$/.test(text.slice(text.lastIndexOf("\n", text.length - 2) + 1))) {
    throw new Error("The server broke off before it had sent all of this user's data. Try again");
  }
  return text;
}

export async function exportUser(userId) {
  const href = URL.createObjectURL(new Blob([await readExport(userId)], { type: "application/x-ndjson" }));
  Object.assign(document.createElement("a"), { href, download: `memoir-${userId}.jsonl` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** An export holds what an erasure would reach, deleted items too, which no list shows. So the counts come from it. */
export async function eraseUser({ boundAgent, boundUser }, userId) {
  const lines = (await readExport(userId)).split("\n");
  const count = (kind) => lines.filter((line) => line.startsWith(`{"kind":"${kind}"`)).length;
  const entries = counted(count("entry"), "key-value entry", "key-value entries");
  const keys = boundUser ? "Other keys" : "Keys";
  const scope = [
    `This user has ${memories(count("memory"))} and ${entries}.`,
    "That counts messages, facts, and what is archived or deleted.",
    boundAgent
      ? "This key reaches only one agent, so what other agents know of the user is left."
      : "It covers every agent.",
    `${keys} that are bound to the user${boundAgent ? " and this agent" : ""} are revoked.`,
  ];
  erase({ userId }, `Erase “${userId}”?`, scope.join(" "));
}
