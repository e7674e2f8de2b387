// What holds for every page.
import assert from "node:assert/strict";
import axe from "axe-core";
import { VIEWS, visit } from "../browser.js";
import { fillWithSample } from "../sample.js";
import { scenario } from "../scenario.js";

const MARKUP = `"'><img src=x onerror=alert(1) id=planted><script>alert(2)</script>`;

scenario("stored markup is shown as text on every page", async ({ api, page, press }) => {
  const named = { name: MARKUP, description: MARKUP, metadata: { [MARKUP]: MARKUP } };
  const agent = encodeURIComponent((await api.post("agents", { id: MARKUP, ...named })).id);
  const { id: collectionId } = await api.post("collections", named);
  const fields = { agentId: MARKUP, collectionId, userId: MARKUP, speaker: MARKUP, tags: [MARKUP] };
  const { id } = await api.store(`${MARKUP} once`, fields);
  await api.call("PATCH", `memories/${id}`, { content: MARKUP });
  await api.call("PUT", `/agents/${agent}/memory/${agent}`, { value: MARKUP });
  await api.post("/api/memory/create", { storeName: "notes" });
  await api.post("/api/memory/notes/records", { id: MARKUP, content: MARKUP, embedding: [1] });
  await api.newKey({ scope: "read", name: MARKUP, userId: MARKUP });
  await api.post("/v1/admin/webhooks", { url: "https://app.example/", name: MARKUP, paused: true });
  await api.chat({ agentId: MARKUP, userId: MARKUP, conversationId: MARKUP }, "I am allergic to peanuts.");
  const [fact] = (await api.get("memories?origin=extracted")).items;
  // No fact is drawn from markup, so it is edited into the fact, and then into its message.
  for (const edited of [fact.id, fact.sources[0]]) {
    await api.call("PATCH", `memories/${edited}`, { content: MARKUP });
  }

  const lists = ["", "memories", "recall?q=alert", "agents", "collections", "entries", "activity", "keys", "webhooks"];
  const details = [`agents/${agent}`, `collections/${collectionId}`, "stores/notes?namespace=docs", `memories/${id}`];
  const conversation = `conversations/${agent}?agentId=${agent}&userId=${agent}`;
  const chats = ["users", `users/${agent}`, "conversations", conversation, `memories/${fact.id}`];
  for (const hash of [...lists, ...chats, ...details]) {
    await page.goto("about:blank");
    await visit(page, hash, MARKUP);
    assert.equal(await page.locator("#planted, body script").count(), 0, hash);
  }
  assert.equal(await page.locator(".content").textContent(), MARKUP);
  await press("Edit");
  assert.equal(await page.getByLabel("Content").inputValue(), MARKUP);
});

scenario("every page passes axe in light and dark, and fits a phone", async ({ api, open }) => {
  const pages = await fillWithSample(api);
  for (const [view, options] of Object.entries(VIEWS)) {
    const { page } = await open(api, options);
    await page.addInitScript(axe.source);
    for (const [name, hash, text] of pages) {
      await visit(page, hash, text);
      assert.equal(await page.getByRole("alert").count(), 0, name);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), options.viewport.width, name);
      if (view !== "phone") {
        assert.deepEqual(await violations(page, view === "dark"), [], `${name}, ${view}`);
      }
    }
  }
});

async function violations(page, onlyColours) {
  const options = { preload: false, resultTypes: ["violations"], ...(onlyColours && { runOnly: ["color-contrast"] }) };
  const found = await page.evaluate(async (given) => (await globalThis.axe.run(given)).violations, options);
  return found.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

scenario("a memory is stored by keyboard alone, and the focus comes back", async ({ api, page, see }) => {
  const focused = page.locator(":focus");
  async function tabTo(text) {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if ((await focused.textContent()) === text) {
        return page.keyboard.press("Enter");
      }
    }
    assert.fail(`The keyboard does not reach ${text}`);
  }

  await visit(page, "agents", "No agents yet");
  await tabTo("Memories");
  await see("Store a first memory");
  await tabTo("New memory");
  await page.locator("dialog :focus").waitFor();
  await page.keyboard.type("Typed with a / in it");
  await page.keyboard.press("Control+Enter");
  await see("Memory stored");

  assert.equal((await api.get("memories")).items[0].content, "Typed with a / in it");
  await focused.getByText("New memory").waitFor();
});

scenario("on a phone the menu opens, and a chosen theme outlasts a reload", async ({ api, open }) => {
  const { page, press, follow, see } = await open(api, VIEWS.phone);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await visit(page, "", "Store a first memory");
  const light = await background();

  await press("Menu");
  await press("Theme: system");
  await press("Theme: light");
  await follow("Agents");
  await page.reload();
  await see("No agents yet");
  assert.notEqual(await background(), light);
});
