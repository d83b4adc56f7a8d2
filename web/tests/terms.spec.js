import { readFileSync } from "node:fs";
import { example } from "./support/problems.js";
import { expect, test } from "./support/site.js";

const GLOSSARY = readFileSync(new URL("../../static/glossary.tsv", import.meta.url), "utf8").split("\n").map((line) => line.split("\t"));

/** @param {string} term */
const meaning = (term) => GLOSSARY.find(([forms]) => forms.split(", ").includes(term))?.[2] ?? `no entry for ${term}`;

/** @param {import("@playwright/test").Locator} place @param {string} word */
const term = (place, word) => place.locator(".term").getByText(word, { exact: true }).first();

test("a term explains itself to the pointer and the keyboard, in verdicts, captions, panels and lessons", async ({ site }) => {
  const { page } = site;
  const tip = page.getByRole("tooltip");
  await term(site.status, "blocks").hover();
  await expect(tip).toHaveText(meaning("block"));
  await tip.hover();
  await expect(tip).toBeVisible();
  await site.editor.hover();
  await expect(tip).toBeHidden();

  await term(site.status, "blocks").focus();
  await page.keyboard.press("Tab");
  await expect(tip).toHaveText(meaning("inference"));
  await expect(page.locator(":focus")).toHaveAccessibleDescription(meaning("inference"));
  await page.keyboard.press("Escape");
  await expect(tip).toBeHidden();

  await site.button("Next step").click();
  await term(site.sentence, "sequent").click();
  await expect(tip).toHaveText(meaning("sequent"));
  await page.keyboard.press("ArrowRight");
  await expect(tip.filter({ hasText: meaning("sequent") })).toBeHidden();
  await term(site.panel("Worlds"), "program").hover();
  await expect(tip).toHaveText(meaning("program"));

  await term(site.block(2), "canceled").focus();
  await expect(tip).toHaveText(meaning("canceled"));

  await site.button("Rules").click();
  await term(site.dialog, "goal").focus();
  await expect(tip).toHaveText(meaning("goal"));
  await page.keyboard.press("Escape");
  await expect(site.dialog).toBeVisible();
  await page.keyboard.press("Escape");

  await site.choose("Lessons", "Cancellation");
  await term(page.locator(".lesson"), "block").hover();
  await expect(tip).toHaveText(meaning("block"));
});

test.describe(() => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a touch shows the meaning within a phone's screen, and another puts it away", async ({ site }) => {
    const tip = site.page.getByRole("tooltip");
    await site.prove(example("box-does-not-split"), /^Refuted/);
    await term(site.status, "countermodel").tap();
    await expect(tip).toHaveText(meaning("countermodel"));
    await expect(tip).toBeInViewport({ ratio: 1 });
    await site.page.getByRole("heading", { name: "Blockwise" }).tap();
    await expect(tip).toBeHidden();
  });
});
