// What fitting does to a figure, and the compact reading. legibility.spec.js checks the results.

import { auditViews } from "./support/audit.js";
import { fixture } from "./support/fixtures.js";
import { illegible } from "./support/legibility.js";
import { ambiguities, example, hornChain } from "./support/problems.js";
import { expect, seen, test } from "./support/site.js";
import { Workbench } from "./support/workbench.js";

/** @typedef {import("./support/site.js").Site} Site */

const PHONE = { width: 390, height: 844 };

/** Where each sequent is in the drawing, and the drawing's scale. @param {Site} site */
const places = (site) =>
  site.page.locator(".viewport-drawing").evaluate((drawing) => {
    const corner = drawing.getBoundingClientRect();
    const boxes = [...drawing.querySelectorAll(".sequent")].map((it) => it.getBoundingClientRect());
    return boxes.map((box) => [box.left - corner.left, box.top - corner.top, box.width]);
  });

auditViews({
  "a compact proof with parts and a legend": async (site) => {
    await site.prove(ambiguities(8));
    await site.choose("Options", "Compact");
    await site.button("Step by line 1a").click();
  },
});

test("long statements go by their lines, and a legend spells them out", async ({ site }) => {
  await expect(site.page.locator(".named-statements")).toHaveCount(0);
  await site.prove(example("planning"));
  expect((await seen(site.block(1).locator(".sequent")))[0]).toBe("line5,line6;⊢;[sched]∃a[exec]defuses(a)");
  expect(await seen(site.page.getByRole("list", { name: "Statements by line" }).getByRole("listitem"))).toEqual([
    "line5:[sched]([exec]in(left)∨[exec]in(right))",
    "line6:[fact]∀b(in(b)⊃defuses(dunk(b)))",
  ]);
});

test("a wide tree is cut into parts that lead to each other, and loses no sequent", async ({ site }) => {
  await site.prove(ambiguities(8));
  await expect(site.block(1).locator(".sequent")).toHaveCount(1 + 7 + 8 * 5);
  await site.button("Go to part 1.2").click();
  await expect(site.button("Back from part 1.2")).toBeInViewport();
  await site.button("Back from part 1.2").click();
  await expect(site.button("Go to part 1.2")).toBeInViewport();
});

test("a wide tableau is cut into parts too", async ({ site }) => {
  await site.prove(`logic K5.\n${ambiguities(8)}`);
  await site.button("Tableau").click();
  await site.button("Go to part 1").click();
  await expect(site.button("Back from part 1")).toBeInViewport();
});

test("stepping moves nothing, in a tree with parts or in an outline", async ({ site }) => {
  await site.prove(example("planning"));
  for (const [size, selector] of /** @type {const} */ ([[{ width: 1100, height: 700 }, ".joint"], [PHONE, ".outline"]])) {
    await site.page.setViewportSize(size);
    await expect(site.page.locator(selector).first()).toBeAttached();
    await site.page.locator(".stage").evaluate((stage) => stage.scrollIntoView());
    const before = await places(site);
    for (const step of [1, 9, 14, 25]) {
      await site.goToStep(step);
      await expect(site.current).toBeInViewport();
      expect((await places(site)).flat()).toEqual(before.flat().map((it) => expect.closeTo(it, 1)));
    }
  }
});

test("an outline has the tree's sequents from the top down, and folds and opens them", async ({ site }) => {
  const inTree = await seen(site.page.locator(".sequent"));
  await site.choose("Options", "Outline");
  await expect(site.sentence).toContainText("downwards");
  expect(await seen(site.page.locator(".outline .sequent"))).toEqual(inTree);
  const tops = (await places(site)).map(([, top]) => top);
  expect(tops).toEqual(tops.toSorted((a, b) => a - b));

  await site.block(1).getByRole("button", { name: "Fold what is below" }).nth(2).click();
  await expect(site.block(1).locator(".sequent")).toHaveCount(8);
  await site.button("Unfold 5 inferences").click();
  await site.button("Show in full").nth(3).click();
  await expect(site.page.locator(".in-full")).toBeVisible();
  await site.choose("Options", "Outline");
  await expect(site.page.locator(".outline")).toHaveCount(0);
});

