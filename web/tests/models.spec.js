import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { auditViews } from "./support/audit.js";
import { exercise } from "./support/lessons.js";
import { ModelEditor } from "./support/models.js";
import { expect, seen, test } from "./support/site.js";

const SPLIT = "logic K.\n[](A | B) |- []A | []B";
const REFUTES = /^\s*This model refutes the query/;
const EVERYTHING = readFileSync(new URL("../../core/tests/fixtures/model-1/everything.kripke", import.meta.url), "utf8");

test("a countermodel is drawn by pointer, shared, and exported", async ({ site, freshSite }, info) => {
  const model = await ModelEditor.open(site, SPLIT);
  await expect(model.verdict).toContainText(/does not refute the query in K: the goal .* is true at/);
  await model.drag("Arrow from w₀", [170, -90]);
  await model.button("A is true at w₁").click();
  await model.button("Add a world").click();
  await model.drag("Arrow from w₀", "World w₂");
  await expect(model.verdict).toContainText(/the statement .* is false at/);
  await model.button("B is true at w₂").click();
  await expect(model.verdict).toHaveText(REFUTES);
  const before = await model.text.inputValue();
  await model.drag("World w₂", [60, 25]);
  await expect(model.text).not.toHaveValue(before);
  const text = await model.text.inputValue();
  expect(text).toMatch(/^model 1\nw0 at 0, 0\nw1 at .*: A\nw2 at .*: B\nw0 -> w1, w2\n$/);

  const other = new ModelEditor((await freshSite(await site.share())).page.getByRole("tabpanel"));
  await expect(other.text).toHaveValue(text);
  await expect(other.verdict).toHaveText(REFUTES);

  await site.button("Export").click();
  await site.dialog.getByLabel("Standalone document").check();
  const { name, content } = await site.download(() => site.button("Download").click());
  expect(name).toBe("model.tex");
  const pairs = (/** @type {string} */ source, /** @type {RegExp} */ pattern) => [...source.matchAll(pattern)].map(([, x, y]) => [+x, +y]);
  const exported = pairs(content.toString(), /^ +at \((.+?), (.+?)\)/gm);
  for (const [world, [x, y]] of pairs(text, / at (.+?), ([-\d.]+)/g).entries()) {
    expect(exported[world][0] - exported[0][0]).toBeCloseTo(x, 1);
    expect(exported[world][1] - exported[0][1]).toBeCloseTo(y, 1);
  }
  writeFileSync(info.outputPath(name), content);
  execFileSync("pdflatex", ["-interaction=batchmode", "-halt-on-error", name], { cwd: info.outputPath() });
  expect(execFileSync("pdftotext", ["model.pdf", "-"], { cwd: info.outputPath() }).toString()).toContain("Atoms not shown");
  await site.dialog.getByRole("combobox", { name: "Format" }).selectOption("PNG");
  expect((await site.download(() => site.button("Download").click())).content.subarray(1, 4).toString()).toBe("PNG");
});

test("a countermodel is drawn by keyboard alone, and every change can be undone", async ({ site }) => {
  const { keyboard } = site.page;
  const model = await ModelEditor.open(site, SPLIT);
  /** Reaches a button by Tab or Shift+Tab. @param {string} name @param {string} key */
  const press = async (name, key = "Enter") => {
    const way = () => model.button(name).evaluate((button) => document.activeElement?.compareDocumentPosition(button) ?? 0);
    for (let position = await way(); position !== 0; position = await way()) await keyboard.press(position & 4 ? "Tab" : "Shift+Tab");
    await keyboard.press(key);
  };
  await press("A is true at w₀", "Space");
  await press("Add a world");
  await press("B is true at w₁");
  for (const target of ["w₀", "w₁"]) {
    await press("Arrow from w₀");
    await press(`World ${target}`);
  }
  await press("World w₁", "ArrowDown");
  const text = "model 1\nw0 at 0, 0: A\nw1 at 11, 1: B\nw0 -> w0, w1\n";
  await expect(model.text).toHaveValue(text);
  await expect(model.verdict).toHaveText(REFUTES);
  await keyboard.press("Delete");
  await expect(model.cards).toHaveCount(1);
  await expect(model.button("World w₀")).toBeFocused();
  await keyboard.press("Control+z");
  await expect(model.text).toHaveValue(text);
  await keyboard.press("Control+y");
  await expect(model.cards).toHaveCount(1);
});

