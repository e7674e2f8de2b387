// Runs mem0's published client against the built jar, changed only in its host and its key.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { startServer } from "../../browser-tests/server.js";

// The client reads this when it is imported. It would otherwise report its use.
process.env.MEM0_TELEMETRY = "false";
const { MemoryClient, MemoryNotFoundError } = await import("mem0ai");

const filters = { user_id: "ada" };

async function factsOnceDrawn(client) {
  for (let tries = 0; tries < 600; tries++) {
    const { results } = await client.getAll({ filters });
    if (results.length > 0) {
      return results;
    }
    await setTimeout(100);
  }
  throw new Error("No fact was drawn");
}

async function exercise(client) {
  await client.ping();
  const added = await client.add([{ role: "user", content: "Hello! I keep two beehives." }], {
    userId: "ada",
    agentId: "gardener",
    runId: "spring",
    metadata: { seenAt: "market" },
  });
  assert.equal(added.status, "PENDING");
  const [fact] = await factsOnceDrawn(client);
  assert.deepEqual(
    [fact.memory, fact.userId, fact.agentId, fact.runId, fact.metadata],
    ["I keep two beehives.", "ada", "gardener", "spring", { seenAt: "market" }],
  );

  await client.update(fact.id, { text: "I keep three beehives." });
  const { results } = await client.search("Any bees?", { filters, topK: 3, latestOnly: true });
  assert.deepEqual(
    results.map((hit) => [hit.id, hit.memory]),
    [[fact.id, "I keep three beehives."]],
  );
  assert.deepEqual((await client.getProfile({ entityId: "ada" })).profile.facts, ["I keep three beehives."]);

  await client.batchUpdate([{ memoryId: fact.id, text: "I keep four beehives." }]);
  await client.batchDelete([fact.id]);
  await assert.rejects(client.get(fact.id), MemoryNotFoundError);
  assert.deepEqual(
    (await client.history(fact.id)).map((change) => change.event),
    ["ADD", "UPDATE", "UPDATE", "DELETE"],
  );

  await client.add([{ role: "user", content: "Drinks tea" }], { userId: "bo", infer: false });
  assert.equal((await client.users({ page: 1, pageSize: 1 })).results.length, 1);
  await assert.rejects(client.deleteAll({}), /at least one/);
  await client.deleteAll({ userId: "bo" });
  await client.deleteUsers({ userId: "ada" });
  assert.equal((await client.users()).count, 0);
  await assert.rejects(client.getProject({}), /does not serve/);
}

test("mem0's client works under /mem0", async () => {
  const { apiKey, baseUrl, stop } = await startServer();
  try {
    await exercise(new MemoryClient({ apiKey, host: `${baseUrl}/mem0` }));
  } finally {
    await stop();
  }
});
