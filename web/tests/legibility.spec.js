// Every example and 50 theorems of the corpus, in each view, on three screens.
//
// To run a slice, LEGIBILITY_ONLY is a pattern for the names of the problems, and -g picks a screen.
// LEGIBILITY_SHOTS names a folder for a screenshot of each view.

import { readFileSync, readdirSync } from "node:fs";
import { illegible, press as pressInPage } from "./support/legibility.js";
import { example } from "./support/problems.js";
import { expect, test } from "./support/site.js";

const SCREENS = {
  laptop: { width: 1366, height: 768, least: 15 },
  phone: { width: 390, height: 844, least: 12 },
  hall: { width: 1280, height: 720, least: 22 },
};
/** How many theorems to take from the start of each file. */
const CORPUS = { "fragment-fo": 14, "full-fo": 10, "cube-fo": 6, "fragment-prop": 8, "full-prop": 6, "cube-prop": 6 };
/** Tests of this many problems each can run side by side. */
const BATCH = 13;

function problems() {
  const files = readdirSync(new URL("../../static/examples/", import.meta.url));
  const examples = files.map((file) => file.replace(/\.sclp$/, "")).map((name) => ({ name, spec: example(name) }));
  const theorems = Object.entries(CORPUS).flatMap(([file, count]) => {
    const lines = readFileSync(new URL(`../../core/tests/corpus/${file}.jsonl`, import.meta.url), "utf8").trim().split("\n");
    /** @type {{ name: string, spec: string, expect: string }[]} */
    const entries = lines.map((line) => JSON.parse(line));
    return entries.filter((entry) => entry.expect === "proved").slice(0, count);
  });
  expect(theorems).toHaveLength(50);
  return [...examples, ...theorems].filter(({ name }) => name.match(process.env.LEGIBILITY_ONLY ?? ""));
}

/**
 * Brings up each view of the posed problem in turn, and names it.
 * @param {import("./support/site.js").Site} site @param {boolean} isProved
 */
async function* views(site, isProved) {
  const { page } = site;
  const press = (/** @type {string} */ name) => page.evaluate(pressInPage, name);
  const settled = () => expect(page.locator(".view")).not.toContainText(/Looking for a proof|so far\./);

  await press("Proof");
  if (isProved) {
    for (const drawing of ["Sequents", "Tableau", "Blocks"]) {
      await press(drawing);
      await settled();
      yield drawing;
    }
    await press("Options");
    if (await press("Compact")) {
      yield "Compact";
      await press("Options");
      await press("Compact");
    } else await press("Options");
  } else {
    yield "Countermodel";
    await press("Edit this model");
    yield "Edited countermodel";
  }
  await press("Models");
  yield "Models";

  await press("Search");
  const hasBlocks = (await page.getByText("does not apply here").count()) === 0;
  if (hasBlocks) {
    for (let step = 0; step < 4; step++) await press("Next decide");
    yield "Search";
    await press("Calculi");
    if (isProved) yield "Calculi";
  }

  await press("By hand");
  for (const drawing of hasBlocks ? ["Blocks", "Tableau"] : ["Sequents"]) {
    await press(drawing);
    for (let move = 0; move < 3; move++) {
      await press("Hint");
      if (!(await press("Make this move"))) await press("hinted");
    }
    yield `By hand in ${drawing}`;
  }
  if (isProved) {
    await press("Finish this branch");
    yield "By hand, further on";
  }
}

/**
 * @param {import("./support/site.js").Site} site @param {keyof typeof SCREENS} screen @param {string} title
 * @returns {Promise<string[]>}
 */
async function inspect(site, screen, title) {
  const look = () => site.page.evaluate(illegible, SCREENS[screen].least);
  let { faults, formulas } = await look();
  // A view that is still being drawn gets a moment to finish.
  for (let again = 0; again < 3 && (faults.length > 0 || formulas === 0); again++) {
    await site.page.waitForTimeout(300);
    ({ faults, formulas } = await look());
  }
  if (process.env.LEGIBILITY_SHOTS) {
    await site.page.locator(".stage").evaluate((stage) => stage.scrollIntoView());
    await site.page.screenshot({ path: `${process.env.LEGIBILITY_SHOTS}/${screen} ${title}.png` });
  }
  return [...faults.slice(0, 4), ...(formulas === 0 ? ["no formula is drawn"] : [])].map((fault) => `${title}: ${fault}`);
}

const all = problems();
for (const screen of /** @type {(keyof typeof SCREENS)[]} */ (Object.keys(SCREENS))) {
  const { width, height } = SCREENS[screen];
  /** @param {import("./support/site.js").Site} site @param {string} spec */
  const pose = async (site, spec) => {
    await site.prove(spec, /^(Proved|Refuted)/);
    // A proof by hand of the problem before leaves a notice.
    if (await site.button("Dismiss").count()) await site.button("Dismiss").click();
    if (screen === "hall") await site.button("Present").click();
    return /^Proved/.test((await site.status.textContent()) ?? "");
  };

  test.describe(screen, () => {
    test.use({ viewport: { width, height } });

    for (let first = 0; first < all.length; first += BATCH) {
      const batch = all.slice(first, first + BATCH);
      test(`${batch[0].name} to ${batch.at(-1)?.name} are legible`, async ({ site }) => {
        test.slow();
        const faults = [];
        for (const { name, spec } of batch) {
          const isProved = await pose(site, spec);
          for await (const view of views(site, isProved)) faults.push(...(await inspect(site, screen, `${name} ${view}`)));
          await site.page.getByRole("tab", { name: "Proof" }).click();
          await site.page.keyboard.press("Escape");
        }
        expect(faults).toEqual([]);
      });
    }

    test("the other modes of Calculi, and the two kinds of restart, are legible", async ({ site }) => {
      const faults = [];
      await pose(site, example("planning"));
      await site.page.getByRole("tab", { name: "Calculi" }).click();
      faults.push(...(await inspect(site, screen, "two calculi")));
      for (const mode of ["Side by side", "Build in SCL", "The way up", "Rule sets"]) {
        if (mode === "Side by side" && screen === "phone") continue;
        await site.button(mode).click();
        if (mode === "The way up") await site.button("Next lemma").click();
        faults.push(...(await inspect(site, screen, mode)));
      }
      await site.page.getByRole("tab", { name: "Search" }).click();
      await site.button("Compare them").click();
      faults.push(...(await inspect(site, screen, "Restarts")).filter((fault) => !fault.endsWith("is drawn")));
      expect(faults).toEqual([]);
    });
  });
}
