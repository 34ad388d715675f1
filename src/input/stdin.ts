// Reads a stream to its end, in a way that Ctrl-C can stop.

import type { Readable } from "node:stream";
import { holdingInterrupts } from "../engine/interrupts.js";
import { CancelledError } from "../model/errors.js";
import { LIMITS, tooLarge } from "../model/limits.js";

/** All of the stream, however long that takes. */
export function readAll(stream: Readable): Promise<Buffer> {
  return holdingInterrupts(
    async () => {
      const chunks: Buffer[] = [];
      let total = 0;
      for await (const chunk of stream) {
        chunks.push(Buffer.from(chunk));
        if ((total += chunk.length) > LIMITS.bytes) throw tooLarge("stdin");
      }
      return Buffer.concat(chunks);
    },
    () => stream.destroy(new CancelledError()),
  );
}

/**
 * All of the stream, unless it stays silent for `patienceMs`: many programs leave their children a
 * stdin that never ends. It is then closed, and the result is undefined.
 */
export async function readUnlessSilent(
  stream: Readable,
  patienceMs = 1000,
): Promise<Buffer | undefined> {
  if (stream.destroyed) return Buffer.alloc(0);
  const hasSpoken = await new Promise<boolean>((settle, fail) => {
    const timer = setTimeout(settle, patienceMs, false);
    const onReady = (): void => {
      clearTimeout(timer);
      settle(true);
    };
    stream.once("readable", onReady).once("end", onReady).once("error", fail);
  });
  if (hasSpoken) return readAll(stream);
  stream.destroy();
  return undefined;
}
