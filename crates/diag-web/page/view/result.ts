/** A result. The word "Verified" and all that is listed as proved come from a `Statement`, and from nowhere else. */

import { button, type Child, fill, html, printable } from "../dom.ts";
import { failureOf } from "../failure.ts";
import type { Failure, Fit, Input, Report, Source, Statement } from "../protocol.ts";
import { type Job, solver } from "../workers.ts";
import { disc, plot } from "./figures.ts";
import { formulas } from "./formulas.ts";
import { copyable, explained, notes, watched } from "./parts.ts";

const SYSTEMS = ["LaTeX", "SymPy", "Sage", "Mathematica", "Macaulay2", "GP"];

const BADGES: Record<Failure["kind"], string> = {
  input: "Bad input",
  limit: "Past a limit",
  rejected: "Rejected",
  stopped: "Stopped",
  bug: "Failed",
};

/** A certificate that the solver has written, or that the verifier has passed. */
export interface Stored {
  certificate: Source["bytes"];
  /** The name of the input, without its extension. */
  stem: string;
  /** Is aborted when the result leaves the page. */
  signal: AbortSignal;
}

function heading(kind: string, badge: string, title: Child): HTMLElement {
  return html("h2", {}, html("span", { class: `badge ${kind}` }, badge), " ", title);
}

function list(title: string, lines: string[], kind: string): HTMLElement[] {
  return [html("h3", {}, title), html("ul", { class: kind }, ...lines.map((line) => html("li", {}, line)))];
}

function panel(title: string, ...content: Child[]): HTMLDetailsElement {
  return html("details", {}, html("summary", {}, title), ...content);
}

/** Puts into `place` what a job gives, or why it gives nothing. The result says whether it did. */
async function fetchInto(
  place: HTMLElement,
  signal: AbortSignal,
  work: (job: Job) => Promise<Child[]>,
): Promise<boolean> {
  try {
    fill(place, ...(await watched(place, signal, work)));
    return true;
  } catch (thrown) {
    if (!signal.aborted) fill(place, explained(failureOf(thrown)));
    return false;
  }
}

/** A panel whose content is worked out when it is opened. After a failure, opening it tries again. */
function lazyPanel(title: string, signal: AbortSignal, work: (job: Job) => Promise<Child[]>): HTMLElement {
  const place = html("div", { tabindex: -1 });
  const details = panel(title, place);
  let isBegun = false;
  details.addEventListener("toggle", async () => {
    if (!details.open || isBegun) return;
    isBegun = true;
    isBegun = await fetchInto(place, signal, work);
  });
  return details;
}

function codePanel({ certificate, stem, signal }: Stored): HTMLElement {
  const system = html("select", {}, ...SYSTEMS.map((name) => html("option", {}, name)));
  const place = html("div", { tabindex: -1 });
  const details = panel("Code for other systems", html("label", {}, "System ", system), place);
  let last = new AbortController();
  const show = (): void => {
    last.abort();
    last = new AbortController();
    if (!details.open) return;
    void fetchInto(place, AbortSignal.any([signal, last.signal]), async (job) => [
      copyable("code", await solver.call(job, "code", certificate, stem, system.value)),
    ]);
  };
  system.addEventListener("change", show);
  details.addEventListener("toggle", show);
  return details;
}

/** The six steps, for the two exact questions that have them. */
function derivationPanel(input: Input, signal: AbortSignal): HTMLElement | undefined {
  const { question, tolerance } = input.settings;
  if (!["diagonalizable", "split"].includes(question) || tolerance.trim() !== "") return undefined;
  return lazyPanel("Derivation", signal, async (job) => [
    html(
      "p",
      { class: "hint" },
      "The solver’s working, by the six steps of the paper. The certificate does not rest on it.",
    ),
    copyable("derivation", await solver.call(job, "derivation", input)),
  ]);
}

