import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { visit } from "../browser.js";
import { scenario } from "../scenario.js";

scenario(
  "a webhook whose receiver fails says so, and goes on after a retry",
  async ({ api, page, press, submit, see, gone }) => {
    let status = 410;
    const receiver = createServer((_, response) => response.writeHead(status).end()).listen(0, "127.0.0.1");
    await once(receiver, "listening");
    try {
      await visit(page, "webhooks", "No webhooks");
      await press("New webhook");
      await submit("Create", {
        URL: `http://127.0.0.1:${receiver.address().port}/`,
        "Types of event": "memory.stored",
      });
      assert.match(await page.locator("dialog pre").textContent(), /^whsec_/);
      await page.keyboard.press("Escape");

      await api.store("A note");
      await see("The receiver answered 410");
      status = 204;
      await press("Retry now");
      await see("Last delivered");
      await gone("The receiver answered");

      await press("Pause");
      await see("paused");
      await press("Delete");
      await submit("Delete webhook");
      await see("No webhooks");
    } finally {
      receiver.close();
      receiver.closeAllConnections();
    }
  },
);
