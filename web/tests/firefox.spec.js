// Playwright cannot drive a stock Firefox, so this test uses Puppeteer over WebDriver BiDi.

import { launch } from "puppeteer-core";
import { firefoxPath } from "./support/browsers.js";
import { ENDLESS, example } from "./support/problems.js";
import { expect, test } from "./support/site.js";

// Firefox would otherwise ask its maker's servers for settings and updates.
const QUIET = { "network.dns.disabled": true, "network.connectivity-service.enabled": false };

test("the main flow works in Firefox", async ({ siteUrl, faults }) => {
  const browser = await launch({ browser: "firefox", executablePath: firefoxPath(), extraPrefsFirefox: QUIET, timeout: 90_000 });
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(String(error)));
    /** @param {string} selector */
    const text = (selector) => expect.poll(() => page.$$eval(selector, (all) => all.map((it) => it.textContent).join("\n")));
    /** @param {string} name */
    const press = (name) => page.click(`::-p-xpath(//button[@aria-label="${name}" or .="${name}"])`);
    /** @param {string} specification */
    const prove = async (specification) => {
      await page.$eval("textarea", (box) => box.select());
      await page.type("textarea", specification.replace(/%.*\n/g, ""));
      await press("Prove");
    };
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(siteUrl);
    await text("#loading").toBe("");
    await text("[role=status]").toMatch(/^Proved in S4 · 1 block/);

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
    await press("Fold block 1");
    await text(".dots").toBe("⋮7");
    await press("Export");
    await text("dialog pre").toContain("\\begin{prooftree}");
    await page.keyboard.press("Escape");

    await press("Share");
    await expect.poll(() => page.evaluate(() => location.hash)).toMatch(/^#v2\./);
    const other = await (await browser.createBrowserContext()).newPage();
    await other.goto(await page.evaluate(() => location.href));
    await expect.poll(() => other.evaluate(() => document.querySelector(".step-count")?.textContent)).toMatch(/^3 \//);

    await page.bringToFront();
    await page.$eval("textarea", (box) => {
      const noise = Array.from({ length: 200_000 }, () => Math.random().toString(36).slice(2));
      box.value = `?- p | ~p.\n% ${noise.join("")}`;
      box.dispatchEvent(new InputEvent("input", { bubbles: true }));
    });
    await press("Share");
    await text(".notice, dialog").toContain("too long for Firefox");
    await text(".notice, dialog").not.toContain("address bar");
  } finally {
    await browser.close();
  }
});
