import assert from "node:assert/strict";
import { visit } from "../browser.js";
import { scenario } from "../scenario.js";

const PEANUTS = "I am allergic to peanuts.";
const CATS = "I live in Berlin with my two cats.";

scenario("a fact leads to its words, on their page of a long conversation", async (given) => {
  const { api, page, press, follow, see } = given;
  const chat = { userId: "ana", conversationId: "c/1" };
  const messages = Array.from({ length: 30 }, (_, n) => ({ role: "assistant", content: `Turn ${n}` }));
  await api.post("messages", { ...chat, messages, extract: false });
  await api.chat(chat, `Hello! ${PEANUTS} Could you suggest a snack?`);

  await visit(page, "users/ana", "fact from 1 message");
  await follow(PEANUTS);
  await see("Could you suggest a snack?");
  assert.equal(await page.locator("mark").textContent(), PEANUTS);

  await follow("See it in the conversation");
  await see("26–31 of 31");
  assert.equal(await page.locator(".message:focus mark").textContent(), PEANUTS);
  await page.getByRole("list", { name: "Facts from this message" }).getByRole("link", { name: PEANUTS }).waitFor();
  await press("Previous page");
  await see("1–25 of 31");
  assert.equal(await page.locator(".said").first().textContent(), "Turn 0");
});

scenario("of two conversations with one id, the one that is shown is deleted", async (given) => {
  const { api, page, press, submit, see } = given;
  await api.chat({ userId: "ana", conversationId: "c1" }, PEANUTS, "Noted.");
  await api.chat({ userId: "ben", conversationId: "c1" }, CATS);

  await visit(page, "conversations", "2 conversations");
  await page.getByRole("listitem").filter({ hasText: "ana" }).getByRole("link").click();
  await see("Noted.");
  assert.deepEqual(await page.locator(".message strong").allTextContents(), ["user", "assistant"]);
  await api.chat({ userId: "ana", conversationId: "c1" }, "Thanks!");
  await see("3 messages");
  await press("Delete");
  await see("This deletes 3 messages");
  await submit("Delete conversation");

  await see("1 conversation");
  assert.deepEqual(
    (await api.get("memories")).items.map(({ userId }) => userId),
    ["ben", "ben"],
  );
  await visit(page, "conversations/c1?userId=ana", "No such conversation");
});

scenario("a conversation that is already gone does not take an agent's with it", async (given) => {
  const { api, page, press, submit, see } = given;
  await api.post("agents", { id: "shop", name: "Shop" });
  await api.store("Without an agent", { userId: "ana", conversationId: "c1" });
  await api.store("With the shop", { userId: "ana", conversationId: "c1", agentId: "shop" });
  await visit(page, "conversations/c1?userId=ana", "Without an agent");
  await press("Delete");

  await api.call("DELETE", "conversations/c1?userId=ana");
  await submit("Delete conversation");
  await see("The conversation has changed meanwhile");
  assert.equal((await api.get("memories")).items[0].content, "With the shop");
});

scenario("a fact that was said again shows in the earlier conversation too", async ({ api, page }) => {
  await api.chat({ userId: "ana", conversationId: "first" }, PEANUTS);
  await api.chat({ userId: "ana", conversationId: "second" }, PEANUTS);

  await visit(page, "conversations/first?userId=ana", "1 message");
  await page.locator(".related a").click();
  await page.getByRole("link", { name: "See it in the conversation" }).nth(1).waitFor();
  assert.deepEqual(await page.locator("mark").allTextContents(), [PEANUTS, PEANUTS]);
});

scenario("memories are filtered by origin, role and key, and Activity tells of extractions", async (given) => {
  const { api, page, see, follow } = given;
  await api.chat({ userId: "ana" }, PEANUTS, "Noted.");
  await api.store("Lives in Madrid", { userId: "ana", key: "home-city" });
  async function shows(count, ...titles) {
    await see(count);
    assert.deepEqual(await page.locator(".row-title").allTextContents(), titles);
  }

  await visit(page, "memories", "4 memories");
  await page.getByLabel("Origin").selectOption("Messages");
  await shows("2 memories", "assistant: Noted.", `user: ${PEANUTS}`);
  await page.getByLabel("Role").selectOption("assistant");
  await shows("1 memory", "assistant: Noted.");
  await visit(page, "memories", "4 memories");
  await page.getByLabel("Key").fill("home-city");
  await shows("1 memory", "Lives in Madrid");

  await visit(page, "activity", "2 messages read");
  await page.getByLabel("Kind").selectOption("Extractions");
  await page.getByText("Lives in Madrid").waitFor({ state: "detached" });
  await follow("Extraction requested");
  await see("2 messages read, 1 new fact");
});
