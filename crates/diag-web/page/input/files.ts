/** Files that are chosen or dropped. */

import { byId } from "../dom.ts";
import { Failed } from "../failure.ts";
import type { Source } from "../protocol.ts";

/** A module has 1 GiB, and needs many times the size of a file. */
const LARGEST_MB = 100;

export async function load(files: File[]): Promise<Source[]> {
  let total = 0;
  for (const { name, size } of files) {
    total += size;
    if (total > LARGEST_MB * 1e6) {
      const message = `this page takes ${LARGEST_MB} MB at most; the programs diag-certify and diag-verify take more`;
      throw new Failed({ kind: "limit", message, file: name });
    }
  }
  const read = async (file: File): Promise<Source> => {
    try {
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    } catch {
      throw new Failed({ kind: "input", message: "it cannot be read; is it a folder?", file: file.name });
    }
  };
  return Promise.all(files.map(read));
}

/** By its name, or by how either encoding starts. The NULs of UTF-16 are skipped. */
export function isCertificate({ name = "", bytes }: Source): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 4096).filter(Boolean));
  const isJson = /^[\x80-\xff]*\s*\{\s*"(answer"\s*:\s*\{|version"\s*:\s*\d+\s*,\s*"field")/.test(start);
  return /\.cert\.(json|bin)$/i.test(name) || start.startsWith("\x89DIAG") || isJson;
}

/** Wires the button `choose-KIND` to the hidden input `KIND-file`. */
export function onChoice(kind: string, take: (files: File[]) => void): void {
  const input = byId(`${kind}-file`, HTMLInputElement);
  byId(`choose-${kind}`, HTMLButtonElement).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    const files = Array.from(input.files ?? []);
    // So that the same file can be chosen again.
    input.value = "";
    if (files.length > 0) take(files);
  });
}

/** Dragged text is left to the browser. */
export function onDrop(take: (files: File[], target: Node) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      const files = Array.from(event.dataTransfer.files);
      if (type === "drop" && files.length > 0) take(files, event.target as Node);
    });
  }
}
