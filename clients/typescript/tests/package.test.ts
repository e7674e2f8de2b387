// Installs the packed package in a project outside the checkout, and uses it there.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cp, mkdtemp, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { newTenantKey } from "./support/tenant.js";

const project = await mkdtemp(join(tmpdir(), "memoir-client-"));
after(() => rm(project, { recursive: true }));

async function run(command: string, ...args: string[]): Promise<string> {
  // Node tells a test's child process by this variable to report to its parent.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, MEMOIR_API_KEY: await keyFor(args) };
  const { stdout } = await promisify(execFile)(command, args, { cwd: project, env }).catch((failure) =>
    assert.fail(`${failure.message}\n${failure.stdout}`),
  );
  return stdout;
}

/** The tests make tenants with the root key. Examples get a tenant of their own. */
async function keyFor(args: string[]): Promise<string | undefined> {
  return args.includes("--test") ? process.env.MEMOIR_API_KEY : newTenantKey();
}

async function examplesIn(page: string): Promise<string> {
  return [...(await readFile(page, "utf8")).matchAll(/^```ts\n(.*?)^```/gms)].map((block) => block[1]).join("\n");
}

function compile(...files: string[]): Promise<string> {
  const flags = "--strict --module nodenext --target es2022 --lib es2023 --types node".split(" ");
  return run(process.execPath, resolve("node_modules/typescript/bin/tsc"), ...flags, ...files);
}

/** A line that prints says in a comment what it prints. */
async function assertPrintsItsComments(name: string): Promise<void> {
  const source = await readFile(join(project, `${name}.ts`), "utf8");
  const expected = [...source.matchAll(/console\.log\(.*\/\/ (.*)/g)].map((line) => line[1]);
  assert.deepEqual((await run(process.execPath, `${name}.js`)).trimEnd().split("\n"), expected);
}

test("it installs with no other package, and the README's example type-checks and runs", async () => {
  await cp(".npmrc", join(project, ".npmrc"));
  await writeFile(join(project, "package.json"), '{"private": true, "type": "module"}');
  const archive = (await run("npm", "pack", "--silent", resolve("."))).trim();
  await run("npm", "install", `./${archive}`);
  const installed = await readdir(join(project, "node_modules"));
  assert.deepEqual(
    installed.filter((name) => !name.startsWith(".")),
    ["memoir-client"],
  );

  await symlink(resolve("node_modules/@types"), join(project, "node_modules/@types"));
  await writeFile(join(project, "readme.ts"), await examplesIn("README.md"));
  await compile("readme.ts");
  await assertPrintsItsComments("readme");
});

test("with version 7 of the AI SDK, the manual's examples and the middleware's tests type-check and run", async () => {
  await symlink(resolve("node_modules/ai7"), join(project, "node_modules/ai"));
  await cp("tests/support", join(project, "support"), { recursive: true });
  await cp("tests/ai-sdk.test.ts", join(project, "ai-sdk.test.ts"));
  await writeFile(join(project, "manual.ts"), await examplesIn("../../docs/typescript.md"));
  const model =
    'import { scriptedModel } from "./support/scripted-model.js";\nexport const { model } = scriptedModel("Try an apple.");';
  await writeFile(join(project, "model.ts"), model);

  await compile("--skipLibCheck", "manual.ts", "ai-sdk.test.ts");
  await assertPrintsItsComments("manual");
  assert.match(await run(process.execPath, "--test", "--test-reporter=tap", "ai-sdk.test.js"), /^# pass [1-9]/m);
});