test("a finger moves a world and draws an arrow", async ({ site }) => {
  await site.page.setViewportSize({ width: 390, height: 844 });
  const model = await ModelEditor.open(site, SPLIT);
  await model.button("Add a world").click();
  const tools = await site.page.context().newCDPSession(site.page);
  await tools.send("Emulation.setTouchEmulationEnabled", { enabled: true });
  /** @param {{x: number, y: number}} from @param {{x: number, y: number}} to */
  const swipe = async (from, to) => {
    await tools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    await tools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [to] });
    await tools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await model.button("World w₁").scrollIntoViewIfNeeded();
  await swipe(await model.centre("Arrow from w₀"), await model.centre("World w₁"));
  await expect(model.text).toHaveValue(/w0 -> w1/);
  const { x, y } = await model.centre("World w₁");
  await swipe({ x, y }, { x, y: y - 50 });
  await expect(model.text).toHaveValue(/w1 at 11, -\d/);
});

test("a malformed or oversized model gets its place, and the drawing and the text are kept", async ({ site }) => {
  const model = await ModelEditor.open(site, SPLIT);
  await model.text.fill("u -> v\nv: '<img src=x>'");
  await expect(model.cards.last()).toContainText("<img src=x>");
  await model.text.fill("u -> v\nv: ~A");
  await expect(model.button("Error at line 2, column 4")).toBeVisible();
  await site.page.reload();
  await expect(model.text).toHaveValue("u -> v\nv: ~A");
  await expect(model.cards).toHaveCount(2);
  await model.text.fill(Array.from({ length: 301 }, (_, at) => `w${at}`).join(";"));
  await expect(model.around.locator(".model-text")).toContainText(/Error at line 1, column 1391.*limit of 300 worlds/);
  await expect(model.cards).toHaveCount(2);
});

test("a model goes to a file and back, and outlasts its query", async ({ site }) => {
  await site.openFile("everything.kripke", EVERYTHING);
  const model = new ModelEditor(site.page.getByRole("tabpanel"));
  await expect(model.cards).toHaveCount(3);
  await site.prove("?- rain.", /^Refuted/);
  const { name, content } = await site.download(() => site.choose("File", "Save the model"));
  expect([name, content.toString()]).toEqual(["model.kripke", EVERYTHING.replace("model 1", "model 2\nlogic S4.")]);
});

test("a link that holds a model of format 1 opens", async ({ site, freshSite }) => {
  const fragment = readFileSync(new URL("fixtures/link-with-model-1.txt", import.meta.url), "utf8").trim();
  const model = new ModelEditor((await freshSite(site.url + fragment)).page.getByRole("tabpanel"));
  await expect(model.verdict).toHaveText(REFUTES);
  await expect(model.formulas).toHaveValue("<>A");
  await expect(model.around.locator(".arrow.implied")).toHaveCount(2);
});

test("a countermodel opens for editing, with its domains and facts", async ({ site }) => {
  await site.prove("logic K. ?- (forall x. []p(x)) -> [](forall x. p(x)).", /^Refuted/);
  await site.button("Edit this model").click();
  const model = new ModelEditor(site.page.getByRole("tabpanel"));
  await expect(model.verdict).toHaveText(REFUTES);
  await model.text.fill("w0 {a}; w1 {a, b}: p(a); w0 -> w1");
  await model.toggle("w₁", "p(b)");
  await expect(model.verdict).toContainText("the goal");
  await model.around.getByLabel("Domain", { exact: true }).fill("b, c");
  await expect(model.verdict).toContainText("domains must increase");
  await model.around.getByLabel("True atoms").fill("p(");
  await expect(site.alert).toContainText("expected an individual");
  await model.around.getByLabel("Name", { exact: true }).fill("then");
  await expect(model.text).toHaveValue(/^then at .* \{b, c\}: p\(a\), p\(b\)\nw0 -> then$/m);
});

