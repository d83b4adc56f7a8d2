// Measures the Search and By hand views in Chromium, and prints Markdown tables. Run it with
// `make bench-page`.

import { readdirSync } from "node:fs";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../tests/support/browsers.js";
import { BRANCHING, ambiguities, example } from "../tests/support/problems.js";
import { serve } from "../tests/support/server.js";
import { Site } from "../tests/support/site.js";
import { exposeMemory, printTable, spread, timeClicks } from "./measure.js";

const COUNTER = ".step-count";
const MOST_STEPS = 100;
/** How many events are drawn on the way from one reading of the memory to the next. */
const FRAMES = 250;

/** @param {Site} site @param {string} text @param {string} tab */
async function open(site, text, tab) {
  await site.prove(text, /^(Proved|Refuted)/);
  await site.page.getByRole("tab", { name: tab }).click();
}

/** Moves the slider on in equal strides. @param {Site} site @param {number} target @param {number} frames */
function slideTo(site, target, frames) {
  return site.page.getByRole("slider", { name: "Step" }).evaluate(
    async (/** @type {HTMLInputElement} */ slider, { target, frames, counter }) => {
      let position = slider.valueAsNumber;
      const stride = Math.ceil((target - position) / frames);
      const text = () => document.querySelector(counter)?.textContent;
      while (position < Math.min(target, Number(slider.max))) {
        const before = text();
        position = Math.min(target, position + stride, Number(slider.max));
        slider.valueAsNumber = position;
        slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
        do await new Promise((resolve) => setTimeout(resolve));
        while (text() === before);
      }
    },
    { target, frames, counter: COUNTER },
  );
}

/**
 * From a click on a row of the map until the page shows that moment.
 * @param {Site} site @param {"next" | "far"} which @returns {Promise<number[]>}
 */
function timeRows(site, which) {
  return site.page.getByRole("group", { name: "Map of the search" }).evaluate(
    async (map, { which, clicks, counter }) => {
      const text = () => document.querySelector(counter)?.textContent;
      const times = [];
      for (let click = 0; click < clicks; click++) {
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        // Late rows only, so that the map keeps its size.
        const rows = [...map.querySelectorAll("button")].filter((row) => Number(row.dataset.step) > 64_000);
        const current = rows.findIndex((row) => row.hasAttribute("aria-current"));
        const stride = which === "next" ? 1 : 1 + ((7 * click) % (rows.length - 1));
        const [before, start] = [text(), performance.now()];
        rows[(current + stride) % rows.length].click();
        await /** @type {any} */ (window).scheduler.postTask(() => {}, { priority: "user-blocking" });
        while (text() === before) await new Promise((resolve) => setTimeout(resolve));
        document.body.getBoundingClientRect();
        times.push(performance.now() - start);
      }
      return times;
    },
    { which, clicks: MOST_STEPS, counter: COUNTER },
  );
}

/** @param {Site} site */
async function steps(site) {
  const [forward, back, moves] = /** @type {number[][]} */ ([[], [], []]);
  for (const file of readdirSync("static/examples").filter((name) => name.endsWith(".sclp"))) {
    await open(site, example(file.replace(".sclp", "")), "Search");
    if (await site.page.getByText("does not apply here").count()) continue;
    const events = Math.min(MOST_STEPS, Number(await site.page.getByRole("slider").getAttribute("max")));
    forward.push(...(await timeClicks(site, "Next step", events, COUNTER)));
    back.push(...(await timeClicks(site, "Previous step", events, COUNTER)));

    // Redoing a move replays, checks and draws the whole proof, as making it does.
    await site.page.getByRole("tab", { name: "By hand" }).click();
    await site.button("Blocks").click();
    let made = 0;
    for (; made < 30 && (await site.button("Hint").isEnabled()); made++) {
      await site.button("Hint").click();
      if ((await site.page.locator(".hinted").count()) === 0) break;
      await site.page.locator(".hinted").click();
    }
    // The notice about the last example's proof has an Undo too.
    if (await site.button("Dismiss").count()) await site.button("Dismiss").click();
    await timeClicks(site, "Undo", made, ".bench .figure");
    moves.push(...(await timeClicks(site, "Redo", made, ".bench .figure")));
  }
  const rows = [
    ["an event forward, in every example", ...spread(forward)],
    ["an event back, in every example", ...spread(back)],
    ["a move by hand, in every example", ...spread(moves)],
  ];
  await open(site, BRANCHING, "Search");
  await slideTo(site, 100_000, 1);
  rows.push(["an event back from event 100,000", ...spread(await timeClicks(site, "Previous step", MOST_STEPS, COUNTER))]);
  rows.push(["the next row of the map of 128,000 events", ...spread(await timeRows(site, "next"))]);
  rows.push(["a far row of the map of 128,000 events", ...spread(await timeRows(site, "far"))]);
  await open(site, ambiguities(1999), "Search");
  await slideTo(site, 1_000_000, 1);
  rows.push(["an event back, among 2,000 blocks", ...spread(await timeClicks(site, "Previous step", MOST_STEPS, COUNTER))]);
  printTable(["ms for", "samples", "median", "95%", "most"], rows);
}

/** @param {Site} site */
async function memory(site) {
  await site.page.addInitScript(exposeMemory);
  await open(await site.open(), BRANCHING, "Search");
  const tools = await site.page.context().newCDPSession(site.page);
  const rows = [];
  for (const events of [1_000, 10_000, 50_000, 100_000, 1_000_000]) {
    await slideTo(site, events, FRAMES);
    await tools.send("HeapProfiler.collectGarbage");
    const wasm = await site.page.evaluate(() => /** @type {any} */ (window).wasmMemory.buffer.byteLength);
    const { usedSize } = await tools.send("Runtime.getHeapUsage");
    const { nodes } = await tools.send("Memory.getDOMCounters");
    const reached = (await site.counter.textContent())?.split(" ")[0] ?? "";
    rows.push([reached, (wasm / 1e6).toFixed(1), (usedSize / 1e6).toFixed(1), String(nodes)]);
  }
  printTable(["after events", "wasm peak MB", "JavaScript MB", "DOM nodes"], rows);
}

const [server, browser] = await Promise.all([serve(), chromium.launch(chromiumOptions())]);
try {
  const fresh = async () => new Site(await browser.newPage({ viewport: { width: 1440, height: 900 } }), server.url);
  await steps(await (await fresh()).open());
  await memory(await fresh());
} finally {
  await browser.close();
  server.close();
}
