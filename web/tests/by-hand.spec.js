import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { auditViews } from "./support/audit.js";
import { COMMAND } from "./support/command.js";
import { example } from "./support/problems.js";
import { expect, seen, test } from "./support/site.js";
import { Workbench } from "./support/workbench.js";

test("Figure 6 is proved by hand, with a refused move and an undo", async ({ site }, info) => {
  const bench = await Workbench.open(site, example("figure-6"));
  await bench.decide(3);
  await expect(bench.says).toContainText(/^Refused.*no current goal until it restarts/);
  await expect(bench.sequents).toHaveCount(1);

  await bench.click("Restart goals");
  await bench.decide(2);
  await expect(bench.says).toContainText(/^Dead end.*no head that matches/);
  await expect(site.block(1)).toContainText("dead end");
  await bench.button("Undo").click();
  await expect(bench.sequents).toHaveCount(2);
  await expect(site.block(1)).not.toContainText("dead end");

  const statement = () => bench.click("Statement");
  const decide = (/** @type {string | number} */ on) => () => bench.decide(on);
  const restart = () => bench.click("Restart goals");
  const moves = [
    [decide(3), statement, decide(1), () => bench.click("Statement", /^A/), statement, statement],
    [restart, decide(5), statement, () => bench.click("Goal"), decide("B case"), statement],
    [decide(2), () => bench.click("Statement", /^D/), statement, statement],
    [restart, decide(4), statement, decide("C case"), statement, statement],
  ];
  for (const move of moves.flat()) await move();
  await expect(bench.says).toHaveText(/^Done The checker accepts your proof: 3 blocks.*Every block is canceled/);
  expect(await seen(site.block(2).locator(".rule-name"))).toContain("(∨⊢R)");

  const { content } = await site.download(() => bench.button("Save as JSON").click());
  writeFileSync(info.outputPath("proof.json"), content);
  expect(execFileSync(COMMAND, ["check", info.outputPath("proof.json")]).toString()).toMatch(/proved|proof/i);
  expect(JSON.parse(content.toString()).queries[0]).toMatchObject({ verdict: "proved", by_hand: true });
});

test("after a wrong turn, Hint names the move to take back", async ({ site }) => {
  const bench = await Workbench.open(site, "s -> w.\nr -> w.\nr.\nt -> s.\n?- w.");
  await bench.takeForcedSteps();
  await bench.decide(1);
  await bench.decide(4);
  await bench.button("Hint").click();
  await expect(bench.says).toContainText(/^Hint Take back the decide on s.*w.*dead end.*No inferences prove t/);
  await expect(bench.root.locator(".hinted")).toHaveText("Cut back to this sequent");
  await bench.root.locator(".hinted").click();
  await bench.followHints();
  await expect(bench.says).toContainText(/^Done/);
});

test("the uncanceled block of Figure 4 is flagged", async ({ site }) => {
  const bench = await Workbench.open(site, example("figure-6"));
  await bench.takeForcedSteps();
  await bench.buildFigure4();
  await expect(bench.says).toContainText(/^Done.*Block 2 is not canceled: no axiom in it uses its case/);
  await expect(site.block(2).locator(".uncanceled")).toHaveText(/not canceled/);
  await expect(site.block(3).locator(".canceled")).toBeVisible();
});

test("terms and paths are picked, typed, or left to unification", async ({ site }) => {
  const bench = await Workbench.open(site, "logic K.\n[](forall x. p(x)).\nq(a).\n?- [](exists y. p(f(y))).");
  await bench.click("Restart goals");
  await bench.click("Goal");
  await bench.click("Term", /^a/);
  await bench.button("Undo").click();
  await bench.button("Leave it to unification").click();
  await bench.decide(2);
  await bench.click("World", /^epsilon/);
  await expect(bench.says).toContainText("K, which is not reflexive");

  const type = async (/** @type {string} */ what, /** @type {string} */ text) => {
    await site.page.getByLabel(`Type a ${what}`).fill(text);
    await site.page.keyboard.press("Enter");
  };
  await type("world", "alpha");
  await type("term", "f(b");
  await expect(bench.says).toContainText("“f(b” is not a term");
  await expect(site.page.getByLabel("Type a term")).toHaveValue("f(b");
  await type("term", "f(b)");
  expect(await seen(site.current)).toEqual([expect.stringContaining("p(f(X1))")]);
  await bench.click("Statement");
  await expect(bench.says).toContainText("Done");
  expect((await seen(site.block(1)))[0]).not.toContain("X1");
});

