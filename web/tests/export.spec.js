import { execFileSync } from "node:child_process";
import { COMMAND } from "./support/command.js";
import { ambiguities, example } from "./support/problems.js";
import { expect, test } from "./support/site.js";

/** @param {import("./support/site.js").Site} site @param {string} name @param {string} label */
const pick = (site, name, label) => site.dialog.getByRole("combobox", { name }).selectOption({ label });
/** @param {import("./support/site.js").Site} site */
const source = (site) => site.dialog.getByRole("region", { name: "Source" });
/** @param {import("./support/site.js").Site} site */
const download = (site) => site.download(() => site.button("Download").click());

test("the ebproof figure is previewed, copied and downloaded", async ({ site }) => {
  await site.prove(example("figure-6"));
  await site.button("Export").click();
  const latex = (await source(site).textContent()) ?? "";
  expect(latex.match(/\\begin\{prooftree\}/g)).toHaveLength(3);
  await expect(site.dialog.getByRole("img")).not.toHaveJSProperty("naturalWidth", 0);
  await site.button("Copy").click();
  await expect(site.dialog).toContainText("Copied.");
  expect(await site.clipboard()).toBe(latex);
  expect(await download(site)).toEqual({ name: "proof.tex", content: Buffer.from(latex) });
  await site.page.keyboard.press("Escape");
  await expect(site.button("Export")).toBeFocused();
});

test("the export follows the folds, the step and the chosen part", async ({ site }) => {
  await site.goToStep(14);
  await site.block(1).getByRole("button", { name: "Fold what is above" }).nth(2).click();
  await site.button("Export").click();
  await pick(site, "Format", "Text");
  await expect(source(site)).toContainText("⋮");
  await expect(source(site)).not.toContainText("B ⊃ A^α");
  await site.dialog.getByLabel("Keep the folds").uncheck();
  await expect(source(site)).not.toContainText("⋮");
  await site.dialog.getByLabel("Only up to the current step").uncheck();
  await expect(source(site)).toContainText("B ⊃ A^α");
  await pick(site, "What", "The current subtree");
  await expect(source(site)).not.toContainText("restart");
  await pick(site, "What", "Block 3");
  await expect(source(site)).toContainText("D^β");
  await expect(source(site)).not.toContainText("α");
});

test("the options change the file, and a bad width is explained", async ({ site }) => {
  await site.button("Export").click();
  await pick(site, "Format", "LaTeX (bussproofs)");
  await site.dialog.getByLabel("Standalone document").check();
  await expect(source(site)).toContainText(/\\documentclass.*\\AxiomC/s);
  await pick(site, "Format", "Text");
  await pick(site, "Implication", "→");
  await pick(site, "Worksheet", "Blank rule names");
  await expect(source(site)).toContainText("B → A");
  await expect(source(site)).not.toContainText("decide");
  await site.dialog.getByLabel("Text width").fill("wide");
  await expect(site.alert).toContainText("give a number and a unit");
});

test("a figure is fitted to a column by name, and the name follows the box", async ({ site }) => {
  await site.prove(example("figure-6"));
  await site.button("Export").click();
  await expect(source(site)).not.toContainText("% Part");
  await pick(site, "Fit to", "One of two columns");
  await expect(source(site)).toContainText("% Part 2.1");
  await expect(site.dialog.getByLabel("Text width")).toHaveValue("two-column");
  await site.dialog.getByLabel("Text width").fill("slide");
  await expect(site.dialog.getByRole("combobox", { name: "Fit to" }).locator(":checked")).toHaveText("A slide, 4:3");
  await expect(site.dialog).toContainText("[allowframebreaks]");
});

test("Cyrillic names get lualatex, and MathJax gets a form without macros", async ({ site }) => {
  await site.prove("знает. ?- знает.");
  await site.button("Export").click();
  await expect(source(site)).toContainText("fontspec");
  await expect(site.dialog).toContainText("compile with lualatex");
  await pick(site, "Format", "MathJax");
  await expect(source(site)).toContainText(/^\$\$.*\\textit\{знает\}/s);
  await expect(source(site)).not.toContainText("\\bw");
});

