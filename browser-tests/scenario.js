// One server and one browser serve all scenarios. Each has a tenant and a tab of its own.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Api } from "./api.js";
import { launch, newPage } from "./browser.js";
import { startServer } from "./server.js";

let started;

async function start() {
  const browser = await launch();
  const server = await startServer({ MEMOIR_WEBHOOK_ALLOWED_NETWORKS: "127.0.0.1" }).catch(async (failure) => {
    await browser.close();
    throw failure;
  });
  return { browser, server };
}

after(async () => {
  const { browser, server } = (await started) ?? {};
  await browser?.close();
  await server?.stop();
});

/** Also fails on an uncaught error, a breach of the content security policy, or a request to another origin. */
export function scenario(name, steps) {
  test(name, async () => {
    started ??= start();
    const { browser, server } = await started;
    const api = await new Api(server).newTenant();
    const faults = [];

    async function open(holder, view) {
      const page = await newPage(browser, holder, view);
      const isForeign = (url) => url.startsWith("http") && new URL(url).origin !== holder.baseUrl;
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("console", (line) => /Content.Security.Policy|Trusted/.test(line.text()) && faults.push(line.text()));
      page.on("request", (request) => isForeign(request.url()) && faults.push(request.url()));
      return { page, ...gestures(page) };
    }

    try {
      await steps({ api, open, ...(await open(api)) });
    } finally {
      await Promise.all(browser.contexts().map((context) => context.close()));
      assert.deepEqual(faults, []);
    }
  });
}

function gestures(page) {
  const shown = (text) => page.getByText(text).filter({ visible: true }).first();
  const dialog = page.getByRole("dialog");
  const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
  return {
    press,
    see: (text) => shown(text).waitFor(),
    gone: (text) => shown(text).waitFor({ state: "detached" }),
    follow: (name) => page.getByRole("link", { name }).first().click(),

    /** Fills the open dialog by its labels, and presses its button. */
    async submit(verb, values = {}) {
      for (const [label, value] of Object.entries(values)) {
        const control = dialog.getByLabel(label, { exact: true });
        const isChoice = await control.evaluate((element) => element.tagName === "SELECT");
        await (isChoice ? control.selectOption(value) : control.fill(value));
      }
      await press(verb, dialog);
    },
  };
}
