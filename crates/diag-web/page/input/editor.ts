/** The form: typed text or files, with what was read from it or where it is wrong. */

import { button, byId, fill, html, printable } from "../dom.ts";
import { failed, failureOf } from "../failure.ts";
import type { Failure, Input, Place, Source } from "../protocol.ts";
import { formulas } from "../view/formulas.ts";
import { explained, notes } from "../view/parts.ts";
import { solver } from "../workers.ts";
import { controls, readSettings } from "./settings.ts";

/** The pause in typing after which the form is read. */
const PAUSE_MILLISECONDS = 250;
/** A preview has no button to stop it, so it stops itself. */
const PREVIEW_MILLISECONDS = 5000;

const text = byId("form", HTMLTextAreaElement);
const backdrop = byId("backdrop", HTMLElement);
const preview = byId("preview", HTMLElement);
let files: Source[] = [];
let previewing = new AbortController();

text.addEventListener("scroll", () => backdrop.scrollTo(0, text.scrollTop));

export function hasForm(): boolean {
  return files.length > 0 || /\S/.test(text.value);
}

export function currentInput(): Input {
  const { form, ...settings } = readSettings();
  const isTyped = files.length === 0 && hasForm();
  return { sources: isTyped ? [{ bytes: new TextEncoder().encode(form) }] : files, settings };
}

/** Files take the place of the text, which comes back when they are removed. */
export function useFiles(given: Source[]): void {
  files = given;
  const remove = button("Remove", () => {
    useFiles([]);
    text.focus();
  });
  const names = files.map(({ name = "" }) => html("bdi", {}, printable(name)));
  const together = files.length > 1 && html("span", { class: "hint" }, "taken together");
  fill(byId("files", HTMLElement), html("div", { class: "row" }, ...names, together, remove)).hidden = !files.length;
  byId("editor", HTMLElement).hidden = files.length > 0;
  controls.dispatchEvent(new Event("input"));
}

/** The start and the end of a place, as the text area counts. */
function range({ line, column }: Place): [number, number] {
  const all = text.value;
  let start = all.search(/[^\ufeff]|$/);
  for (let i = 1; i < line; i++) start = all.indexOf("\n", start) + 1;
  const next = (at: number): number => at + ((all.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  for (let i = 1; i < column; i++) start = next(start);
  return [start, start >= all.length || all[start] === "\n" ? start : next(start)];
}

/** Marks the place in the typed text, and gives a button that goes there. */
function mark({ file, place }: Failure): HTMLElement | undefined {
  if (file || !place) return undefined;
  const [[start, end], all] = [range(place), text.value];
  const marked = html("mark", {}, all.slice(start, end) || " ");
  fill(backdrop, all.slice(0, start), marked, `${all.slice(end)}\n`).scrollTo(0, text.scrollTop);
  const go = button("Go to it", () => {
    text.focus();
    text.setSelectionRange(start, end);
    text.scrollTo(0, marked.offsetTop - text.clientHeight / 2);
  });
  return html("div", { class: "row" }, go);
}

/** Shows soon what the input reads as. */
export function refreshPreview(): void {
  previewing.abort();
  const own = new AbortController();
  previewing = own;
  fill(backdrop);
  text.removeAttribute("aria-invalid");
  preview.classList.add("stale");
  setTimeout(() => own.signal.aborted || showPreview(own), PAUSE_MILLISECONDS);
}

async function showPreview(own: AbortController): Promise<void> {
  const [input, { signal }] = [currentInput(), own];
  const show = (...parts: (HTMLElement | undefined)[]): void => fill(preview, ...parts).classList.remove("stale");
  if (input.sources.length === 0) return show();
  const slow = failed("stopped", "It takes long to read, so it is shown with the answer.");
  let timer: number | undefined;
  const step = (words: string): void => {
    if (!words.startsWith("loading")) timer ??= window.setTimeout(() => own.abort(slow), PREVIEW_MILLISECONDS);
  };
  try {
    const read = await solver.call({ signal, step }, "preview", input);
    const description = html("p", { class: "hint" }, read.description.join(" "));
    const typeset = await formulas(read.formulas);
    if (own === previewing) show(typeset, description, ...notes(read.notes));
  } catch (thrown) {
    if (own !== previewing) return;
    const failure = failureOf(thrown);
    text.setAttribute("aria-invalid", String(failure.kind === "input"));
    show(explained(failure), mark(failure));
  } finally {
    clearTimeout(timer);
  }
}
