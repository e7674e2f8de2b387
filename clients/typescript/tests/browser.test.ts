import assert from "node:assert/strict";
import { after, test } from "node:test";
import type * as client from "memoir-client";
import { launch } from "../../../browser-tests/browser.js";
import { listen } from "./support/loopback.js";
import { newTenant, newTenantKey } from "./support/tenant.js";

const { MEMOIR_URL: url = "", PAGE_URL: listedOrigin = "" } = process.env;
const browser = await launch();
after(() => browser.close());

test("a page of a listed origin uses a user's key", async () => {
  const memoir = await newTenant();
  await memoir.memories.create({ content: "Lives in Oslo", userId: "omar" });
  await memoir.agents.create({ id: "app", name: "App" });
  const { apiKey } = await memoir.admin.createKey({ scope: "write", userId: "ada" });
  const page = await browser.newPage();
  await page.goto(listedOrigin);

  const seen = await page.evaluate(
    async ({ module, url, apiKey }) => {
      const { Memoir } = (await import(module)) as typeof client;
      const memoir = new Memoir({ url, apiKey });
      const feed = memoir.events.follow({ after: await memoir.events.position(), types: ["memory.stored"] });
      const event = feed.next();
      const { id, version } = await memoir.memories.create({ content: "Lives in Berlin" });
      await memoir.memories.update(id, { content: "Lives in Madrid" }, { ifVersion: version });
      const entry = await memoir.entries.put("app", "theme", { value: "dark" }, { ifAbsent: true });
      return {
        event: (await event).value?.data.content,
        recalled: (await memoir.memories.recall({ query: "Where do they live?" })).memories.map((hit) => hit.content),
        hasVersion: Number.isInteger(entry.version),
        exported: (await new Response(await memoir.transfer.export()).text()).includes("Madrid"),
        otherUser: await memoir.context({ userId: "omar" }).catch((error) => error.name),
        wrongKey: await new Memoir({ url, apiKey: "wrong" }).context().catch((error) => error.name),
      };
    },
    { module: "/index.js", url, apiKey },
  );
  assert.deepEqual(seen, {
    event: "Lives in Berlin",
    recalled: ["Lives in Madrid"],
    hasVersion: true,
    exported: true,
    otherUser: "ForbiddenError",
    wrongKey: "UnauthorizedError",
  });
});

test("a page of another origin is told which setting it lacks", async (t) => {
  const unlisted = await listen(async (request, response) => {
    const file = await fetch(listedOrigin + request.url);
    response.setHeader("Content-Type", file.headers.get("Content-Type") ?? "").end(await file.text());
  });
  t.after(unlisted.close);
  const page = await browser.newPage();
  await page.goto(unlisted.url);

  const call = page.evaluate(
    async ({ module, ...options }) => {
      const { Memoir } = (await import(module)) as typeof client;
      return new Memoir(options).memories.count();
    },
    { module: "/index.js", url, apiKey: await newTenantKey(), retries: 0 },
  );
  await assert.rejects(call, /MEMOIR_CORS_ORIGINS/);
});

test("a page of a listed origin cannot read with the console's cookie", async () => {
  const context = await browser.newContext();
  await context.request.post(`${url}/v1/session`, { data: { apiKey: await newTenantKey() }, failOnStatusCode: true });
  const page = await context.newPage();
  const read = async (from: string) => {
    await page.goto(from);
    return page.evaluate(
      async (to) => (await fetch(to, { credentials: "include" })).status,
      `${url}/v1/memory/memories`,
    );
  };

  assert.equal(await read(url), 200);
  await assert.rejects(read(listedOrigin), /Failed to fetch/);
});
