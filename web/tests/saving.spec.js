import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { COMMAND } from "./support/command.js";
import { fixture, storeFixture } from "./support/fixtures.js";
import { ENDLESS, example } from "./support/problems.js";
import { Site, expect, seen, test } from "./support/site.js";

const MINE = "mine.\nmine -> yours.\n?- yours.";

/** What the fixtures of each format hold. @param {Site} site */
async function expectFixtureSession(site) {
  await expect(site.editor).toHaveValue("% Gödel\n□(p(a) ∨ q).\n□(q ⊃ p(a)).\n□p(b).\n?- r.\n?- □p(X).\n");
  await expect(site.page.getByRole("combobox", { name: "Query" })).toHaveValue(/^2 of 2/);
  expect(await seen(site.page.locator(".answers [aria-pressed=true]"))).toEqual(["X=a"]);
  await expect(site.counter).toHaveText("4 / 14");
  await expect(site.button("Fold block 2")).toHaveAttribute("aria-expanded", "false");
  await site.button("Options").click();
  await expect(site.page.getByRole("menuitemcheckbox", { name: "Full context" })).toBeChecked();
  await site.page.keyboard.press("Escape");
  await expect(site.page.locator(".in-full")).toContainText("Go to step 2");
}

test("a share link opens in a fresh profile at the same step", async ({ site, freshSite }) => {
  await site.prove(example("figure-6"));
  await site.goToStep(9);
  await site.button("Fold block 3").click();
  const link = await site.share();
  await expect.poll(() => site.clipboard()).toBe(link);

  const other = await freshSite(link);
  await expect(other.editor).toHaveValue(example("figure-6"));
  await expect(other.counter).toHaveText(/^9 \//);
  expect(await seen(other.page.locator(".view"))).toEqual(await seen(site.page.locator(".view")));
});

for (const format of [1, 2]) {
  test(`a link of format ${format} opens whole`, async ({ freshSite, siteUrl }) => {
    await expectFixtureSession(await freshSite(siteUrl + fixture(`link-${format}.txt`)));
  });

  test(`stored work of format ${format} opens whole`, async ({ site }) => {
    await storeFixture(site, `storage-${format}.json`);
    await expectFixtureSession(site);
    await expect(site.page.locator("html")).toHaveAttribute("data-display", "dark");
  });
}

test("a truncated, oversized or newer link gets a clear message, and the work is intact", async ({ site }) => {
  const link = await site.share();
  await site.prove(MINE);
  const bomb = deflateSync(Buffer.alloc(64 << 20, " ")).toString("base64url");
  const cases = [
    [link.slice(0, -40), "incomplete or damaged"],
    [`${site.url}#v1.${bomb}`, "16 MB once unpacked"],
    [`${site.url}#v9.abc`, "newer release"],
  ];
  for (const [address, message] of cases) {
    await site.page.goto("about:blank");
    await site.open(address);
    await expect(site.alert).toContainText(message);
    await expect(site.editor).toHaveValue(MINE);
  }
});

test("a link with impossible positions or false results shows only what is true", async ({ site }) => {
  await site.prove(MINE);
  const { content } = await site.download(() => site.choose("File", "Save the results"));
  const text = MINE.replace("mine.", "ours.");
  const results = content.toString().replace("mine.", "ours.");
  const session = { text, results, query: 7, proof: { step: 99, folded: [[5, 5]], selected: [0, 99] } };
  await site.page.goto(`${site.url}#v1.${deflateSync(JSON.stringify(session)).toString("base64url")}`);
  await expect(site.status).toHaveText(/^Refuted/);
});

test("work survives a reload as it is typed, step included", async ({ site }) => {
  await site.prove(MINE);
  await site.goToStep(3);
  await site.share();
  await site.editor.press("ControlOrMeta+End");
  await site.editor.pressSequentially(" % half a tho");
  await site.page.reload();
  await expect(site.editor).toHaveValue(`${MINE} % half a tho`);
  await expect(site.counter).toHaveText(/^3 \//);
  await site.editor.fill("?- again.");
  expect(await site.savedWork()).toEqual(["?- again."]);
});

test("work survives a reload while the page is behind with its drawing", async ({ site }) => {
  await site.prove(MINE);
  // Yew takes every redrawing for a long one, and its timer for going on never fires.
  await site.page.evaluate(() => {
    let now = Date.now();
    Date.now = () => (now += 20);
    Object.assign(window, { setTimeout: () => 0 });
  });
  await site.editor.press("ControlOrMeta+End");
  await site.editor.pressSequentially(" % more");
  await site.page.reload();
  await expect(site.editor).toHaveValue(`${MINE} % more`);
});

test("work survives an example, a link and a file opened over it", async ({ site }) => {
  const link = await site.share();
  await site.editor.fill("?- one.");
  await site.choose("Examples", "Figure 6");
  await site.editor.fill("?- two.");
  await site.page.goto(link);
  await expect(site.editor).toHaveValue(example("figure-7"));
  await site.editor.fill("?- three.");
  await site.openFile("four.sclp", "?- four.");
  await expect(site.editor).toHaveValue("?- four.");
  expect((await site.savedWork()).sort()).toEqual(["?- four.", "?- one.", "?- three.", "?- two."]);

  await site.choose("File", "Saved work");
  const row = (/** @type {string} */ text) => site.dialog.getByRole("listitem").filter({ hasText: text });
  await row("two").getByRole("button", { name: "Delete" }).click();
  await site.button("Really delete").click();
  await expect(row("two")).toHaveCount(0);
  await row("one").getByRole("button", { name: "Open" }).click();
  await expect(site.editor).toHaveValue("?- one.");
});

test("two tabs keep their own work", async ({ site, context }) => {
  await site.editor.fill("?- first.");
  const second = await new Site(await context.newPage(), site.url).open();
  await expect(second.editor).toHaveValue("?- first.");
  await second.editor.fill("?- second.");
  for (const [tab, text] of /** @type {const} */ ([[site, "?- first."], [second, "?- second."]])) {
    await tab.page.reload();
    await expect(tab.editor).toHaveValue(text);
  }
  expect((await site.savedWork()).sort()).toEqual(["?- first.", "?- second."]);
});

test("a crashed worker loses nothing, and is replaced", async ({ site, faults }) => {
  await site.page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("out of order");
    };
  });
  await site.prove(MINE, /^Unknown in S4 · the engine failed/);
  await expect(site.editor).toHaveValue(MINE);
  await site.button("Prove").click();
  await expect(site.status).toHaveText(/^Proved/);
  expect(faults.splice(0).filter((fault) => !fault.includes("out of order"))).toEqual([]);
});

