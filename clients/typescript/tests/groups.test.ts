import assert from "node:assert/strict";
import { test } from "node:test";
import {
  IncompleteImportError,
  Memoir,
  NotFoundError,
  PreconditionFailedError,
  UnauthorizedError,
} from "memoir-client";
import { contents, newTenant } from "./support/tenant.js";

const ODD = "a/b;c?d#e %2F+ü😀";

test("messages give facts, a context, a conversation and a user", async () => {
  const memoir = await newTenant();
  const owner = { userId: ODD };
  const image = { type: "image", image: 1n };
  const added = await memoir.messages.add({
    ...owner,
    conversationId: ODD,
    messages: [
      { role: "system", content: "Be kind" },
      { role: "user", content: [{ type: "text", text: "I am allergic to peanuts." }, image] },
      { type: "function_call" },
      { role: "model", parts: [{ text: "Hmm", thought: true }, { text: "Noted." }] },
    ],
  });
  assert.equal(added.skipped, 2);
  assert.equal((await memoir.extractions.wait(added.extraction?.id ?? "")).created.length, 1);
  assert.match((await memoir.context({ ...owner, query: "What can I eat?" })).context, /peanuts/);

  const again = await memoir.extractions.start(owner);
  assert.equal((await memoir.extractions.wait(again.id)).status, "completed");
  assert.equal((await memoir.extractions.list({ status: ["completed"] })).total, 2);

  await memoir.messages.add({ userId: "omar", conversationId: ODD, messages: [{ role: "user", content: "Hi" }] });
  assert.equal((await memoir.conversations.list().toArray()).length, 2);
  assert.equal((await memoir.users.get(ODD)).conversationCount, 1);
  assert.equal((await memoir.users.list({ q: "om" })).items[0]?.id, "omar");
  const said = await memoir.conversations.messages(ODD, owner).toArray();
  assert.deepEqual(contents(said), ["I am allergic to peanuts.", "Noted."]);
  assert.deepEqual(await memoir.conversations.delete(ODD, owner), { deletedCount: 2 });
});

test("an agent's id may be any text", async () => {
  const { agents } = await newTenant();
  await agents.create({ id: ODD, name: "Helper", description: "Helps" });
  await agents.update(ODD, { description: null });

  assert.deepEqual((await agents.list()).items, [await agents.get(ODD)]);
  assert.equal((await agents.get(ODD)).description, null);
  assert.equal((await agents.history(ODD)).items.length, 2);
  await agents.delete(ODD);
  await assert.rejects(agents.get(ODD), NotFoundError);
});

test("a collection is compacted, the compaction undone, and the collection deleted with its memories", async () => {
  const { collections, compactions, memories } = await newTenant();
  const { id } = await collections.create({ name: "Notes" });
  await collections.update(id, { compactionConfig: { strategy: "deduplicate" } });
  await memories.createMany({ collectionId: id, memories: [{ content: "Likes tea" }, { content: "Likes tea" }] });

  assert.equal((await compactions.preview(id)).groups.length, 1);
  const { jobId } = await compactions.start(id, { strategy: "deduplicate" });
  assert.equal((await compactions.wait(jobId)).status, "completed");
  assert.equal((await collections.get(id)).memoryCount, 1);
  await compactions.undo(jobId);
  assert.deepEqual([await compactions.wait(jobId)], await compactions.list(id).toArray());
  assert.equal((await collections.stats(id)).byTier.archived, 0);
  assert.equal((await collections.history(id)).items[0]?.type, "collection.created");

  await collections.delete(id, { deleteMemories: true });
  assert.deepEqual([(await collections.list()).total, await memories.count()], [0, 0]);
});

test("entries have versions and conditions", async () => {
  const { entries } = await newTenant();
  const first = await entries.put("claims", ODD, { value: 1 }, { ifAbsent: true });
  await assert.rejects(entries.put("claims", ODD, { value: 9 }, { ifAbsent: true }), PreconditionFailedError);
  await entries.put("claims", ODD, { value: null }, { ifVersion: first.version });

  assert.deepEqual(await entries.get("claims", ODD), { key: ODD, value: null, version: first.version + 1 });
  assert.equal((await entries.history("claims", ODD).toArray()).length, 2);
  await entries.putMany({ agentId: "claims", memory: { step: 4 } });
  await entries.delete("claims", ODD);
  assert.deepEqual((await entries.getAll({ agentId: "claims" })).memory, { step: 4 });
});

