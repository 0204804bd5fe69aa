/** Connects the controls to the actions. */

import { answer, check, clear, present, warmUp } from "./actions.ts";
import { button, byId, fill } from "./dom.ts";
import { failed, failureOf } from "./failure.ts";
import { currentInput, hasForm, refreshPreview, useFiles } from "./input/editor.ts";
import { EXAMPLES } from "./input/examples.ts";
import { isCertificate, load, onChoice, onDrop } from "./input/files.ts";
import { fromFragment, toFragment } from "./input/link.ts";
import { controls, readSettings, showUsed, writeSettings } from "./input/settings.ts";
import type { Settings, Source } from "./protocol.ts";
import { copy } from "./view/parts.ts";

const compare = byId("compare", HTMLInputElement);
const linked = byId("linked", HTMLElement);
/** The certificate from elsewhere that the result is about, if it is about one. */
let received: Source | undefined;

function ask(): void {
  received = undefined;
  void answer(currentInput());
}

function checkReceived(): void {
  if (received) void check(received, currentInput(), compare.checked);
}

function refuse(thrown: unknown): void {
  received = undefined;
  void present(() => Promise.reject(thrown));
}

function open(settings: Partial<Settings>): void {
  received = undefined;
  writeSettings(settings);
  useFiles([]);
  ask();
}

function openLink(): void {
  const fragment = location.hash;
  try {
    if (fragment.length <= 1) return;
    open(fromFragment(fragment));
    history.replaceState(null, "", fragment);
  } catch (thrown) {
    refuse(thrown);
  }
}

async function copyLink(): Promise<void> {
  try {
    const { sources } = currentInput();
    if (sources.length === 0 || sources[0]?.name !== undefined) throw failed("input", "a link needs a typed form");
    history.replaceState(null, "", toFragment(readSettings()));
  } catch (thrown) {
    fill(linked, `No link: ${failureOf(thrown).message}.`);
    return;
  }
  fill(linked, (await copy(location.href)) ? "Copied." : "The link is in the address bar.");
}

async function take(files: File[], asCertificate: boolean): Promise<void> {
  try {
    const sources = await load(files);
    if (!asCertificate && !sources.some(isCertificate)) return useFiles(sources);
    if (sources.length > 1) throw failed("input", "give one certificate at a time");
    received = sources[0];
    checkReceived();
  } catch (thrown) {
    refuse(thrown);
  }
}

controls.addEventListener("input", () => {
  // A result never stands beside a form or a question that it is not about.
  if (!received) clear();
  else if (compare.checked) checkReceived();
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  fill(linked);
  showUsed();
  refreshPreview();
  // Later, since an example or a link is answered at once and needs none.
  if (hasForm()) setTimeout(warmUp);
});
controls.addEventListener("submit", (event) => {
  event.preventDefault();
  ask();
});
controls.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  ask();
});
compare.addEventListener("change", checkReceived);
byId("link", HTMLButtonElement).addEventListener("click", copyLink);
byId("examples", HTMLElement).append(...Object.entries(EXAMPLES).map(([name, it]) => button(name, () => open(it))));
onChoice("form", (files) => take(files, false));
onChoice("certificate", (files) => take(files, true));
onDrop((files, target) => take(files, byId("check", HTMLElement).contains(target)));
addEventListener("hashchange", openLink);

byId("unstarted", HTMLElement).hidden = "WebAssembly" in globalThis;
openLink();
