// A made-up tenant with something on every page.

const FACTS = [
  ["Refunds over 500 euros need a second approval", { type: "procedural", tags: ["billing"], pinned: true }],
  ["The old warehouse in Porto closed in 2023", { tier: "cold" }],
  ["The spring campaign gave 15% off annual plans", { tier: "cold", tags: ["billing"] }],
  ["Parcels to the islands take up to nine working days", { tier: "warm", tags: ["shipping"] }],
  ["User asked about invoices in Spanish", { tier: "warm", userId: "user_208", type: "episodic" }],
  ["User is allergic to peanuts", { tier: "warm", userId: "user_208", tags: ["health"] }],
  ["User prefers dark mode and a compact layout", { userId: "user_142", tags: ["interface"] }],
  ["user prefers dark mode, and a compact layout.", { userId: "user_142" }],
  ["User wants replies by email", { userId: "user_142", tags: ["contact"] }],
  ["User wants all replies sent by email, never by phone", { userId: "user_142", tags: ["contact"] }],
  ["The last parcel arrived late and went to the old address", { userId: "user_142", confidence: 0.8 }],
];

const CHAT = [
  ["Agent", "Where should we send the replacement parcel?"],
  ["Customer", "To my office this time, on Calle de Atocha. Somebody is there until six."],
];

const TURNS = [
  "Hello! I am allergic to peanuts. Does the snack box have any?",
  "The classic box does. I can swap it for the nut-free one.",
  "Yes, please. I live in Lisbon with my two daughters. How long will it take?",
  "It will be with you in three working days.",
];

/** Returns each page as [name, hash, a text that it shows once it has loaded]. */
export async function fillWithSample(root) {
  const agentId = "support";
  await root.post("agents", { id: "planner", name: "Planner", description: "Keeps the team's calendar" });
  await root.post("agents", {
    id: agentId,
    name: "Support",
    description: "Answers customers about orders and billing",
    instructions: "Keep order numbers and dates exactly as they were given.",
  });
  const collection = await root.post("collections", {
    name: "Customers",
    description: "What we know of each customer",
  });
  await root.post("collections", { name: "Meetings", compactionEnabled: true });
  const api = await root.newKey({ name: "Support bot", scope: "write", agentId });
  await root.post("/v1/admin/webhooks", { url: "https://app.example/hooks/memoir", name: "Orders", paused: true });
  await root.newKey({ name: "Dashboard", scope: "read" });
  const store = (content, fields) => api.store(content, { collectionId: collection.id, ...fields });

  await store("Passport number QZ4471", { userId: "user_077" });
  await root.post("erasures", { userId: "user_077" });
  await api.call("PUT", "/agents/support/memory/tickets-closed", { value: 142 });
  const ticket = { number: "T-2291", subject: "Parcel went to the wrong city", open: true, refund: 19.9 };
  await api.call("PUT", "/agents/support/memory/current-ticket", { value: ticket });
  await root.post("/api/memory/create", { storeName: "handbook" });
  for (const [id, content] of Object.entries({
    returns: "Goods can be returned for 30 days",
    vat: "Prices include VAT",
  })) {
    const { embedding } = await root.post("/api/memory/embeddings", { content });
    await root.post("/api/memory/handbook/records", { id, content, embedding, metadata: { page: id.length } });
  }

  await root.store("The release review moved to Thursday at ten", { agentId: "planner", type: "episodic" });
  const home = await store("User lives in Berlin and takes parcels at home", { userId: "user_142", tags: ["address"] });
  for (const [content, { tier, ...fields }] of FACTS) {
    const { id } = await store(content, fields);
    if (tier) {
      await api.call("PATCH", `memories/${id}`, { tier });
    }
  }
  for (const [speaker, content] of CHAT) {
    await store(content, { speaker, conversationId: "T-2291", userId: "user_142", type: "episodic" });
  }
  const moved = { content: "User lives in Madrid and takes parcels at the office", metadata: { source: "T-2291" } };
  await api.call("PATCH", `memories/${home.id}`, moved);

  const chat = { agentId, userId: "user_311", conversationId: "T-2304" };
  await api.chat(chat, ...TURNS);
  await api.store("Is on the Basic plan", { userId: chat.userId, key: "plan" });
  await api.store("Is on the Family plan", { userId: chat.userId, key: "plan" });
  const [fact] = (await api.get("memories?origin=extracted")).items;

  const question = "q=Where should the user's parcel be sent?";
  return [
    ["overview", "", /^Memor(y|ies) (stored|updated|accessed)$/],
    ["memories", "memories", "Madrid"],
    ["memories-then", `memories?asOf=${home.updatedAt}`, "Memory stored: User lives in Berlin"],
    ["memory", `memories/${home.id}`, "version 2"],
    ["users", "users", "user_311"],
    ["user", "users/user_311", "Basic plan"],
    ["conversations", "conversations", "T-2304"],
    ["conversation", "conversations/T-2304?agentId=support&userId=user_311", "peanuts"],
    ["fact", `memories/${fact.id}`, "See it in the conversation"],
    ["agents", "agents", "calendar"],
    ["agent", "agents/support", "Agent created"],
    ["collections", "collections", "Meetings"],
    ["collection", `collections/${collection.id}`, "Collection created"],
    ["entries", "entries", "tickets-closed"],
    ["stores", "stores", "handbook"],
    ["store", "stores/handbook?namespace=docs", "VAT"],
    ["activity", "activity", "Memory updated"],
    ["erasure", "erasure", "completed"],
    ["keys", "keys", "Dashboard"],
    ["webhooks", "webhooks", "Orders"],
    ["recall", `recall?${question}`, "similarity 0"],
  ];
}
