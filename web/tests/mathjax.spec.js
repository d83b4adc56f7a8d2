// What is exported for MathJax is rendered by it, in a page with no configuration but where its files are.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { COMMAND } from "./support/command.js";
import { example } from "./support/problems.js";
import { serve } from "./support/server.js";

const PACKAGES = fileURLToPath(new URL("../../node_modules", import.meta.url));
const SCRIPTS = { 3: "mathjax-3/es5/tex-chtml.js", 4: "mathjax/tex-chtml.js" };
const NAMES = ["<b>&amp;</b>", "}$$ % #_ {{x}}", "a-b [c] ~^|", "médecin", "знает 知道"];
const CHAIN = `p0. ${Array.from({ length: 8 }, (_, i) => `p${i} -> p${i + 1}.`).join(" ")} ?- p8.`;

/** @param {string} format @param {string} specification @param {string} flags */
function written(format, specification, flags) {
  const all = `prove --format ${format} --with-specification ${flags}`.trim().split(" ");
  return execFileSync("sh", ["-c", '"$0" "$@"; [ $? -le 1 ]', COMMAND, ...all], { input: specification, encoding: "utf8", stdio: "pipe" });
}

/** @param {string} format */
function samples(format) {
  const exported = (/** @type {string} */ text, flags = "") => written(format, text, flags);
  return {
    six: exported(example("figure-6")),
    seven: exported(example("figure-7"), "--herbrand-terms --turnstile arrow --implication arrow"),
    narrow: exported(example("figure-6"), "--text-width two-column"),
    blanks: exported(example("figure-7"), "--worksheet sequents") + exported(example("figure-7"), "--worksheet rule-names --step 9 --fold 1.3"),
    model: exported("logic K. modality doctor, 1: K. ?- [doctor]exists x. p_1'(x) -> <doctor>q | [1]q."),
    tableau: exported("logic S4.3. ?- []([]é -> q) | []([]q -> é).", "--calculus tableau") + exported(example("figure-7"), "--calculus tableau"),
    labelled: exported("logic K5. <>(exists x. p(x)). ?- []<>(exists x. p(x)).", "--calculus labelled"),
    tall: exported(CHAIN) + exported(CHAIN.replaceAll("p", "é")),
    accented: exported(example("figure-7").replaceAll("A", "é")),
    names: NAMES.map((name) => exported(`'${name}'. ?- '${name}'.`)).join(""),
  };
}

for (const [version, script] of Object.entries(SCRIPTS)) {
  test(`MathJax ${version} renders proofs, tableaux, countermodels and any name`, async ({ page }) => {
    const sections = samples("mathjax");
    const source = Object.values(sections).join("");
    const body = Object.entries(sections).map(([id, text]) => `<section id="${id}">${text}</section>`);
    const server = await serve(PACKAGES);
    const address = `${server.url}course.html`;
    const html = `<!doctype html><meta charset="utf-8"><body style="width: 860px">${body.join("")}
      <script>MathJax = { loader: { paths: { fonts: "${server.url}@mathjax" } } };</script>
      <script src="${script}"></script>`;
    try {
      await page.route((url) => !url.href.startsWith(server.url), (route) => route.abort());
      await page.route(address, (route) => route.fulfill({ contentType: "text/html", body: html }));
      await page.goto(address);
      const displays = (source.match(/^\$\$$/gm) ?? []).length / 2;
      await expect(page.locator("section > mjx-container")).toHaveCount(displays);

      const mathml = await page.evaluate("[...MathJax.startup.document.math].map((it) => MathJax.startup.toMML(it.root)).join('')");
      const rendered = await page.evaluate((markup) => {
        const { body } = new DOMParser().parseFromString(markup, "text/html");
        // An unknown command is no error to MathJax: it is written out in red.
        const faults = [...body.querySelectorAll("merror, [mathcolor=red]")].map((it) => it.outerHTML.slice(0, 200));
        return { faults, text: body.textContent.replace(/[\s\p{Cf}]/gu, ""), inferences: markup.split("bspr_inferenceRule").length - 1 };
      }, String(mathml));
      expect(rendered.faults).toEqual([]);
      expect(rendered.text).not.toContain("\\");
      expect(rendered.inferences).toBe(source.split("InfC").length - 1);
      for (const name of ["<b>&amp;</b>", "}$$%#_{{x}}", "a-b[c]", "знает知道"]) expect(rendered.text).toContain(name);
      await expect(page.locator("section > :not(mjx-container)")).toHaveCount(0);

      const widths = await page.locator("mjx-math").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().width));
      expect(Math.max(...widths)).toBeLessThanOrEqual(860);
    } finally {
      server.close();
    }
  });
}

test("MathJax 2.7 renders the same in its own form", async ({ page }) => {
  const sections = Object.entries(samples("mathjax2"));
  const server = await serve(PACKAGES);
  const address = `${server.url}course.html`;
  const html = `<!doctype html><meta charset="utf-8"><body style="width: 860px">
    ${sections.map(([id, text]) => `<section id="${id}">${text}</section>`).join("")}
    <script src="mathjax-2/MathJax.js?config=TeX-AMS_CHTML"></script>`;
  try {
    await page.route((url) => !url.href.startsWith(server.url), (route) => route.abort());
    await page.route(address, (route) => route.fulfill({ contentType: "text/html", body: html }));
    await page.goto(address);
    await page.evaluate("new Promise((done) => MathJax.Hub.Register.StartupHook('End', done))");
    await expect(page.locator(".MJXc-display")).toHaveCount((html.match(/\$\$$/gm) ?? []).length / 2);
    await expect(page.locator(".mjx-merror, .mjx-noError, .MathJax_Error, [mathcolor=red]")).toHaveCount(0);

    const text = (await page.locator(".mjx-math").allTextContents()).join("").replace(/[\s\p{Cf}]/gu, "");
    expect(text).not.toContain("\\");
    for (const name of ["<b>&amp;</b>", "}$$%#_{{x}}", "a-b[c]", "знает知道"]) expect(text).toContain(name);
    const isRuled = (/** @type {Element} */ it) => parseFloat(getComputedStyle(it).borderBottomWidth) + parseFloat(getComputedStyle(it).borderTopWidth) > 0;
    const ruled = await Promise.all((await page.locator("#six .mjx-mtd").all()).map((cell) => cell.evaluate(isRuled)));
    expect(ruled.filter(Boolean)).toHaveLength(sections[0][1].split("\\hline").length - 1);

    const widths = await page.locator(".mjx-math").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().width));
    expect(Math.max(...widths)).toBeLessThanOrEqual(860);
  } finally {
    server.close();
  }
});
