import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { Api } from "../api.js";
import { visit } from "../browser.js";
import { startLlm } from "../llm.js";
import { scenario } from "../scenario.js";
import { startServer } from "../server.js";

const PEANUTS = "I am allergic to peanuts.";
const CATS = "I live in Berlin with my two cats.";
const card = (page, name) => page.getByRole("region", { name });

scenario("an empty console shows a first chat, and follows it once it is sent", async ({ api, page, see, follow }) => {
  await visit(page, "users", "Send a first chat");
  const [send, ask] = await page.locator("main pre").allTextContents();
  const run = (command) =>
    promisify(execFile)("sh", ["-c", command], { env: { PATH: process.env.PATH, KEY: api.apiKey } });

  await run(send);
  await follow("u1");
  await see("1 new fact");
  await card(page, "1 fact").getByRole("link", { name: PEANUTS }).waitFor();
  assert.match(JSON.parse((await run(ask)).stdout).context, /peanuts/);
});

scenario("a first message is sent from the console", async ({ page, press, submit, see }) => {
  await visit(page, "conversations", "Send a first chat");
  await press("Or send one here");
  await submit("Send", { "What the user says": CATS, "User id": "a/b?c#d" });

  await see("fact from 1 message");
  assert.equal(await page.locator("h1").textContent(), "a/b?c#d");
});

scenario("users are paged, and narrowed by the start of an id and by agent", async ({ api, page, press, see }) => {
  await api.post("agents", { id: "shop", name: "Shop" });
  await api.store("Likes jazz", { userId: "ana", agentId: "shop" });
  await api.post("memories/batch", {
    memories: Array.from({ length: 26 }, (_, n) => ({ content: "Likes tea", userId: `u${n}` })),
  });

  await visit(page, "users", "1–25 of 27");
  await press("Next page");
  await see("26–27 of 27");
  await page.getByRole("searchbox").fill("u2");
  await see("7 users");
  await page.getByLabel("Agent").selectOption("Shop");
  await see("No user matches");
  await page.getByRole("searchbox").fill("");
  await see("1 user");
  assert.deepEqual(await page.locator(".row-title").allTextContents(), ["ana"]);
});

scenario("a fact is edited and forgotten, and drawing again undoes neither", async (given) => {
  const { api, page, press, submit, see, gone } = given;
  await api.chat({ userId: "ana" }, `Hello! ${PEANUTS} ${CATS}`);
  await visit(page, "users/ana", "2 facts");
  await press("Preview");
  const context = card(page, "Context for a prompt");
  await context.getByText(CATS).waitFor();

  await press(`Edit: ${CATS}`);
  await submit("Save", { Content: "Ana lives in Bonn.", Key: "home-city" });
  await context.getByText("Ana lives in Bonn.").waitFor();
  await press(`Forget: ${PEANUTS}`);
  await submit("Forget fact");
  await gone("2 facts");
  await press("Draw all again");
  await submit("Draw again");
  await see("1 message read, 0 new facts");

  const { items } = await api.get("memories?origin=extracted");
  assert.deepEqual(
    items.map(({ content, key }) => [content, key]),
    [["Ana lives in Bonn.", "home-city"]],
  );
  await card(page, "1 fact").getByText("edited").waitFor();
});

scenario("a context is asked for again with the same query", async ({ api, page, press }) => {
  await api.chat({ userId: "ana" }, PEANUTS);
  await visit(page, "users/ana", "1 fact");
  await page.getByLabel("Question").fill("Which snack is safe?");
  for (const _ of ["first", "again"]) {
    const [request] = await Promise.all([page.waitForRequest("**/context"), press("Preview")]);
    assert.deepEqual(request.postDataJSON(), { userId: "ana", query: "Which snack is safe?" });
    await card(page, "Context for a prompt").getByText(PEANUTS).waitFor();
  }
});

scenario("a fact leads to what it replaced, which can be brought back", async (given) => {
  const { api, page, press, follow, see, gone } = given;
  const older = await api.store("Lives in Berlin", { userId: "ana", key: "home-city" });
  await api.store("Lives in Madrid", { userId: "ana", key: "home-city" });

  await visit(page, "users/ana", "1 fact");
  await follow("Lives in Berlin");
  await see("took its place");
  await press("Bring back");
  await gone("took its place");

  await page.locator(".related").getByRole("link", { name: "Lives in Madrid" }).waitFor();
  assert.deepEqual(
    (await api.get("memories?key=home-city")).items.map(({ id }) => id),
    [older.id],
  );
});