test("after the page itself has crashed, a reload brings the text back without posing it", async ({ site }) => {
  await site.prove(ENDLESS, /^Searching/);
  await site.page.evaluate(() => dispatchEvent(new ErrorEvent("error", { error: new WebAssembly.RuntimeError() })));
  await expect(site.alert).toContainText("your text is saved");
  await site.page.reload();
  await expect(site.editor).toHaveValue(ENDLESS);
  await expect(site.status).toHaveText(/^Edited/);
});

test("full storage is reported", async ({ site }) => {
  await site.fillStorage();
  await site.editor.fill(MINE.repeat(200));
  await expect(site.alert).toContainText("cannot be saved in this browser");
});

test("saved files open again, and the command verifies the results", async ({ site }, testInfo) => {
  await site.prove(MINE);
  const text = await site.download(() => site.choose("File", "Save the text"));
  expect(text).toEqual({ name: "specification.sclp", content: Buffer.from(MINE) });
  const downloading = site.page.waitForEvent("download");
  await site.choose("File", "Save the results");
  const path = testInfo.outputPath("results.json");
  await (await downloading).saveAs(path);
  expect(execFileSync(COMMAND, ["check", path], { encoding: "utf8" })).toMatch(/proved|proof/i);

  const json = readFileSync(path, "utf8");
  await site.choose("File", "New");
  await site.openFile("forged.json", json.replace("mine.", "ours."));
  await expect(site.alert).toContainText("does not pass the check");
  await expect(site.status).toHaveText("Ready");
  await site.openFile("results.json", json);
  await expect(site.status).toHaveText(/^Proved/);
  await expect(site.editor).toHaveValue(MINE);
});
