// Stands in for an LLM on a free port of loopback, since no real one answers the same way twice or fails when asked.
import { once } from "node:events";
import { createServer } from "node:http";

/** Refuses each request until `facts` is set, and then answers with those. */
export async function startLlm() {
  const llm = { facts: null };
  const server = createServer((request, response) => {
    const message = { role: "assistant", content: JSON.stringify({ facts: llm.facts }) };
    request.resume().on("end", () => {
      response.writeHead(llm.facts ? 200 : 401, { "Content-Type": "application/json" });
      response.end(JSON.stringify(llm.facts ? { choices: [{ message, finish_reason: "stop" }] } : {}));
    });
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const settings = { MEMOIR_LLM_URL: `http://127.0.0.1:${server.address().port}/v1`, MEMOIR_LLM_MODEL: "test" };
  return Object.assign(llm, { settings, stop: () => server.close() });
}
