// Specifications and models as documents: what opening, sharing and undoing do to them.

import { inflateSync } from "node:zlib";
import { storeFixture } from "./support/fixtures.js";
import { ModelEditor } from "./support/models.js";
import { example } from "./support/problems.js";
import { expect, seen, test } from "./support/site.js";
import { Workbench } from "./support/workbench.js";

const AGENTS = "modality a, b: S5.\n?- [a]p -> [b]p.";
const SMALL = "p.\n?- p | q.";

/** @typedef {import("./support/site.js").Site} Site */
/** @param {Site} site @param {string} name */
const openTab = (site, name) => site.page.getByRole("tab", { name }).click();
/** @param {Site} site */
const modelOf = (site) => new ModelEditor(site.page.getByRole("tabpanel"));
/** @param {Site} site */
const firstTruths = (site) => site.page.locator(".true-at").first();

/** @param {Workbench} bench */
async function finish(bench) {
  await bench.click("Goal", /^p/);
  await bench.decide(1);
  await bench.click("Statement");
}

test("a saved model keeps its logic and its formulas beside any text", async ({ site }) => {
  const model = await ModelEditor.open(site, AGENTS);
  await model.text.fill("u: p\nu -a-> v");
  await model.formulas.fill("<a>p");
  await expect(firstTruths(site)).toHaveText("Formula, true at every world");
  const { name, content } = await site.download(() => site.choose("File", "Save the model"));
  await site.choose("File", "New");
  await site.openFile(name, content);
  await expect(firstTruths(site)).toHaveText("Formula, true at every world");

  await site.prove("logic K.\nmodality a: K.\n?- [a]p -> p.", /^Refuted/);
  await expect(site.page.getByRole("note")).toContainText("modality a: S5.");
  await expect(firstTruths(site)).toHaveText("Formula, true at every world");
  await site.button("Use the query’s logic").click();
  await expect(firstTruths(site)).toHaveText("Formula, true at no world");
});

test("a model need not meet the logic of a box that the query does not use", async ({ site }) => {
  await site.prove("modality a: K.\n?- [a]p.", /^Refuted/);
  await site.openFile("a.kripke", "model 2\nmodality a: K.\nu -a-> v");
  await expect(modelOf(site).verdict).toContainText("This model refutes the query");
});

test("a model that the release before kept in a session opens in that session's logic", async ({ site }) => {
  await storeFixture(site, "storage-2-model.json");
  await expect(modelOf(site).formulas).toHaveValue("[a]p");
  await expect(modelOf(site).cards).toHaveCount(2);
  expect(await site.savedWork()).toContainEqual(expect.stringContaining("u -a-> v"));
});

test("no model takes the place of the student's own without a way back", async ({ site }) => {
  const model = await ModelEditor.open(site, "logic K.\n?- []p -> p.");
  await model.text.fill("mine -> yours");
  await openTab(site, "Proof");
  await site.button("Edit this model").click();
  await expect(site.alert).toContainText("The model that was here before is kept");
  await site.page.locator(".notice").getByRole("button", { name: "Undo" }).click();
  await expect(model.text).toHaveValue("mine -> yours");

  await site.choose("File", "Start a blank model");
  await expect(model.cards).toHaveCount(1);
  await site.openFile("typo.kripke", "model 1\nw0 -> (");
  await expect(model.button("Error at line 2, column 7")).toBeVisible();
  await expect(model.verdict).toContainText("has an error");
  await expect(model.button("Add a world")).toBeDisabled();
  await model.button("World w₀").press("ArrowDown");
  await expect(model.text).toHaveValue("model 1\nw0 -> (");
  await site.button("In which logics?").click();
  await site.page.getByRole("button", { name: /^K4\b/ }).first().click();
  await site.button("Edit this model").click();
  await expect(site.page.getByRole("note")).toContainText("logic K4.");
  expect(await site.savedWork()).toEqual(expect.arrayContaining(["mine -> yours", "w0 -> ("]));
});

test("a link holds the view that is shown, with its folds and its outline, and no other", async ({ site, freshSite }) => {
  const model = await ModelEditor.open(site, example("figure-6"));
  await model.text.fill("secret -> world");
  await openTab(site, "Calculi");
  const pane = (/** @type {Site} */ it) => it.page.locator(".pane").last();
  const outline = async (/** @type {Site} */ it) => {
    await pane(it).getByRole("button", { name: "Options" }).click();
    return it.page.getByRole("menuitemcheckbox", { name: "Outline" });
  };
  await (await outline(site)).click();
  const whole = await pane(site).locator(".sequent").count();
  await pane(site).getByRole("button", { name: /^Fold/ }).last().dispatchEvent("click");
  await expect(pane(site).locator(".sequent")).not.toHaveCount(whole);
  const link = await site.share();
  expect(inflateSync(Buffer.from(link.split("#v2.")[1], "base64url")).toString()).not.toContain("secret");
  const other = await freshSite(link);
  await expect(await outline(other)).toBeChecked();
  await expect.poll(() => seen(pane(other).locator(".sequent"))).toEqual(await seen(pane(site).locator(".sequent")));
});

