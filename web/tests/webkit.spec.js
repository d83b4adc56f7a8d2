import { webKitDriverPath } from "./support/browsers.js";
import { ENDLESS, example } from "./support/problems.js";
import { expect, test } from "./support/site.js";
import { launchWebKit } from "./support/webkit.js";

test("the main flow works in WebKit", async ({ siteUrl }) => {
  test.skip(process.platform !== "linux", "WebKitGTK runs on Linux");
  const page = await launchWebKit(webKitDriverPath());
  try {
    /** @param {string} selector */
    const text = (selector) =>
      expect.poll(() => page.evaluate((selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join("\n"), selector));
    /** @param {string} name */
    const press = (name) => page.click(`//button[@aria-label="${name}" or .="${name}"]`);
    /** @param {string} specification */
    const prove = async (specification) => {
      await page.evaluate((text) => {
        const box = /** @type {HTMLTextAreaElement} */ (document.querySelector("textarea"));
        box.value = text;
        box.dispatchEvent(new InputEvent("input", { bubbles: true }));
      }, specification);
      await press("Prove");
    };
    await page.goto(siteUrl);
    await text("#loading").toBe("");
    await press("See the paper’s figures");
    await press("Figure 7: boxes as modules");
    await text("[role=status]").toMatch(/^Proved in S4 · 3 blocks/);
    const mark = await page.evaluate(() => getComputedStyle(document.querySelectorAll(".new-disjunct")[0]).textDecorationStyle);
    expect(mark).toBe("dotted");

    await prove(ENDLESS);
    await text(".progress").toMatch(/steps/);
    await press("Stop");
    await text("[role=status]").toMatch(/^Unknown/);
    await prove(example("box-does-not-split"));
    await text(".reasons").toContain("is false at");

    await prove(example("figure-6"));
    await text("[aria-label='Block 2'] .rule-name").toContain("∨⊢R");
    await press("Next step");
    await text(".step-count").toMatch(/^0 /);
    await press("Next decide");
    await press("Next step");
    await text(".editor-line.lit").toBe("A -> F.");
    await press("Export");
    await text("dialog pre").toContain("\\begin{prooftree}");
    await page.click('//dialog//option[.="PNG"]');
    await press("Copy");
    await text(".export-actions p").toBe("Copied.");
    await press("Close");

    await press("Share");
    await text(".toast").toBe("The link is copied, and is in the address bar.");
    await page.go("refresh");
    await text(".step-count").toMatch(/^3 \//);

    await press("Lessons");
    await text("[role=menu]").toContain("Cases and restart");
    await page.click('//button[contains(., "Cases and restart")]');
    // WebDriver does not wait for its target to stop moving, and the figure above it is fitted late.
    await text(".exercise .sequent").toContain("⊢");
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await page.click('//button[@aria-label="B is true at w₀"]');
    await text(".assessment").toContain("Solved");
    await page.go("back");
    await text(".step-count").toMatch(/^3 \//);
    await page.go("forward");
    await text(".assessment").toContain("Solved");
  } finally {
    page.close();
  }
});
