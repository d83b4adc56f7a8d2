import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { auditViews } from "./support/audit.js";
import { COMMAND } from "./support/command.js";
import { fixture, storeFixture } from "./support/fixtures.js";
import { check, exercise, menuItem, tick, write } from "./support/lessons.js";
import { serve } from "./support/server.js";
import { RIGHT, SET, drop, expectSolved, handIn, marks, openSet, solveSet, task } from "./support/sets.js";
import { Site, expect, test } from "./support/site.js";
import { Workbench } from "./support/workbench.js";

const ALL = Object.keys(RIGHT);

/** @param {Site} site @param {string} id */
const assessment = (site, id) => task(site, id).locator(".assessment");

/** @param {string} csv */
const cellsOf = (csv) =>
  csv.trim().split(/\r?\n/).map((line) => [...`${line},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g)].map(([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"')));

/** Loads the page afresh at an address, as a link from a mail does. @param {Site} site @param {string} link */
async function follow(site, link) {
  await site.page.goto("about:blank");
  await site.page.goto(link);
  return site;
}

test("a set is opened, shared, solved with and without hints, handed in and marked as the command marks it", async ({ site, freshSite }, info) => {
  await site.openFile("week-3.md", SET);
  await solveSet(site, ["write"]);
  const link = await site.share();

  const ada = await follow(await freshSite(site.url), link);
  await expectSolved(ada, 0);
  await solveSet(ada, ALL);

  const bob = await follow(await freshSite(site.url), link);
  await new Workbench(task(bob, "blocks")).followHints();
  await task(bob, "tableau").getByRole("button", { name: "Finish this branch" }).click();
  await task(bob, "refute").getByRole("button", { name: "Ask the prover" }).click();
  await expect(bob.status).toHaveText(/^Refuted/);
  await bob.button("Back to the problem set").click();
  await solveSet(bob, ["refute", "evaluate"]);
  await tick(task(bob, "choose"), ["S4"]);
  await task(bob, "formalise").getByRole("textbox").fill("<>rain");

  const files = [await handIn(ada, "Ada"), await handIn(bob, "=Bob()"), { name: "photo.png", content: Buffer.from([137, 80, 0, 255]) }];
  await drop(site, files);
  const table = await marks(site, 3);
  const grades = table.map((row) => row.slice(2, 11).map((cell) => cell.split(":")[0]));
  const helped = "solved with help";
  expect(grades).toEqual([
    ALL,
    ALL.map(() => "solved"),
    [helped, helped, "missing", helped, "missing", "solved", "wrong", "missing", "wrong"],
    ALL.map(() => "unreadable"),
  ]);

  const cwd = info.outputPath("class");
  mkdirSync(cwd, { recursive: true });
  for (const { name, content } of [{ name: "set.md", content: SET }, ...files]) writeFileSync(`${cwd}/${name}`, content);
  const printed = execFileSync(COMMAND, ["course", "mark", "set.md", ...files.map((file) => `./${file.name}`)], { cwd, encoding: "utf8" });
  const saved = await site.download(() => site.button("Save as CSV").click());
  expect(saved.content.toString()).toBe(printed);
  expect(cellsOf(printed)[2][1]).toBe("'=Bob()");
  expect(cellsOf(printed.replace("'=Bob()", "=Bob()"))).toEqual(table);

  await site.button(files[1].name).click();
  const answers = site.page.getByRole("region", { name: "The answers" });
  await expect(answers.getByRole("region", { name: "blocks", exact: true })).toContainText("moves 1, 2, 3, 4 of 4");
  await expect(answers.getByLabel("Your formula")).toHaveValue("<>rain");
  await site.page.keyboard.press("Escape");
  await drop(site, [files[0]]);
  expect((await marks(site, 4))[4]).toEqual(table[1]);
  await site.page.keyboard.press("Escape");
  await expectSolved(site, 1);
});

test("a wrong answer is told why, and the switches take hints and the prover away", async ({ site }) => {
  await openSet(site);
  await write(task(site, "formalise"), "<>rain");
  await expect(assessment(site, "formalise")).toHaveText(/^Not yet/);
  await expect(task(site, "formalise").getByRole("group", { name: "A model" })).toContainText("rain");
  await tick(task(site, "choose"), ["K"]);
  await expect(assessment(site, "choose")).toHaveText(/^Not yet/);
  await expect(task(site, "choose").locator(".finding")).toHaveCount(0);
  await tick(task(site, "evaluate"), ["True at u"]);
  await expect(assessment(site, "evaluate")).toHaveText(/^Not yet/);

  const decide = task(site, "decide");
  await decide.getByRole("button", { name: "Prove it" }).click();
  await new Workbench(decide).click("False");
  expect((await decide.locator(".viewport").first().boundingBox())?.width).toBeGreaterThan(300);
  await expect(decide.getByRole("button", { name: /Hint|Finish|prover/ })).toHaveCount(0);
  await solveSet(site, ["decide"]);
  await site.page.reload();
  await decide.getByRole("button", { name: "Prove it" }).click();
  await expect(decide.locator(".step-says")).toContainText("Open and finished");
  await expectSolved(site, 1);
});

test("the keyboard alone answers on a phone", async ({ site }) => {
  await site.page.setViewportSize({ width: 390, height: 844 });
  await openSet(site);
  const press = async (/** @type {string[]} */ ...keys) => {
    for (const key of keys) await site.page.keyboard.press(key);
  };
  await task(site, "evaluate").getByRole("checkbox").first().focus();
  await press("Space", "Tab", "Tab", "Space", "Tab", "Enter");
  await task(site, "choose").getByRole("checkbox").first().focus();
  await press("Tab", "Space", "Tab", "Space", "Tab", "Enter");
  await task(site, "formalise").getByRole("textbox").evaluate((box) => box.scrollIntoView(false));
  await task(site, "formalise").getByRole("textbox").pressSequentially("<>rain & <>~rain\n");
  await expect(assessment(site, "formalise")).toBeInViewport();
  await task(site, "decide").getByRole("button", { name: "Prove it" }).focus();
  await press("Tab", "Enter");
  await expect(task(site, "decide").getByRole("button", { name: "Add a world" })).toBeVisible();
  await press("Tab", "Enter");
  for (const id of ["evaluate", "choose", "formalise", "decide"]) await expect(assessment(site, id), id).toHaveText(/^Solved/);
});

test("progress in a set is its own, outlasts a mended typo or title, and adds up across tabs", async ({ site }) => {
  // The id of a built-in exercise, in a set that has only its title to go by.
  const mine = SET.replace("id=write", "id=decide-write").replace(/^---[^]*?---/, "");
  await openSet(site, mine);
  const second = await site.newTab();
  await solveSet(second, ["write"]);
  await solveSet(site, ["choose"]);
  await expectSolved(second, 2);
  await second.page.close();

  await openSet(site, mine.replace("Refute this.", "Refute this query."));
  await expect(site.alert).toContainText("Your answers are kept");
  await expect(task(site, "refute")).toContainText("Refute this query.");
  await expectSolved(site, 2);
  await openSet(site, mine.replace("# Week 3", "# Week 4"));
  await expectSolved(site, 0);
  await site.button("Bring those answers here").click();
  await expectSolved(site, 2);
  await site.button("Delete this set and my answers").click();
  await site.button("Really delete them").click();
  await site.page.reload();
  await site.button("Lessons").click();
  await expect(site.page.getByRole("menuitem", { name: /^Week/ })).toHaveText(["Week 32 of 9"]);
  await expect(menuItem(site, "decide")).toContainText("0 of");
});

test("a hand-in goes on in another browser with its help, and nothing is marked against the set in it", async ({ site, freshSite }) => {
  await openSet(site);
  await new Workbench(task(site, "blocks")).followHints();
  await write(task(site, "write"), "key -> open");
  const first = await handIn(site, "Ada");

  const other = await freshSite(site.url);
  await other.openFile(first.name, first.content);
  await other.button(/^Go on with it/).click();
  await expectSolved(other, 1);
  await expect(other.page.getByLabel("Your name")).toHaveValue("Ada");
  await expect(task(other, "write").getByRole("textbox")).toHaveValue("key -> open");
  await solveSet(other, ["write"]);
  const second = await handIn(other, "Ada");
  await drop(other, [first, second]);
  await expect(other.alert).toContainText("first open your own copy");

  await drop(site, [second]);
  await site.button("Mark it").click();
  const [, row] = await marks(site, 1);
  expect([row[2], row[9]]).toEqual(["solved with help: 4 hints (moves 1, 2, 3, 4 of 4)", "solved"]);
  await site.page.keyboard.press("Escape");
  await expect(site.page.locator("dialog")).toHaveCount(0);
  await drop(site, [second]);
  await site.button(/^Go on with it/).click();
  await expectSolved(site, 2);
  await site.button("Turn to that one").click();
  await expect(task(site, "write").getByRole("textbox")).toHaveValue("key -> open");
});

test("a set beside the site opens by its address, follows the teacher's changes, and no other address is tried", async ({ page }) => {
  const server = await serve();
  const site = await new Site(page, server.url).open();
  /** @type {string[]} */
  const asked = [];
  let text = SET;
  page.on("request", (request) => asked.push(request.url()));
  server.intercept = (request, response, rest) => (request.url?.endsWith("/sets/week%203.md") ? response.end(text) : rest());
  // The second is this test's own server under another name.
  for (const address of [`${server.url}a.md`, `${server.url.replace("http://127.0.0.1", "//localhost")}a.md`, "a.html"]) {
    await page.goto(`${site.url}#set=${address}`);
    await expect(site.alert).toContainText("only a Markdown file of this site");
    await site.button("Dismiss").click();
  }
  expect(asked.filter((url) => /\/a\.(md|html)$/.test(url.split("#")[0]))).toEqual([]);
  await page.goto(`${site.url}#set=absent.md`);
  await expect(site.alert).toContainText("absent.md was not fetched: the site has no such file");

  const link = `${site.url}#set=sets/week%203.md`;
  await follow(site, link);
  await solveSet(site, ["write"]);
  expect(await site.share()).toBe(link);
  text = SET.replace("Refute this.", "Refute this query.");
  await page.goto(site.url);
  await expect(task(site, "refute")).toContainText("Refute this query.");
  await expectSolved(site, 1);
  server.close();
});

