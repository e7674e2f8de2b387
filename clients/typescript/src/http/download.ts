import { NetworkError } from "../errors.js";
import type { Exchange } from "./exchange.js";

const TAIL_BYTES = 1024;

/** A reply's body. `isWhole` is given its last bytes as text, and the stream fails at its end unless that is true. */
export function download(reply: Exchange, isWhole: (tail: string) => boolean = () => true): ReadableStream<Uint8Array> {
  let tail: number[] = [];
  return new ReadableStream({
    async pull(stream) {
      const chunk = await reply.read();
      if (chunk) {
        tail = [...tail, ...chunk.subarray(-TAIL_BYTES)].slice(-TAIL_BYTES);
        stream.enqueue(chunk);
      } else if (isWhole(new TextDecoder().decode(new Uint8Array(tail)))) {
        stream.close();
      } else {
        throw new NetworkError("The download was cut short");
      }
    },
    cancel: reply.close,
  });
}
