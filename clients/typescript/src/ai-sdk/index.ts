import type { LanguageModelMiddleware } from "ai";
import { ApiError, MemoirError } from "../errors.js";
import { randomId } from "../http/encoding.js";
import { Memoir } from "../memoir.js";
import { newMessagesOf, queryOf, type Turn, textOf, turnOf, wellFormed, withContext } from "./prompt.js";

export interface MemoirMiddlewareOptions {
  /** By default `new Memoir()`. */
  memoir?: Memoir | undefined;
  /** Whose memory it is. A key that is bound to a user needs none. */
  userId?: string | undefined;
  /** An agent that exists. */
  agentId?: string | undefined;
  /** By default, all calls through this middleware make one new conversation. */
  conversationId?: string | undefined;
  /** The context's budget. By default 1,000. */
  maxTokens?: number | undefined;
  /** How long Memoir may be silent in each of two attempts. By default 5,000. */
  timeoutMs?: number | undefined;
  /** Is told when reading the context or storing the exchange fails. The call goes on unless this throws. */
  onError?: ((error: MemoirError, step: "context" | "store") => void) | undefined;
}

/** For `wrapLanguageModel`. It adds the user's context to each call's system prompt, and stores the exchange after it. */
export function memoirMiddleware(options: MemoirMiddlewareOptions = {}): LanguageModelMiddleware {
  const { userId, agentId, maxTokens, timeoutMs = 5000, onError = warnUnlessMisconfigured } = options;
  // With an agent alone, the context draws on all of its users, so a lookup that found no user must not pass.
  if ("userId" in options && !userId) {
    throw new TypeError("userId is empty. Leave it out only for a key that is bound to a user, or for a shared memory");
  }
  const memoir = (options.memoir ?? new Memoir()).withOptions({ timeoutMs, retries: 1 });
  const conversationId = options.conversationId ?? randomId();
  let latest: { turn: string; context: string } | undefined;

  function report(failure: unknown, step: "context" | "store"): void {
    if (!(failure instanceof MemoirError)) {
      throw failure;
    }
    onError(failure, step);
  }

  async function contextFor(turn: Turn, signal: AbortSignal | undefined): Promise<string> {
    const key = JSON.stringify([turn.history, turn.said]);
    // The steps of one turn share a context, so that the model's prompt cache stays valid.
    if (turn.isLaterStep && latest?.turn === key) {
      return latest.context;
    }
    // The conversation's last turns are asked for only if the prompt does not have them.
    const lastTurnsOf = turn.history.length === 0 ? options.conversationId : undefined;
    const request = { userId, agentId, maxTokens, query: queryOf(turn), conversationId: lastTurnsOf };
    const reply = await memoir.context(request, { signal }).catch((failure) => report(failure, "context"));
    latest = { turn: key, context: reply?.context ?? "" };
    return latest.context;
  }

  async function store(turn: Turn, answer: string): Promise<void> {
    const messages = await newMessagesOf(turn);
    if (answer.trim()) {
      messages.push({ role: "assistant", content: answer });
    }
    if (messages.length > 0) {
      await memoir.messages
        .add({ userId, agentId, conversationId, messages })
        .catch((failure) => report(failure, "store"));
    }
  }

  return {
    specificationVersion: "v3",

    async transformParams({ params }) {
      const context = await contextFor(turnOf(params.prompt), params.abortSignal);
      return context ? { ...params, prompt: withContext(params.prompt, context) } : params;
    },

    async wrapGenerate({ doGenerate, params }) {
      const result = await doGenerate();
      if (result.finishReason.unified !== "error") {
        await store(turnOf(params.prompt), textOf(result.content, ""));
      }
      return result;
    },

    async wrapStream({ doStream, params }) {
      const result = await doStream();
      let answer = "";
      let failed = false;
      const stream: typeof result.stream = result.stream.pipeThrough(
        new TransformStream({
          async transform(part, parts) {
            failed ||= part.type === "error" || params.abortSignal?.aborted === true;
            if (part.type === "text-delta") {
              answer += part.delta;
            } else if (part.type === "finish" && !failed && part.finishReason.unified !== "error") {
              // The stream ends only after this, so that a serverless function is not stopped before it.
              await store(turnOf(params.prompt), wellFormed(answer));
            }
            parts.enqueue(part);
          },
        }),
      );
      return { ...result, stream };
    },
  };
}

/** An outage must not stop a chat. A wrong key or option never heals, so it fails the call before the model is paid. */
function warnUnlessMisconfigured(error: MemoirError, step: "context" | "store"): void {
  if (step === "context" && error instanceof ApiError && error.status < 500 && error.status !== 429) {
    throw error;
  }
  const outcome = step === "context" ? "The model is called without its memory" : "An exchange may not be stored";
  console.warn(`${outcome}. ${error.name}: ${error.message}`);
}
