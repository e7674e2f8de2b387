// Writes the API's types from its OpenAPI document. Each build runs this, so they are never stale.
import { mkdir, rm, writeFile } from "node:fs/promises";
import openapiTS, { astToString } from "openapi-typescript";

const folder = new URL("../src/generated/", import.meta.url);
const types = await openapiTS(new URL("../../../compatibility/openapi.json", import.meta.url), {
  // A field with a default may be left out of a request, and `metadata` may hold anything.
  defaultNonNullable: false,
  emptyObjectsUnknown: true,
});

// The compiler would leave the output of a source file that is gone.
await rm(new URL("../dist/", import.meta.url), { recursive: true, force: true });
await mkdir(folder, { recursive: true });
await writeFile(new URL("openapi.ts", folder), astToString(types));
