// Whether anything on the page is drawn over anything else.

/**
 * Runs in the page. Holds each run of text, each control and each world against all the others.
 * @returns {Promise<string[]>}
 */
export async function overlaps() {
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  /** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
  /** @param {Box} a @param {Box} b @returns {Box} */
  const common = (a, b) => ({
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  });
  /** @param {Box} box */
  const isSolid = (box) => box.right - box.left > 1.5 && box.bottom - box.top > 1.5;

  /** @type {Map<Element, Box>} */
  const windows = new Map();
  /** What the panes around an element's content let through. @param {Element | null} it @returns {Box} */
  const windowOf = (it) => {
    if (!it || it === document.body) return { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
    let box = windows.get(it);
    if (!box) {
      box = windowOf(it.parentElement);
      if (getComputedStyle(it).overflow !== "visible") box = common(box, it.getBoundingClientRect());
      windows.set(it, box);
    }
    return box;
  };
  /** A notice or a menu lies over the page on purpose. @param {Element} it */
  const isShown = (it) =>
    it.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && !it.closest(".spoken, option, textarea, .notice, .toast, [role=menu]");

  /** @type {{ owner: Element, box: Box }[]} */
  const parts = [];
  const [texts, range] = [document.createNodeIterator(document.body, NodeFilter.SHOW_TEXT), document.createRange()];
  for (let text; (text = texts.nextNode()); ) {
    const parent = text.parentElement;
    if (!parent || !text.textContent?.trim() || !isShown(parent)) continue;
    range.selectNodeContents(text);
    for (const { left, right, top, height } of range.getClientRects()) {
      // A font's box is a good deal higher than its letters. The parts of one formula may be stacked.
      const box = common({ left, right, top: top + height / 5, bottom: top + (height * 4) / 5 }, windowOf(parent));
      parts.push({ owner: parent.closest(".math, .sequent, .rule-name, .arrow-label") ?? parent, box });
    }
  }
  for (const owner of [...document.querySelectorAll(":is(button, select, input):not(.figure *, .link, .chart *), .card, .arrow-label")].filter(isShown)) {
    parts.push({ owner, box: common(owner.getBoundingClientRect(), windowOf(owner.parentElement)) });
  }

  /** @param {Element} it */
  const name = (it) => `${it.getAttribute("class") || it.tagName} “${(it.textContent || it.ariaLabel || "").slice(0, 40)}”`;
  const shown = parts.filter((it) => isSolid(it.box)).sort((a, b) => a.box.top - b.box.top);
  const faults = new Set();
  for (const [at, { owner, box }] of shown.entries()) {
    for (let next = at + 1; next < shown.length && shown[next].box.top < box.bottom; next++) {
      const other = shown[next];
      const isOne = owner.contains(other.owner) || other.owner.contains(owner);
      if (!isOne && isSolid(common(box, other.box))) faults.add(`${name(owner)} and ${name(other.owner)}`);
    }
  }
  return shown.length < 10 ? ["next to nothing is drawn"] : [...faults];
}
