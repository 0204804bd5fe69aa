/** The page against the programs, on every stored example. */

import { readdirSync, readFileSync } from "node:fs";
import { expect, run, stored, test } from "./page.js";

const CONTROLS = {
  "--split": () => ({ "Direct sum": true }),
  "--rank": () => ({ Rank: true }),
  "--tolerance": (value) => ({ Tolerance: value }),
  "--nearest": (value) => ({ Nearest: true, Powers: value }),
  "--let": (value) => ({ "Named numbers": value }),
};

function verified(certificate, ...words) {
  const { file: _, ...claims } = JSON.parse(run("diag-verify", "--json", certificate, ...words));
  return claims;
}

/** The last digits of floats depend on the processor, and so may that of a bound. */
function upToLastDigit(claims) {
  const near = (bound) => (bound === 0 ? 0 : expect.closeTo(bound, 3 - Math.log10(bound)));
  return JSON.parse(JSON.stringify(claims), (key, value) => (key.startsWith("distance_") ? near(value) : value));
}

const all = readdirSync(stored(""));
const names = all.filter((name) => name.endsWith(".cert.json")).map((name) => name.split(".")[0]);

for (const name of names) {
  test(name, async ({ user }, { outputDir }) => {
    const forms = all.filter((it) => new RegExp(`^${name}(-\\d)?\\.poly$`).test(it)).map(stored);
    const line = readFileSync(forms[0], "utf8").match(/^# Options: (.*)/m)?.[1] ?? "";
    const words = line.match(/'[^']*'|\S+/g)?.map((word) => word.replaceAll("'", "")) ?? [];
    const settings = words.map((word, i) => (word.startsWith("--") ? CONTROLS[word](words[i + 1]) : {}));
    const native = `${outputDir}.json`;
    run("diag-certify", ...forms, ...words, ...(forms.length > 1 ? ["--together"] : []), "-o", native);
    const against = [...forms.flatMap((form) => ["--form", form]), ...(words[0] === "--let" ? words : [])];

    await user.ask(forms, Object.assign({}, ...settings));
    await expect(user.headline).toContainText("Verified");
    await expect(user.result.locator(".formula:not(:has(.katex))")).toHaveCount(0);
    const [claims, certificate] = [await user.claims(), await user.download()];
    expect(claims).toEqual(upToLastDigit(verified(native, ...against)));
    expect(claims).toEqual(verified(certificate.path, ...against));
    if (!/--tolerance|--nearest/.test(line)) expect(certificate.text).toBe(readFileSync(native, "utf8"));

    await user.check(stored(`${name}.cert.json`));
    await expect(user.result).toContainText("About, over");
    expect(await user.claims()).toEqual(verified(stored(`${name}.cert.json`)));
  });
}
