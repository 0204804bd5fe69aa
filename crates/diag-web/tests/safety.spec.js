import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, file, stored, test } from "./page.js";

const MARKUP = `<img src=x onerror="alert(1)"><b id=planted>`;
const hasNoMarkup = (page) => expect(page.locator("img, #planted, main a, main script")).toHaveCount(0);

const isSolving = (user) => expect(user.result.locator(".step")).toHaveText(/^(?!loading)\w/);

/** A job that outlasts any test. */
const LONG = [
  Array.from({ length: 12 }, (_, i) => `x${i}^2*x${(i + 1) % 12}*x${(i + 5) % 12}`).join(" + "),
  { Nearest: true, Powers: "1..100" },
];

test("markup in a form or a link stays text", async ({ user, page }) => {
  await user.ask(`x^3 + ${MARKUP}`);
  await expect(user.result).toContainText("<img src=x");
  await expect(page.locator("#backdrop")).toContainText(MARKUP);
  await hasNoMarkup(page);
  for (const name of ["question", "syntax", "variables", "named", "tolerance", "array"]) {
    await page.goto(`#${name}=${encodeURIComponent(MARKUP)}&form=x^3`);
    await expect(user.headline).toHaveText("Bad input");
    await hasNoMarkup(page);
  }
});

test("names that are commands of LaTeX, or of a script, stay names", async ({ user, page }) => {
  await user.ask("href^3 + url*def^2 + includegraphics^3 + __proto__^3 + constructor^3", { Syntax: "plain" });
  await expect(user.headline).toContainText("Verified");
  expect((await user.formulas(user.result))[0]).not.toMatch(/\\(href|url|def|includegraphics)/);
  await hasNoMarkup(page);
});

test("a hostile file name stays text on the page, in code and in the download", async ({ user, page }) => {
  const name = `${MARKUP}\u202e\nimport os; ..%2f.poly`;
  await user.drop("#ask", file(name, "x^3 + y^3"));
  await expect(page.locator("#files bdi")).toHaveText(name.replace(/[\u202e\n]/g, "\ufffd"));
  await user.press("Answer");
  await user.open("Code for other systems");
  await page.getByLabel("System").selectOption("SymPy");
  await expect(user.block("code")).toContainText("sympy");
  const quoting = (await user.block("code").textContent()).split("\n").filter((line) => line.includes("import os"));
  expect(quoting.map((line) => line[0])).toEqual(["#"]);
  expect((await user.download()).name).toMatch(/^[^\n\u202e/<>]*\.cert\.json$/);
  await hasNoMarkup(page);

  await user.drop("#ask", file(name, "x^3 + ?"));
  await expect(user.preview).toContainText(MARKUP);
  await hasNoMarkup(page);
});

test("markup in a certificate or in its name stays text", async ({ user, page }) => {
  const honest = readFileSync(stored("irrational.cert.json"), "utf8");
  await user.drop("#check", file(MARKUP, honest));
  await expect(user.headline).toHaveText("Verified diagonalizable");
  await expect(user.result).toContainText(MARKUP);
  await hasNoMarkup(page);
  for (const place of ['"x"', '"forms"', '"6"']) {
    await user.drop("#check", file(MARKUP + place, honest.replace(place, JSON.stringify(MARKUP))));
    await expect(user.headline).toHaveText(`Rejected ${MARKUP}${place}`);
    await hasNoMarkup(page);
  }
});

test("the policy holds in the page and in its workers", async ({ user, page, baseURL }) => {
  await user.check(stored("zero.cert.json"));
  await expect(user.headline).toContainText("Verified");
  await expect(page.evaluate(() => Object.assign(document.body, { innerHTML: "" }))).rejects.toThrow("TrustedHTML");
  // The test's own server under another name is another host to the browser.
  const elsewhere = baseURL.replace("localhost", "127.0.0.1");
  const breach = (address) =>
    new Promise((resolve) => {
      addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
      fetch(address).then(resolve, () => {});
    });
  for (const scope of [page, page.workers()[0]]) expect(await scope.evaluate(breach, elsewhere)).toBe("connect-src");
  user.faults = user.faults.filter((fault) => !/Content Security Policy|TrustedHTML/.test(fault));
});

test("a stop ends the worker, and the page goes on", async ({ user, page }) => {
  for (const stop of [() => user.press("Stop"), () => page.keyboard.press("Escape")]) {
    await user.ask(...LONG);
    await isSolving(user);
    await expect(user.result.getByRole("progressbar")).toBeVisible();
    await stop();
    await expect(user.headline).toHaveText("Stopped");
    // A worker that still ran would not reply.
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate(() => 1)));
  }
  await user.ask("x*y*z", { Rank: true });
  await expect(user.headline).toHaveText("Verified rank 4");
});

test("a new question takes the place of one that still runs", async ({ user }) => {
  await user.ask(...LONG);
  await isSolving(user);
  await user.press("Rank of xyz");
  await expect(user.headline).toHaveText("Verified rank 4");
});

test("a trap for want of memory leaves the page usable", async ({ user }) => {
  await user.ask([file("long.poly.gz", gzipSync(`${"x+".repeat(49e6)}x`))]);
  await expect(user.headline).toHaveText("Past a limit");
  await expect(user.result).toContainText("more memory than this page has");
  await user.press("Rank of xyz");
  await expect(user.headline).toHaveText("Verified rank 4");
});

test("what is too large is refused before the work", async ({ user, page }, { outputDir }) => {
  await user.ask(`(${Array.from({ length: 50 }, (_, i) => `x${i}`).join("+")})^50`);
  await expect(user.headline).toHaveText("Past a limit");
  writeFileSync(`${outputDir}.npy`, "");
  truncateSync(`${outputDir}.npy`, 100e6 + 1);
  await page.setInputFiles("#form-file", `${outputDir}.npy`);
  await expect(user.result).toContainText("this page takes 100 MB at most");
});
