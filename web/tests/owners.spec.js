// Whose answers they are, and which version of a set they answer.

import { auditViews } from "./support/audit.js";
import { write } from "./support/lessons.js";
import { SET, drop, expectSolved, handIn, marks, openSet, solveSet, task } from "./support/sets.js";
import { expect, test } from "./support/site.js";
import { Workbench } from "./support/workbench.js";

const CORRECTED = SET.replace("p.\n?- p | q.", "r.\n?- q | r.");

test("a hand-in that is dropped on the editor gets a question, and the teacher's answers stay", async ({ site, freshSite }) => {
  const files = [];
  for (const name of ["Ada", "Bob"]) {
    const student = await freshSite(site.url);
    await openSet(student);
    await write(task(student, "write"), name.toLowerCase());
    files.push(await handIn(student, name));
  }
  await openSet(site);
  await solveSet(site, ["write"]);
  await site.page.getByLabel("Your name").fill("Teacher");
  await site.button("Back to the editor").click();
  await drop(site, [files[0]]);
  await site.button("Mark it").click();
  expect((await marks(site, 1))[1][1]).toBe("Ada");
  await site.page.keyboard.press("Escape");

  for (const [index, name] of ["Ada", "Bob"].entries()) {
    await expect(site.page.locator("dialog")).toHaveCount(0);
    await drop(site, [files[index]]);
    await site.button(/^Go on with it/).click();
    await expect(site.page.getByLabel("Your name")).toHaveValue(name);
  }
  await site.choose("File", "Saved work");
  await site.dialog.getByRole("listitem").filter({ hasText: "Teacher" }).getByRole("button", { name: "Go on as them" }).click();
  await expectSolved(site, 1);
  await expect(task(site, "write").getByRole("textbox")).toHaveValue("code & key -> open");
});

test("two students on one computer are kept apart, and a second tab lets go of what is deleted", async ({ site, freshSite }) => {
  const home = await freshSite(site.url);
  await openSet(home);
  const bobs = await handIn(home, "Bob");
  await openSet(site);
  await new Workbench(task(site, "blocks")).followHints();
  await solveSet(site, ["write"]);
  await drop(site, [bobs]);
  await site.button(/^Go on with it/).click();
  await expectSolved(site, 0);
  expect((await handIn(site, "Bob")).content.toString()).toBe(bobs.content.toString());

  await solveSet(site, ["choose"]);
  const second = await site.newTab();
  await expectSolved(second, 1);
  await site.button("Delete this set and my answers").click();
  await site.button("Really delete them").click();
  await expectSolved(second, 0);
  await second.button("Those are mine").click();
  await expectSolved(second, 2);
});

test("a name that is typed over another's gets a question", async ({ site }) => {
  await openSet(site);
  await solveSet(site, ["write"]);
  await handIn(site, "Bob");
  await expect(site.page.getByText("You are answering as Bob")).toBeVisible();
  await site.page.getByLabel("Your name").fill("Cat");
  await expect(site.button("Save my hand-in")).toBeDisabled();
  await site.button("No, start afresh").click();
  await expectSolved(site, 0);
  await expect(site.page.getByLabel("Your name")).toHaveValue("Cat");
  await site.button("Those are mine").click();
  await site.page.getByLabel("Your name").fill("Bob Brown");
  await site.button("Yes, change my name").click();
  expect(JSON.parse((await site.download(() => site.button("Save my hand-in").click())).content.toString())).toMatchObject({
    name: "Bob Brown",
    exercises: { write: { solved: true } },
  });
});

test("a student is told which exercise has changed, and the mark shows what solved the earlier version", async ({ site }) => {
  await openSet(site);
  await new Workbench(task(site, "blocks")).followHints();
  await openSet(site, CORRECTED);
  await expect(site.alert).toContainText("Exercise 1 has changed");
  await site.page.reload();
  const changed = task(site, "blocks");
  await expect(changed).toContainText("This exercise has changed since you answered it");
  await expect(changed).not.toContainText(/You have taken help|breaks the rules/);
  await changed.getByRole("button", { name: "Look at that answer" }).click();
  await expect(changed.locator(".earlier-version")).toContainText("?- p | q.");

  const file = await handIn(site, "Ada");
  await drop(site, [file]);
  await site.button("Mark it").click();
  expect((await marks(site, 1))[1][2]).toMatch(/^changed exercise: An earlier version was solved with help/);
  await site.button(file.name).click();
  await expect(site.page.getByRole("region", { name: "The answers" }).locator(".earlier-version")).toContainText("Solved");
});