test("entries come in pages", async () => {
  const { entries } = await newTenant();
  await entries.put("claims", "a", { value: 1 });
  await entries.put("claims", "b", { value: 2 });

  const first = await entries.getAll({ limit: 1 });
  assert.ok(first.next);
  const last = await entries.getAll({ after: first.next });

  assert.deepEqual([first.memory, first.remaining], [{ a: 1 }, 1]);
  assert.deepEqual([last.memory, last.remaining, last.next], [{ b: 2 }, 0, undefined]);
});

test("vector stores are searched by vector or by text, within their namespace", async () => {
  const memoir = await newTenant();
  const stores = memoir.vectorStores("資料");
  await stores.create({ storeName: "notes" });
  await stores.putRecord("notes", { id: ODD, content: "Sea levels rise", embedding: [0.6, 0.8] });
  await stores.putRecord("notes", { id: "pie", content: "Bake the pie", embedding: [1, 0] });

  assert.equal((await stores.search("notes", { embedding: [2, 0], topK: 1 })).rows[0]?.id, "pie");
  assert.equal((await stores.search("notes", { embeddingSearch: "climate change" })).rows[0]?.id, ODD);
  assert.equal((await stores.embed({ content: "sea" })).embedding.length, 384);
  assert.equal((await stores.list().toArray())[0]?.itemCount, 2);
  assert.equal((await memoir.vectorStores("資本").list()).total, 0);

  await stores.deleteRecord("notes", ODD);
  assert.deepEqual(contents(await stores.listRecords("notes").toArray()), ["Bake the pie"]);
  assert.deepEqual((await stores.getRecords("notes"))[0]?.embedding, [1, 0]);
  await stores.delete("notes");
  await assert.rejects(stores.getRecords("notes"), { name: "NotFoundError", code: "NOT_FOUND" });
});

test("a user's export moves to another tenant, and the user is erased", async () => {
  const [from, to] = [await newTenant(), await newTenant()];
  await from.memories.create({ content: "Keeps bees", userId: "ada" });
  await from.memories.create({ content: "Keeps goats", userId: "omar" });

  const file = await new Response(await from.transfer.export({ userId: "ada" })).blob();
  assert.equal((await to.transfer.import(file)).stored.memories, 1);
  assert.deepEqual(contents((await to.memories.list()).items), ["Keeps bees"]);

  const { id } = await from.erasures.start({ userId: "ada" });
  assert.equal((await from.erasures.wait(id)).memoriesErased, 1);
});

test("an import reads a declared charset, and reports bad items", async () => {
  const { transfer, memories } = await newTenant();
  await transfer.import(new Blob([Buffer.from("content\ncafé\n", "latin1")]), { userId: "ada" }, { charset: "latin1" });
  assert.deepEqual(contents((await memories.list({ userId: "ada" })).items), ["café"]);

  const failure = await transfer.import('{"content": "Good"}\n{"content": "Bad", "confidence": 2}\n').catch((e) => e);
  assert.ok(failure instanceof IncompleteImportError);
  assert.equal((failure.report.rejected[0] ?? failure.report.stopped)?.line, 2);
});

test("a key is issued, listed and revoked", async () => {
  const memoir = await newTenant();
  const key = await memoir.admin.createKey({
    scope: "read",
    userId: "ada",
    expiresAt: new Date(Date.now() + 3_600_000),
  });
  const reader = memoir.withOptions({ apiKey: key.apiKey });

  await assert.rejects(reader.memories.create({ content: "x" }), { name: "ForbiddenError", status: 403 });
  assert.equal((await memoir.admin.listKeys().toArray())[0]?.id, key.id);
  await memoir.admin.revokeKey(key.id);
  await assert.rejects(reader.context(), UnauthorizedError);
});

test("the root key reads the status and takes a backup, and no other key rebuilds or verifies", async () => {
  const { admin } = new Memoir();
  assert.equal(await admin.healthy(), true);
  assert.match((await admin.status()).embeddingModel, /MiniLM/i);
  assert.ok((await new Response(await admin.backup()).blob()).size > 100);

  const tenant = await newTenant();
  await assert.rejects(tenant.admin.rebuild(), { status: 403 });
  await assert.rejects(tenant.admin.verify(), { status: 403 });
});

test("a webhook is created, changed, moved and deleted", async () => {
  const { webhooks } = await newTenant();
  // It stays paused, so nothing is sent.
  const { id, secret } = await webhooks.create({ url: "https://app.example/hooks", paused: true });
  assert.match(secret, /^whsec_/);
  assert.equal((await webhooks.update(id, { name: "Orders" })).name, "Orders");
  assert.equal((await webhooks.retry(id, { after: -1 })).position, -1);
  assert.deepEqual((await webhooks.list()).items, [await webhooks.get(id)]);
  await webhooks.delete(id);
  await assert.rejects(webhooks.get(id), NotFoundError);
});
