// The controls around a proof: few at first, and never in the way of the arrow keys.

import { example } from "./support/problems.js";
import { Site, expect, test } from "./support/site.js";

/** @param {Site} site */
const controls = (site) =>
  site.page.locator(".view :is(button, input, select, [tabindex='0']):not(.viewport-frame, .figure *):visible").evaluateAll((all) => all.map((it) => it.ariaLabel ?? it.textContent));

test("a finished proof has seven controls, and the skips come with the first step and move nothing", async ({ site }) => {
  expect(await controls(site)).toEqual(["Blocks", "Sequents", "Tableau", "Options", "Previous step", "Next step", "Step"]);
  const boxes = () => Promise.all([site.button("Next step"), site.page.getByRole("slider"), site.block(1)].map((it) => it.boundingBox()));
  const before = await boxes();
  await site.button("Next step").click();
  await expect(site.counter).toHaveText("0 / 26");
  expect(await controls(site)).toEqual(expect.arrayContaining(["Go to the start", "Go to the end", "Next decide", "Previous block"]));
  expect((await boxes()).map((box) => box?.x)).toEqual(before.map((box) => box?.x));
});

test("at most 30 controls stand outside the figure, on the first screen and beside Figure 7", async ({ page, siteUrl }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  const site = await new Site(page, siteUrl).visit();
  const all = page.locator(".page :is(a[href], button, input, select, textarea, summary, [tabindex='0']):not(.viewport-frame, .term, .figure *):visible");
  await expect(site.block(1)).toBeVisible();
  await expect(page.getByRole("region", { name: "Welcome" })).toContainText("Matthew Stone");
  expect(await all.count()).toBeLessThanOrEqual(30);
  await site.choose("Examples", "Figure 7");
  await expect(site.block(3)).toBeVisible();
  expect(await all.count()).toBeLessThanOrEqual(30);
  await site.editor.click();
  await expect(site.button("Insert box")).toBeVisible();
});

test("a newcomer meets no Δ", async ({ page, siteUrl }) => {
  const site = await new Site(page, siteUrl).visit();
  await expect(site.block(1)).toBeVisible();
  await expect(page.locator(".page")).not.toContainText("Δ");
});

test("the arrows step after a click on anything, and still move among tabs for the keyboard", async ({ site }) => {
  const { page } = site;
  const tab = (/** @type {string} */ name) => page.getByRole("tab", { name });
  await site.prove(`${example("figure-7")}?- []A.`);
  await site.goToStep(0);
  const list = page.getByRole("combobox", { name: "Query" });
  const clicks = [
    () => tab("Proof").click(),
    () => site.choose("Options", "Brackets"),
    () => site.button("Fold block 3").click(),
    () => site.panel("Worlds").locator("summary").click(),
    () => list.click().then(() => page.keyboard.press("Escape")),
  ];
  for (const [done, click] of clicks.entries()) {
    await click();
    await page.keyboard.press("ArrowRight");
    await expect(site.counter).toHaveText(`${done + 1} / 26`);
  }

  await site.prove("p -> q. q -> r. r -> s. s -> t. p.\n?- t.");
  await tab("Search").click();
  await page.locator(".view").getByRole("checkbox").first().click();
  await page.keyboard.press("ArrowRight");
  await expect(site.counter).toHaveText(/^1 \//);

  await tab("Search").click();
  for (const key of ["Tab", "Shift+Tab", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(tab("Proof")).toHaveAttribute("aria-selected", "true");
  await expect(site.counter).toHaveText(/^all/);
});
