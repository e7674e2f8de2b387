import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { generateText, jsonSchema, type ModelMessage, stepCountIs, streamText, tool, wrapLanguageModel } from "ai";
import type { Memoir } from "memoir-client";
import { type MemoirMiddlewareOptions, memoirMiddleware } from "memoir-client/ai-sdk";
import { stoppedServer } from "./support/loopback.js";
import { type Step, scriptedModel } from "./support/scripted-model.js";
import { newTenant } from "./support/tenant.js";

const tools = { weather: tool({ inputSchema: jsonSchema<object>({ type: "object" }), execute: async () => "12 C" }) };
const user = (content: string): ModelMessage => ({ role: "user", content });
const assistant = (content: string): ModelMessage => ({ role: "assistant", content });

async function stored(memoir: Memoir): Promise<string[]> {
  const { items } = await memoir.conversations.list();
  assert.ok(items.length <= 1);
  const messages = items[0] ? await memoir.conversations.messages(items[0].id, { userId: "ada" }).toArray() : [];
  return messages.map(({ role, content }) => `${role}: ${content}`);
}

for (const mode of ["generate", "stream"]) {
  /** A chat for the user `ada`, through the real SDK. */
  function chat(options: MemoirMiddlewareOptions, ...steps: Step[]) {
    const script = scriptedModel(...steps);
    const model = wrapLanguageModel({
      model: script.model,
      middleware: memoirMiddleware({ userId: "ada", ...options }),
    });
    async function ask(...messages: ModelMessage[]): Promise<string> {
      const call = { model, system: "Be kind.", messages, tools, stopWhen: stepCountIs(3) };
      if (mode === "generate") {
        return (await generateText(call)).text;
      }
      const result = streamText({ ...call, onError: () => {} });
      for await (const part of result.fullStream) {
        if (part.type === "error") {
          throw part.error;
        }
      }
      return await result.text;
    }
    return { ask, systemPrompts: script.systemPrompts };
  }

  describe(mode, () => {
    test("the model gets its user's context, and only the exchange is stored", async () => {
      const memoir = await newTenant();
      await memoir.memories.create({ content: "Is allergic to peanuts", userId: "ada" });
      await memoir.memories.create({ content: "Is allergic to fish", userId: "omar" });
      const { ask, systemPrompts } = chat({ memoir }, "Try an apple.");

      assert.equal(await ask(user("Suggest a snack")), "Try an apple.");
      assert.match(systemPrompts[0]?.join("|") ?? "", /^Be kind\.\n\n[^|]*peanuts[^|]*$/);
      assert.doesNotMatch(`${systemPrompts}`, /fish/);
      assert.deepEqual(await stored(memoir), ["user: Suggest a snack", "assistant: Try an apple."]);
    });

    test("tool steps share one context, and store each message once", async () => {
      const memoir = await newTenant();
      await memoir.memories.create({ content: "Lives in Oslo", userId: "ada" });
      const { ask, systemPrompts } = chat({ memoir }, { beforeTool: "" }, { beforeTool: "One moment." }, "It is cold.");

      assert.equal(await ask(user("How is the weather?")), "It is cold.");
      assert.match(`${systemPrompts[0]}`, /Oslo/);
      assert.deepEqual(systemPrompts, Array(3).fill(systemPrompts[0]));
      assert.deepEqual(await stored(memoir), [
        "user: How is the weather?",
        "assistant: One moment.",
        "assistant: It is cold.",
      ]);
    });

    test("a history is neither stored again nor repeated in the context, also for an answer that is generated again", async () => {
      const memoir = await newTenant();
      const { ask, systemPrompts } = chat({ memoir, conversationId: "c" }, "Hello!", "Red.", "Blue.");
      await ask(user("Hi"));
      await ask(user("Hi"), assistant("Hello!"), user("Name a colour"));
      await ask(user("Hi"), assistant("Hello!"), user("Name a colour"));

      assert.doesNotMatch(`${systemPrompts}`, /last turns/);
      const expected = ["user: Hi", "assistant: Hello!", "user: Name a colour", "assistant: Red.", "assistant: Blue."];
      assert.deepEqual(await stored(memoir), expected);
    });

    test("without a history, the context has the last turns, and the same words may be said again", async () => {
      const memoir = await newTenant();
      const { ask, systemPrompts } = chat({ memoir, conversationId: "c" }, "Sure?", "Done.");
      await ask(user("Yes"));
      await ask(user("Yes"));

      assert.match(`${systemPrompts[1]}`, /last turns.*assistant: Sure\?/s);
      assert.deepEqual(await stored(memoir), ["user: Yes", "assistant: Sure?", "user: Yes", "assistant: Done."]);
    });

    test("a message that is too long for a query is stored whole", async () => {
      const memoir = await newTenant();
      const long = "Grüße 😀 ".repeat(1000).trim();
      await chat({ memoir }, "Thanks.").ask(user(long));
      assert.equal((await stored(memoir))[0], `user: ${long}`);
    });

    test("half of an emoji stops neither the chat nor its storing", async () => {
      const memoir = await newTenant();
      await chat({ memoir }, "Nice \ud83d").ask(user("Look \ud83d"));
      assert.deepEqual(await stored(memoir), ["user: Look \uFFFD", "assistant: Nice \uFFFD"]);
    });

    test("nothing is stored when the model fails", async () => {
      const memoir = await newTenant();
      await assert.rejects(chat({ memoir }, new Error("Overloaded")).ask(user("Hi")), /Overloaded/);
      assert.deepEqual(await stored(memoir), []);
    });

    test("the chat goes on with two warnings while Memoir is down, unless onError throws", async (t) => {
      const memoir = (await newTenant()).withOptions({ url: await stoppedServer() });
      const warn = t.mock.method(console, "warn", () => {});
      const { ask, systemPrompts } = chat({ memoir }, "Hello!");

      assert.equal(await ask(user("Hi")), "Hello!");
      assert.deepEqual(systemPrompts, [["Be kind."]]);
      assert.equal(warn.mock.calls.filter((call) => /NetworkError/.test(call.arguments[0])).length, 2);

      const onError = (error: Error) => assert.fail(error);
      await assert.rejects(chat({ memoir, onError }, "Hello!").ask(user("Hi")), { name: "NetworkError" });
    });

    test("a wrong key fails the call before the model is asked", async () => {
      const { ask, systemPrompts } = chat({ memoir: (await newTenant()).withOptions({ apiKey: "wrong" }) }, "Hello!");
      await assert.rejects(ask(user("Hi")), { name: "UnauthorizedError" });
      assert.deepEqual(systemPrompts, []);
    });
  });
}

