/** The page's side of a call. Each runs in a worker, and a module is fetched only when it is first called. */

import { Failed, failed } from "./failure.ts";
import solverBinary from "./modules/solver_bg.wasm?url";
import verifierBinary from "./modules/verifier_bg.wasm?url";
import type { Calls, Reply, Request, SolverCalls, VerifierCalls } from "./protocol.ts";
import solverScript from "./worker/solver.ts?worker&url";
import verifierScript from "./worker/verifier.ts?worker&url";

/** Work that can be stopped, and that says what it does. */
export interface Job {
  signal: AbortSignal;
  step(words: string): void;
}

interface Policy {
  createScriptURL(address: string): string;
}
declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

// A worker from a blob is under the page's content security policy. One from a file would be under none.
const rules: Policy = {
  createScriptURL(script) {
    const text = `import ${JSON.stringify(new URL(script, location.href).href)};`;
    return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  },
};
const policy = typeof trustedTypes === "undefined" ? rules : trustedTypes.createPolicy("worker", rules);

class Module<C extends Calls> {
  private readonly script: string;
  private compiled: Promise<WebAssembly.Module> | undefined;
  private idle: Worker | undefined;

  constructor(
    private readonly name: string,
    private readonly binary: string,
    script: string,
  ) {
    this.script = policy.createScriptURL(script);
  }

  private unloaded(): Failed {
    return failed("bug", `the ${this.name} could not be loaded; check the connection, and try again`);
  }

  private async compile(): Promise<WebAssembly.Module> {
    try {
      // Not as a stream, since that needs a media type which some hosts do not send.
      return await WebAssembly.compile(await (await fetch(this.binary)).arrayBuffer());
    } catch {
      this.compiled = undefined;
      throw this.unloaded();
    }
  }

  /** Rejects with the reason of the job's signal as soon as that is aborted. */
  call<K extends keyof C & string>(job: Job, call: K, ...values: Parameters<C[K]>): Promise<ReturnType<C[K]>> {
    const { signal } = job;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      if (!this.compiled) job.step(`loading the ${this.name}`);
      this.compiled ??= this.compile();
      const worker = this.idle ?? new Worker(this.script, { type: "module", name: this.name });
      this.idle = undefined;

      const release = (isSpent: boolean): void => {
        signal.removeEventListener("abort", abort);
        worker.onmessage = worker.onerror = null;
        if (isSpent || this.idle) worker.terminate();
        else this.idle = worker;
      };
      const end = (reason: unknown): void => {
        release(true);
        reject(reason);
      };
      const abort = (): void => end(signal.reason);
      signal.addEventListener("abort", abort);
      worker.onerror = () => end(this.unloaded());
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("step" in data) return job.step(data.step);
        release(data.isSpent);
        if ("failure" in data) reject(new Failed(data.failure));
        else resolve(data.value as ReturnType<C[K]>);
      };
      this.compiled.then((module) => worker.postMessage({ module, call, values } satisfies Request)).catch(end);
    });
  }
}

export const solver = new Module<SolverCalls>("solver", solverBinary, solverScript);
export const verifier = new Module<VerifierCalls>("verifier", verifierBinary, verifierScript);