test("SVG and PNG are pictures of the figure", async ({ site }) => {
  await site.button("Export").click();
  await pick(site, "Format", "SVG");
  expect((await download(site)).content.toString()).toContain("<svg");
  await pick(site, "Format", "PNG");
  const { name, content } = await download(site);
  expect(name).toBe("proof.png");
  const inkedShare = await site.page.evaluate(async (bytes) => {
    const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    pen?.drawImage(picture, 0, 0);
    const channels = pen?.getImageData(0, 0, picture.width, picture.height).data ?? new Uint8ClampedArray();
    return channels.filter((value) => value < 128).length / channels.length;
  }, [...content]);
  expect(inkedShare).toBeGreaterThan(0.005);
  expect(inkedShare).toBeLessThan(0.2);
  await site.button("Copy").click();
  await expect(site.dialog).toContainText("Copied.");
});

test("a countermodel and the specification export too", async ({ site }) => {
  await site.prove(example("box-does-not-split"), /^Refuted/);
  await site.button("Export").click();
  await expect(source(site)).toContainText("tikzpicture");
  await pick(site, "What", "The specification");
  expect((await download(site)).name).toBe("specification.tex");
});

test("a large proof is exported without a preview", async ({ site }) => {
  await site.prove(ambiguities(100));
  await site.button("Export").click();
  await expect(site.dialog).toContainText("too large to preview");
  expect((await download(site)).content.toString()).toContain("\\bwBlock{101}");
});

test("the preview has the parts and the frames that the file has", async ({ site }) => {
  const preview = async () => {
    const tab = await site.page.context().newPage();
    await tab.goto((await site.dialog.getByRole("img").getAttribute("src")) ?? "");
    const boxes = await tab.locator("rect[rx]").count();
    await tab.close();
    return boxes;
  };
  const count = async (/** @type {string} */ text) => ((await source(site).textContent()) ?? "").split(text).length - 1;
  await site.prove(example("planning"));
  await site.button("Export").click();
  for (const format of ["LaTeX (ebproof)", "Beamer"]) {
    await pick(site, "Format", format);
    await expect(source(site)).toContainText(format === "Beamer" ? "\\bwSays" : "% Part");
    // Each frame has a border, and each number of a block or a part a box.
    expect(await preview(), format).toBe((await count("\\bwBlock{")) + (await count("\\begin{frame}")));
  }
});

test("slides come with sentences unless they are bare", async ({ site }) => {
  await site.button("Export").click();
  await pick(site, "Format", "Beamer");
  await expect(source(site)).toContainText(/\\bwTitle.*\\bwSays/s);
  await pick(site, "Slides", "Bare");
  await expect(source(site)).toContainText("\\begin{frame}");
  await expect(source(site)).not.toContainText(/\\bwTitle|\\bwSays|color/);
});

test("the map, the comparison and the chart are the files that the command writes", async ({ site }) => {
  const command = (/** @type {string} */ flags) => execFileSync(COMMAND, `search ${flags}`.split(" "), { input: example("figure-7"), encoding: "utf8" });
  const downloaded = () => download(site).then(({ name, content }) => [name, content.toString()]);
  await site.page.getByRole("tab", { name: "Search" }).click();
  await site.button("Global").click();
  await site.button("Export").click();
  await expect(source(site)).toContainText(/tikzpicture.*Global.*another/s);
  expect((await download(site)).name).toBe("search.tex");
  await site.page.keyboard.press("Escape");

  await site.button("Compare them").click();
  await expect(site.page.locator(".growth-figures td").last()).toHaveText(/\d/);
  await site.button("Export").click();
  await pick(site, "Format", "Beamer");
  expect(await downloaded()).toEqual(["restarts.tex", command("--show comparison --format beamer")]);
  await pick(site, "What", "The chart of growth");
  await pick(site, "Format", "SVG");
  expect(await downloaded()).toEqual(["growth.svg", command("--show growth --format svg")]);
});