test("a stream that is aborted stores nothing, even if its model goes on", async () => {
  const memoir = await newTenant();
  const { model } = scriptedModel("A long answer");
  const stop = new AbortController();
  const { stream } = await wrapLanguageModel({
    model,
    middleware: memoirMiddleware({ memoir, userId: "ada" }),
  }).doStream({
    prompt: [{ role: "user", content: [{ type: "text", text: "Hi" }] }],
    abortSignal: stop.signal,
  });
  await stream.pipeTo(new WritableStream({ write: () => stop.abort() }));
  assert.deepEqual(await stored(memoir), []);
});

test("a system message with provider options is left as it is", async () => {
  const memoir = await newTenant();
  await memoir.memories.create({ content: "Keeps bees", userId: "ada" });
  const { model, systemPrompts } = scriptedModel("Hello!");
  await generateText({
    model: wrapLanguageModel({ model, middleware: memoirMiddleware({ memoir, userId: "ada" }) }),
    system: { role: "system", content: "Be kind.", providerOptions: { any: { cache: true } } },
    prompt: "Hi",
  });
  assert.match(systemPrompts[0]?.join("|") ?? "", /^Be kind\.\|.*bees/s);
});

test("a user's id that turns out to be missing is refused", () => {
  assert.throws(() => memoirMiddleware({ agentId: "support", userId: undefined }), /userId is empty/);
});
