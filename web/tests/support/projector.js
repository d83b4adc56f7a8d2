// A lecture given with a clicker, and what the hall sees of it.

/**
 * @typedef {object} Sight
 * @property {string} where The query, the answer, and the step or the reason.
 * @property {string[]} faults
 * @property {boolean} isWhole Whether every block is drawn in full.
 * @property {boolean} isCut Whether a part of the current block is left out.
 * @property {number} type The size of the figure's type, in pixels.
 */

/**
 * Runs in the page: presses a key again and again, until what is shown comes round, the search comes up, or `most` is reached.
 * @param {{ key: string, most: number }} _ @returns {Promise<Sight[]>}
 */
export async function clickThrough({ key, most }) {
  /** @param {string} selector @param {ParentNode} within */
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  /** @param {string} selector */
  const text = (selector) => document.querySelector(selector)?.textContent ?? "";

  const settle = async () => {
    for (let before = null; before !== text(".stage") || /Looking for|so far\./.test(before); ) {
      before = text(".stage");
      await new Promise(requestAnimationFrame);
      // Yew draws in slices, with a timer between them.
      for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setTimeout(resolve));
    }
  };

  /** @returns {Sight} */
  const look = () => {
    const [frame, drawing] = [".viewport-frame", ".viewport-drawing"].map((it) => all(it)[0]);
    const query = document.querySelector(/** @type {"select"} */ (".stage select[aria-label=Query]"))?.selectedIndex ?? 0;
    const pressed = (/** @type {string} */ selector) => Math.max(0, all(selector).findIndex((it) => it.ariaPressed === "true"));
    const where = `query ${query + 1}, answer ${pressed(".answers button") + 1}, ${text(".step-count") || `reason ${pressed(".reasons button") + 1}`}`;
    /** @type {string[]} */
    const faults = [];
    /** @param {Element | null | undefined} it @param {string} name @param {Element} within */
    const mustShow = (it, name, within = frame) => {
      const [box, room] = [it?.getBoundingClientRect(), within.getBoundingClientRect()];
      const bottom = Math.min(room.bottom, innerHeight);
      const isInside = box && box.left >= room.left - 1 && box.right <= room.right + 1 && box.top >= room.top - 1 && box.bottom <= bottom + 1;
      if (!isInside) faults.push(`${where}: ${name} is not in view`);
    };

    const current = document.querySelector(".figure [aria-current=step], .figure .current");
    const block = current?.closest(".block");
    const isWhole = all(".shrunk, .dots, .pager").length === 0 && all(".block").length >= Number(text("[role=status]").match(/(\d+) block/)?.[1] ?? 0);
    if (/^[1-9]/.test(text(".step-count"))) mustShow(current, "the current step");
    for (const it of isWhole ? all(".block") : block ? [block] : []) {
      if (it.ariaLabel) mustShow(it.querySelector(".block-heading"), `the heading of ${it.ariaLabel}`);
      for (const part of all(".sequent, .rule-name, .boxed", it)) mustShow(part, `a part of ${it.ariaLabel}`);
    }
    if (block?.querySelector(".block-case button")) {
      const link = document.querySelector(`[aria-label="Go to ${block.ariaLabel?.toLowerCase()}"]`);
      mustShow(link, "the split");
    }
    for (const [cited] of text(".step-says").matchAll(/line \d+[a-z]*/gi)) {
      mustShow(all(".named-statements li").find((it) => it.textContent?.startsWith(cited)), cited);
    }
    for (const reasons of all(".reasons")) {
      mustShow(reasons.querySelector("[aria-pressed=true]"), "the reason", reasons);
      for (const card of all(".card")) mustShow(card, "a world");
    }
    for (const caption of all(".step-says")) mustShow(caption, "the caption", document.body);
    const type = new DOMMatrix(getComputedStyle(drawing).transform).a * parseFloat(getComputedStyle(all(".figure")[0]).fontSize);
    return { where, faults, isWhole, isCut: Boolean(block?.querySelector(".dots")), type };
  };

  await settle();
  const sights = [look()];
  while (sights.length < most) {
    (document.activeElement ?? document.body).dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
    await settle();
    if (text("[role=tab][aria-selected=true]") === "Search") break;
    sights.push(look());
    if (sights.length > 2 && sights.at(-1)?.where === sights[1].where) break;
  }
  return sights;
}

/**
 * Presents a text, and clicks through all of it.
 * @param {import("./site.js").Site} site @param {string} text @param {{ most?: number }} _
 */
export async function lecture(site, text, { most = 400 } = {}) {
  await site.prove(text, /^(Proved|Refuted)/);
  await site.button("Present").click();
  await site.page.locator(".presenting").waitFor();
  const sights = await site.page.evaluate(clickThrough, { key: "PageDown", most });
  await site.page.keyboard.press("Escape");
  await site.page.getByRole("tab", { name: "Proof" }).click();
  return sights;
}
