// Runs the test files that are named, or else all, against one server from the built jar.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { startServer } from "../../../browser-tests/server.js";
import { listen } from "./support/loopback.js";

// The browser's origin has to be known before Memoir starts. It serves the built package, and an empty page.
const page = await listen((request, response) => {
  const isModule = /^[\w/-]+\.js$/.test(request.url ?? "");
  response.setHeader("Content-Type", isModule ? "text/javascript" : "text/html");
  response.end(isModule ? readFileSync(`dist${request.url}`) : "<!doctype html><title>Test</title>");
});
const server = await startServer({ MEMOIR_CORS_ORIGINS: page.url });
try {
  const all = readdirSync("tests").flatMap((name) => (name.endsWith(".test.ts") ? [`tests/${name}`] : []));
  const files = process.argv.length > 2 ? process.argv.slice(2) : all;
  const flags = ["--import=tsx", "--test", "--test-reporter=spec", "--test-concurrency=2", "--test-timeout=240000"];
  const tests = spawn(process.execPath, [...flags, ...files], {
    env: { ...process.env, MEMOIR_URL: server.baseUrl, MEMOIR_API_KEY: server.apiKey, PAGE_URL: page.url },
    stdio: "inherit",
  });
  process.exitCode = (await once(tests, "exit"))[0] ?? 1;
} finally {
  page.close();
  await server.stop();
}
