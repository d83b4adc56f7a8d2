// A short random run through the page itself. web/work has the long ones, which the page's listeners are no part of.

import { inflateSync } from "node:zlib";
import { exercise, write } from "./support/lessons.js";
import { ModelEditor } from "./support/models.js";
import { drop, handIn, openSet } from "./support/sets.js";
import { expect, test } from "./support/site.js";

const STEPS = 16;
const week = (/** @type {string} */ answer) =>
  `---\nid: w\n---\n# Week\n\n${["p", "q", answer].map((it, at) => `Say ${at}.\n\n\`\`\`sclp exercise id=e${at} kind=formalise\nanswer: ${it}\n\`\`\`\n`).join("\n")}`;

/** Park and Miller's generator. @param {number} seed */
const chance = (seed) => (/** @type {number} */ below) => (seed = (seed * 48271) % 0x7fffffff) % below;

for (const seed of [11, 12]) {
  test(`nothing is lost, mixed or leaked on the walk of seed ${seed}`, async ({ site, freshSite }) => {
    const pick = chance(seed);
    const other = await freshSite(site.url);
    await openSet(other, week("r"));
    await write(exercise(other, 1), "theirs");
    const theirs = await handIn(other, "Bob");
    /** The texts and models that were made. @type {string[]} */
    const made = [];
    const mark = (/** @type {string} */ sort) => made[made.push(`${sort}${100 + made.length}`) - 1];
    let answer = 0;

    const moves = [
      async function type() {
        await site.choose("File", "New");
        await site.prove(`logic K.\n?- ${mark("text")}.`, /^Refuted/);
      },
      async function draw() {
        await site.openFile("a.sclp", "logic K.\n?- []p -> p.");
        await expect(site.status).toHaveText(/^Refuted/);
        await site.openFile("a.kripke", "model 1\nw0\n");
        const { text } = new ModelEditor(site.page.getByRole("tabpanel"));
        await expect(text).toHaveValue("model 1\nw0\n");
        await text.fill(`w0: ${mark("model")}`);
      },
      async function share() {
        await site.page.getByRole("tab", { name: "Proof" }).click();
        const held = inflateSync(Buffer.from((await site.share()).split("#v2.")[1], "base64url")).toString();
        expect(held).not.toMatch(/model\d|mine\d/);
      },
      () => site.page.reload().then(() => site.button("File").waitFor()),
      async function answerAndLendTheComputer() {
        await openSet(site, week(["r", "~r"][pick(2)]));
        await write(exercise(site, 2), `mine${++answer}`);
        await handIn(site, "Ada");
        await drop(site, [theirs]);
        await site.button(/^Go on with it/).click();
        await expect(site.page.getByLabel("Your name")).toHaveValue("Bob");
        expect((await handIn(site, "Bob")).content.toString()).not.toContain("mine");
        await site.choose("File", "Saved work");
        await site.button("Go on as them").click();
        await expect(exercise(site, 2).getByRole("textbox")).toHaveValue(`mine${answer}`);
        await site.button("Back to the editor").click();
        await expect(site.editor).toBeVisible();
      },
    ];
    for (let step = 0; step < STEPS; step++) await moves[pick(moves.length)]();

    const tab = await site.newTab();
    const listed = (await tab.savedWork()).join(" ");
    expect(made.length).toBeGreaterThan(3);
    expect(made.filter((it) => !listed.includes(it))).toEqual([]);
  });
}
