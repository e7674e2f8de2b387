// The console's modules that need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { diff } from "../server/src/main/resources/console/lib/diff.js";
import { JsonText, parse, stringify } from "../server/src/main/resources/console/lib/json.js";
import { passages } from "../server/src/main/resources/console/lib/passages.js";

const TRICKY = { 'a "b", c: [d]': ["\\", {}, [], [[null]], "}\n"], __: -1.5e-7, é: { t: true } };

test("a reply is read as JSON.parse reads it", () => {
  for (const space of [0, 2]) {
    assert.deepEqual(parse(JSON.stringify(TRICKY, null, space)), TRICKY);
  }
});

test("a user's JSON keeps its digits and its order, both ways", () => {
  const own = '{"2":1.10,"1":[12345678901234567890],"entries":7}';
  const { metadata, entries } = parse(`{"metadata":${own},"entries":{"9":1.0,"__proto__":${own}}}`);

  assert.equal(stringify({ metadata, unset: undefined, cleared: null }), `{"metadata":${own},"cleared":null}`);
  assert.deepEqual(entries, [
    ["9", new JsonText("1.0")],
    ["__proto__", new JsonText(own)],
  ]);
});

test("JSON is indented as JSON.stringify indents it", () => {
  assert.equal(new JsonText(JSON.stringify(TRICKY)).pretty, JSON.stringify(TRICKY, null, 2));
});

test("a difference holds both of its texts", () => {
  const long = (word) => Array.from({ length: 3000 }, (_, n) => word + n).join(" ");
  const texts = [
    "",
    " ",
    "a b c",
    "a  c d",
    "c b a b",
    "b a, b a.",
    "我住在柏林",
    "我住在马德里",
    long("x"),
    long("y"),
  ];
  const without = (runs, kind) => runs.flatMap((run) => (run.kind === kind ? [] : run.text)).join("");
  for (const [before, after] of texts.flatMap((one) => texts.map((other) => [one, other]))) {
    const runs = diff(before, after);
    assert.deepEqual([without(runs, "added"), without(runs, "removed")], [before, after]);
  }
});

test("a rewritten phrase is one change", () => {
  const changes = diff("Lives in New York with a cat", "Lives in San Diego with a dog").filter(
    (run) => run.kind !== "same",
  );
  assert.deepEqual(changes, [
    { kind: "removed", text: "New York" },
    { kind: "added", text: "San Diego" },
    { kind: "removed", text: "cat" },
    { kind: "added", text: "dog" },
  ]);
});

const marked = (text, ...facts) =>
  passages(text, facts)
    .map((run) => (run.marked ? `[${run.text}]` : run.text))
    .join("");

test("facts are marked where they are quoted, once even if they overlap", () => {
  assert.equal(marked("Hi! I ski, and I row (a lot).", "I row (a lot)", "I ski"), "Hi! [I ski], and [I row (a lot)].");
  assert.equal(marked("I ski and row.", "I ski and", "ski", "and row"), "[I ski and][ row].");
});

test("a fact in other words marks the closest sentence, or none", () => {
  assert.equal(
    marked("Hi. We moved to Oslo. It is in Norway.", "Ana is in Oslo"),
    "Hi. [We moved to Oslo.] It is in Norway.",
  );
  assert.equal(marked("こんにちは。東京に住んでいます。", "ユーザーは東京在住"), "こんにちは。[東京に住んでいます。]");
  assert.equal(marked("Yes, it is.", "Ana is a nurse"), "Yes, it is.");
});
