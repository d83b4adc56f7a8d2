import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ENDLESS, example } from "./support/problems.js";
import { DIST, serve } from "./support/server.js";
import { Site, expect, test } from "./support/site.js";

/** @param {import("@playwright/test").Page} page */
const releasesCached = (page) =>
  page.evaluate(async () => {
    const { active, installing, waiting } = await navigator.serviceWorker.ready;
    return active?.state === "activated" && !installing && !waiting ? (await caches.keys()).length : 0;
  });

/** Gives a copy of the site another release name and title. @param {string} folder */
function release(folder) {
  const old = readdirSync(folder).find((name) => name.startsWith("app-")) ?? "";
  renameSync(join(folder, old), join(folder, "app-next"));
  for (const file of ["index.html", "offline.js"].map((name) => join(folder, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(old, "app-next").replace("<title>", "<title>New "));
  }
}

test("after one visit the site works with its server gone", async ({ page }) => {
  const server = await serve();
  const site = await new Site(page, server.url).open();
  await expect.poll(() => releasesCached(page)).toBe(1);
  server.close();

  await page.reload();
  await site.prove(ENDLESS, /^Searching/);
  await site.button("Stop").click();
  await site.prove(example("figure-6"));
});

test("a new release is picked up, and then works offline too", async ({ page }, testInfo) => {
  const folder = testInfo.outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  const server = await serve(folder);
  const site = await new Site(page, server.url).open();
  await site.prove(example("figure-6"));
  await expect.poll(() => releasesCached(page)).toBe(1);

  release(folder);
  await page.reload();
  await expect(page).toHaveTitle("New Blockwise");
  await expect.poll(() => releasesCached(page)).toBe(2);
  server.close();

  await page.reload();
  await expect(page).toHaveTitle("New Blockwise");
  await expect(site.editor).toHaveValue(example("figure-6"));
  await site.prove(example("drinker"));
});

test("the content security policy refuses any other origin", async ({ site, faults }) => {
  const other = await serve();
  const directive = await site.page.evaluate(
    (url) =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.violatedDirective));
        fetch(url, { mode: "no-cors" }).then(() => resolve("none"), () => {});
      }),
    other.url,
  );
  other.close();
  expect(directive).toBe("connect-src");
  expect(faults.splice(0).filter((fault) => !fault.includes(other.url))).toEqual([]);
});