test("a first visit to Calculi leaves the step of a proof in sequents", async ({ site }) => {
  await site.prove("logic K.\n[](p -> q), <>p |- <>q");
  await site.goToStep(2);
  const counter = await site.counter.textContent();
  await openTab(site, "Calculi");
  await expect(site.page.locator(".pane").first()).toBeVisible();
  await openTab(site, "Proof");
  await expect(site.counter).toHaveText(counter ?? "");
});

test("Prove keeps a proof by hand if the question is the same, and says where it is if not", async ({ site }) => {
  const bench = await Workbench.open(site, SMALL);
  await bench.click("Restart goals");
  await site.prove(`${SMALL} % The same.`);
  await expect(bench.button("Start over")).toBeVisible();
  await site.prove("q.\n?- p | q.");
  await expect(site.alert).toContainText("with your proof by hand, is kept");
  await site.page.locator(".notice").getByRole("button", { name: "Undo" }).click();
  await expect(bench.button("Start over")).toBeVisible();
});

test("the headline of a proof by hand from a file follows the moves", async ({ site }) => {
  const bench = await Workbench.open(site, SMALL);
  await bench.click("Restart goals");
  const { name, content } = await site.download(() => site.button("Save as JSON").click());
  await site.openFile(name, content);
  await expect(site.status).toHaveText(/^Unknown/);
  await finish(bench);
  await expect(site.status).toHaveText(/^Proved.*by hand/);
  await bench.button("Start over").click();
  await expect(site.status).toHaveText(/^Unknown.*unfinished/);
});

test("a double click makes one move", async ({ site }) => {
  const bench = await Workbench.open(site, "logic K.\n|- ~~~~(p -> p)");
  await bench.root.getByRole("group", { name: "False", exact: true }).getByRole("button").first().dblclick();
  await bench.button("Undo").click();
  await expect(bench.button("Undo")).toHaveAttribute("aria-disabled", "true");
  await bench.click("False");
  await bench.root.getByRole("group", { name: "True", exact: true }).getByRole("button").first().dispatchEvent("click", { detail: 2 });
  await bench.button("Undo").click();
  await expect(bench.button("Undo")).toHaveAttribute("aria-disabled", "true");
});

test("in Models, Undo takes back one edit, and what was refused leaves nothing", async ({ site }) => {
  const { keyboard } = site.page;
  const model = await ModelEditor.open(site, "logic K.\n?- []p -> p.");
  await model.text.fill("u -> v -> uv");
  await model.formulas.pressSequentially("[]q");
  await model.button("Make it transitive").click();
  await expect(model.text).toHaveValue(/u -> v, uv/);
  await keyboard.press("Control+z");
  await expect(model.text).toHaveValue("u -> v -> uv");
  await expect(model.formulas).toHaveValue("[]q");

  const [name, atoms] = ["Name", "True atoms"].map((it) => model.around.getByRole("textbox", { name: it, exact: true }));
  await atoms.pressSequentially("rain(");
  await name.fill("");
  await name.pressSequentially("x y");
  await expect(model.text).toHaveValue("u -> v -> uv");
  await name.fill("x");
  await atoms.fill("snow");
  await model.button("Undo").click();
  await expect(model.text).toHaveValue(/^model 1\nx at [^:]*$/);
});

test("the agent whose arrows are drawn stays when a formula names another", async ({ site }) => {
  const model = await ModelEditor.open(site, "modality m, n: K.\n?- [m]p -> [n]p.");
  const agent = model.around.getByRole("combobox", { name: "Draw arrows of" });
  await agent.selectOption("n");
  await model.formulas.fill("[a]p");
  await expect(agent.getByRole("option")).toHaveCount(3);
  await expect(agent).toHaveValue("n");
});

test("Back returns to the comparison of restarts", async ({ site }) => {
  await openTab(site, "Search");
  await site.page.getByRole("button", { name: /^Compare/ }).first().click();
  const chart = site.page.getByRole("tabpanel").locator("svg").first();
  await expect(chart).toBeVisible();
  const shown = await site.page.getByRole("tabpanel").getByRole("heading").allTextContents();
  await openTab(site, "Proof");
  await site.page.goBack();
  await expect(site.page.getByRole("tabpanel").getByRole("heading")).toHaveText(shown);
  await expect(chart).toBeVisible();
});
