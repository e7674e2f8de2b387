import type { Memoir } from "memoir-client";

type Fault = (send: () => Promise<Response>) => Promise<Response>;

/** A client whose first requests to the real server each meet a fault, and the headers of all that it sends. */
export function withFaults(memoir: Memoir, ...faults: Fault[]): { client: Memoir; sent: Headers[] } {
  const sent: Headers[] = [];
  const client = memoir.withOptions({
    fetch(url, init) {
      const fault = faults[sent.push(new Headers(init.headers)) - 1];
      return fault ? fault(() => fetch(url, init)) : fetch(url, init);
    },
  });
  return { client, sent };
}

export const lostReply: Fault = async (send) => {
  await (await send()).text();
  throw new TypeError("fetch failed");
};

export function status(code: number, headers: Record<string, string> = {}): Fault {
  return async () => new Response("<html>From a proxy</html>", { status: code, headers });
}

/** The body ends, with no error, just before a text. */
export function cutBefore(text: string): Fault {
  return async (send) => {
    const response = await send();
    let received = "";
    for await (const part of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
      received += part;
      if (received.includes(text)) {
        break;
      }
    }
    return new Response(received.slice(0, received.indexOf(text)), response);
  };
}