test("a faulty set is refused with its lines, and a cut link says so", async ({ site }) => {
  const faulty = SET.replace("?- p | q.", "?- p | .").replace("kind=refute", "kind=refuse");
  const lineOf = (/** @type {string} */ text) => faulty.split("\n").findIndex((line) => line.includes(text)) + 1;
  await site.openFile("week-3.md", faulty);
  await expect(site.dialog.getByRole("listitem")).toHaveText([new RegExp(`line ${lineOf("p | .")},.*p \\| \\.`), new RegExp(`line ${lineOf("refuse")},`)]);
  await openSet(site);
  await expect(site.dialog).toHaveCount(0);
  await site.page.goto((await site.share()).slice(0, -9));
  await expect(site.alert).toContainText("incomplete or damaged");
});

test("the teacher's text stays text, and asks for nothing", async ({ site }) => {
  const pixel = `${site.url}pixel.png`;
  const markup = `<img src=${pixel} onerror=alert(1)>`;
  const text = `# Plain

<script>document.title = "run"</script>

<iframe src="${pixel}"></iframe><style>body { display: none }</style>

Inline ${markup}, ![a picture](${pixel}), [one](javascript:alert(1)), [two](data:text/html,x), <javascript:alert(1)>,
$${markup}$, \`${markup}\` and [the site](${site.url}).

| ${markup} |
| --- |

\`\`\`sclp demo view=proof button="${markup}"
?- p. % ${markup}
\`\`\`

\`\`\`sclp exercise id=a kind=choose
right: ${markup}
wrong: ![x](${pixel})
\`\`\`
`;
  /** @type {string[]} */
  const asked = [];
  site.page.on("request", (request) => asked.push(request.url()));
  await openSet(site, text);
  await check(exercise(site, 1));
  const lesson = site.page.getByRole("article");
  await expect(lesson).toContainText('<script>document.title = "run"</script>');
  await expect(site.button(markup)).toBeVisible();
  await expect(lesson.locator("script, img, iframe, style, [onerror]")).toHaveCount(0);
  expect(await lesson.locator("a").evaluateAll((links) => links.map((link) => link.getAttribute("href")))).toEqual([site.url]);
  await expect(site.page).toHaveTitle("Plain · Blockwise");
  await drop(site, [await handIn(site, markup), { name: markup, content: markup }]);
  expect((await marks(site, 2))[1][1]).toBe(markup);
  await expect(site.page.locator("img")).toHaveCount(0);
  expect(asked.filter((url) => url.includes("pixel"))).toEqual([]);
});

