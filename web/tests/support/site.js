// The `site` fixture: the page in a fresh profile, with its controls by their accessible names.
// A test fails if the page throws, logs an error, or asks anything of another address.

import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { example } from "./problems.js";
import { serve } from "./server.js";

// The benchmark uses this class too, without the time limits of playwright.config.js.
const PATIENCE_MS = 60_000;

/** Runs in the page before its scripts. @param {string} text */
function leaveOpen(text) {
  const prefix = `blockwise ${new URL(".", location.href).pathname} work.`;
  if (Object.keys(localStorage).some((key) => key.startsWith(prefix) || key.startsWith("blockwise.work."))) return;
  localStorage.setItem(`${prefix}0`, JSON.stringify({ format: 2, saved_at: 0, session: { text } }));
}

export class Site {
  /** @param {import("@playwright/test").Page} page @param {string} url */
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.editor = page.getByRole("textbox", { name: "Specification" });
    this.status = page.getByRole("status");
    this.alert = page.getByRole("alert");
    this.dialog = page.getByRole("dialog");
    this.blocks = page.getByRole("group", { name: /^Block \d+$/ });
    this.sentence = page.locator(".step-says");
    this.counter = page.locator(".step-count");
    this.current = page.locator("[aria-current=step] .sequent");
    this.litLines = page.locator(".editor-line.lit");
  }

  /** As someone who left Figure 7 open, unless there is other saved work or a link. @param {string} address */
  async open(address = this.url) {
    const script = new URL(address).hash ? null : await this.page.addInitScript(leaveOpen, example("figure-7"));
    await this.visit(address);
    await script?.dispose();
    return this;
  }

  /** Waits until the page runs, and has a verdict. @param {string} address */
  async visit(address = this.url) {
    await this.page.goto(address);
    await expect(this.page.locator("#loading")).toHaveCount(0, { timeout: PATIENCE_MS });
    await expect(this.status).toHaveText(/^(Proved|Refuted|Unknown|Edited|Not read|Ready)/, { timeout: PATIENCE_MS });
    return this;
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** @param {number} number */
  block(number) {
    return this.page.getByRole("group", { name: `Block ${number}`, exact: true });
  }

  /** @param {string} title */
  panel(title) {
    return this.page.locator("details", { has: this.page.getByRole("heading", { name: title }) });
  }

  /** @param {string} text @param {RegExp | string} verdict */
  async prove(text, verdict = /^Proved/) {
    // As a paste does. Typing thousands of lines through `fill` takes the browser minutes.
    await this.editor.evaluate((/** @type {HTMLTextAreaElement} */ box, text) => {
      box.value = text;
      box.dispatchEvent(new InputEvent("input", { bubbles: true }));
    }, text);
    await this.button("Prove").click();
    await expect(this.status).toHaveText(verdict, { timeout: PATIENCE_MS });
  }

  /** @param {string} menu @param {string} item */
  async choose(menu, item) {
    await this.button(menu).click();
    await this.page.getByRole("menu").getByText(item).click();
  }

  /** @param {number} step */
  async goToStep(step) {
    await this.page.getByRole("slider", { name: "Step" }).fill(String(step));
  }

  /** @param {string} name @param {Buffer | string} content */
  async openFile(name, content) {
    const picking = this.page.waitForEvent("filechooser");
    await this.choose("File", "Open a file");
    await (await picking).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  /** @param {() => Promise<unknown>} action @returns {Promise<{ name: string, content: Buffer }>} */
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
  }

  /** The texts under Saved work. */
  async savedWork() {
    await this.choose("File", "Saved work");
    await this.dialog.waitFor();
    const texts = await this.dialog.locator(".saved-work code").allTextContents();
    await this.dialog.getByRole("button", { name: "Close" }).click();
    return texts.map((text) => text.trim());
  }

  /** Another tab of the same profile. @param {string} address */
  async newTab(address = this.url) {
    const tab = new Site(await this.page.context().newPage(), this.url);
    await tab.page.goto(address);
    return tab;
  }

  async fillStorage() {
    await this.page.evaluate(() => {
      for (let size = 1 << 23; size >= 1; size >>= 1) {
        try {
          localStorage.setItem(`filler ${size}`, "x".repeat(size));
        } catch {
          // It did not fit; half as much may.
        }
      }
    });
  }

  async share() {
    await this.button("Share").click();
    await expect(this.page).toHaveURL(/#(v\d+\.|set|lesson=)/);
    return this.page.url();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** The text that the eye sees, without spaces. @param {import("@playwright/test").Locator} locator */
export function seen(locator) {
  return locator.evaluateAll((elements) =>
    elements.map((element) => {
      const copy = /** @type {Element} */ (element.cloneNode(true));
      for (const spoken of copy.querySelectorAll(".spoken")) spoken.remove();
      return (copy.textContent ?? "").replace(/\s+/g, "");
    }),
  );
}

/**
 * `freshSite` opens an address in another profile. `faults` holds what has gone wrong so far.
 * @typedef {{ site: Site, faults: string[], freshSite: (address: string) => Promise<Site> }} Fixtures
 * @type {import("@playwright/test").Fixtures<Fixtures, { siteUrl: string },
 *   import("@playwright/test").PlaywrightTestArgs, import("@playwright/test").PlaywrightWorkerArgs>}
 */
const fixtures = {
  siteUrl: [
    async ({}, use) => {
      const server = await serve();
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],
  faults: async ({}, use) => {
    /** @type {string[]} */
    const faults = [];
    await use(faults);
    expect(faults).toEqual([]);
  },
  site: async ({ page, siteUrl, faults }, use) => {
    watch(page.context(), siteUrl, faults);
    await use(await new Site(page, siteUrl).open());
  },
  freshSite: async ({ browser, siteUrl, faults }, use) => {
    /** @type {import("@playwright/test").BrowserContext[]} */
    const profiles = [];
    await use(async (address) => {
      const profile = await browser.newContext();
      profiles.push(profile);
      watch(profile, siteUrl, faults);
      return new Site(await profile.newPage(), siteUrl).open(address);
    });
    await Promise.all(profiles.map((profile) => profile.close()));
  },
};

/** @param {import("@playwright/test").BrowserContext} profile @param {string} url @param {string[]} faults */
function watch(profile, url, faults) {
  profile.on("weberror", (error) => faults.push(String(error.error())));
  profile.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  profile.on("request", (request) => {
    if (!request.url().startsWith(url) && !request.url().startsWith("blob:")) faults.push(request.url());
  });
}

export const test = base.extend(fixtures);
export { expect };
