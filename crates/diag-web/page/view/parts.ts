/** Small parts of the page. */

import { button, fill, html, printable } from "../dom.ts";
import { failed } from "../failure.ts";
import type { Failure } from "../protocol.ts";
import type { Job } from "../workers.ts";

export function notes(all: string[]): HTMLElement[] {
  return all.map((note) => html("p", { class: "note" }, `Note: ${note}`));
}

/** The place and the cause. */
export function explained({ kind, message, file, place }: Failure): HTMLElement {
  const line = place && `line ${place.line}, column ${place.column}: `;
  const name = file && html("bdi", {}, printable(file));
  const cause = html("p", { class: kind === "stopped" ? "hint" : "failure" }, name, file && ": ", line, message);
  const [before, fault, after] = place?.excerpt ?? [];
  const excerpt = place && html("pre", { class: "excerpt" }, before, html("mark", {}, fault || " "), after);
  return html("div", {}, cause, excerpt);
}

/** Says whether it did. Browsers keep the clipboard from a page that came without HTTPS. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Text in a fixed-width font, with a button that copies it. */
export function copyable(what: string, text: string): HTMLElement {
  const block = html("pre", { tabindex: 0, role: "region", "aria-label": what }, text);
  const status = html("span", { class: "hint", role: "status" });
  const press = button(`Copy the ${what}`, async () => {
    const isCopied = await copy(text);
    if (!isCopied) getSelection()?.selectAllChildren(block);
    fill(status, isCopied ? "Copied." : "It is selected, for you to copy.");
  });
  return html("div", {}, block, html("div", { class: "row" }, press, status));
}

/** Runs work while `place` shows its step, its time and a button that stops it. So do Escape and `outer`. */
export async function watched<T>(place: HTMLElement, outer: AbortSignal, work: (job: Job) => Promise<T>): Promise<T> {
  const [own, listening, start] = [new AbortController(), new AbortController(), performance.now()];
  const stop = (): void => own.abort(failed("stopped", "It was stopped."));
  const [step, clock] = [html("span", { class: "step" }), html("span", { class: "hint" })];
  const bar = html("div", { class: "row" }, button("Stop", stop), html("progress", { "aria-label": "Working" }));
  bar.append(clock, step);
  fill(place, bar);
  const timer = setInterval(() => fill(clock, `${Math.round((performance.now() - start) / 1000)} s`), 1000);
  addEventListener("keydown", ({ key }) => key === "Escape" && stop(), { signal: listening.signal });
  try {
    return await work({ signal: AbortSignal.any([outer, own.signal]), step: (words) => fill(step, words) });
  } finally {
    clearInterval(timer);
    listening.abort();
    if (bar.contains(document.activeElement)) place.closest<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
    bar.remove();
  }
}
