// Each section's list and detail pages are modules under pages/, loaded when they are first opened.
const unbound = (tenant) => !tenant.isBound;

export const SECTIONS = [
  { path: "", title: "Overview", icon: "overview", list: "overview" },
  { path: "users", title: "Users", icon: "user", list: "users", detail: "user" },
  {
    path: "conversations",
    title: "Conversations",
    icon: "conversation",
    list: "conversations",
    detail: "conversation",
  },
  { path: "memories", title: "Memories", icon: "memory", list: "memories", detail: "memory" },
  { path: "recall", title: "Recall", icon: "recall", list: "recall" },
  { path: "agents", title: "Agents", icon: "agent", list: "agents", detail: "agent", group: "Organise" },
  { path: "collections", title: "Collections", icon: "collection", list: "collections", detail: "collection" },
  { path: "entries", title: "Key-value", icon: "entry", list: "entries" },
  { path: "stores", title: "Vector stores", icon: "store", list: "stores", detail: "store", shown: unbound },
  { path: "activity", title: "Activity", icon: "activity", list: "activity", group: "Govern" },
  { path: "erasure", title: "Erasure", icon: "erasure", list: "erasure", shown: (tenant) => tenant.canWrite },
  { path: "keys", title: "Keys", icon: "key", list: "keys", shown: (tenant) => tenant.isAdmin },
  {
    path: "webhooks",
    title: "Webhooks",
    icon: "webhook",
    list: "webhooks",
    shown: (tenant) => tenant.isAdmin && unbound(tenant),
  },
];