test("a branch is finished on request, cut back, and brought back by the keyboard", async ({ site }) => {
  const bench = await Workbench.open(site, example("figure-7"));
  await site.current.getByRole("button").last().click();
  await site.current.getByRole("button", { name: "box A and box C" }).first().click();
  await bench.button("Finish this branch").click();
  await expect(site.blocks).toHaveCount(2);
  await expect(bench.root).toContainText("1 open");

  await site.block(1).getByRole("button", { name: "Show in full" }).nth(2).click();
  await bench.button("Cut back to this sequent").click();
  await expect(site.blocks).toHaveCount(1);
  await site.page.keyboard.press("Control+z");
  await expect(site.blocks).toHaveCount(2);
  await site.page.keyboard.press("Control+y");
  await expect(site.blocks).toHaveCount(1);
});

test("a partial proof goes into a link, a file and an export, and outlives an edit", async ({ site, freshSite }) => {
  const bench = await Workbench.open(site, example("figure-7"));
  await bench.takeForcedSteps();
  await bench.decide(2);
  await bench.click("Statement", /^A/);
  const figure = await seen(site.blocks);

  const other = await freshSite(await site.share());
  expect(await seen(other.blocks)).toEqual(figure);
  await other.button("Undo").click();
  await expect(other.blocks).toHaveCount(1);

  const { name, content } = await site.download(() => bench.button("Save as JSON").click());
  await other.openFile(name, content);
  await expect.poll(() => seen(other.blocks)).toEqual(figure);
  await expect(other.button("Hint")).toBeEnabled();

  await site.button("Export").click();
  await site.dialog.getByRole("combobox", { name: "Format" }).selectOption("Text");
  await expect(site.dialog).toContainText("A ∨ B^α ⊢ A^α");
  await expect(site.dialog).not.toContainText("C ∨ D^β");
  await site.button("Close").click();

  await site.prove("p. ?- p.");
  await expect(bench.sequents).toHaveCount(1);
  await site.choose("File", "Saved work");
  await site.dialog.getByRole("listitem").filter({ hasText: "[](A | B)" }).getByRole("button", { name: /^Open/ }).first().click();
  await expect.poll(() => seen(site.blocks)).toEqual(figure);
});

test("a link of format 1 holds the search step, the moves by hand and the lessons", async ({ freshSite, siteUrl }) => {
  const site = await freshSite(siteUrl + readFileSync(new URL("fixtures/link-1-teaching.txt", import.meta.url), "utf8").trim());
  await expect(site.blocks).toHaveCount(2);
  await expect(site.page.getByLabel("Take forced steps")).toBeChecked();
  await site.button("Redo").click();
  await expect(site.page.locator(".bench .step-says")).toContainText("Done");
  await site.page.getByRole("tab", { name: "Search" }).click();
  await expect(site.counter).toHaveText(/^5 \//);
  await expect(site.button("Global")).toHaveAttribute("aria-pressed", "true");
  await site.button("Back to the lesson").click();
  await expect(site.page.getByRole("region", { name: "Exercise 2" })).toContainText("Solved");
});

auditViews({
  "a choice of worlds by hand": async (site) => {
    const bench = await Workbench.open(site, example("planning"));
    await bench.takeForcedSteps();
    await bench.decide(4);
    await bench.button("Hint").click();
  },
  "a dead end by hand": async (site) => {
    const bench = await Workbench.open(site, example("barcan"), /^Refuted/);
    await expect(bench.says).toContainText("Dead end");
  },
  "a sequent to cut back to": async (site) => {
    const bench = await Workbench.open(site, example("figure-6"));
    await bench.button("Finish this branch").click();
    await site.button("Show in full").nth(2).click();
  },
});