function download({ certificate, stem, signal }: Stored): HTMLElement {
  const save = button("Download the certificate", () => {
    const href = URL.createObjectURL(new Blob([certificate], { type: "application/json" }));
    signal.addEventListener("abort", () => URL.revokeObjectURL(href));
    html("a", { href, download: `${stem}.cert.json` }).click();
  });
  return html("div", { class: "row" }, save);
}

/** The formulas and the picture. */
async function drawn({ typeset, picture, isSummary }: Report): Promise<[Child, Child]> {
  const all = await formulas([...typeset.subject, ...typeset.answer]);
  if (isSummary) all.append(html("p", { class: "hint" }, "This is a summary. The code and the certificate are whole."));
  return [all, picture && disc(picture)];
}

/** A no has no formula, and its reason is in the report. So that is open. */
function reportPanel({ text, typeset }: Report): HTMLElement {
  return Object.assign(panel("Report", copyable("report", text)), { open: typeset.answer.length === 0 });
}

function claims(statement: Statement, known: string[]): { bounds?: HTMLElement; proved: Child[]; checks: HTMLElement } {
  const keys: { fits?: Fit[]; checks: string[]; notes: string[] } = JSON.parse(statement.json);
  const remarks = notes([...new Set([...known, ...keys.notes])]);
  const passed = html("p", {}, `The verifier passed these: ${keys.checks.join(", ")}.`);
  return {
    bounds: keys.fits && plot(keys.fits),
    proved: [...list("Proved", statement.proved, "proved"), ...remarks],
    checks: panel("Checks", passed, copyable("claims", statement.json)),
  };
}

export function failureView(failure: Failure, name?: string): Child[] {
  // Bad input is a fault of the form, and not of the certificate that is named.
  const title = name !== undefined && failure.kind !== "input" && html("bdi", {}, printable(name));
  return [heading(failure.kind, BADGES[failure.kind], title), explained(failure)];
}

/** An answer of the solver, with what the verifier makes of it. The drawing is done while that is awaited. */
export async function answerView(
  input: Input,
  report: Report,
  verifying: Promise<Statement | Failure>,
  stored: Stored,
): Promise<Child[]> {
  const panels = [reportPanel(report), derivationPanel(input, stored.signal), codePanel(stored)];
  const [[typeset, picture], verdict] = await Promise.all([drawn(report), verifying]);
  if ("proved" in verdict) {
    const { bounds, proved, checks } = claims(verdict, report.notes);
    const top = heading("verified", "Verified", verdict.headline);
    return [top, typeset, bounds, picture, ...proved, download(stored), ...panels, checks];
  }
  if (verdict.kind === "rejected") {
    const bug = html(
      "p",
      {},
      "The verifier rejects the solver’s answer. That is a bug: please report it with the form.",
    );
    return [...failureView(verdict), bug, download(stored)];
  }
  const warning = html("p", {}, "This is the solver’s answer. The verifier did not finish, so nothing here is proved.");
  const top = [heading("unverified", "Not verified", report.headline), warning, explained(verdict)];
  return [...top, typeset, picture, ...notes(report.notes), download(stored), ...panels];
}

/** A certificate from elsewhere. Only its last panel needs the solver's module. */
export function certificateView(name: string, isCompared: boolean, statement: Statement, stored: Stored): Child[] {
  const { bounds, proved, checks } = claims(statement, []);
  const answer = lazyPanel("The answer itself, typeset", stored.signal, async (job) => {
    const report = await solver.call(job, "report", stored.certificate);
    return [...(await drawn(report)), reportPanel(report), codePanel(stored)];
  });
  return [
    heading("verified", "Verified", statement.headline),
    html(
      "p",
      { class: "hint" },
      html("bdi", {}, printable(name)),
      !isCompared && " was not compared with a form of yours.",
    ),
    ...list(statement.title, statement.about, "about"),
    bounds,
    ...proved,
    checks,
    answer,
  ];
}
