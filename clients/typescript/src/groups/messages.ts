import { Group } from "../http/session.js";
import type { Body, CreateOptions, Reply } from "../types.js";

/** Any object with these fields will do, such as a message of the OpenAI or the Anthropic library. */
export interface Message {
  role?: string | undefined;
  /** Text, or a list of parts whose text parts are joined. */
  content?: string | readonly (string | object)[] | null | undefined;
  /** Stands in for `role`. */
  type?: string | undefined;
  /** Stands in for `content`. */
  parts?: readonly (string | object)[] | undefined;
  /** Your own id. A message whose id the conversation has seen is skipped. */
  id?: string | undefined;
  /** Who said it. */
  name?: string | undefined;
  occurredAt?: string | Date | undefined;
}

export type NewMessages = Omit<Body<"addMessages">, "messages"> & { messages: readonly Message[] };

/** What was said. */
export class Messages extends Group {
  /** Stores the messages that are new to their conversation, and starts to draw facts from them. */
  async add(chat: NewMessages, options?: CreateOptions): Promise<Reply<"addMessages">> {
    if (!Array.isArray(chat.messages) || chat.messages.some((message) => !message || typeof message !== "object")) {
      throw new TypeError('messages must be a list such as [{ role: "user", content: "Hello" }]');
    }
    return this.session.post("/v1/memory/messages", { ...chat, messages: chat.messages.map(keptFields) }, options);
  }
}

/** Only what the server keeps. The rest, such as an image or a tool's output, may be large or have no JSON form. */
function keptFields({ role, type, content, parts, id, name, occurredAt }: Message): Message {
  const isStep = role === undefined && type !== undefined && !content && !parts;
  if (isStep || ["system", "developer", "tool", "function"].includes(role ?? type ?? "")) {
    // The server skips it, and counts it.
    return { role: "tool" };
  }
  const text = Array.isArray(content) ? textParts(content) : content;
  return { role, type, content: text, parts: parts && textParts(parts), id, name, occurredAt };
}

function textParts(parts: readonly (string | object)[]): (string | object)[] {
  return parts.flatMap<string | object>((part) => {
    if (typeof part === "string") {
      return [part];
    }
    const { type, text, thought } = part as { type?: unknown; text?: unknown; thought?: unknown };
    return typeof text === "string" && !thought ? [{ type, text }] : [];
  });
}
