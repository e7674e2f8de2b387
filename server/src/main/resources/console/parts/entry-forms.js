import { get, path, write } from "../lib/api.js";
import { html } from "../preact.js";
import { openDialog } from "../ui/dialog.js";
import { confirmFirst, openForm } from "../ui/form.js";
import { History } from "../ui/history.js";

const VALUE = {
  name: "value",
  label: "Value",
  kind: "json",
  rows: 8,
  required: true,
  hint: 'Any JSON: 42, "text", {"a": [1]}',
};

const USER = { name: "userId", label: "User id", hint: "The entry is exported and erased with this user." };

const routeOf = (agentId, key) => path`/agents/${agentId}/memory/${key}`;

export function newEntry(agentId) {
  openForm({
    title: "New entry",
    fields: [{ name: "key", label: "Key", required: true }, VALUE, USER],
    submit: ({ given: { key, ...body } }) =>
      write("PUT", routeOf(agentId, key), { body, headers: { "If-None-Match": "*" } }),
  });
}

/** A list of entries has no versions. This reads the version before the value, so a write in between is a conflict. */
export async function editEntry(agentId, key) {
  const route = routeOf(agentId, key);
  const [{ version }] = (await get(`${route}/history`, { order: "desc", limit: 1 })).items;
  const entry = await get(route);
  openForm({
    title: `Edit ${key}`,
    // A write without a user keeps the one that the entry has, so emptying the field would do nothing.
    fields: [VALUE, { ...USER, required: Boolean(entry.userId) }],
    values: entry,
    submit: ({ given }) => write("PUT", route, { body: given, version }),
  });
}

export function deleteEntry(agentId, key) {
  confirmFirst({
    title: `Delete ${key}?`,
    text: "Its values stay in its history until they are erased.",
    verb: "Delete entry",
    submit: () => write("DELETE", routeOf(agentId, key)),
  });
}

export const showEntryHistory = (agentId, key) =>
  openDialog(
    `History of ${key}`,
    html`<div class="dialog-body" tabindex="0"><div><${History} route=${routeOf(agentId, key)} /></div></div>`,
  );
