import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { Memoir, NetworkError, TimedOutError } from "memoir-client";
import { cutBefore, lostReply, status, withFaults } from "./support/faults.js";
import { listen, stoppedServer } from "./support/loopback.js";
import { newTenant, newTenantKey } from "./support/tenant.js";

test("a write whose reply is lost is made once", async () => {
  const { client, sent } = withFaults(await newTenant(), lostReply, status(502));
  await client.memories.create({ content: "Once" });

  assert.equal(sent.length, 3);
  assert.equal(await client.memories.count(), 1);
});

test("a key of the caller's own makes two calls one write", async () => {
  const { memories } = await newTenant();
  const store = (idempotencyKey: string) => memories.create({ content: "Once" }, { idempotencyKey });

  assert.equal((await store("注文-1")).id, (await store("注文-1")).id);
  assert.notEqual((await store("注文-1")).id, (await store("注意-1")).id);
});

test("a delete whose reply is lost succeeds", async () => {
  const memoir = await newTenant();
  const { id } = await memoir.memories.create({ content: "Gone" });

  assert.deepEqual(await withFaults(memoir, lostReply).client.memories.delete(id), { success: true });
  await assert.rejects(withFaults(memoir, status(429)).client.memories.delete(id), { status: 404 });
});

test("a write that a repeat could spoil is repeated only if it cannot have been made", async () => {
  const memoir = await newTenant();
  const { id, version } = await memoir.memories.create({ content: "A", userId: "ada", conversationId: "c" });
  const lossy = () => withFaults(memoir, lostReply).client;

  await assert.rejects(lossy().memories.update(id, { content: "B" }, { ifVersion: version }), NetworkError);
  const limited = withFaults(memoir, status(429)).client;
  assert.equal((await limited.memories.update(id, { content: "C" }, { ifVersion: version + 1 })).content, "C");
  await assert.rejects(lossy().entries.put("a", "k", { value: 1 }, { ifAbsent: true }), NetworkError);
  await assert.rejects(lossy().conversations.delete("c", { userId: "ada" }), NetworkError);
});

test("retries end at their limit, at a refusal, and at a Retry-After that is too long", async () => {
  const memoir = (await newTenant()).withOptions({ retries: 1 });
  for (const [fault, attempts, expected] of [
    [status(503), 2, { name: "UnavailableError" }],
    [status(500), 1, { code: "INTERNAL_ERROR" }],
    [status(429, { "Retry-After": "61" }), 1, { name: "RateLimitedError", retryAfterMs: 61_000 }],
  ] as const) {
    const { client, sent } = withFaults(memoir, fault, fault, fault);
    await assert.rejects(client.memories.count(), expected);
    assert.equal(sent.length, attempts);
  }
});

test("the pause is at least Retry-After, and a signal ends it", async (t) => {
  const { client, sent } = withFaults(await newTenant(), status(429, { "Retry-After": "40" }));
  const timers = t.mock.method(globalThis, "setTimeout");
  const stop = new AbortController();
  const call = client.memories.count({}, { signal: stop.signal });

  const pauses = () => timers.mock.calls.filter(({ arguments: [, ms = 0] }) => ms >= 40_000 && ms <= 48_000);
  for (let turns = 0; turns < 10_000 && pauses().length === 0; turns++) {
    await new Promise((resolve) => setImmediate(resolve));
  }
  assert.equal(pauses().length, 1);
  stop.abort();
  await assert.rejects(call, { name: "AbortError" });
  assert.equal(sent.length, 1);
});

test("a server that is down, silent, redirecting or not Memoir is named as such", async (t) => {
  const other = await listen(({ url = "" }, response) => {
    if (url.startsWith("/stalls")) {
      response.write("{");
    } else if (url.startsWith("/moved")) {
      response.writeHead(302, { Location: "/page" }).end();
    } else if (url.startsWith("/page")) {
      response.end("<html>");
    }
  });
  t.after(other.close);
  const at = (url: string, timeoutMs?: number) => new Memoir({ url, timeoutMs, retries: 0 });
  const down = at(await stoppedServer());

  await assert.rejects(down.context(), { name: "NetworkError", message: /ECONNREFUSED/ });
  assert.equal(await down.admin.healthy(), false);
  await assert.rejects(at(`${other.url}/silent`, 50).context(), TimedOutError);
  await assert.rejects(at(`${other.url}/stalls`, 200).context(), TimedOutError);
  await assert.rejects(at(`${other.url}/moved`).context(), { status: 302 });
  await assert.rejects(at(`${other.url}/page`).context(), /Is the URL that of a Memoir server/);
  await assert.rejects(at(`${other.url}/page`).events.follow().next(), /no feed/);
  await assert.rejects(down.events.follow().next(), NetworkError);
});

test("an export that is cut short fails", async () => {
  const { client } = withFaults(await newTenant(), cutBefore('{"kind":"end"'));
  await assert.rejects(new Response(await client.transfer.export()).text(), /cut short/);
});

test("the feed resumes after a cut in the middle of an event, with no gap and no repeat", async () => {
  const memoir = await newTenant();
  const after = await memoir.events.position();
  await memoir.memories.createMany({ memories: [{ content: "One\u2028line" }, { content: "Second" }] });
  const { client, sent } = withFaults(memoir, cutBefore("Second"), status(503));

  const seen: unknown[] = [];
  for await (const { data } of client.withOptions({ retries: 0 }).events.follow({ after, types: ["memory.stored"] })) {
    if (seen.push(data.content) === 2) {
      await memoir.memories.create({ content: "Live" });
    } else if (seen.length === 3) {
      break;
    }
  }
  assert.deepEqual(seen, ["One\u2028line", "Second", "Live"]);
  assert.equal(sent.length, 3);
});

test("the feed ends with its signal, and with its key", async () => {
  const memoir = await newTenant();
  const key = await memoir.admin.createKey({ scope: "read" });
  await memoir.memories.create({ content: "First" });
  const stop = new AbortController();
  const { events } = memoir.withOptions({ apiKey: key.apiKey });
  const aborted = events.follow({ types: ["memory.stored"] }, { signal: stop.signal });
  const revoked = events.follow({ types: ["memory.stored"] });
  await Promise.all([aborted.next(), revoked.next()]);

  const waiting = aborted.next();
  stop.abort();
  await assert.rejects(waiting, { name: "AbortError" });
  await memoir.admin.revokeKey(key.id);
  await assert.rejects(revoked.next(), { name: "UnauthorizedError" });
});

test("bad options are refused, and the key is never shown", async () => {
  assert.throws(() => new Memoir({ url: "localhost:4200" }), /url must be like/);
  assert.throws(() => new Memoir({ apiKey: "two words" }), /ASCII/);
  assert.throws(() => new Memoir().withOptions({ apiKey: undefined }), /Pass apiKey/);
  assert.throws(() => new Memoir({ retries: -1 }), /retries/);
  assert.throws(() => new Memoir({ timeoutMs: 0 }), /timeoutMs/);

  const apiKey = await newTenantKey();
  assert.ok(!inspect(new Memoir({ apiKey }), { depth: null }).includes(apiKey));
});

test("respondAsync asks the server not to wait for reads", async () => {
  const { client, sent } = withFaults(await newTenant());
  await client.withOptions({ respondAsync: true }).memories.create({ content: "Soon" });
  assert.equal(sent[0]?.get("Prefer"), "respond-async");
});
