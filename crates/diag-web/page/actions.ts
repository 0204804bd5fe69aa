/** The two things that the page does, and the one place where their result stands. */

import { byId, type Child, fill, printable } from "./dom.ts";
import { failed, failureOf } from "./failure.ts";
import { DEFAULTS } from "./input/settings.ts";
import type { Input, Source, Statement } from "./protocol.ts";
import { watched } from "./view/parts.ts";
import { answerView, certificateView, failureView } from "./view/result.ts";
import { type Job, solver, verifier } from "./workers.ts";

const result = byId("result", HTMLElement);
let current = new AbortController();
let isWarm = false;

/** Takes the result off the page, and ends all work for it. */
export function clear(): void {
  current.abort();
  current = new AbortController();
  fill(result).removeAttribute("aria-busy");
  fill(byId("announcement", HTMLElement));
}

/** Replaces the result by what `work` gives, unless another has taken its turn. A failure is about the file `name`. */
export async function present(work: (job: Job, shown: AbortSignal) => Promise<Child[]>, name?: string): Promise<void> {
  clear();
  const { signal } = current;
  result.setAttribute("aria-busy", "true");
  const running = watched(result, signal, (job) => work(job, signal));
  result.scrollIntoView({ block: "nearest" });
  const view = await running.catch((thrown) => failureView(failureOf(thrown), name));
  if (signal.aborted) return;
  fill(result, ...view).removeAttribute("aria-busy");
  fill(byId("announcement", HTMLElement), result.querySelector("h2")?.textContent);
  if (result.getBoundingClientRect().top > innerHeight * 0.7) result.scrollIntoView();
}

function stemOf(name = "form"): string {
  return printable(name).replace(/(?<=.)(\.cert)?\.[a-z0-9]+(\.gz)?$/i, "");
}

function verify(job: Job, certificate: Uint8Array, input: Input): Promise<Statement> {
  const labels = input.sources.map(({ name }) => printable(name ?? "the text of your form"));
  const verifying = verifier.call(job, "verify", certificate, input, labels);
  job.step("verifying");
  return verifying;
}

function needForm({ sources }: Input): void {
  if (sources.length === 0) throw failed("input", "there is no form; type one, choose a file, or try an example");
}

/** The verifier reads the input again by itself, so "verified" covers the solver's expansion of it too. */
export function answer(input: Input): Promise<void> {
  isWarm ||= input.sources.length > 0;
  return present(async (job, signal) => {
    needForm(input);
    const { certificate, report } = await solver.call(job, "answer", input);
    const verdict = verify(job, certificate, input).catch(failureOf);
    return answerView(input, report, verdict, { certificate, stem: stemOf(input.sources[0]?.name), signal });
  });
}

/** Answers a small form unseen, so that both modules are fetched and compiled before they are waited for. */
export async function warmUp(): Promise<void> {
  if (isWarm) return;
  isWarm = true;
  const job = { signal: new AbortController().signal, step: (): void => {} };
  // A browser optimizes only code that has run for a while. So these are twenty dense cubes.
  const indices = Array.from({ length: 20 }, (_, i) => i + 1);
  const cubes = indices.map((i) => `(${indices.map((j) => `${i === j ? 200 : (i * j) % 11}*x${j}`).join("+")})^3`);
  const bytes = new TextEncoder().encode(cubes.join("+"));
  const input = { sources: [{ bytes }], settings: DEFAULTS };
  try {
    await verify(job, (await solver.call(job, "answer", input)).certificate, input);
  } catch {
    // The first real call will meet the same failure, and show it.
  }
}

/** With `mustMatch`, the certificate has to be about the input. */
export function check({ name = "", bytes }: Source, input: Input, mustMatch: boolean): Promise<void> {
  return present(async (job, signal) => {
    if (mustMatch) needForm(input);
    const statement = await verify(job, bytes, mustMatch ? input : { ...input, sources: [] });
    return certificateView(name, mustMatch, statement, { certificate: bytes, stem: stemOf(name), signal });
  }, name);
}
