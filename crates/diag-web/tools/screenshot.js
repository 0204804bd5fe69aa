/** Takes the README's picture of the page. */

import { inRepository, visit } from "./visit.js";

await visit(async (browser, address) => {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, deviceScaleFactor: 1.5 });
  await page.goto(address);
  await page.getByRole("button", { name: "Three cubes" }).click();
  await Promise.all([page.waitForSelector(".verified"), page.waitForSelector("#preview .katex")]);
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: inRepository("docs/page.png") });
});
