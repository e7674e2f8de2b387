// Reads the AI SDK's prompts, and adds to them.
import type { LanguageModelMiddleware } from "ai";
import type { Message } from "../groups/messages.js";
import { hex } from "../http/encoding.js";

type Prompt = Parameters<NonNullable<LanguageModelMiddleware["transformParams"]>>[0]["params"]["prompt"];

const QUERY_BYTES = 8 * 1024;

/** Where a prompt stands in its conversation. */
export interface Turn {
  /** What the user and the assistant said before this turn. */
  history: string[];
  /** The user's latest messages, which the model is to answer. */
  said: string[];
  /** The model has already called a tool in this turn. */
  isLaterStep: boolean;
}

export function turnOf(prompt: Prompt): Turn {
  const chat = prompt.filter((message) => message.role !== "system");
  const end = chat.findLastIndex(({ role }) => role === "user") + 1;
  const start = chat.slice(0, end).findLastIndex(({ role }) => role !== "user") + 1;
  const texts = (messages: typeof chat) =>
    messages.map(({ content }) => textOf(content, "\n")).filter((text) => text.trim());
  return {
    history: texts(chat.slice(0, start)),
    said: texts(chat.slice(start, end)),
    isLaterStep: chat.slice(end).some(({ content }) => content.some(({ type }) => type.startsWith("tool-"))),
  };
}

/** Leaves out reasoning, files, tool calls and their results. */
export function textOf(parts: readonly { type: string; text?: string }[], separator: string): string {
  return wellFormed(parts.flatMap(({ type, text }) => (type === "text" ? [text] : [])).join(separator));
}

/** The server refuses half of a surrogate pair, such as an emoji that was cut, and that must not stop a chat. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, "\uFFFD");
}

/** As much of the user's words as a query may hold, cut between two characters. */
export function queryOf({ said }: Turn): string | undefined {
  const words = said.join("\n").trim();
  const { read } = new TextEncoder().encodeInto(words, new Uint8Array(QUERY_BYTES));
  return words.slice(0, read) || undefined;
}

/** What the user said in this turn, unless an earlier step has stored it. */
export function newMessagesOf({ history, said, isLaterStep }: Turn): Promise<Message[]> {
  // The same words after the same history are an answer that is generated again, and the id makes the server skip them.
  // With no history they may be the user's second "yes". Pages without HTTPS have no `crypto.subtle`.
  const hasId = history.length > 0 && "subtle" in crypto;
  return Promise.all(
    (isLaterStep ? [] : said).map(async (content, place) => ({
      role: "user",
      content,
      id: hasId ? await digest([...history, ...said.slice(0, place + 1)]) : undefined,
    })),
  );
}

async function digest(texts: string[]): Promise<string> {
  return hex(new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(texts)))));
}

/** Puts the context after the application's own instructions. */
export function withContext(prompt: Prompt, context: string): Prompt {
  const firstOther = prompt.findIndex(({ role }) => role !== "system");
  const end = firstOther < 0 ? prompt.length : firstOther;
  const last = prompt[end - 1];
  // Some models take only one system message. One with provider options may be marked for caching, and must not change.
  return last?.role === "system" && !last.providerOptions
    ? prompt.with(end - 1, { ...last, content: `${last.content}\n\n${context}` })
    : prompt.toSpliced(end, 0, { role: "system", content: context });
}
