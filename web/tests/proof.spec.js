import { ENDLESS, ambiguities, example, hornChain } from "./support/problems.js";
import { expect, seen, test } from "./support/site.js";

const FIGURE_6 = "A | B.\nC | D.\nA -> F.\nC -> F.\nB & D -> F.\n?- F.\n";
const FIGURE_7 = "logic S4.\n[](A | B).\n[](B -> A).\n[](C | D).\n[](D -> C).\n?- []A & []C.\n";

/** @param {import("./support/site.js").Site} site @param {number} block */
const rules = async (site, block) => (await seen(site.block(block).locator(".rule-name"))).join(" ");
/** @param {import("./support/site.js").Site} site @param {number} block */
const sequents = (site, block) => seen(site.block(block).locator(".sequent"));

test("the first visit shows a finished example", async ({ site }) => {
  await expect(site.status).toHaveText("Proved in S4 · 3 blocks · 26 inferences");
  await expect(site.blocks).toHaveCount(3);
  await expect(site.page.locator(".figure [inert]")).toHaveCount(0);
});

test("Figure 6 has the paper's blocks and inferences", async ({ site }) => {
  await site.editor.fill(FIGURE_6);
  await expect(site.status).toHaveText(/^Edited/);
  await site.button("Prove").click();
  await expect(site.status).toHaveText(/^Proved in S4 · 3 blocks/);
  expect(await rules(site, 1)).toBe("(restart) (decide) (⊃⊢) (decide) (∨⊢L)");
  expect(await rules(site, 2)).toBe("(restart) (decide) (⊃⊢) (⊢∧) (decide) (decide) (∨⊢R)");
  expect(await rules(site, 3)).toBe("(restart) (decide) (⊃⊢) (decide)");
  expect(await seen(site.page.locator(".block-case"))).toEqual(["root", "caseBcanceled", "caseCcanceled"]);
  const canceling = site.page.locator(".inference:has(.cancels) .sequent");
  expect(await seen(canceling)).toEqual(["…;B⊢B;F", "…;C⊢C;F"]);
});

test("Figure 7 restarts at A^α and at C^β", async ({ site }) => {
  await site.editor.fill(FIGURE_7);
  await site.editor.press("Control+Enter");
  await expect(site.status).toHaveText(/^Proved in S4 · 3 blocks/);
  const branch = "(⊢□) (decide) (□⊢) (∨⊢L)";
  expect(await rules(site, 1)).toBe(`(restart) (⊢∧) ${branch} ${branch}`);
  for (const block of [2, 3]) expect(await rules(site, block)).toBe("(restart) (decide) (□⊢) (⊃⊢) (decide)");
  expect((await sequents(site, 2))[1]).toBe("□(B⊃A),Bα,…;⊢Aα;…");
  expect((await sequents(site, 3))[1]).toBe("□(D⊃C),Dβ,…;⊢Cβ;…");
});

for (const text of [FIGURE_6, FIGURE_7]) {
  test(`stepping visits each inference of ${text.split("?-")[1].trim()} and comes back`, async ({ site }) => {
    await site.prove(text);
    const all = await seen(site.page.locator(".sequent"));
    for (const [index, sequent] of [undefined, ...all].entries()) {
      await site.button("Next step").click();
      await expect(site.counter).toHaveText(`${index} / ${all.length}`);
      expect(await seen(site.current)).toEqual(sequent ? [sequent] : []);
    }
    await site.button("Previous step").click();
    expect(await seen(site.current)).toEqual([all.at(-2)]);
  });
}

test("a step is explained in the user's terms, and its line lights up", async ({ site }) => {
  await site.prove(FIGURE_6);
  await site.button("Next step").click();
  await site.button("Next decide").click();
  await expect(site.sentence).toContainText("use line 3");
  await expect(site.litLines).toHaveText("A -> F.");
  await expect(site.block(3).locator(".inference:not([inert])")).toHaveCount(0);
  await site.button("Next block").click();
  await expect(site.sentence).toContainText("restart at");
  await expect(site.block(2)).toContainText("not canceled yet");
  await site.button("Previous decide").click();
  await expect(site.litLines).toHaveText("A | B.");
});

test("keys step by inference, decide and block, but not while typing", async ({ site }) => {
  await site.page.getByRole("region", { name: "Sequent trees" }).focus();
  const moves = { Home: 0, ArrowRight: 1, d: 4, PageDown: 5, b: 13, ArrowLeft: 12, "Shift+B": 1 };
  for (const [key, step] of Object.entries(moves)) {
    await site.page.keyboard.press(key);
    await expect(site.counter).toHaveText(`${step} / 26`);
  }
  await site.editor.press("ArrowRight");
  await expect(site.counter).toHaveText("1 / 26");
});

test("blocks and subtrees fold, and stepping into them unfolds them", async ({ site }) => {
  await site.button("Fold block 2").click();
  await expect(site.button("Fold block 2")).toHaveAttribute("aria-expanded", "false");
  await expect(site.block(2).locator(".sequent")).toHaveCount(1);
  await site.block(1).getByRole("button", { name: "Fold what is above" }).nth(2).click();
  await expect(site.block(1).locator(".sequent")).toHaveCount(8);
  await site.button("Unfold 5 inferences").click();
  await expect(site.block(1).locator(".sequent")).toHaveCount(12);
  await site.goToStep(15);
  await expect(site.block(2).locator(".sequent")).toHaveCount(7);
});

test("a boxed number leads to its block", async ({ site }) => {
  await site.prove(ambiguities(30));
  await expect(site.block(20)).toHaveCount(0);
  await site.goToStep(2 + 28 + 18 * 5 + 2);
  await site.button("Go to block 20").click();
  await expect(site.block(20)).toBeFocused();
  await expect(site.block(20)).toBeInViewport();
});

