/** The page as a user has it. Every test also fails on a script error, a breach of the policy, or another host. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { inRepository } from "../tools/visit.js";

export { expect, inRepository };

export const stored = (name) => inRepository(`certificates/${name}`);
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
export const run = (program, ...words) =>
  execFileSync(inRepository(`target/release/${program}`), words, { encoding: "utf8", stdio: "pipe" });

class User {
  faults = [];
  requests = [];

  constructor(page) {
    this.page = page;
    this.result = page.getByRole("region", { name: "Result" });
    this.headline = this.result.getByRole("heading", { level: 2 });
    this.preview = page.locator("#preview:not(.stale)");
    this.text = page.getByLabel("Form", { exact: true });
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Sets controls by their labels. */
  async set(settings) {
    for (const [label, value] of Object.entries(settings)) {
      const control = this.page.getByLabel(new RegExp(`^\\s*${label}`));
      if (await control.isHidden()) await this.page.getByText("How to read it").click();
      if (value === true) await control.check();
      else if (label === "Syntax") await control.selectOption(value);
      else await control.fill(value);
    }
  }

  async ask(form, settings = {}) {
    if (typeof form === "string") await this.text.fill(form);
    else {
      await this.page.setInputFiles("#form-file", form);
      await expect(this.page.locator("#files")).toBeVisible();
    }
    await this.set(settings);
    await this.press("Answer");
  }

  check(certificate) {
    return this.page.setInputFiles("#certificate-file", certificate);
  }

  async drop(selector, { name, buffer }) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [name, [...buffer]],
    );
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  open(panel) {
    return this.result.locator("summary", { hasText: panel }).click();
  }

  block(name) {
    return this.result.getByRole("region", { name, includeHidden: true });
  }

  /** The source of each formula that KaTeX has set. */
  async formulas(within) {
    const sources = await within.locator(".katex annotation").allTextContents();
    return sources.map((source) => source.replace("\\displaystyle ", ""));
  }

  async claims() {
    return JSON.parse(await this.block("claims").textContent());
  }

  async download() {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press("Download the certificate")]);
    const path = await download.path();
    return { name: download.suggestedFilename(), path, text: readFileSync(path, "utf8") };
  }
}

export const test = base.extend({
  user: async ({ page, context, baseURL }, use) => {
    const user = new User(page);
    page.on("pageerror", (error) => user.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && user.faults.push(message.text()));
    page.on("dialog", (dialog) => user.faults.push(dialog.message()));
    context.on("request", (request) => user.requests.push(request.url()));
    await page.goto("");
    await use(user);
    expect(user.faults).toEqual([]);
    expect(user.requests.filter((url) => !url.startsWith(baseURL) && !url.startsWith("blob:"))).toEqual([]);
  },
});
