// Draws every page of the console in each view: node screenshots.js FOLDER
import { join } from "node:path";
import { Api } from "./api.js";
import { launch, newPage, VIEWS, visit } from "./browser.js";
import { fillWithSample } from "./sample.js";
import { startServer } from "./server.js";

/** On some pages, a button and what it brings up. */
const OPENED_BY = {
  user: ["Erase", "dialog"],
  memory: ["Edit", "dialog"],
  agent: ["Erase", "dialog"],
  collection: ["Preview", ".group a"],
};

const folder = process.argv[2] ?? "../target/screenshots";
const browser = await launch();
const server = await startServer();
try {
  const root = new Api(server);
  const pages = await fillWithSample(root);
  for (const [view, options] of Object.entries(VIEWS)) {
    const page = await newPage(browser, server, options);
    const draw = (name, tab = page) =>
      tab.screenshot({ path: join(folder, `${name}-${view}.png`), animations: "disabled" });
    for (const [name, hash, text] of pages) {
      await visit(page, hash, text);
      await draw(name);
      if (OPENED_BY[name]) {
        const [button, shown] = OPENED_BY[name];
        await page.getByRole("button", { name: button }).click();
        await page.locator(shown).last().waitFor();
        await draw(`${name}-opened`);
      }
    }
    for (const [name, holder, text] of [
      ["sign-in", { baseUrl: server.baseUrl }, "API key"],
      ["empty", await root.newTenant(), "Store a first"],
    ]) {
      const tab = await newPage(browser, holder, options);
      await visit(tab, "", text);
      await draw(name, tab);
    }
  }
} finally {
  await browser.close();
  await server.stop();
}
