import { simulateReadableStream } from "ai";
import { MockLanguageModelV3 } from "ai/test";

/** A text to answer with, a text before a call of the tool `weather`, or a failure. */
export type Step = string | { beforeTool: string } | Error;

type Part = Awaited<ReturnType<MockLanguageModelV3["doStream"]>>["stream"] extends ReadableStream<infer P> ? P : never;

const usage = {
  inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 1, text: 1, reasoning: 0 },
};

/** A model that takes one step for each call. `systemPrompts` has the system messages that each call was given. */
export function scriptedModel(...steps: Step[]): { model: MockLanguageModelV3; systemPrompts: string[][] } {
  const systemPrompts: string[][] = [];

  function next(prompt: { role: string; content: unknown }[]) {
    const calls = systemPrompts.push(prompt.filter(({ role }) => role === "system").map(({ content }) => `${content}`));
    const step = steps[calls - 1] ?? new Error("The script has ended");
    const usesTool = typeof step === "object" && "beforeTool" in step;
    const call = { type: "tool-call", toolCallId: `call-${calls}`, toolName: "weather", input: "{}" } as const;
    return {
      error: step instanceof Error ? step : undefined,
      text: usesTool ? step.beforeTool : `${step}`,
      toolCalls: usesTool ? [call] : [],
      finishReason: { unified: usesTool ? "tool-calls" : "stop", raw: undefined } as const,
    };
  }

  const model = new MockLanguageModelV3({
    async doGenerate({ prompt }) {
      const { error, text, toolCalls, finishReason } = next(prompt);
      if (error) {
        throw error;
      }
      const content = [{ type: "reasoning", text: "Thinking" } as const, { type: "text", text } as const, ...toolCalls];
      return { content, finishReason, usage, warnings: [] };
    },
    async doStream({ prompt }) {
      const { error, text, toolCalls, finishReason } = next(prompt);
      const chunks: Part[] = [
        { type: "text-start", id: "t" },
        ...text.split(/(?= )/).map((delta) => ({ type: "text-delta", id: "t", delta }) as const),
        { type: "text-end", id: "t" },
        ...(error ? [{ type: "error", error } as const] : toolCalls),
        { type: "finish", finishReason, usage },
      ];
      return { stream: simulateReadableStream({ chunks }) };
    },
  });
  return { model, systemPrompts };
}
