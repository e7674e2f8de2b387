import { download } from "../http/download.js";
import { Group } from "../http/session.js";
import type { CallOptions, CreateOptions, ImportReport, Query } from "../types.js";

export interface ImportOptions extends CreateOptions {
  /** The encoding of a `Blob` that is not UTF-8 and has no byte-order mark. */
  charset?: string | undefined;
}

/** Moves data out of a tenant and into one. */
export class Transfer extends Group {
  /** The tenant's present data, or one agent's or user's, as JSON Lines. The stream fails if it is cut short. */
  async export(query?: Query<"exportData">, options?: CallOptions): Promise<ReadableStream<Uint8Array>> {
    const reply = await this.session.open({ ...options, method: "GET", path: "/v1/memory/export", query });
    return download(reply, (tail) => /(^|\n)\{"kind":"end".*\}\s*$/.test(tail));
  }

  /** Stores an export or another file of memories, however long that takes. It never replaces anything. */
  async import(file: Blob | string, query?: Query<"importData">, options: ImportOptions = {}): Promise<ImportReport> {
    if (typeof file !== "string" && typeof file?.stream !== "function") {
      throw new TypeError("Pass the file as a Blob, such as one from openAsBlob, or pass its text");
    }
    return this.session.with({ timeoutMs: Infinity }).send({
      ...options,
      method: "POST",
      path: "/v1/memory/import",
      query,
      file: typeof file === "string" ? new Blob([file]) : file,
      headers: { "Content-Type": options.charset ? `text/plain; charset=${options.charset}` : "text/plain" },
    });
  }
}
