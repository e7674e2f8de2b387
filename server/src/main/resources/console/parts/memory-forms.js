import { path, saveChanges, write } from "../lib/api.js";
import { METADATA } from "../ui/fields.js";
import { ROLES, TIERS, TYPES } from "../ui/filters.js";
import { openForm } from "../ui/form.js";
import { toast } from "../ui/toast.js";

const choice = (name, label, choices) => ({ name, label, choices, kind: "choice", half: true });

function fields({ collections }, particular) {
  return [
    { name: "content", label: "Content", kind: "lines", required: true },
    particular,
    choice("collectionId", "Collection", [["", "None"], ...collections.options]),
    choice("type", "Type", TYPES),
    { name: "userId", label: "User id", half: true },
    { name: "tags", label: "Tags", kind: "tags", placeholder: "Separated by commas", half: true },
    { name: "confidence", label: "Confidence", kind: "number", min: 0, max: 1, required: true, half: true },
    {
      name: "key",
      label: "Key",
      placeholder: "home-city",
      hint: "Replaces the user's older memory with this key.",
      half: true,
    },
    choice("role", "Role", [["", "None"], ...ROLES]),
    { name: "speaker", label: "Speaker", half: true },
    { name: "conversationId", label: "Conversation id", half: true },
    { name: "occurredAt", label: "Occurred", kind: "time", half: true },
    { name: "expiresAt", label: "Expires", kind: "time", half: true },
    { ...METADATA, rows: 2 },
    { name: "pinned", label: "Pinned: it never cools, and is never compacted", kind: "check" },
  ];
}

export function newMemory(tenant, values) {
  const agents = tenant.boundAgent ? tenant.agents.options : [["", "None"], ...tenant.agents.options];
  openForm({
    title: "New memory",
    verb: "Store",
    fields: fields(tenant, choice("agentId", "Agent", agents)),
    values: { confidence: 1, ...values, userId: tenant.boundUser ?? values.userId },
    async submit({ given }) {
      await write("POST", "memories", { body: given });
      toast("Memory stored");
    },
  });
}

export function editMemory(tenant, memory) {
  openForm({
    title: "Edit memory",
    fields: fields(tenant, choice("tier", "Tier", TIERS)),
    values: memory,
    submit: ({ changed }) => saveChanges(path`memories/${memory.id}`, memory, changed),
  });
}