test("a click shows a sequent in full, with Herbrand terms and tracking", async ({ site }) => {
  await site.prove(example("communication"));
  await site.button("Show in full").last().click();
  const [program, , , , terms] = await seen(site.page.locator(".in-full dd"));
  expect(program).toBe("[common]∃i[hearer]id(i)[common]∀i[hearer](id(i)⊃type(i))");
  expect(terms).toMatch(/α=η.*h1=h/);
  await expect(site.page.locator(".in-full dd").nth(1).locator("sub").first()).toBeVisible();
});

test("the Worlds panel follows the step", async ({ site }) => {
  const worlds = site.panel("Worlds");
  await site.prove("?- [](a -> a) & [](b -> b).");
  expect(await seen(worlds.locator(".world-name"))).toEqual(["ε", "α", "β"]);
  await site.goToStep(3);
  await expect.poll(() => seen(worlds.locator(".world-name"))).toEqual(["ε", "α"]);
  expect(await seen(worlds.locator(".here > .world dl"))).toEqual(["programΓarestartΔatoshowa"]);
  await expect(worlds.locator(".before > .world")).toContainText("sees the goal’s world");

  await site.prove("logic K.\n[]b | c.\n?- []b | c.");
  await site.button("Previous step").click();
  await site.button("Previous block").click();
  expect(await seen(worlds.locator(".here > .world .world-name"))).toEqual(["ε"]);
  await expect(worlds.locator(".apart > .world")).toContainText("does not see the goal’s world");

  await site.prove("logic K.\n?- [][](a -> a).");
  await site.button("Previous step").click();
  await expect(worlds.locator(".before > .world .sight")).toHaveText([/^leads to the goal’s world through/, /^sees the goal’s world/]);
});

test("a wide tree pans, zooms and fits", async ({ site }) => {
  await site.prove(ambiguities(8));
  const frame = site.page.getByRole("region", { name: "Sequent trees" });
  const overflow = () => frame.evaluate((it) => it.scrollWidth - it.clientWidth);
  expect(await overflow()).toBe(0);
  await site.button("Options").click();
  for (let times = 0; times < 4; times++) await site.page.getByRole("menuitem", { name: "Zoom in" }).click();
  await site.page.keyboard.press("Escape");
  await expect.poll(overflow).toBeGreaterThan(200);

  const left = await frame.evaluate((it) => it.scrollLeft);
  await site.page.mouse.move(900, 500);
  await site.page.mouse.down();
  await site.page.mouse.move(1000, 500, { steps: 4 });
  await site.page.mouse.up();
  await expect.poll(() => frame.evaluate((it) => it.scrollLeft)).toBe(left - 100);
  await expect(site.page.locator(".in-full")).toHaveCount(0);

  await site.choose("Options", "Fit");
  await expect.poll(overflow).toBe(0);
});

test("every example of the menu gets a verdict", async ({ site }) => {
  await site.button("Examples").click();
  await site.page.getByRole("menu").waitFor();
  const titles = await site.page.getByRole("menuitem").allTextContents();
  await site.page.keyboard.press("Escape");
  expect(titles.length).toBeGreaterThanOrEqual(12);
  for (const title of titles) {
    await site.choose("Examples", title);
    await expect(site.status, title).toHaveText(/^(Proved|Refuted)/);
  }
});

test("a long sequent is broken into lines, and loses nothing", async ({ site }) => {
  const facts = Array.from({ length: 8 }, (_, at) => `proposition${at}`);
  await site.prove(`${facts.join(". ")}. ?- proposition0.`);
  const [root, next] = [0, 1].map((at) => site.page.locator(".sequent").nth(at));
  await next.waitFor();
  expect(await seen(root)).toEqual([`${facts.join(",")};⊢;proposition0`]);
  const [broken, above] = [await root.boundingBox(), await next.boundingBox()];
  if (!broken || !above) throw new Error("a sequent is not drawn");
  expect(Math.round(broken.height / above.height)).toBe(2);
  expect(above.y + above.height).toBeLessThan(broken.y);
  expect(await root.evaluate((it) => it.scrollWidth - it.clientWidth)).toBeLessThanOrEqual(1);
});

test("Stop ends an endless search, and the next one works", async ({ site }) => {
  await site.prove(ENDLESS, /^Searching/);
  await expect(site.page.locator(".progress")).toHaveText(/\d steps/);
  const [worker] = site.page.workers();
  await Promise.all([worker.waitForEvent("close"), site.button("Stop").click()]);
  await expect(site.status).toHaveText(/^Unknown in S4 · stopped after [\d,]+ steps/);
  await site.prove(FIGURE_6);
});

test("a proof of 2,000 blocks draws only what is near the step", async ({ site }) => {
  await site.prove(ambiguities(1999), /^Proved in S4 · 2,000 blocks/);
  await site.button("Previous step").click();
  await expect(site.block(2000)).toBeInViewport();
  await site.goToStep(5000);
  await expect(site.current).toBeInViewport();
  expect(await site.page.locator(".sequent").count()).toBeLessThan(400);
});

test("a proof 20,000 inferences tall can be read from end to end", async ({ site }) => {
  await site.prove(hornChain(10_000), /^Proved in S4 · 1 block · 30,003 inferences/);
  await site.button(/^Show the [\d,]+ inferences above/).click();
  await expect(site.button("Show the inferences below")).toBeAttached();
  await site.goToStep(20_003);
  await expect.poll(() => seen(site.current)).toEqual(["…;p0⊢p0;…"]);
  await expect(site.current).toBeInViewport();
  expect(await site.page.locator(".sequent").count()).toBeLessThan(400);
});
