import { readFileSync, readdirSync } from "node:fs";
import { auditViews } from "./support/audit.js";
import { example } from "./support/problems.js";
import { DIST, serve } from "./support/server.js";
import { Site, expect, seen, test } from "./support/site.js";

/** A server that holds the WebAssembly back until it is released. @param {import("@playwright/test").Page} page */
async function slowSite(page) {
  const server = await serve();
  page.on("close", server.close);
  /** @type {(() => void)[]} */
  const held = [];
  /** @type {string[]} */
  const asked = [];
  return {
    site: new Site(page, server.url),
    asked,
    async arrive(address = server.url) {
      server.intercept = ({ url = "" }, _, site) => {
        asked.push(url);
        return url.endsWith(".wasm.xz") ? held.push(site) : site();
      };
      await page.goto("about:blank");
      await page.goto(address, { waitUntil: "domcontentloaded" });
    },
    async release() {
      server.intercept = undefined;
      for (const answer of held.splice(0)) answer();
      await expect(page.locator("#loading")).toHaveCount(0);
    },
  };
}

/** @param {Site} site */
const welcome = (site) => site.page.getByRole("region", { name: "Welcome" });

auditViews({
  "the first screen": (site) => site.choose("Examples", "A first proof"),
});

test("a newcomer is told what this is, steps through a proof, and has three ways in", async ({ page, siteUrl }) => {
  const site = await new Site(page, siteUrl).visit();
  for (const viewport of [{ width: 390, height: 844 }, { width: 1366, height: 768 }]) {
    await page.setViewportSize(viewport);
    for (const part of [welcome(site), site.status, site.block(1), site.button("Next step")]) await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  await expect(site.button("Prove")).toBeInViewport();
  await expect(welcome(site)).toContainText("finds proofs in modal logic");
  const acronyms = await page.locator(".page").evaluate((it) => {
    const texts = document.createNodeIterator(it, NodeFilter.SHOW_TEXT);
    const found = [];
    for (let text; (text = texts.nextNode()); ) {
      if (!text.parentElement?.closest("option")) found.push(...(text.textContent?.match(/[A-Z]{2,}/g) ?? []));
    }
    return found;
  });
  expect(acronyms).toEqual([]);
  await site.button("Next step").click();
  await expect(site.counter).toHaveText(/^0 \//);

  await site.choose("See the paper’s figures", "Figure 6");
  await expect(site.editor).toHaveValue(example("figure-6"));
  await expect(welcome(site)).toBeHidden();
  await page.goBack();
  await site.button("Learn").click();
  await expect(page.locator(".lesson")).toContainText("Lesson 1 of");
  await page.goBack();
  await site.button("Try your own").click();
  await expect(site.editor).toBeFocused();
  await page.keyboard.type("?- p -> p.");
  await page.keyboard.press("Control+Enter");
  await expect(site.status).toHaveText(/^Proved/);
  await site.visit();
  await expect(site.editor).toHaveValue("?- p -> p.");
});

test("before the WebAssembly arrives the screen is the one that the page goes on to draw", async ({ page }) => {
  const { site, asked, arrive, release } = await slowSite(page);
  const words = () => seen(page.locator(".masthead, .welcome, .editor-lines, .stage, .panels"));
  /** Of each sequent, from the lowest, and in hundredths of its width. */
  const places = () =>
    site.block(1).evaluate((block) => {
      const [first, ...others] = [...block.querySelectorAll(".sequent")].map((it) => it.getBoundingClientRect());
      return others.flatMap((box) => [box.left - first.left, box.top - first.top, box.width].map((length) => (100 * length) / first.width));
    });
  await arrive();
  await expect(site.status).toHaveText(/^Proved/);
  await expect(site.block(1)).toBeInViewport({ ratio: 0.99 });
  await expect(site.button("Next step")).toBeDisabled();
  await site.status.getByText("block").hover();
  await expect(page.getByRole("tooltip")).toContainText("part of a proof");
  const drawn = { words: await words(), places: await places() };
  expect(drawn.places.length).toBeGreaterThan(9);
  expect(asked.filter((url) => /lessons|offline\.js/.test(url))).toEqual([]);

  // The proof may not go missing for a moment while the page takes over.
  await page.evaluate(() => {
    const check = () => document.querySelector("[aria-label='Block 1']") ?? document.body.setAttribute("data-lapsed", "");
    new MutationObserver(check).observe(document.body, { childList: true, subtree: true });
    // As on a busy machine, Yew takes each batch of its work for a long one, and pauses after it.
    let now = Date.now();
    Date.now = () => (now += 20);
  });
  await release();
  await expect(page.locator("body")).not.toHaveAttribute("data-lapsed");
  expect(await words()).toEqual(drawn.words);
  expect(await places()).toEqual(drawn.places.map((length) => expect.closeTo(length, 0)));
});

test("what is typed meanwhile is kept, with the caret, and no verdict is claimed for it", async ({ page }) => {
  const { site, arrive, release } = await slowSite(page);
  await arrive();
  await site.editor.fill("?- □p -> .");
  await page.keyboard.press("ArrowLeft");
  await expect(site.status).toBeHidden();
  await release();
  await expect(site.status).toHaveText(/^Edited/);
  await page.keyboard.type("p");
  await expect(site.editor).toHaveValue("?- □p -> p.");
  await site.visit();
  await expect(site.editor).toHaveValue("?- □p -> p.");
});

test.describe(() => {
  // It would serve the WebAssembly at the second visit.
  test.use({ serviceWorkers: "block" });

  test("neither a link nor saved work is ever preceded by the first proof", async ({ page, freshSite, siteUrl }) => {
    const { site, arrive, release } = await slowSite(page);
    const sender = await freshSite(siteUrl);
    const fragment = new URL(await sender.share()).hash;
    // The script that later removes the first screen must not be what hides it.
    for (const address of [`${site.url}embed.html${fragment}`, site.url + fragment, site.url]) {
      await page.route("**/start.js", (route) => route.abort(), { times: 1 });
      await arrive(address);
      await expect(page.getByText("Loading Blockwise")).toBeVisible();
      await expect(page.locator(".figure")).toBeHidden();
      await arrive(address);
      await release();
      await expect(site.status).toHaveText(/^Proved in S4 · 3 blocks/);
    }
  });
});

test("code that is missing, cut short or something else is reported", async ({ browser }) => {
  const server = await serve();
  const page = await browser.newPage();
  const folder = readdirSync(DIST).find((name) => name.startsWith("app-"));
  const code = readFileSync(`${DIST}/${folder}/page.wasm.xz`);
  /** @type {[number, string | Buffer][]} */
  const replies = [[404, ""], [200, code.subarray(0, 50_000)], [200, "<p>Please log in"]];
  for (const [status, body] of replies) {
    server.intercept = ({ url = "" }, response, site) => (url.endsWith(".xz") ? response.writeHead(status).end(body) : site());
    await page.goto(server.url);
    await expect(page.locator("#loading")).toHaveText(/^Blockwise could not start/);
  }
  await page.close();
  server.close();
});