test("formulas are evaluated at every world, with their reasons, for each modality", async ({ site }) => {
  const model = await ModelEditor.open(site, SPLIT);
  await model.text.fill("w0 -> w1 -> w2; w1: p");
  await model.formulas.fill("[]p\n<a>p\np & (");
  const worlds = () => seen(model.around.locator(".true-at"));
  await expect.poll(async () => (await worlds()).slice(0, 2)).toEqual(["Formula,trueatw0w2", "Formula,trueatnoworld"]);
  await expect(model.around.getByRole("button", { name: /^Error at line 3/ })).toBeVisible();
  await expect(model.cards.locator(".card-head small")).toHaveText([/holds/, /fails/, /holds/]);
  await model.button("World w₁").click();
  await expect.poll(async () => (await seen(model.around.locator(".true-at + li")))[0]).toContain("falseatw1,sincew1seesw2");
  await model.around.getByRole("combobox", { name: "Draw arrows of" }).selectOption("a");
  await model.join("w₂", "w₁");
  await expect.poll(async () => (await worlds())[1]).toBe("Formula,trueatw2");
});

test("a frame shows its witnesses, is closed in a click, and breaks or bears out an axiom", async ({ site }) => {
  const model = await ModelEditor.open(site, "logic T. ?- []p -> [][]p.");
  await model.text.fill("w0 -> w1 -> w2");
  await expect.poll(() => seen(model.frame.getByRole("listitem"))).toContain("nottransitive:w0seesw1andthatseesw2,butw0doesnot.Makeittransitive");
  await model.button("Use this valuation").click();
  await expect(model.verdict).toHaveText(REFUTES);
  await expect(model.frame).toHaveAttribute("aria-busy", "false");
  await model.button("Make it transitive").click();
  await expect(model.frame).toContainText("is valid on this frame");
  await expect(model.arrows).toHaveCount(3);
  const implied = model.around.getByRole("combobox", { name: "Implied arrows" });
  await implied.selectOption("Shown");
  await expect(model.arrows).toHaveCount(6);
  await implied.selectOption("Not counted");
  await expect(model.verdict).toContainText("the frame must be reflexive");
  await expect(model.frame).toContainText("not reflexive");
});

test("a countermodel that the first release stored opens in the editor, and still counts", async ({ site }) => {
  const answer = { model: { facts: [[0, "A"], [1, "B"]], arrows: [[0, 1]] } };
  const progress = { attempts: { "boxes-refute": answer }, solutions: { "boxes-refute": answer } };
  await site.openFile("progress.json", JSON.stringify({ format: 1, progress }));
  await site.choose("Lessons", "Boxes as modules");
  const around = exercise(site, 3);
  const model = new ModelEditor(around);
  await expect(model.text).toHaveValue("model 1\nw0: A\nw1: B\nw0 -> w1\n");
  await expect(around.locator(".assessment")).toContainText("Solved");
  await model.button("Add a world").click();
  await expect(around.locator(".assessment")).toContainText("it has 3 worlds, and 2 will do");
  await model.button("Undo").click();
  await expect(around.locator(".assessment")).toContainText("Solved");
});

test("an intuitionistic atom that does not stay true is pointed out", async ({ site }) => {
  const model = await ModelEditor.open(site, "logic intuitionistic.\n?- p | ~p.");
  const doubts = site.page.locator(".doubt");
  await model.text.fill("u -> v; u: p");
  await expect(doubts).toHaveText([/must stay true, and at v it does not/]);
  await model.text.fill("u -> v; v: p");
  await expect(doubts).toHaveCount(0);
});

auditViews({
  "the Models view": async (site) => {
    const model = await ModelEditor.open(site, "modality a: K.\n?- [a]rain -> forall x. []knows(me, x).");
    await model.text.fill(EVERYTHING);
    await model.formulas.fill("<>rain\np &");
    await model.text.fill(`${EVERYTHING}now ->`);
    await expect(model.frame).toHaveAttribute("aria-busy", "false");
  },
});
