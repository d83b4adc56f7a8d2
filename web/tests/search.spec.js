import { deflateSync } from "node:zlib";
import { auditViews } from "./support/audit.js";
import { BRANCHING, ENDLESS, example } from "./support/problems.js";
import { expect, seen, test } from "./support/site.js";

/** @typedef {import("./support/site.js").Site} Site */

/** @param {Site} site @param {string} tab @param {string} text @param {RegExp} verdict */
async function open(site, tab, text, verdict = /^Proved/) {
  await site.prove(text, verdict);
  await site.page.getByRole("tab", { name: tab }).click();
}

/** @param {Site} site @param {string} button @param {string} words */
async function pressUntil(site, button, words) {
  for (let presses = 0; presses < 60 && !(await site.sentence.textContent())?.includes(words); presses++) {
    await site.button(button).click();
  }
  await expect(site.sentence).toContainText(words);
}

test("a search backtracks, and stepping back gives an identical page", async ({ site }) => {
  await open(site, "Search", "sprinkler -> wet.\nrain -> wet.\nrain.\n?- wet.");
  const [sequents, roll] = [site.page.locator(".inference"), site.page.locator(".roll li")];
  // Equal but for the order of attributes, which follows the order in which they were set.
  const page = () =>
    site.page.locator("main").evaluate((main) =>
      [...main.querySelectorAll("*")].map((element) => {
        const attributes = [...element.attributes].map(({ name, value }) => `${name}=${value}`).sort();
        return `${element.tagName} ${attributes} ${element.children.length ? "" : element.textContent}`;
      }),
    );
  const pages = [await page()];
  const sizes = [];
  for (const event of ["Round", "Block", "Restart", "Consult", "Decide", "Consult", "Failure", "Backtrack"]) {
    await site.button("Next step").click();
    await expect(site.sentence.locator(".event")).toHaveText(event);
    pages.push(await page());
    sizes.push(await sequents.count());
  }
  expect(sizes).toEqual([1, 1, 2, 2, 5, 5, 5, 2]);
  await expect(roll).toHaveText([/line 1tried/, /line 2waiting/, /line 3out · no matching head/]);

  await site.button("Go to the end").click();
  await expect(site.sentence).toContainText("Proof found");
  await site.goToStep(pages.length);
  for (const before of pages.reverse()) {
    await site.button("Previous step").click();
    await expect.poll(page).toEqual(before);
  }
});

test("skipping finds a block that is thrown out, and the restarts that are modular", async ({ site }) => {
  await open(site, "Search", example("figure-6"));
  await pressUntil(site, "Next failure", "Not canceled");
  await expect(site.block(2).locator(".uncanceled")).toBeVisible();

  await site.prove(example("figure-7"));
  await pressUntil(site, "Next block", "Block 2 assumes");
  await expect(site.page.locator(".roll li")).toHaveText([/waiting · modular/, /out · not modular/]);
  await expect(site.panel("Worlds")).toContainText("alpha");
  await site.button("Next restart").click();
  await site.button("Next decide").click();
  await expect(site.page.locator(".matches")).toContainText("leads from");
});

test("the search of a non-theorem plays to its end, and says what Prove used instead", async ({ site }) => {
  await open(site, "Search", example("barcan"), /^Refuted/);
  await expect(site.page.locator(".search-note")).toHaveText(/countermodel by .* which this view leaves out/);
  await site.page.getByRole("combobox", { name: "Speed" }).selectOption("Fastest");
  await site.button("Play").click();
  await expect(site.sentence).toContainText("No proof");
  await expect(site.button("Play")).toBeVisible();
  await site.button("Previous failure").click();
  await expect(site.sentence).toContainText("does not exist at the variable's world");
});

test("an endless search is followed further on demand, and its step is shared and exported", async ({ site, freshSite }) => {
  await open(site, "Search", ENDLESS, /^Searching/);
  await site.button("Stop").click();
  await expect(site.counter).toHaveText("0 / 1,000+");
  await site.button("Go to the end").click();
  await expect(site.counter).toHaveText("1,000 / 2,000+");

  await site.prove(example("ancestors"));
  await site.button("Next decide").click();
  await expect(site.page.locator(".search-details")).toContainText("Unification");
  const other = await freshSite(await site.share());
  expect(await seen(other.page.locator(".search-stage .figure, .step-bar"))).toEqual(
    await seen(site.page.locator(".search-stage .figure, .step-bar")),
  );
  await site.button("Export").click();
  await site.dialog.getByRole("combobox", { name: "What" }).selectOption("The whole proof");
  await site.dialog.getByRole("combobox", { name: "Format" }).selectOption("Text");
  await expect(site.dialog).toContainText("(decide)");
  expect((await site.dialog.textContent())?.match(/\(decide\)/g)).toHaveLength(1);
});