test("a set that is dropped with the hand-ins is the one that they are marked against", async ({ site }) => {
  await openSet(site);
  await solveSet(site, ["blocks", "write"]);
  const file = await handIn(site, "Ada");
  const stricter = CORRECTED.replace("id: week-3", "id: week-3\nhints: off").replace("___.\nfollows", "% A comment.\n___.\nfollows");
  await drop(site, [file, { name: "corrected.md", content: stricter }]);
  const [, row] = await marks(site, 1);
  await expect(site.dialog).toContainText("against the set from corrected.md");
  expect([row[2].split(":")[0], row[9]]).toEqual(["changed exercise", "solved"]);
  await site.dialog.getByRole("button", { name: "Undo" }).click();
  await expect(site.dialog).toContainText("against the set from week-3.md");

  await drop(site, [{ name: "notes.md", content: "# My notes" }]);
  expect((await marks(site, 2))[2][2]).toBe("unreadable");
});

test("an old link does not roll a corrected set back", async ({ site }) => {
  await openSet(site);
  const link = await site.share();
  await openSet(site, CORRECTED);
  const tab = await site.newTab(link);
  await expect(tab.alert).toContainText("an earlier version");
  await expect(task(tab, "blocks")).toContainText("?- q | r.");
  await tab.button("Use that version").click();
  await expect(site.alert).toContainText("Another tab has opened another version");
});

test("a file of progress takes the answers to sets along", async ({ site, freshSite }) => {
  await openSet(site);
  await solveSet(site, ["write", "choose"]);
  const { name, content } = await site.download(() => site.choose("Lessons", "Save my progress to a file"));
  const other = await freshSite(site.url);
  await other.openFile(name, content);
  await expectSolved(other, 2);
});

test("an answer that could not be saved is saved once there is room", async ({ site }) => {
  await openSet(site);
  await site.fillStorage();
  await solveSet(site, ["write"]);
  await expect(site.alert).toContainText("cannot be saved");
  await site.page.evaluate(() => Object.keys(localStorage).forEach((key) => key.startsWith("filler") && localStorage.removeItem(key)));
  await expect(site.alert).toHaveCount(0);
  await expectSolved(await site.newTab(), 1);
});

test("a student's set has no Export, and Rules opens on the exercise's own, drawn its way", async ({ site, freshSite }) => {
  await openSet(site);
  const student = await freshSite(site.url);
  await student.page.goto(await site.share());
  await new Workbench(task(student, "tableau")).click("False");
  await expect(student.page.locator(".masthead button")).toHaveText(["Lessons", "Back to the editor", "Rules", "File", "Display", "Help", "Share"]);
  await expect(student.page.getByText("For the teacher")).toHaveCount(0);
  await student.button("Rules").click();
  await expect(student.dialog.getByRole("heading", { level: 3 }).first()).toHaveText("Tableaux");
  await expect(student.dialog).not.toContainText("⊢");
  await student.page.keyboard.press("Escape");
  await new Workbench(task(student, "blocks")).click("Restart goals");
  await student.button("Rules").click();
  await expect(student.dialog).toContainText("restart");
  await expect(student.dialog).not.toContainText("Labelled");
});

auditViews({
  "a set that has changed, on a shared computer": async (site) => {
    await openSet(site);
    await solveSet(site, ["blocks"]);
    await openSet(site, CORRECTED);
    await site.button("Look at that answer").click();
  },
  "the rules of a tableau": async (site) => {
    await openSet(site);
    await new Workbench(task(site, "tableau")).click("False");
    await site.button("Rules").click();
  },
});
