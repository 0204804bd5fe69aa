/** `node bench.js [NAME...]` holds the page against the two programs, on forms of `bench/workloads.py`. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRepository, visit } from "./visit.js";

const TURNS = 7;
const names = process.argv.length > 2 ? process.argv.slice(2) : ["n10-d3", "n40-d3", "n100-d3", "n12-d8"];

/** @type {(file: string) => number} */
function native(file) {
  const certificate = `${file}.cert.json`;
  rmSync(certificate, { force: true });
  const start = performance.now();
  execFileSync(inRepository("target/release/diag-certify"), [file, "-o", certificate], { stdio: "ignore" });
  execFileSync(inRepository("target/release/diag-verify"), [certificate, "--form", file], { stdio: "ignore" });
  return performance.now() - start;
}

/**
 * In the page: the time from the press of the button to the word "Verified".
 * @returns {Promise<number>}
 */
function answer() {
  const start = performance.now();
  document.forms[0]?.requestSubmit();
  return new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => {
      const badge = document.querySelector(".badge")?.textContent;
      if (!badge) return;
      observer.disconnect();
      if (badge === "Verified") resolve(performance.now() - start);
      else reject(new Error(badge));
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
}

const folder = mkdtempSync(join(tmpdir(), "diag-"));
try {
  execFileSync("python3", [inRepository("bench/workloads.py"), folder, ...names]);
  console.log("| form | programs | page, first answer | page, again |\n| --- | ---: | ---: | ---: |");
  await visit(async (browser, address) => {
    for (const name of names) {
      const file = join(folder, `${name}.poly`);
      const best = { programs: Infinity, first: Infinity, again: Infinity };
      for (let turn = 0; turn < TURNS; turn++) {
        for (let run = 0; run < 3; run++) best.programs = Math.min(best.programs, native(file));
        const page = await browser.newPage();
        await page.goto(address);
        await page.setInputFiles("#form-file", file);
        await page.waitForSelector("#preview .katex");
        // A person takes a moment to reach the button.
        await page.waitForTimeout(1000);
        best.first = Math.min(best.first, await page.evaluate(answer));
        best.again = Math.min(best.again, await page.evaluate(answer));
        await page.close();
      }
      const cells = [best.first, best.again].map((ms) => `${ms.toFixed(0)} ms (${(ms / best.programs).toFixed(1)}×)`);
      console.log(`| ${name} | ${best.programs.toFixed(0)} ms | ${cells.join(" | ")} |`);
    }
  });
} finally {
  rmSync(folder, { recursive: true });
}
