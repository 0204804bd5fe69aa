/** The worker's side of a call. */

import { failureOf } from "../failure.ts";
import type { Calls, Failure, Input, Reply, Request } from "../protocol.ts";

/** A worker with more memory than this is not kept for the next call. */
const KEPT_BYTES = 128 << 20;
/** A step that comes again and again is passed on at most this often. */
const STEP_MILLISECONDS = 100;

interface Forms {
  add(file: string | undefined, bytes: Uint8Array): void;
  free(): void;
}

/** The input as either module takes it. */
export function formsOf<F extends Forms>(Kind: new (reading: string) => F, { sources, settings }: Input): F {
  const forms = new Kind(JSON.stringify(settings));
  try {
    for (const { name, bytes } of sources) forms.add(name, bytes);
  } catch (thrown) {
    if (typeof thrown === "string") forms.free();
    throw thrown;
  }
  return forms;
}

function explainTrap(trap: unknown, panic: string | undefined): Failure {
  // A failed allocation traps with no message.
  const isMemory = panic
    ? panic.includes("capacity overflow")
    : trap instanceof RangeError || trap instanceof WebAssembly.RuntimeError;
  const message = "it needs more memory than this page has; the programs diag-certify and diag-verify can use more";
  return isMemory ? { kind: "limit", message } : failureOf(panic ?? trap);
}

export function serve(
  start: (options: { module_or_path: WebAssembly.Module }) => Promise<{ memory: WebAssembly.Memory }>,
  calls: Calls,
): void {
  const reply: (reply: Reply) => void = (reply) => postMessage(reply);
  const seen = new Set<string>();
  let told = 0;
  let panic: string | undefined;
  // The modules import these.
  const host = {
    panicked(message: string): void {
      panic = message;
    },
    progress(step: string): void {
      if (seen.has(step) && performance.now() < told + STEP_MILLISECONDS) return;
      seen.add(step);
      told = performance.now();
      reply({ step });
    },
  };
  Object.assign(globalThis, { host });

  addEventListener("message", async ({ data: { module, call, values } }: MessageEvent<Request>) => {
    seen.clear();
    let memory: WebAssembly.Memory | undefined;
    const isLarge = (): boolean => (memory?.buffer.byteLength ?? 0) > KEPT_BYTES;
    try {
      ({ memory } = await start({ module_or_path: module }));
      reply({ value: calls[call]?.(...(values as never[])), isSpent: isLarge() });
    } catch (thrown) {
      const isTrap = typeof thrown !== "string";
      reply({ failure: isTrap ? explainTrap(thrown, panic) : JSON.parse(thrown), isSpent: isTrap || isLarge() });
    }
  });
}
