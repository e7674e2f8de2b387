import assert from "node:assert/strict";
import { visit } from "../browser.js";
import { scenario } from "../scenario.js";

scenario("an agent is created, edited and deleted", async ({ api, page, press, submit, see }) => {
  await visit(page, "agents", "No agents yet");
  await press("New agent");
  await submit("Create", { Name: "Support", Id: "team/support?1" });
  await see("Agent created");

  await press("Edit");
  await submit("Save", { Instructions: "Be brief" });
  await page.locator(".facts").getByText("Be brief").waitFor();
  assert.equal((await api.get("agents/team%2Fsupport%3F1")).instructions, "Be brief");

  await press("Delete");
  await submit("Delete agent");
  await see("No agents yet");
});

scenario("a collection keeps the settings that an edit leaves alone", async ({ api, page, press, submit, see }) => {
  await visit(page, "collections", "No collections yet");
  await press("New collection");
  await submit("Create", { Name: "Notes", Strategy: "deduplicate", "Warm when idle for": "30d" });
  await see("Collection created");

  await press("Edit");
  await submit("Save", { "After this many new memories": "7", "Cold when idle for": "120d" });
  await page.locator(".facts").getByText("120d").waitFor();
  const [{ id, compactionConfig, tieringConfig }] = (await api.get("collections")).items;
  assert.deepEqual([compactionConfig, tieringConfig.warmAfter], [{ strategy: "deduplicate", threshold: 7 }, "30d"]);

  await api.store("Outlives its collection", { collectionId: id });
  await press("Delete");
  await submit("Delete collection");
  await see("No collections yet");
  assert.equal((await api.get("memories")).total, 1);
});

scenario("a compaction is previewed, run and undone", async ({ api, page, press, see }) => {
  const { id } = await api.post("collections", { name: "Notes" });
  for (const content of ["User has a dog", "The user has a dog.", "The invoice is due on Friday"]) {
    await api.store(content, { collectionId: id });
  }
  const held = async () => (await api.get(`collections/${id}`)).memoryCount;

  await visit(page, `collections/${id}`, "Compaction");
  await press("Deduplicate");
  await press("Preview");
  await see("2 memories would merge");
  await page.locator(".group").getByRole("link", { name: "User has a dog", exact: true }).waitFor();
  assert.equal(await held(), 3);

  await press("Compact");
  await see("completed");
  await page.locator('.legend [data-tone="archived"]').getByText("1").waitFor();
  assert.equal(await held(), 2);

  await press("Undo");
  await see(/^undone$/);
  assert.equal(await held(), 3);
});

scenario("an entry keeps its digits, and has a history and a past", async ({ api, page, press, submit, see }) => {
  await api.post("agents", { id: "claims", name: "Claims" });
  await visit(page, "entries", "No entries");
  await press("New entry");
  await submit("Save", { Key: "a/b", Value: "[19.90, 12345678901234567890]" });
  await see("[19.90,12345678901234567890]");

  await press("Edit a/b");
  assert.equal(await page.getByLabel("Value", { exact: true }).inputValue(), "[19.90,12345678901234567890]");
  await submit("Save", { Value: "null" });
  await see(/^null$/);
  assert.equal(await api.text("GET", "/agents/claims/memory/a%2Fb"), '{"key":"a/b","value":null}');

  await press("History of a/b");
  await page.locator("dialog ins").getByText("null").waitFor();
  await press("Close");
  await press("Delete a/b");
  await submit("Delete entry");
  await see("No entries");

  await page.getByRole("slider").press("Home");
  await page.locator(".row").getByText("19.90").waitFor();
});

scenario("a vector store is filled, searched and deleted", async ({ api, page, press, submit, see, follow }) => {
  await visit(page, "stores", "No stores here");
  await press("New store");
  await submit("Create", { Name: "field notes", Namespace: "docs" });
  for (const [Id, Content] of Object.entries({ pie: "Bake the pie for an hour", sea: "Sea levels rise as it warms" })) {
    await press("New record");
    await submit("Save", { Id, Content });
    await page.locator(".row").getByText(Content).waitFor();
  }

  await page.getByLabel("Search by meaning").fill("climate change");
  await page.locator(".row").first().getByText("Sea levels").waitFor();
  await press("Replace sea");
  await submit("Save", { Embedding: "[1, 2]" });
  await see("embedding has 2 dimensions");
  await press("Cancel");
  await press("Delete pie");
  await submit("Delete record");
  await see(/^1 record$/);

  await visit(page, "stores", "384 dimensions");
  await follow("field notes");
  await press("Delete");
  await submit("Delete store");
  await see("No stores here");
  assert.equal((await api.get("/api/memory/query")).total, 0);
});

scenario("entries come in pages, newest first, and are filtered across them", async ({ api, page, press, see }) => {
  const values = (from, count, value) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`key-${from + n}`, value]));
  await api.post("agents", { id: "claims", name: "Claims" });
  await api.post("/api/memory", { agentId: "claims", memory: values(0, 30, "x".repeat(90_000)) });
  const keys = () => page.locator(".row-title").allTextContents();

  await visit(page, "entries", "1–25 of 30");
  assert.deepEqual(await keys(), Object.keys(values(5, 25, 0)).reverse());
  await press("Next page");
  await see("26–30 of 30");
  assert.deepEqual(await keys(), Object.keys(values(0, 5, 0)).reverse());

  await visit(page, "entries?q=9", "3 entries");
  assert.deepEqual(await keys(), ["key-29", "key-19", "key-9"]);
});