test("the map marks the proof, dead ends and a block thrown out, and leads to each by click or key", async ({ site }) => {
  await open(site, "Search", example("figure-6"));
  const map = site.page.getByRole("group", { name: "Map of the search" });
  const current = map.locator("[aria-current]");
  expect(await seen(map.getByRole("button", { name: /on the path to the proof$/ }))).toEqual([
    "Round5,depthlimit5",
    ...["Block1:startatF", "FbyA⊃F", "AbyA∨B"],
    ...["Block2,caseB:restartatF", "Fby(B∧D)⊃F", "BbyB", "DbyC∨D"],
    ...["Block3,caseC:restartatF", "FbyC⊃F", "CbyC"],
    "Prooffound",
  ]);
  await expect(map.getByRole("button", { name: /in a failed branch/ })).toHaveCount(7);
  const shape = (/** @type {string} */ kind) => map.locator(`${kind} path`).first().getAttribute("d");
  expect(new Set(await Promise.all([".chooses", ".dead-end", ".thrown-out", ".proof"].map(shape))).size).toBe(4);

  await map.getByRole("button", { name: /^Block 2 thrown out/ }).click();
  await expect(site.sentence).toContainText("Not canceled");
  await expect(current).toContainText("thrown out");
  await site.page.keyboard.press("ArrowDown");
  await expect(site.sentence).toContainText("use line 6");
  await expect(current).toBeFocused();
  await site.page.keyboard.press("ArrowUp");
  await expect(site.sentence).toContainText("Not canceled");
});

test("early rounds are skipped unless asked for, and a released link keeps its step", async ({ site, freshSite, siteUrl }) => {
  await open(site, "Search", example("figure-6"));
  const skip = (/** @type {Site} */ where) => where.page.getByRole("checkbox", { name: "Skip 4 rounds" });
  await expect(site.counter).toHaveText("0 / 39");
  await site.button("Next step").click();
  await expect(site.sentence).toContainText("The first 4 rounds ran into their depth limits");
  await site.goToStep(19);
  await skip(site).uncheck();
  await expect(site.counter).toHaveText("175 / 195");
  await expect(site.sentence).toContainText("Not canceled");
  await site.goToStep(7);
  await skip(site).check();
  await expect(site.counter).toHaveText("0 / 39");

  const session = { text: example("figure-6"), view: "search", search: { step: 111, strategy: "modular" } };
  const linked = await freshSite(`${siteUrl}#v1.${deflateSync(JSON.stringify(session)).toString("base64url")}`);
  await expect(linked.counter).toHaveText("111 / 195");
  await expect(linked.sentence).toContainText("Not canceled");
  await expect(skip(linked)).not.toBeChecked();
});