test("on a phone a proof by hand is finished in an outline, where a click picks a goal", async ({ site }) => {
  await site.page.setViewportSize(PHONE);
  const bench = await Workbench.open(site, "a. b. c. d.\n?- (a & b) & (c & d).");
  await bench.takeForcedSteps();
  await expect(bench.root.locator(".outline .open")).toHaveCount(4);
  await bench.root.locator(".open .in-focus").last().click();
  expect(await seen(bench.root.locator(".zone.goal .move > .math"))).toEqual(["d"]);
  await bench.followHints();
  await expect(bench.says).toContainText("The checker accepts your proof");
});

test("very long names, very deep proofs and large models stay within a phone", async ({ site }) => {
  await site.page.setViewportSize(PHONE);
  const name = "very_long_name".repeat(6);
  const possibilities = Array.from({ length: 7 }, (_, at) => `<>(p${at} & <>q${at} & ${Array.from({ length: at }, (_, other) => `~p${other} & `).join("")}r)`);
  const texts = [`[](${name} | b). [](b -> ${name}). ?- []${name}.`, hornChain(40), `logic K. ${possibilities.join(". ")}. ?- false.`];
  for (const text of texts) {
    await site.prove(text, /^(Proved|Refuted)/);
    await expect.poll(async () => (await site.page.evaluate(illegible, 12)).faults).toEqual([]);
  }
});

test("the compact reading steps by decides, opens a step, and is shared and exported", async ({ site, freshSite }) => {
  await site.prove("A | B.\nC | D.\nA -> F.\nC -> F.\nB & D -> F.\n?- F.\n");
  await site.choose("Options", "Compact");
  const rules = (/** @type {Site} */ site) => seen(site.block(1).locator(".rule-name"));
  expect(await rules(site)).toEqual(["(restart)", "byline3", "byline1"]);
  await site.goToStep(2);
  await expect(site.counter).toHaveText("2 / 11");
  await expect(site.sentence).toContainText("by line 3, it remains to show");
  await expect(site.litLines).toHaveText("A -> F.");

  await site.button("Step by line 3").click();
  await expect(site.counter).toHaveText("2 / 13");
  expect(await rules(await freshSite(await site.share()))).toEqual(["(restart)", "(decide)", "(⊃⊢)", "byline1"]);
  await site.button("Step from decide").click();
  await site.button("Go to the end").click();
  await site.button("Export").click();
  await expect(site.dialog.getByRole("region", { name: "Source" })).toContainText("\\textrm{by line 3}");
});

test("a stored link keeps the compact reading, its opened step and the brackets", async ({ siteUrl, freshSite }) => {
  const site = await freshSite(siteUrl + fixture("link-2-compact.txt"));
  expect(await seen(site.block(1).locator(".sequent"))).toContain("…;(A∨B)α⊢Aα;…");
  expect(await seen(site.block(2).locator(".opener"))).toEqual(["byline2", "bythecase"]);
});

test("brackets show in each view, and in what is exported", async ({ site }) => {
  await site.choose("Options", "Brackets");
  const sequents = () => seen(site.page.locator(".sequent"));
  expect(await sequents()).toContain("…;(A∨B)α⊢Aα;…");
  await site.button("Export").click();
  await expect(site.dialog.getByRole("region", { name: "Source" })).toContainText("(A \\lor B)\\bwAt");
  await site.page.keyboard.press("Escape");
  for (const tab of ["Calculi", "Search"]) {
    await site.page.getByRole("tab", { name: tab }).click();
    if (tab === "Search") await site.button("Go to the end").click();
    await expect.poll(async () => (await sequents()).join()).toContain("(A∨B)α");
  }
});

test("brackets show in the words of a search and of a proof by hand", async ({ site }) => {
  const shown = async (/** @type {string} */ selector) => (await seen(site.page.locator(selector))).join();
  await site.prove("[]q. ?- [](p | q).");
  await site.choose("Options", "Brackets");
  await site.page.getByRole("tab", { name: "Search" }).click();
  await expect.poll(() => shown(".map-row")).toContain("(p∨q)α");
  await site.page.getByRole("tab", { name: "By hand" }).click();
  const bench = new Workbench(site.page.locator(".view"));
  await bench.click("Restart goals");
  await bench.click("Goal");
  await expect.poll(() => shown(".desk")).toContain("(p∨q)α");
});
