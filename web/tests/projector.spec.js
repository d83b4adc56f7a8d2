// What a hall sees while a proof is presented. presenting.spec.js has the keys and the display.

import { readdirSync } from "node:fs";
import { ambiguities, example, hornChain } from "./support/problems.js";
import { clickThrough, lecture } from "./support/projector.js";
import { expect, test } from "./support/site.js";

/** @typedef {import("./support/projector.js").Sight} Sight */

const EXAMPLES = readdirSync(new URL("../../static/examples/", import.meta.url)).map((file) => file.replace(/\.sclp$/, ""));

/** @param {Sight[]} sights */
const faultsOf = (sights) => [...new Set(sights.flatMap((it) => it.faults))];
/** @param {Sight[]} sights */
const smallest = (sights) => Math.min(...sights.map((it) => it.type));
/** The queries and answers, in the order in which they were shown. @param {Sight[]} sights */
const visited = (sights) => sights.map((it) => it.where.replace(/, [^,]*$/, "")).filter((it, at, all) => it !== all[at - 1]);

for (const viewport of [{ width: 1280, height: 720 }, { width: 1920, height: 1080 }]) {
  test.describe(`at ${viewport.width} by ${viewport.height}`, () => {
    test.use({ viewport });

    test("each step of every example has its whole block in view, and the paper's figures are whole", async ({ site }) => {
      test.slow();
      for (const name of EXAMPLES) {
        const sights = await lecture(site, example(name));
        expect.soft(sights.length, name).toBeGreaterThan(2);
        expect.soft(faultsOf(sights), name).toEqual([]);
        // The later answers of this one have a single long block, which is set smaller and then cut.
        const held = sights.filter((it) => name !== "ancestors" || it.where.includes("answer 1"));
        expect.soft(held.find((it) => it.isCut || (name.startsWith("figure") && !it.isWhole)), name).toBeUndefined();
        expect.soft(smallest(held), name).toBeGreaterThanOrEqual(16);
        expect.soft(smallest(sights), name).toBeGreaterThanOrEqual(12);
      }
    });
  });
}

test.describe(() => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("a proof that is too large shows each block whole, with its case and its split", async ({ site }) => {
    const sights = await lecture(site, ambiguities(5));
    expect(sights.length).toBeGreaterThan(60);
    expect(faultsOf(sights)).toEqual([]);
    expect(sights.filter((it) => it.isWhole || it.isCut)).toEqual([]);
    expect(smallest(sights)).toBeGreaterThanOrEqual(16);

    await site.button("Present").click();
    await site.goToStep(40);
    await site.block(4).getByRole("button").click();
    await expect(site.block(4).locator(".sequent")).toHaveCount(7);
    await expect(site.block(1).locator(".rule-name")).toHaveText(/∨.*⊢/);
  });

  test("a tall block stands in columns, and a huge one keeps its heading over the rows near the step", async ({ site }) => {
    const tall = await lecture(site, hornChain(10));
    expect([faultsOf(tall), tall.find((it) => !it.isWhole)]).toEqual([[], undefined]);
    const huge = await lecture(site, hornChain(2000), { most: 70 });
    expect(faultsOf(huge)).toEqual([]);
    expect(huge.at(-1)).toMatchObject({ isCut: true, where: "query 1, answer 1, 68 / 6003" });
  });

  test("a clicker's two keys reach every query, answer and reason", async ({ site }) => {
    const text = "logic K.\np(a). p(b).\n?- p(X).\n?- []q -> q.\n?- q -> q.";
    const [first, second, refuted, last] = [[1, 1], [1, 2], [2, 1], [3, 1]].map(([query, answer]) => `query ${query}, answer ${answer}`);
    const onward = await lecture(site, text);
    expect(visited(onward)).toEqual([first, second, refuted, last]);
    expect(onward.map((it) => it.where)).toEqual(expect.arrayContaining([`${second}, 4 / 4`, `${refuted}, reason 3`]));
    expect(faultsOf(onward)).toEqual([]);
    await site.page.getByRole("combobox", { name: "Query" }).selectOption({ index: 0 });
    await site.button("Present").click();
    await site.page.keyboard.press("Home");
    const back = await site.page.evaluate(clickThrough, { key: "PageUp", most: 40 });
    expect(visited(back).slice(0, 5)).toEqual([first, last, refuted, second, first]);
  });

  test("after the last step the clicker goes on to the search, and comes back", async ({ site }) => {
    await site.button("Present").click();
    await site.goToStep(26);
    const tab = site.page.locator("[role=tab][aria-selected=true]");
    for (let presses = 0; presses < 2 && (await tab.textContent()) === "Proof"; presses++) await site.page.keyboard.press("PageDown");
    await expect(tab).toHaveText("Search");
    for (let presses = 0; presses < 2 && (await tab.textContent()) === "Search"; presses++) await site.page.keyboard.press("PageUp");
    await expect(tab).toHaveText("Proof");
    await expect(site.counter).toHaveText(/26$/);
  });

  test("the keys that zoom work at once, Space only steps, and no notice is left", async ({ site }) => {
    const { keyboard } = site.page;
    const width = async () => (await site.block(1).boundingBox())?.width ?? 0;
    await site.editor.fill("?- p -> p.");
    await site.choose("Examples", "Figure 6");
    await expect(site.alert).toBeVisible();
    await site.button("Present").click();
    await expect(site.page.locator(".block.tile")).toHaveCount(3);
    await expect(site.alert).toBeHidden();
    const fitted = await width();
    for (const [key, factor] of /** @type {const} */ ([["+", 1.25], ["0", 1], ["-", 0.8], ["0", 1]])) {
      await keyboard.press(key);
      await expect.poll(width, key).toBeCloseTo(fitted * factor, 0);
    }
    await site.button("Options").focus();
    await keyboard.press("Space");
    await expect(site.counter).toHaveText(/^0 \//);
    await expect(site.page.getByRole("menu")).toBeHidden();
    expect(await width()).toBeCloseTo(fitted, 0);
  });
});
