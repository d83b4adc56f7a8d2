import { auditViews } from "./support/audit.js";
import { fixture, storeFixture } from "./support/fixtures.js";
import { exercise, lesson, solve } from "./support/lessons.js";
import { expect, test } from "./support/site.js";

/** @typedef {import("./support/site.js").Site} Site */

const [GOALS, DECIDE, CASES] = ["Working back from the goal", "Decide and heads", "Cases and restart"];
const RIGHT = "cold & rain -> ice";

/** For each lesson, an exercise that the first release had, and how many there are. */
const OLD = { [GOALS]: "goals-choose", [DECIDE]: "decide-write", [CASES]: "cases-refute" };
const COUNTS = ["goals", "decide", "cases"].map((id) => lesson(id).exercises.length);

/** @param {Site} site @param {string} title */
async function solveOne(site, title) {
  await site.choose("Lessons", title);
  await solve(site, OLD[title]);
  await expect(exercise(site, OLD[title]).locator(".assessment")).toHaveText(/^Solved/);
}

/** @param {Site} site @param {string} statement */
async function write(site, statement) {
  await site.choose("Lessons", DECIDE);
  await exercise(site, "decide-write").getByLabel("Your statement").fill(statement);
  await exercise(site, "decide-write").getByRole("button", { name: "Check" }).click();
}

/** @param {Site} site @param {number[]} solved In the first three lessons. */
async function expectSolved(site, solved) {
  await site.button("Lessons").click();
  for (const [index, name] of [GOALS, DECIDE, CASES].entries()) {
    await expect(site.page.getByRole("menuitem", { name })).toContainText(solved[index] === COUNTS[index] ? "done" : `${solved[index]} of ${COUNTS[index]}`);
  }
  await site.page.keyboard.press("Escape");
}

test("a link holds no answers, and takes none away", async ({ site, freshSite }) => {
  const sender = await freshSite(site.url);
  await solveOne(sender, DECIDE);
  const link = await sender.share();

  await solveOne(site, CASES);
  await site.page.goto(link);
  await expect(exercise(site, "decide-write").getByLabel("Your statement")).toHaveValue("");
  await expect(site.page.getByText("sender’s answer")).toHaveCount(0);
  await site.page.reload();
  await expectSolved(site, [0, 0, 1]);
});

test("the answers in a link of format 1 can be looked at, and are neither taken over nor passed on", async ({ site, freshSite }) => {
  await solveOne(site, GOALS);
  await write(site, "rain -> ice");
  await site.page.goto(site.url + fixture("link-1-answers.txt"));
  await expect(site.alert).toContainText("its sender’s answers to 3 exercises");

  await site.button("Look at the sender’s answer").first().waitFor();
  for (const look of await site.button("Look at the sender’s answer").elementHandles()) await look.click();
  const [proof, statement] = [0, 1].map((at) => site.page.getByRole("group", { name: "The sender’s answer" }).nth(at));
  await expect(proof.locator(".assessment")).toHaveText(/^Solved/);
  await expect(statement.getByLabel("Your statement")).toHaveValue("rain & cold -> ice");
  await expect(statement.getByLabel("Your statement")).toBeDisabled();
  await expect(exercise(site, "decide-write").getByLabel("Your statement").first()).toHaveValue("rain -> ice");

  const third = await freshSite(site.url);
  await site.choose("Lessons", CASES);
  await third.page.goto(await site.share());
  await expect(third.page.getByRole("heading", { name: CASES })).toBeVisible();
  await expect(third.page.getByText("sender’s answer")).toHaveCount(0);
  await expectSolved(await site.newTab(), [1, 0, 0]);
});

test("what two tabs solve adds up, and each sees the other's", async ({ site }) => {
  const second = await site.newTab();
  await site.choose("Lessons", DECIDE);
  await write(second, RIGHT);
  await expect(exercise(site, "decide-write").getByLabel("Your statement")).toHaveValue(RIGHT);
  await solveOne(site, CASES);
  await solveOne(second, GOALS);
  await expectSolved(site, [1, 1, 1]);
  await second.page.close();
  await site.page.reload();
  await expectSolved(site, [1, 1, 1]);
});

