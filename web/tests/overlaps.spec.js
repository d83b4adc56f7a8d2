// Nothing is drawn over anything else, in any view. core/tests/models/layout.rs has random models.

import { press as pressInPage } from "./support/legibility.js";
import { ModelEditor } from "./support/models.js";
import { overlaps } from "./support/overlaps.js";
import { example } from "./support/problems.js";
import { expect, test } from "./support/site.js";

/** @typedef {import("./support/site.js").Site} Site */

const SCREENS = { phone: { width: 390, height: 844 }, laptop: { width: 1366, height: 768 }, embedded: { width: 760, height: 560 } };
const OPEN_BRANCH = "logic K.\nexists x. p(x).\n<>q.\n?- forall x. p(x).";
const CROSSING = "s at 0, 0; t at 11, 0; u at 0, 6.5: p, q, r; v at 11, 6.5\ns -a-> v; t -b-> u; s -a-> u; u -b-> u";

/** @param {Site} site @param {string[]} names */
async function press(site, ...names) {
  for (const name of names) {
    expect(await site.page.evaluate(pressInPage, name), name).toBe(true);
    await expect(site.page.locator(".stage")).not.toContainText(/Looking for a proof|so far\./);
  }
}

/** Each brings up a view, or several in turn. @type {Record<string, (site: Site) => AsyncGenerator<string>>} */
const VIEWS = {
  async *Proof(site) {
    await site.prove(example("planning"));
    yield "blocks";
    await press(site, "Previous step", "Options", "Compact");
    yield "compact";
    await press(site, "Sequents");
    yield "sequents";
    await press(site, "Tableau");
    yield "tableau";
    await site.prove("modality a, b: KB.\n<a>p. <b>q. [a]<b>r.\n?- p.", /^Refuted/);
    yield "countermodel";
  },
  async *Search(site) {
    await press(site, "Search", "Next decide", "Next decide");
    yield "candidates";
    await press(site, "Go to the end");
    yield "end";
  },
  async *Restarts(site) {
    await press(site, "Search");
    await site.page.getByRole("button", { name: /^Compar/ }).click();
    yield "comparison";
  },
  async *"By hand"(site) {
    await press(site, "By hand", "Hint", "hinted");
    yield "blocks";
    await site.prove(OPEN_BRANCH, /^Refuted/);
    await press(site, "Tableau", "Finish this branch");
    await expect(site.page.locator(".bench-model .card").first()).toContainText(/p\(a\).*a, b/);
    yield "a finished branch";
  },
  async *Models(site) {
    const editor = await ModelEditor.open(site, "modality a, b: K.\n?- [a]p -> [b]p.");
    await editor.text.fill(CROSSING);
    await expect(editor.arrows).toHaveCount(4);
    yield "crossing arrows";
  },
  async *Calculi(site) {
    await press(site, "Calculi");
    yield "two calculi";
  },
  async *Logics(site) {
    await site.prove("?- []p -> p.");
    await site.page.locator(".logics-switch").click();
    await expect(site.page.locator(".logics-charts")).toHaveAttribute("aria-busy", "false");
    yield "charts";
  },
};

for (const [name, states] of Object.entries(VIEWS)) {
  test(`nothing overlaps in the ${name} view`, async ({ site, page }) => {
    const embedded = await page.context().newPage();
    await embedded.setViewportSize(SCREENS.embedded);
    for await (const state of states(site)) {
      for (const screen of /** @type {const} */ (["phone", "laptop"])) {
        await page.setViewportSize(SCREENS[screen]);
        expect.soft(await page.evaluate(overlaps), `${state} on a ${screen}`).toEqual([]);
      }
      const link = new URL(await site.share());
      await embedded.goto("about:blank");
      await embedded.goto(`${site.url}embed.html${link.hash}`);
      await expect(embedded.locator("#loading, [aria-busy=true]")).toHaveCount(0);
      expect.soft(await embedded.evaluate(overlaps), `${state}, embedded`).toEqual([]);
    }
  });
}

test("text that lies over other text is found", async ({ site }) => {
  await site.block(2).evaluate((block) => {
    const [lower, upper] = block.querySelectorAll(/** @type {"div"} */ (".inference"));
    upper.style.bottom = lower.style.bottom;
  });
  expect(await site.page.evaluate(overlaps)).toContainEqual(expect.stringMatching(/^sequent .* and sequent /));
});