scenario("a user is exported and erased whole, as the dialog says", async ({ api, page, press, submit, see, open }) => {
  const userId = 'a/b "c"';
  await api.post("agents", { id: "shop", name: "Shop" });
  await api.chat({ userId, agentId: "shop" }, PEANUTS);
  await api.call("DELETE", `memories/${(await api.store("Passport QZ4471", { userId })).id}`);
  await api.call("PUT", "/agents/shop/memory/cart", { value: 1, userId });
  await api.store("Likes jazz", { userId: "other" });
  const theirs = await api.newKey({ scope: "read", userId });
  const hash = `users/${encodeURIComponent(userId)}`;
  const second = await open(api);
  await visit(second.page, hash, PEANUTS);
  const third = await open(api);
  await visit(third.page, `activity?userId=${encodeURIComponent(userId)}`, PEANUTS);

  await visit(page, `${hash}?agentId=shop`, "Export and Erase cover every agent");
  const [download] = await Promise.all([page.waitForEvent("download"), press("Export")]);
  const exported = await readFile(await download.path(), "utf8");
  assert.match(exported, /peanuts.*QZ4471/s);
  assert.doesNotMatch(exported, /jazz/);

  await press("Erase");
  await see("This user has 3 memories and 1 key-value entry");
  await submit("Erase for good", { "Type “erase” to confirm": "erase" });
  await see("3 memories erased");
  await assert.rejects(theirs.get("memories"), /401/);
  await second.gone(PEANUTS);
  await third.gone(PEANUTS);
  await second.see("No memory has this user id now");
});

scenario("a key that is bound to a user is issued, and is offered only what it may do", async (given) => {
  const { api, open, page, press, submit, see } = given;
  await api.post("agents", { id: "shop", name: "Shop" });
  const collection = await api.post("collections", { name: "Customers" });
  await api.chat({ userId: "ana", agentId: "shop" }, PEANUTS);
  await api.store("Likes jazz", { userId: "other" });
  await visit(page, "keys", "1 key");
  await press("New key");
  await submit("Issue", { Scope: "admin", "User id": "ana", Expires: "2099-05-06T07:08:09" });
  const theirs = await open(new Api({ ...api, apiKey: await page.locator("dialog pre").textContent() }));
  await see("Only the user ana");
  await see("Expires 6 May 2099");

  for (const [hash, text, buttons] of [
    ["", PEANUTS, []],
    ["users", "1 user", []],
    ["agents", "Shop", []],
    ["agents/shop", PEANUTS, []],
    ["collections", "Customers", []],
    [`collections/${collection.id}`, "No memories yet", []],
    ["keys", "1 key", ["New key", "Revoke"]],
  ]) {
    await visit(theirs.page, hash, text);
    assert.deepEqual(await theirs.page.getByRole("alert").allTextContents(), [], hash);
    assert.deepEqual(await theirs.page.locator("main").getByRole("button").allInnerTexts(), buttons, hash);
  }
  assert.equal(await theirs.page.getByRole("link", { name: "Vector stores" }).count(), 0);

  await visit(theirs.page, "users/ana", PEANUTS);
  await theirs.press("Erase");
  await theirs.submit("Erase for good", { "Type “erase” to confirm": "erase" });
  await theirs.see("2 memories erased");
});

scenario("an extraction's warning shows, and an LLM draws its facts again", async ({ open }) => {
  const llm = await startLlm();
  const server = await startServer(llm.settings);
  try {
    const api = new Api(server);
    await api.chat({ userId: "ana" }, `Good morning. ${CATS} What is the weather like?`);
    const { page, press, submit, follow, see } = await open(api);
    await visit(page, "users/ana", "so the built-in extractor read 1 of 1 messages");

    llm.facts = [
      { sources: ["m1"], fact: "The user lives in Berlin.", type: "semantic" },
      { sources: ["m1"], fact: "The user was born in Oslo.", type: "semantic" },
    ];
    await press("Draw these again");
    await submit("Draw again");
    await see("Refused 1 that said more than the messages");
    await see("2 jobs: 0 failed, 1 with a warning");
    await follow("The user lives in Berlin.");
    await see("the closest sentence is marked");
    assert.equal(await page.locator("mark").textContent(), CATS);

    llm.facts = [{ sources: ["m1"], fact: "The user moved to Madrid.", type: "semantic", replaces: ["f1"] }];
    await api.chat({ userId: "ana" }, "I have left Berlin and moved to Madrid.");
    await visit(page, "users/ana", "The user moved to Madrid.");
    await page.locator(".related").getByRole("link", { name: "The user lives in Berlin." }).waitFor();
  } finally {
    await server.stop();
    llm.stop();
  }
});