test("a wrong second try takes back no credit, and the right answer can be had back", async ({ site }) => {
  await write(site, RIGHT);
  await write(site, "rain -> ice");
  await site.page.reload();
  await expect(exercise(site, "decide-write").locator(".assessment")).toHaveText(/^Not yet/);
  await expect(exercise(site, "decide-write")).toContainText("that still counts");
  await expectSolved(site, [0, 1, 0]);
  await site.button("Go back to that answer").click();
  await expect(exercise(site, "decide-write").getByLabel("Your statement")).toHaveValue(RIGHT);
  await expect(exercise(site, "decide-write").locator(".assessment")).toHaveText(/^Solved/);
});

test("progress of format 1 is gathered from every entry, and outlives them", async ({ site }) => {
  // Two tabs solved different exercises, and the newest entry has a wrong second try.
  await storeFixture(site, "storage-1-progress.json");
  await expectSolved(site, [2, 1, 1]);
  await site.choose("Lessons", DECIDE);
  await expect(exercise(site, "decide-write").getByLabel("Your statement")).toHaveValue("rain -> ice");

  await write(site, "cold -> ice");
  await site.page.reload();
  await expect(exercise(site, "decide-write").getByLabel("Your statement")).toHaveValue("cold -> ice");
  await site.page.evaluate(() => Object.keys(localStorage).forEach((key) => key.includes("work.") && localStorage.removeItem(key)));
  await expectSolved(await site.newTab(), [2, 1, 1]);
});

test("progress in storage of format 2 opens whole", async ({ site }) => {
  await storeFixture(site, "storage-2.json");
  await expectSolved(site, [2, 1, 1]);
  await site.choose("Lessons", DECIDE);
  await expect(exercise(site, "decide-write").getByLabel("Your statement")).toHaveValue("rain -> ice");
});

test("progress goes to another browser as a file, and joins what is there if that is the same person's", async ({ site, freshSite }) => {
  await solveOne(site, GOALS);
  await write(site, RIGHT);
  const { name, content } = await site.download(() => site.choose("Lessons", "Save my progress"));

  const other = await freshSite(site.url);
  await solveOne(other, CASES);
  await write(other, "rain -> ice");
  const picking = other.page.waitForEvent("filechooser");
  await other.choose("Lessons", "Restore progress");
  await (await picking).setFiles({ name, mimeType: "application/json", buffer: content });
  await expect(other.alert).toContainText("You have solved 2 exercises. The answers that were here are kept apart");
  await other.button(/^Those are mine too/).click();
  await other.page.reload();
  await expectSolved(other, [1, 1, 1]);
  await other.button("Turn to that one").click();
  await expect(exercise(other, "decide-write").getByLabel("Your statement")).toHaveValue("rain -> ice");
});

test("a file of progress earns only what its answers earn", async ({ site }) => {
  const file = fixture("progress-1.json");
  const cases = [
    [file.replace('"format":1', '"format":7'), "format 7, from a newer release"],
    [file.replace('"ticked"', '"tickled"'), "its progress is damaged"],
    [file.replaceAll("rain & cold", "rain").replaceAll("cases-refute", "elsewhere"), "in no lesson here: 1 exercise."],
  ];
  for (const [content, message] of cases) {
    await site.openFile("progress.json", content);
    await expect(site.alert).toContainText(message);
  }
  await expectSolved(site, [2, 0, 0]);
  await site.openFile("progress.json", file);
  await expectSolved(site, [2, 1, 1]);
});

test("the first answer asks for persistent storage, and full storage is reported", async ({ site }) => {
  await site.page.addInitScript(() => {
    navigator.storage.persist = async () => document.body.toggleAttribute("data-asked", true);
  });
  await site.open();
  await site.choose("Lessons", DECIDE);
  await expect(site.page.locator("[data-asked]")).toHaveCount(0);
  await site.fillStorage();
  await write(site, RIGHT);
  await expect(site.page.locator("[data-asked]")).toHaveCount(1);
  await expect(site.alert).toContainText("Save your progress to a file");
  await expectSolved(site, [0, 1, 0]);
});

auditViews({
  "a lesson with an earlier solution and a sender's answers": async (site) => {
    await write(site, RIGHT);
    await write(site, "rain -> ice");
    await site.page.goto(site.url + fixture("link-1-answers.txt"));
    await expect(site.alert).toBeVisible();
    for (const look of await site.button("Look at the sender’s answer").elementHandles()) await look.click();
  },
});
