// Hosts that do odd things: frames, paths that change, pages in place of files, and networks that drop.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, serve } from "./support/server.js";
import { SET, drop, expectSolved, handIn, marks, openSet, solveSet, task } from "./support/sets.js";
import { Site, expect, test } from "./support/site.js";

const HTML = { "content-type": "text/html" };

test("answers go from a frame to a tab whose storage is another", async ({ page, browser }) => {
  const server = await serve();
  server.intercept = ({ url }, response, rest) => {
    if (url === "/course") response.writeHead(200, HTML).end(`<iframe width="1000" height="800" src="${server.url}#set=week.md"></iframe>`);
    else if (url?.endsWith("/week.md")) response.end(SET);
    else rest();
  };
  await page.goto(new URL("/course", server.url).href);
  const frame = page.frameLocator("iframe");
  await frame.getByRole("region", { name: "Exercise 8" }).getByRole("textbox").pressSequentially("code & key -> open\n");
  await frame.getByRole("button", { name: "Go on in a tab of its own" }).click();
  const link = await frame.getByRole("link", { name: "Open it with my answers" }).getAttribute("href");

  const tab = new Site(await browser.newPage(), server.url);
  await tab.page.goto(link ?? "");
  await expectSolved(tab, 1);
  expect(tab.page.url()).toBe(server.url);
  await tab.page.close();
  server.close();
});

test("answers outlast an edit that changes the path, as Moodle's does", async ({ page }) => {
  const server = await serve();
  const folder = (/** @type {number} */ revision) => new URL(`/pluginfile.php/7/mod_resource/content/${revision}/`, server.url).href;
  server.intercept = (request, _, rest) => {
    request.url = request.url?.replace(/^.*\/content\/\d+\//, new URL(server.url).pathname);
    rest();
  };
  const site = await new Site(page, folder(9)).visit();
  await openSet(site);
  await solveSet(site, ["write"]);
  await page.goto(folder(10));
  await expectSolved(site, 1);
  server.close();
});

test("a login page does not take the place of a stored set", async ({ page }) => {
  const server = await serve();
  let text = SET;
  server.intercept = ({ url }, response, rest) => (url?.endsWith("/week.md") ? response.end(text) : rest());
  const site = new Site(page, server.url);
  await page.goto(`${server.url}#set=week.md`);
  await solveSet(site, ["write"]);
  for (text of ["<!DOCTYPE html><html><h1>Log in</h1></html>", "Please log in."]) {
    await page.goto("about:blank");
    await page.goto(`${server.url}#set=week.md`);
    await expect(site.alert).toContainText("perhaps a page for logging in. This is the copy from your last visit");
    await expect(task(site, "write").getByRole("textbox")).toHaveValue("code & key -> open");
  }
  server.close();
});

test("a release that is half uploaded is not kept", async ({ page }) => {
  const server = await serve();
  const lasting = { "cache-control": "max-age=31536000" };
  server.intercept = ({ url = "" }, response, rest) => {
    if (!url.endsWith("/lessons.json")) return rest();
    response.writeHead(200, lasting).end(readFileSync(join(DIST, url.slice(url.indexOf("app-")))).subarray(0, 500));
  };
  const site = await new Site(page, server.url).open();
  const outcome = () =>
    page.evaluate(async () => {
      const { installing, active } = await navigator.serviceWorker.register("offline.js");
      while (installing && !["redundant", "activated"].includes(installing.state)) {
        await new Promise((resolve) => installing.addEventListener("statechange", resolve, { once: true }));
      }
      return [(installing ?? active)?.state, (await caches.keys()).length];
    });
  expect((await outcome())[1]).toBe(0);

  server.intercept = undefined;
  await page.reload();
  await expect.poll(outcome).toEqual(["activated", 1]);
  server.close();
  await page.reload();
  await site.choose("Lessons", "Cases and restart");
  await expect(page.getByRole("region", { name: "Exercise 1", exact: true })).toBeVisible();
});

test("when the network drops, marking waits and calls no file unreadable", async ({ browser }) => {
  const server = await serve();
  const site = await new Site(await browser.newPage({ serviceWorkers: "block" }), server.url).open();
  await openSet(site);
  await solveSet(site, ["write"]);
  const file = await handIn(site, "Ada");
  server.intercept = ({ socket }) => socket.destroy();
  await drop(site, [file, file]);
  await expect(site.dialog).toContainText("The site cannot be reached");
  server.intercept = undefined;
  expect((await marks(site, 2)).slice(1).map((row) => row[9])).toEqual(["solved", "solved"]);
  await site.page.close();
  server.close();
});
