// A teacher's set with an exercise of each kind, and how to answer it.

import { fixture } from "./fixtures.js";
import { exercise, tick, write } from "./lessons.js";
import { ModelEditor } from "./models.js";
import { expect } from "./site.js";
import { Workbench } from "./workbench.js";

/**
 * @typedef {import("./site.js").Site} Site
 * @typedef {import("@playwright/test").Locator} Locator
 * @typedef {{ name: string, content: Buffer | string }} File
 */

export const SET = fixture("set-1.md");

/** In the order of the set, each without help. @type {Record<string, (around: Locator) => Promise<unknown>>} */
export const RIGHT = {
  async blocks(around) {
    const bench = new Workbench(around);
    await bench.click("Restart goals");
    await bench.click("Goal", /^p/);
    await bench.decide(1);
    await bench.click("Statement");
  },
  async tableau(around) {
    await new Workbench(around).click("False");
    await new Workbench(around).click("True");
  },
  async scl(around) {
    for (const _ of ["the conjunction", "the axiom"]) await around.locator(".scl-moves button").first().click();
  },
  async refute(around) {
    await new ModelEditor(around).toggle("w₀", "p");
    await new ModelEditor(around).join("w₀", "w₁");
  },
  async decide(around) {
    await around.getByRole("button", { name: "Refute it" }).click();
    await around.getByRole("button", { name: "Check it as it stands" }).click();
  },
  evaluate: (around) => tick(around, ["True at u", "True at w"]),
  choose: (around) => tick(around, ["D", "S4"]),
  write: (around) => write(around, "code & key -> open"),
  formalise: (around) => write(around, "<>rain & <>~rain"),
};

/** @param {Site} site @param {string} id */
export const task = (site, id) => exercise(site, Object.keys(RIGHT).indexOf(id) + 1);

/** @param {Site} site @param {string[]} ids */
export async function solveSet(site, ids) {
  for (const id of ids) {
    await RIGHT[id](task(site, id));
    await expect(task(site, id).locator(".assessment"), id).toHaveText(/^Solved/);
  }
}

/** On the topmost thing that the page shows. @param {Site} site @param {File[]} files */
export function drop(site, files) {
  const plain = files.map(({ name, content }) => ({ name, base64: Buffer.from(content).toString("base64") }));
  return site.page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of files) dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (it) => it.charCodeAt(0))], name));
    const target = document.querySelector("dialog") ?? document.querySelector("main");
    target?.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, plain);
}

/** @param {Site} site @param {string} text */
export async function openSet(site, text = SET) {
  const title = text.match(/^# (.*)/m)?.[1];
  await drop(site, [{ name: "week-3.md", content: text }]);
  await expect(site.page.getByRole("heading", { name: title, exact: true })).toBeVisible();
}

/** @param {Site} site @param {string} name */
export async function handIn(site, name) {
  await site.page.getByLabel("Your name").fill(name);
  return site.download(() => site.button("Save my hand-in").click());
}

/** The cells of the table, once every file is marked. @param {Site} site @param {number} files */
export async function marks(site, files) {
  await expect(site.dialog).toContainText(`Marked ${files} file`);
  return site.dialog.locator("tr").evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent ?? "")));
}

/** @param {Site} site @param {number} count */
export const expectSolved = (site, count) => expect(site.page.getByRole("region", { name: "Hand in" })).toContainText(`solved ${count} of 9`);
