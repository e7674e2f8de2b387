// Starts the built jar on a free port of loopback, with a data folder of its own.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const JAR = fileURLToPath(new URL("../server/target/memoir.jar", import.meta.url));

/** `settings` are more environment variables. */
export async function startServer(settings = {}) {
  const apiKey = randomUUID();
  const folder = await mkdtemp(join(tmpdir(), "memoir-node-"));
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const inherited = Object.entries(process.env).filter(([name]) => !/^MEMOIR_(?!CONSOLE_FOLDER$)/.test(name));
  const server = spawn(java, ["-Xmx512m", "-XX:TieredStopAtLevel=1", "-jar", JAR, "serve", "--port", "0"], {
    cwd: folder,
    env: { ...Object.fromEntries(inherited), ...settings, MEMOIR_API_KEY: apiKey },
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 900_000,
  });
  const exited = once(server, "exit");
  async function stop() {
    server.kill();
    await exited;
    await rm(folder, { recursive: true });
  }

  for await (const line of createInterface({ input: server.stdout })) {
    const ready = /ready at (http:\/\/127\.0\.0\.1:\d+)/.exec(line);
    if (ready) {
      return { baseUrl: ready[1], apiKey, stop };
    }
  }
  await stop();
  throw new Error("The server did not start");
}
