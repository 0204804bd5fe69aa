import { readFileSync } from "node:fs";
import { expect, file, run, stored, test } from "./page.js";

const text = (name) => readFileSync(stored(`${name}.cert.json`), "utf8");

function tampered(name, from, to) {
  expect(text(name)).toContain(from);
  return file("tampered.json", text(name).replace(from, to));
}

test("a dropped certificate needs the verifier alone, until its answer is asked for", async ({ user }) => {
  await user.drop("header", file("from a colleague.txt", text("irrational")));
  await expect(user.headline).toHaveText("Verified diagonalizable");
  await expect(user.result).toContainText("degree 3: x^3 + 6*x*y^2");
  await expect(user.result).toContainText("a sum of powers of 2 independent linear forms");
  expect(user.requests.filter((url) => /verifier_bg.*wasm/.test(url))).toHaveLength(1);
  expect(user.requests.filter((url) => /solver|katex/.test(url))).toEqual([]);

  await user.open("The answer itself");
  await expect(user.result.locator(".katex").last()).toContainText(String.raw`\sqrt{2}`);
  expect(user.requests.filter((url) => /solver_bg.*wasm/.test(url))).toHaveLength(1);
});

test("a certificate is known in either encoding, in UTF-16, and with sorted keys", async ({ user, page }, info) => {
  run("diag-certify", "show", stored("rank-triangle.cert.json"), "-o", `${info.outputDir}.bin`);
  const sorted = JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text("rank-triangle"))).sort()));
  const wide = Buffer.from(`\ufeff${text("rank-triangle")}`, "utf16le");
  for (const content of [readFileSync(`${info.outputDir}.bin`), wide, sorted]) {
    await page.reload();
    await user.drop("#ask", file("attachment", content));
    await expect(user.headline).toHaveText("Verified rank 4");
  }
});

test("a tampered certificate is rejected by the check that fails", async ({ user }) => {
  for (const [certificate, cause] of [
    [tampered("irrational", '["1", [[0, 3]]]', '["2", [[0, 3]]]'), "check `center` fails"],
    [tampered("rank-open", '"at_least": 4', '"at_least": 5'), "fails"],
    [tampered("nearest", "3.0638e-5", "2.9e-5"), "check `at-most` fails"],
    [file("tampered.json", text("irrational").slice(0, -30)), "malformed"],
    [file("tampered.json", ""), "malformed"],
  ]) {
    await user.check(stored("zero.cert.json"));
    await expect(user.headline).toContainText("Verified");
    await user.check(certificate);
    await expect(user.headline).toHaveText("Rejected tampered.json");
    await expect(user.result).toContainText(cause);
    await expect(user.result).not.toContainText("Proved");
  }
});

test("a newer version is declined, which is no rejection", async ({ user }) => {
  await user.check(tampered("irrational", '"version": 1', '"version": 99'));
  await expect(user.headline).toHaveText("Past a limit tampered.json");
});

test("a certificate is held against the user's form on request", async ({ user }) => {
  await user.text.fill("x^3 + 5*x*y^2");
  await user.check(stored("irrational.cert.json"));
  await expect(user.headline).toContainText("Verified");
  await expect(user.result).toContainText("was not compared with a form of yours");
  await user.set({ "It must be about my form": true });
  await expect(user.result).toContainText("check `input` fails");
  await user.text.fill("x*(x^2 + 6*y^2)");
  await expect(user.result).toContainText("as in the text of your form");
  await user.text.fill("");
  await expect(user.result).toContainText("there is no form");
});

/** Changes what the solver is asked, or what it answers, and nothing that the verifier is given besides. */
function spoil([call, from, to]) {
  const post = Worker.prototype.postMessage;
  const changed = (bytes) => new TextEncoder().encode(new TextDecoder().decode(bytes).replace(from, to));
  Worker.prototype.postMessage = function (request) {
    const [first, ...rest] = request.values;
    const wrong = () =>
      call === "verify" ? changed(first) : { ...first, sources: [{ bytes: changed(first.sources[0].bytes) }] };
    post.call(this, request.call === call ? { ...request, values: [wrong(), ...rest] } : request);
  };
}

for (const [fault, change, cause] of [
  ["a wrong answer", ["verify", '"1/2"', '"1/3"'], "check `"],
  ["a misread form", ["answer", "6", "5"], "check `input` fails"],
]) {
  test(`${fault} of the solver is not shown`, async ({ user, page }) => {
    await page.evaluate(spoil, change);
    await user.ask("x^3 + 6*x*y^2");
    await expect(user.headline).toHaveText("Rejected");
    await expect(user.result).toContainText(cause);
    await expect(user.result.locator(".formula")).toHaveCount(0);
  });
}

test("without the verifier an answer is not verified, and the next try loads it", async ({ user, page }) => {
  await page.route(/verifier_bg/, (route) => route.fulfill({ body: "cut off" }));
  await user.ask("x^3 + y^3");
  await expect(user.headline).toHaveText("Not verified diagonalizable");
  await expect(user.result).toContainText("the verifier could not be loaded");
  await expect(user.result.getByRole("heading", { name: "Proved" })).toHaveCount(0);
  await page.unroute(/verifier_bg/);
  await user.press("Answer");
  await expect(user.headline).toHaveText("Verified diagonalizable");
});

test("an answer whose check is stopped is not verified", async ({ user, page }) => {
  await page.route(/verifier_bg/, () => {});
  await user.ask("x^3 + y^3");
  await expect(user.result.locator(".step")).toHaveText("verifying");
  await user.press("Stop");
  await expect(user.headline).toHaveText("Not verified diagonalizable");
});
