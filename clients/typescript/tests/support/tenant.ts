import { Memoir } from "memoir-client";

/** A client with the admin key of a new tenant on the shared server. */
export async function newTenant(): Promise<Memoir> {
  return new Memoir({ apiKey: await newTenantKey() });
}

export async function newTenantKey(): Promise<string> {
  return (await new Memoir().admin.createTenant({ name: "Test" })).apiKey;
}

export function contents(memories: { content: string }[]): string[] {
  return memories.map(({ content }) => content);
}
