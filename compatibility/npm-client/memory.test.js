// Runs the published client, unchanged, against the built jar: npm ci && npm test
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import published from "open-agents-builder-client";

const { OpenAgentsBuilderClient, vectorStoreEntrySchema } = published;
const JAR = fileURLToPath(new URL("../../server/target/memoir.jar", import.meta.url));

async function withServer(use) {
  const apiKey = randomUUID();
  const folder = await mkdtemp(join(tmpdir(), "memoir-npm-"));
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("MEMOIR_"));
  const server = spawn(java, ["-Xmx512m", "-jar", JAR, "serve", "--port", "0"], {
    cwd: folder,
    env: { ...Object.fromEntries(inherited), MEMOIR_API_KEY: apiKey },
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 300_000,
  });
  const exited = once(server, "exit");
  try {
    await use({ apiKey, baseUrl: await addressOf(server), databaseIdHash: "db" });
  } finally {
    server.kill();
    await exited;
    await rm(folder, { recursive: true });
  }
}

// Without a baseUrl the client would call its vendor's host, so nothing goes on until there is a loopback one.
async function addressOf(server) {
  for await (const line of createInterface({ input: server.stdout })) {
    const ready = /ready at (http:\/\/127\.0\.0\.1:\d+)/.exec(line);
    if (ready) {
      return ready[1];
    }
  }
  throw new Error("The server did not start");
}

async function exercise(memory) {
  const store = "field notes";
  const texts = { sea: "Sea levels rise as the planet warms", pie: "Bake the pie for an hour" };

  assert.deepEqual(await memory.createStore(store), { message: "Store created successfully" });
  await assert.rejects(memory.createStore(store), /400.*Store already exists/);

  const records = [];
  for (const [id, content] of Object.entries(texts)) {
    const { embedding } = await memory.generateEmbeddings(content);
    assert.equal(embedding.length, 384);
    records.push({ id, content, embedding, metadata: { length: content.length } });
    assert.deepEqual(await memory.createRecord(store, records.at(-1)), { success: true });
  }

  const whole = (await memory.getStore(store)).map((record) => vectorStoreEntrySchema.parse(record));
  assert.deepEqual(whole.map(({ createdAt, updatedAt, ...sent }) => sent), records);
  assert.deepEqual(await memory.createRecord(store, whole[0]), { success: true });

  const { files, ...page } = await memory.listStores({ limit: 5, offset: 0, query: "NOTE" });
  assert.deepEqual(page, { limit: 5, offset: 0, hasMore: false, total: 1 });
  assert.deepEqual([files[0].file, files[0].itemCount], [store, 2]);

  const second = await memory.listRecords(store, { limit: 1, offset: 1 });
  assert.deepEqual([second.total, second.rows[0].embeddingPreview], [2, records[1].embedding.slice(0, 8)]);

  const found = await memory.listRecords(store, { embeddingSearch: "climate change", topK: 1 });
  assert.deepEqual([found.rows.map((row) => row.id), found.vectorSearchQuery], [["sea"], "climate change"]);

  assert.deepEqual(await memory.deleteRecord(store, "pie"), { message: "Record deleted successfully" });
  assert.equal((await memory.listRecords(store)).total, 1);

  assert.deepEqual(await memory.deleteStore(store), { message: "Store deleted successfully", status: 200 });
  await assert.rejects(memory.getStore(store), /404.*Store not found/);
  assert.equal((await memory.listStores()).total, 0);
}

test("every method of the client's memory object works", () =>
  withServer(async (config) => {
    const { memory } = new OpenAgentsBuilderClient(config);
    const unused = new Set(Object.getOwnPropertyNames(Object.getPrototypeOf(memory)));
    unused.delete("constructor");

    await exercise(
      new Proxy(memory, {
        get(target, name) {
          unused.delete(name);
          return target[name].bind(target);
        },
      }),
    );

    assert.deepEqual([...unused], []);
  }));
