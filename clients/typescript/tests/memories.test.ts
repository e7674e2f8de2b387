import assert from "node:assert/strict";
import { test } from "node:test";
import { NotFoundError, PreconditionFailedError } from "memoir-client";
import { contents, newTenant } from "./support/tenant.js";

test("a memory is stored, recalled, changed, deleted and restored", async () => {
  const { memories } = await newTenant();
  const memory = await memories.create({ content: "Lives in Berlin", userId: "ada", speaker: "Ada" });
  await memories.create({ content: "Lives in Oslo", userId: "omar" });

  const recalled = await memories.recall({ query: "Where do they live?", userId: "ada" });
  assert.deepEqual(contents(recalled.memories), ["Lives in Berlin"]);

  const changed = await memories.update(memory.id, { content: "Lives in Madrid", speaker: null, userId: undefined });
  assert.deepEqual([changed.speaker, changed.userId], [null, "ada"]);
  assert.equal((await memories.get(memory.id, { asOf: memory.updatedAt })).content, "Lives in Berlin");
  await assert.rejects(memories.delete(memory.id, { ifVersion: memory.version }), PreconditionFailedError);

  assert.deepEqual(await memories.delete(memory.id, { ifVersion: changed.version }), { success: true });
  await assert.rejects(memories.get(memory.id), NotFoundError);
  await memories.restore(memory.id);
  assert.deepEqual(
    (await memories.history(memory.id).toArray()).map(({ type }) => type),
    ["memory.stored", "memory.updated", "memory.deleted", "memory.restored"],
  );
});

test("filters reach the server as they were given", async () => {
  const { memories } = await newTenant();
  const userId = "a&b=c +%/ü?#";
  const occurredAt = new Date("2024-05-01T10:00:00Z");
  await memories.create({ content: "Has ten seats", userId, tags: ["x y", "z"], metadata: { seats: 10 }, occurredAt });
  await memories.create({ content: "Has two seats", userId, tags: ["z"], metadata: { seats: 2 } });

  assert.equal(await memories.count({ userId }), 2);
  assert.equal(await memories.count({ tags: ["x y", "z"], pinned: false }), 1);
  assert.equal(await memories.count({ to: new Date("2024-05-02") }), 1);
  const found = await memories.search({ q: "seats", metadata: { seats: { $lt: 5 } } }).toArray();
  assert.deepEqual(contents(found), ["Has two seats"]);
});

test("a list is one page when awaited, and every item when iterated, even while they are deleted", async () => {
  const { memories } = await newTenant();
  for (const batch of [0, 1, 2]) {
    await memories.createMany({ memories: Array.from({ length: 70 }, (_, n) => ({ content: `Note ${batch}-${n}` })) });
  }

  const page = await memories.list();
  assert.deepEqual([page.items.length, page.total, page.hasMore], [20, 210, true]);
  assert.equal((await memories.list({ limit: 205, offset: 2 }).toArray()).length, 205);

  const seen: string[] = [];
  for await (const { id } of memories.list()) {
    seen.push(id);
    if (seen.length === 200) {
      assert.deepEqual(await memories.deleteMany({ memoryIds: seen }), { deletedCount: 200 });
    }
  }
  assert.deepEqual([seen.length, new Set(seen).size], [210, 210]);
});

test("a list repeats nothing when items are stored meanwhile, and events page in both directions", async () => {
  const { memories, events } = await newTenant();
  for (const batch of [0, 1, 2]) {
    await memories.createMany({ memories: Array.from({ length: 70 }, (_, n) => ({ content: `Item ${batch}-${n}` })) });
  }
  const seen: string[] = [];
  for await (const { id } of memories.list()) {
    if (seen.push(id) === 1) {
      await memories.create({ content: "A latecomer" });
    }
  }
  assert.deepEqual([seen.length, new Set(seen).size], [210, 210]);

  const types = ["memory.stored"];
  const oldestFirst = await events.list({ types }).toArray();
  assert.equal(oldestFirst.length, 211);
  assert.deepEqual(
    await events.list({ types, order: "desc", limit: 205 }).toArray(),
    oldestFirst.reverse().slice(0, 205),
  );
});

test("what would reach the server as another value is refused", async () => {
  const { memories, agents } = await newTenant();

  await assert.rejects(memories.update("m", { expiresAt: new Date("soon") }), /expiresAt is Invalid Date/);
  await assert.rejects(memories.create({ content: "x", confidence: Number.NaN }), /confidence is NaN/);
  await assert.rejects(memories.count({ tags: ["a,b"] }), /splits tags at commas/);
  await assert.rejects(memories.create({ content: "x" }, { idempotencyKey: "a\r\nb: c" }), /control character/);
  await assert.rejects(agents.delete(".."), /cannot be sent/);
  await assert.rejects(agents.get(""), /not empty/);
});

test("the types refuse what the server refuses", async () => {
  const { memories } = await newTenant();

  // @ts-expect-error: a misspelt field
  await assert.rejects(memories.recall({ query: "x", user_id: "ada" }), { field: "user_id" });
  // @ts-expect-error: a required field is missing
  await assert.rejects(memories.create({ userId: "ada" }), { field: "content" });
  // @ts-expect-error: not one of the types
  await assert.rejects(memories.createMany({ memories: [{ content: "x", type: "odd" }] }), {
    field: "memories[0].type",
  });
  // @ts-expect-error: content cannot be cleared
  await assert.rejects(memories.update("m", { content: null }), { field: "content" });
});
