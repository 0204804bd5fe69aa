import { expect, run, test } from "./page.js";

test("a yes is typeset, with its derivation and its code", async ({ user, page }) => {
  await user.ask("6xy^2 + x³");
  await expect(user.headline).toHaveText("Verified diagonalizable");
  expect(await user.formulas(user.result)).toEqual([
    "f = x^{3} + 6 x y^{2}",
    String.raw`f = \frac{1}{2} \left(x + \sqrt{2} y\right)^{3} + \frac{1}{2} \left(x - \sqrt{2} y\right)^{3}`,
  ]);
  await user.open("Derivation");
  const { explanation } = JSON.parse(run("diag-certify", "-e", "x^3 + 6*x*y^2", "--explain", "--json"));
  await expect(user.block("derivation")).toHaveText(explanation);

  await user.open("Code for other systems");
  for (const system of ["SymPy", "Sage", "Mathematica", "Macaulay2", "GP", "LaTeX"]) {
    const code = run("diag-certify", "-e", "x^3 + 6*x*y^2", "--emit", system.toLowerCase()).replace(
      /.expression./,
      "form",
    );
    await page.getByLabel("System").selectOption(system);
    await expect(user.block("code")).toHaveText(code);
    await user.press("Copy the code");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(code);
  }
});

test("a no shows its reason, and points to the page's own questions", async ({ user }) => {
  await user.ask("x^2*y");
  await expect(user.headline).toHaveText("Verified not diagonalizable");
  await expect(user.block("report")).toBeVisible();
  await expect(user.block("report")).toContainText(/X\^2 = 0[\s\S]*the question\s+“Rank”/);
});

test("a direct sum", async ({ user }) => {
  await user.ask("(x + y)^2*z + (y - z)^3", { "Direct sum": true });
  await expect(user.result).toContainText("these numbers of variables: 1, 2");
  expect(await user.formulas(user.result)).toContain("f = g_{1} + g_{2}");
});

test("a rank, with the curve and a line for each real power", async ({ user }) => {
  await user.ask("x*y*z", { Rank: true });
  await expect(user.headline).toHaveText("Verified rank 4");
  await expect(user.result.locator("path.line")).toHaveCount(4);
  await expect(user.result.locator("path.curve")).toBeVisible();
  await expect(user.result.locator("summary", { hasText: "Derivation" })).toHaveCount(0);
});

test("a tolerance applies only where it is shown", async ({ user }) => {
  await user.ask("x^3 + y^3 + z^3 + 0.0001*x*y*z", { Tolerance: "1e-3" });
  await expect(user.headline).toHaveText("Verified within tolerance 1e-3");
  await user.set({ Rank: true });
  await user.press("Answer");
  await expect(user.headline).toHaveText("Verified rank 3 at tolerance 1e-3");
  await user.set({ "Direct sum": true });
  await user.press("Answer");
  await expect(user.headline).toHaveText("Verified not diagonalizable");
});

test("the nearest sum, complex or real", async ({ user }) => {
  await user.ask("x^3 - 3*x*y^2", { Nearest: true, Powers: "2" });
  expect(await user.claims()).toMatchObject({ powers: 2, real: false, distance_at_most: 0 });
  await user.ask("x^3 - 3*x*y^2", { "Real powers only": true });
  expect(await user.claims()).toMatchObject({ powers: 2, real: true });
});

test("a range plots both bounds, and 0 beneath the scale", async ({ user }) => {
  await user.ask("x^3 + y^3/100 + z^3/10000", { Nearest: true, Powers: "1..3" });
  await expect(user.headline).toContainText("Verified bounds");
  const y = (selector) => user.result.locator(selector).evaluateAll((all) => all.map((it) => it.cy.baseVal.value));
  const row = async (text) => Number(await user.result.locator("text", { hasText: text }).getAttribute("y"));
  const expected = [await row(/^1e-2$/), await row(/^1e-4$/), await row(/^0$/)];
  for (const series of ["circle.upper", "circle.lower"]) {
    expect(await y(series)).toEqual(expected.map((it) => expect.closeTo(it, 0)));
  }
});

test("a bad number of powers or tolerance is named", async ({ user }) => {
  await user.ask("x^3", { Tolerance: "0,1" });
  await expect(user.result).toContainText("in the option “Tolerance”: give a number");
  await user.ask("x^3", { Nearest: true, Powers: "3..1" });
  await expect(user.result).toContainText("in the option “Powers”: the range from 3 to 1 is empty");
});

test("each example is one click away", async ({ user }) => {
  const examples = {
    "Three cubes": "diagonalizable",
    "The paper’s quintic": "diagonalizable",
    "The paper’s septic": "diagonalizable",
    "A proved no": "not diagonalizable",
    "Direct sum": "not diagonalizable",
    "Rank of xyz": "rank 4",
    "Noisy quartic": "bounds on the distance from sums of 1 to 5 powers",
  };
  await expect(user.page.getByRole("group", { name: "Examples" }).getByRole("button")).toHaveText(
    Object.keys(examples),
  );
  for (const [name, headline] of Object.entries(examples)) {
    await user.press(name);
    await expect(user.headline).toHaveText(`Verified ${headline}`);
  }
});

test("a large answer is summarized, and its code is whole", async ({ user }) => {
  await user.ask(Array.from({ length: 200 }, (_, i) => `${i + 1}*x${i}^3`).join(" + "));
  await expect(user.result).toContainText("This is a summary");
  await user.open("Code for other systems");
  await expect(user.block("code")).toContainText("200 x_{199}^{3}");
});