test("the map of 100,000 events is short, and a folded branch opens on a click", async ({ site }) => {
  await open(site, "Search", BRANCHING, /^Refuted/);
  for (let last = 1000; last < 100_000; last *= 2) {
    await site.button("Go to the end").click();
    await expect(site.counter).toContainText(`/ ${(2 * last).toLocaleString("en")}+`);
  }
  await site.goToStep(100_000);
  await expect(site.counter).toHaveText("100,000 / 128,000+");
  const map = site.page.getByRole("group", { name: "Map of the search" });
  await expect(map.locator("[aria-current]")).toBeInViewport();
  expect(await map.getByRole("button").count()).toBeLessThan(100);
  expect(await map.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  const step = await map.locator(".folded-branch").last().getAttribute("data-step");
  await map.locator(".folded-branch").last().click();
  await expect(site.counter).toContainText(`${Number(step).toLocaleString("en")} /`);
  await expect(map.locator("[aria-current]")).not.toHaveClass(/folded-branch/);
});

test("the two maps show that only a global restart meets the other ambiguity again", async ({ site }) => {
  await open(site, "Search", example("figure-7"));
  await site.button("Compare them").click();
  const side = (/** @type {string} */ name) => site.page.getByRole("region", { name, exact: true });
  const [modular, global, contrast] = [side("Modular restarts"), side("Global restarts"), site.page.locator(".contrast")];
  await expect(contrast).toHaveText(/^Modular restarts pay here: 51 steps against 121\..*meets another again.*repeats no split/);
  await expect(modular.locator(".tally")).toHaveText("51 steps · 0 repeated splits · 3 blocks");
  await expect(global.locator(".tally")).toHaveText("121 steps · 4 repeated splits · 3 blocks");
  await expect(modular.locator(".repeats")).toHaveCount(0);
  await expect(global.locator(".repeats")).toHaveCount(4);
  await expect(site.page.locator(".found h2")).toHaveText([/^Both searches end in this proof/]);

  const last = site.page.locator(".growth-figures tbody tr").last().locator("td");
  await expect(last.last()).toHaveText(/\d/);
  const cells = await last.allTextContents();
  const [[steps, blocks], [globalSteps], [unboxedSteps, unboxedBlocks], [unboxedGlobalSteps]] = cells.map((cell) =>
    cell.replace(/[,†]/g, "").split(" / ").map(Number),
  );
  expect(blocks).toBe(7);
  expect(globalSteps).toBeGreaterThan(steps);
  expect(unboxedBlocks).toBeGreaterThanOrEqual(64);
  expect(cells.map((cell) => cell.includes("†"))).toEqual([false, false, unboxedSteps > unboxedGlobalSteps, false]);
  await expect(site.page.locator(".plots rect")).toHaveCount(2 * 4 * 6);

  await global.getByRole("button", { name: /another ambiguity again/ }).first().click();
  await expect(site.sentence).toContainText("waits as block");
  await expect(site.page.locator(".map [aria-current]")).toContainText("another ambiguity again");
  await expect(site.button("Global")).toHaveAttribute("aria-pressed", "true");

  await site.prove(example("figure-6"));
  await site.button("Compare them").click();
  await expect(contrast).toHaveText(/^Modular restarts gain nothing here\..*195 steps against 190/);
  await expect(global.locator(".tally")).toContainText("3 blocks (1 not canceled)");
  await expect(site.page.locator(".found h2")).toHaveCount(2);
  await global.getByRole("button", { name: "Watch this search" }).click();
  await expect(site.counter).toHaveText("0 / 38");
});

test("the comparison opens on its finding and its chart, on a laptop and on a phone", async ({ site }) => {
  await open(site, "Search", example("figure-7"));
  await site.button("Compare them").click();
  await expect(site.page.locator(".plots rect")).toHaveCount(2 * 4 * 6);
  const [chart, map] = [site.page.locator(".plots svg").first(), site.page.locator(".side .map").first()];
  await site.page.setViewportSize({ width: 1366, height: 768 });
  await expect(chart).toBeInViewport({ ratio: 1 });
  await site.page.setViewportSize({ width: 390, height: 844 });
  expect((await chart.boundingBox())?.y).toBeLessThan((await map.boundingBox())?.y ?? 0);
});

test("a clicker goes on from the search to the comparison, through all of it, and back", async ({ site }) => {
  await site.page.setViewportSize({ width: 1280, height: 720 });
  await open(site, "Search", example("figure-7"));
  await site.button("Present").click();
  const { keyboard } = site.page;
  await keyboard.press("End");
  await keyboard.press("PageUp");
  await keyboard.press("PageDown");
  await expect(site.sentence).toContainText("Proof found");
  await keyboard.press("PageDown");
  await expect(site.page.locator(".contrast")).toContainText("Modular restarts pay here");
  await expect(site.page.locator(".growth-figures td").last()).toHaveText(/\d/);

  const isInView = (/** @type {Element} */ it) => {
    const [own, pane] = [it, it.closest(".viewport-frame") ?? it.closest(".restarts") ?? it].map((each) => each.getBoundingClientRect());
    return own.top >= Math.max(pane.top, 0) && own.bottom <= Math.min(pane.bottom, innerHeight) + 1;
  };
  let unseen = await site.page.locator(".restarts :is(.plots svg, .side .map > :last-child, table, .block-heading)").all();
  expect(unseen.length).toBeGreaterThan(5);
  let presses = 0;
  for (; presses < 12; presses++) {
    const areSeen = await Promise.all(unseen.map((it) => it.evaluate(isInView)));
    unseen = unseen.filter((_, at) => !areSeen[at]);
    await keyboard.press("PageDown");
  }
  expect(unseen.map(String)).toEqual([]);
  while (presses-- > 0 && !(await site.sentence.isVisible())) await keyboard.press("PageUp");
  await expect(site.sentence).toContainText("Proof found");
});

test("the key of the map lies over no candidate, in a narrow column or on a phone", async ({ site }) => {
  await open(site, "Search", example("figure-7"));
  await site.button("Next decide").click();
  const link = await site.share();
  for (const [address, width, height] of /** @type {const} */ ([[link, 390, 844], [link.replace("#", "embed.html#"), 760, 560]])) {
    await site.page.setViewportSize({ width, height });
    await site.visit(address);
    await expect(site.page.locator(".roll li").first()).toBeVisible();
    const [key, details] = await Promise.all([".map-key", ".search-details"].map((it) => site.page.locator(it).boundingBox()));
    expect(key && details && details.y - (key.y + key.height), `${width} px`).toBeGreaterThanOrEqual(0);
  }
});

auditViews({
  "a decide of the search": async (site) => {
    await open(site, "Search", example("planning"));
    await site.button("Next decide").click();
  },
  "a failure of the search": async (site) => {
    await open(site, "Search", example("figure-7"));
    await site.button("Next failure").click();
  },
  "the Restarts view": async (site) => {
    await open(site, "Search", example("figure-7"));
    await site.button("Compare them").click();
    await expect(site.page.locator(".growth-figures td").last()).toHaveText(/\d/);
  },
});
