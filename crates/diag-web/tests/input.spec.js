import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, file, inRepository, run, test } from "./page.js";

const CUBES = "[[[1, 0], [0, 2]], [[0, 2], [2, 0]]]";

function npy(shape, entries) {
  const header = `${`{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(117)}\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, "latin1"),
    Buffer.from(new Float64Array(entries).buffer),
  ]);
}

test("what was read is typeset before any question", async ({ user }) => {
  for (const text of [
    "x^3 + 6xy^2",
    String.raw`$x^{3} + \frac{12}{2} x y^2$`,
    "f := x**3 + 6*x*y**2;",
    "x³ + 6·x·y²",
  ]) {
    await user.text.fill(text);
    await expect(user.preview).toContainText("A form of degree 3 with 2 terms over Q, in 2 variables: x, y");
    expect(await user.formulas(user.preview)).toEqual(["f = x^{3} + 6 x y^{2}"]);
  }
  await expect(user.result).toBeEmpty();
});

test("an error is marked in the text, counted in characters", async ({ user, page }) => {
  await user.text.fill("\ufeff# 𝑥\nx^3 +\n/* 𝑥 */ x*y^2 + ? + y^3");
  await expect(user.preview).toContainText("line 3, column 17");
  await expect(page.locator("mark")).toHaveText(["?", "?"]);
  await expect(user.text).toHaveAttribute("aria-invalid", "true");
  await user.press("Go to it");
  await page.keyboard.type("x^2*y");
  await expect(user.preview).toContainText("with 4 terms");
  await expect(page.locator("mark")).toHaveCount(0);
});

test("with one form a line, an error has the line of the whole text", async ({ user, page }) => {
  await user.ask("x^3 + y^3\n\nx^4 + ?", { "One form a line": true });
  await expect(user.result).toContainText("line 3, column 7");
  await expect(page.locator("#backdrop mark")).toHaveText("?");
  await user.ask("x^3 + y^3\n\nx^4 - y^4");
  await expect(user.headline).toHaveText("Verified diagonalizable together");
});

test("a tensor is dropped, and the typed text is kept", async ({ user }) => {
  await user.text.fill("x*y");
  const files = [file("t.npy", npy("2, 2, 2", [1, 0, 0, 2, 0, 2, 2, 0])), file("t.json.gz", gzipSync(CUBES))];
  for (const tensor of [...files, file("t.json", `{"T": ${CUBES}}`)]) {
    await user.drop("#ask", tensor);
    await expect(user.page.locator("#files")).toContainText(tensor.name);
    await user.press("Answer");
    await expect(user.headline).toHaveText("Verified diagonalizable");
    expect((await user.formulas(user.result))[0]).toBe("f = x_{1}^{3} + 6 x_{1} x_{2}^{2}");
    expect((await user.download()).name).toBe("t.cert.json");
  }
  await user.press("Remove");
  await expect(user.text).toHaveValue("x*y");
});

test("each option of the reader reaches both modules", async ({ user, page }) => {
  for (const [form, settings, read] of [
    ["x2y+y3", { Syntax: "singular" }, "f = x^{2} y + y^{3}"],
    ["x^3", { Variables: "y, x" }, "f = x^{3}"],
    ["a*x^3 + b*y^3", { "Named numbers": "a: a^2 - 2; b: b^2 + b + 1" }, "f = a x^{3} + b y^{3}"],
    ["x^3 + 1", { Homogenize: true }, "f = x^{3} + h^{3}"],
    ["[[1, 2], [4, 0]]", { Symmetrize: true }, "f = x_{1}^{2} + 6 x_{1} x_{2}"],
    ['{"A": [[1, 0], [0, 1]], "B": [[2, 0], [0, 0]]}', { Array: "B" }, "f = 2 x_{1}^{2}"],
  ]) {
    await page.reload();
    await user.ask(form, settings);
    await expect(user.headline).toContainText("Verified");
    expect((await user.formulas(user.result))[0]).toBe(read);
    if (settings.Variables) expect((await user.claims()).variables).toEqual(["y", "x"]);
  }
});

test("messages name controls that the page has, and it offers every syntax", async ({ page, user }) => {
  const source = readFileSync(inRepository("crates/diag-web/src/failure.rs"), "utf8");
  const labels = [...source.matchAll(/Setting::\w+ => (?:"|return "the question “)([^"”]+)/g)].map((it) => it[1]);
  expect(labels).toHaveLength(11);
  for (const label of labels) await expect(page.getByLabel(new RegExp(`^\\s*${label}`))).toHaveCount(1);
  const offered = await page.locator("#syntax optgroup option").evaluateAll((all) => all.map((it) => it.value));
  expect(run("diag-certify", "--help")).toContain(`[possible values: ${offered.join(", ")}]`);
  await user.ask("[[1, 2], [3, 4]]");
  await expect(user.result).toContainText("the option “Symmetrize” takes its symmetric part");
});

test("a result leaves when its form or its question changes", async ({ user }) => {
  for (const change of [() => user.text.press("1"), () => user.set({ Rank: true })]) {
    await user.ask("x^3 + y^3");
    await expect(user.headline).toContainText("Verified");
    await change();
    await expect(user.result).toBeEmpty();
  }
});

test("a link carries the form and the question", async ({ user, page }) => {
  const form = "# 100% & more\n(x + y)^3 + w*z^3 + 1";
  await user.ask(form, { Rank: true, "Named numbers": "w: w^2+w+1", Homogenize: true });
  await user.press("Copy a link");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(user.headline).toHaveText("Verified rank 3");
  await expect(user.text).toHaveValue(form);
  await expect(page.getByLabel("Named numbers")).toBeVisible();
  expect(page.url()).toBe(link);
  await user.text.fill("x^2");
  await expect(page).not.toHaveURL(/#/);
  await user.text.fill(Array(2000).fill("x^2").join("+"));
  await user.press("Copy a link");
  await expect(page.locator("#linked")).toContainText("too long for a link");
});

test("a plus sign in a link is a plus sign, and a damaged link is refused", async ({ user, page }) => {
  await page.goto("#form=x^3+y^3");
  await expect(user.headline).toHaveText("Verified diagonalizable");
  for (const [fragment, cause] of [
    ["form=x^3%2", "“form” has a broken % escape"],
    ["form=x^3&y^3", "“y^3” is no setting"],
    ["__proto__=x", "“__proto__” is no setting"],
    ["form=x&form=y", "it has “form” twice"],
    ["homogenize=false&form=x", "“homogenize” takes no value"],
    ["variables=x%0Ay&form=x", "“variables” has more than one line"],
    ["question=border&form=x", "“border” is no question"],
  ]) {
    await page.goto(`#${fragment}`);
    await expect(user.result).toContainText(cause);
    await expect(user.text).toHaveValue("x^3+y^3");
  }
});