test("a link to a set and stored work on one, of format 1, open whole", async ({ site }) => {
  await site.page.goto(site.url + fixture("set-link-1.txt"));
  await expectSolved(site, 0);
  await storeFixture(site, "storage-set-1.json");
  await site.choose("Lessons", "Week 3");
  await expectSolved(site, 8);
  await expect(task(site, "blocks")).toContainText("You have taken help");
  await expect(task(site, "formalise").getByRole("textbox")).toHaveValue("<>rain");
  await expect(site.page.getByLabel("Your name")).toHaveValue("Ada");
});

auditViews({
  "a problem set with answers": async (site) => {
    await openSet(site);
    await solveSet(site, ["decide", "evaluate", "choose"]);
    await write(task(site, "formalise"), "<>rain");
    await site.page.getByText("For the teacher").click();
  },
  "the table of marks": async (site) => {
    await openSet(site);
    await write(task(site, "write"), "key -> open");
    await drop(site, [await handIn(site, "Ada"), { name: "empty.json", content: "" }]);
    await marks(site, 2);
  },
  "the faults of a set": async (site) => {
    await site.openFile("week-3.md", SET.replace("kind=refute", "kind=refuse"));
    await expect(site.dialog).toBeVisible();
  },
});

test("two sets with one title and other exercises keep their own answers", async ({ site }) => {
  /** @param {string} atom */
  const week = (atom) => `# Homework\n\nSay ${atom}.\n\n\`\`\`sclp exercise id=one kind=formalise\nanswer: ${atom}\n\`\`\`\n`;
  for (const atom of ["rain", "snow"]) {
    await site.openFile("homework.md", week(atom));
    await expect(site.page.getByText(`Say ${atom}.`)).toBeVisible();
    await expect(exercise(site, 1).getByRole("textbox")).toHaveValue("");
    await write(exercise(site, 1), atom);
  }
  await site.page.reload();
  await expect(exercise(site, 1).getByRole("textbox")).toHaveValue("snow");
  await site.openFile("homework.md", week("rain"));
  await expect(exercise(site, 1).getByRole("textbox")).toHaveValue("rain");
  await expect(exercise(site, 1).locator(".assessment")).toContainText("Solved");
});

test("answers outlast a version that switches hints off and rewords a question", async ({ site }) => {
  await openSet(site);
  await solveSet(site, ["write"]);
  // One exercise has its hints off already, and would tie the versions together.
  const stricter = SET.replace("id: week-3", "id: week-3\nhints: off").replace("hints=off prover=off", "");
  await openSet(site, stricter.replace("Refute this.", "Refute this query."));
  await expect(task(site, "refute")).toContainText("Refute this query.");
  await expectSolved(site, 1);
});

test("a set with no exercises does not replace one of its title", async ({ site }) => {
  await openSet(site);
  await solveSet(site, ["write"]);
  await openSet(site, SET.slice(0, SET.indexOf("```")));
  await expect(exercise(site, 1)).toHaveCount(0);
  await site.button("Lessons").click();
  await expect(site.page.getByRole("menuitem", { name: /^Week/ })).toHaveText([/1 of 9$/, /^Week 3$/]);
});
