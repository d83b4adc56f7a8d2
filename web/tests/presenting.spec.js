import { auditViews } from "./support/audit.js";
import { example } from "./support/problems.js";
import { expect, test } from "./support/site.js";

/** @typedef {import("./support/site.js").Site} Site */

test.use({ viewport: { width: 1280, height: 720 } });

/** @param {Site} site */
const isFullScreen = (site) => site.page.evaluate(() => document.fullscreenElement !== null);
/** @param {Site} site */
const background = (site) => site.page.evaluate(() => getComputedStyle(document.body).backgroundColor);

auditViews({
  "a step that is presented": async (site) => {
    // A window on the full screen cannot be given another size.
    await site.page.evaluate(() => Object.defineProperty(document, "fullscreenEnabled", { value: false }));
    await site.button("Present").click();
    await site.goToStep(6);
  },
});

test("a clicker drives the proof, whatever was clicked last, and each step stays in view", async ({ site }) => {
  const { keyboard } = site.page;
  await site.prove(example("planning"));
  await site.button("Present").click();
  await expect.poll(() => isFullScreen(site)).toBe(true);
  await expect(site.editor).toBeHidden();

  await site.page.getByRole("tab", { name: "Proof" }).click();
  await expect(site.page.getByRole("tab", { name: "Proof" })).not.toBeFocused();
  /** @type {[string, number][]} */
  const presses = [
    ["PageDown", 0], ["Space", 1], ["ArrowRight", 2], ["ArrowDown", 3], ["F5", 3], ["PageDown", 4],
    ["PageUp", 3], ["ArrowLeft", 2], ["ArrowUp", 1], ["Shift+Space", 0],
  ];
  for (const [key, step] of presses) {
    await keyboard.press(key);
    await expect(site.counter, key).toHaveText(new RegExp(`^${step} /`));
  }

  const count = Number((await site.counter.innerText()).split("/")[1]);
  await site.page.getByRole("tab", { name: "Proof" }).focus();
  for (let step = 1; step <= count; step++) {
    await keyboard.press("PageDown");
    await expect(site.counter).toHaveText(`${step} / ${count}`);
    await expect(site.current).toBeInViewport({ ratio: 0.95 });
  }
  await expect(site.sentence).toBeInViewport({ ratio: 1 });

  await keyboard.press("Escape");
  await expect(site.button("Present")).toBeFocused();
  await expect(site.editor).toHaveValue(example("planning"));
  await expect.poll(() => isFullScreen(site)).toBe(false);
});

test("the screen blanks and comes back at the same step, in light or dark", async ({ site }) => {
  const blackout = site.button("Show the screen again");
  await site.goToStep(3);
  await site.button("Present").click();
  for (const [blank, back] of [["b", "b"], [".", "PageDown"]]) {
    await site.page.keyboard.press(blank);
    await expect(blackout).toBeVisible();
    expect(await blackout.boundingBox()).toEqual({ x: 0, y: 0, width: 1280, height: 720 });
    await site.page.keyboard.press(back);
    await expect(blackout).toBeHidden();
    await expect(site.counter).toHaveText(/^3 \//);
  }
  await site.button("Dark").click();
  expect(await background(site)).toBe("rgb(0, 0, 0)");
  await site.button("Light").click();
  expect(await background(site)).toBe("rgb(255, 255, 255)");

  // As the browser does when it takes Esc for itself.
  await site.page.evaluate(() => document.exitFullscreen());
  await expect(site.editor).toBeVisible();
});

test("the projector display of an earlier release opens as the light one", async ({ site }) => {
  const light = await background(site);
  await site.page.emulateMedia({ colorScheme: "dark" });
  await site.page.evaluate(() => localStorage.setItem("blockwise.settings", '{"format":1,"display":"projector"}'));
  await site.open();
  expect(await background(site)).toBe(light);
  await site.button("Display").click();
  await expect(site.page.getByRole("menuitemradio", { checked: true })).toHaveText("Light");
});
