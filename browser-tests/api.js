import { setTimeout } from "node:timers/promises";

const ROLES = ["user", "assistant"];

/** Sets up and checks data beside the browser. A route without a leading slash is the main API's. */
export class Api {
  constructor({ baseUrl, apiKey }) {
    Object.assign(this, { baseUrl, apiKey });
  }

  /** A body that is a string is sent as it is. */
  async text(method, route, body) {
    const response = await fetch(this.baseUrl + (route.startsWith("/") ? route : `/v1/memory/${route}`), {
      method,
      headers: { Authorization: `Bearer ${this.apiKey}`, "database-id-hash": "docs" },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) {
      throw new Error(`${response.status} from ${method} ${route}: ${text}`);
    }
    return text;
  }

  /** Sends turns that alternate between the user and the assistant, and waits until their facts are drawn. */
  async chat(fields, ...turns) {
    const messages = turns.map((content, index) => ({ role: ROLES[index % 2], content }));
    const { extraction } = await this.post("messages", { ...fields, messages });
    const deadline = Date.now() + 30_000;
    while ((await this.get(`extractions/${extraction.id}`)).status !== "completed") {
      if (Date.now() > deadline) {
        throw new Error(`${extraction.id} did not complete`);
      }
      await setTimeout(50);
    }
  }

  call = async (method, route, body) => JSON.parse((await this.text(method, route, body)) || "null");
  get = (route) => this.call("GET", route);
  post = (route, body) => this.call("POST", route, body);
  store = (content, fields) => this.post("memories", { content, ...fields });
  withKeyFrom = async (route, body) => new Api({ ...this, apiKey: (await this.post(route, body)).apiKey });
  newTenant = () => this.withKeyFrom("/v1/admin/tenants", { name: "Test" });
  newKey = (fields) => this.withKeyFrom("/v1/admin/keys", fields);
}
