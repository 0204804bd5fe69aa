import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect, inRepository, test } from "./page.js";

test("the keyboard alone gets an answer", async ({ user, page }) => {
  const tabTo = async (type) => {
    while ((await page.evaluate(() => document.activeElement.type)) !== type) await page.keyboard.press("Tab");
  };
  await tabTo("textarea");
  await page.keyboard.type("x*y*z");
  await tabTo("radio");
  for (const key of ["ArrowDown", "ArrowDown", "Control+Enter"]) await page.keyboard.press(key);
  await expect(user.headline).toHaveText("Verified rank 4");
  await expect(page.locator("#announcement")).toHaveText("Verified rank 4");
});

for (const colorScheme of ["light", "dark"]) {
  test(`it fits a phone and passes axe, in ${colorScheme}`, async ({ user, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 320, height: 640 });
    for (const example of ["The paper’s septic", "Noisy quartic"]) {
      await user.press(example);
      await expect(user.headline).toContainText("Verified");
      await expect(user.headline).toBeInViewport();
      for (const panel of await page.locator("details:not([open]) > summary").elementHandles()) await panel.click();
      await expect(page.getByRole("progressbar")).toHaveCount(0);
      await expect(user.preview).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
      const { violations } = await new AxeBuilder({ page }).options({ preload: false }).analyze();
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    }
    const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(paper === "rgb(255, 255, 255)").toBe(colorScheme === "light");
  });
}

test("the licences are stated, and come with the page", async ({ user, page }) => {
  await expect(user.page.getByRole("contentinfo")).toContainText(/malachite.*GNU LGPL 3\.0/s);
  const links = await page.getByRole("link").evaluateAll((all) => all.map((link) => link.href));
  const texts = await Promise.all(links.map(async (link) => (await page.request.get(link)).text()));
  expect(texts.filter((text) => text.includes("<html"))).toEqual([]);
  expect(texts.filter((text) => /^\s*GNU (LESSER )?GENERAL PUBLIC LICENSE/.test(text))).toHaveLength(2);
});

test("the modules are small, and the verifier's holds nothing of the solver", () => {
  const folder = inRepository("target/web/assets");
  const names = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  const [solver, verifier, ...others] = names.sort().map((name) => readFileSync(`${folder}/${name}`));
  expect(others).toEqual([]);
  expect(gzipSync(solver).length + gzipSync(verifier).length).toBeLessThan(3e6);
  for (const crate of ["malachite", "diag-solve/src"]) {
    expect([solver.includes(crate), verifier.includes(crate)]).toEqual([true, false]);
  }
});
