// What makes a view hard to read: something cut off sideways, an overlap, or small formulas.

/**
 * Runs in the page: presses the control of the stage with this name, and waits until that is drawn.
 * Other tests click as a user does, which takes too long for thousands of views.
 * @param {string} name @returns {Promise<boolean>} Whether there is such a control.
 */
export async function press(name) {
  /** @type {NodeListOf<HTMLElement>} */
  const controls = document.querySelectorAll(".stage :is(button, label):not(.figure *)");
  const control = [...controls].find((it) => (name === "hinted" ? it.matches(".hinted") : (it.ariaLabel ?? it.textContent) === name));
  if (!control) return false;
  control.click();
  // Yew draws in slices of 16 ms, with a timer between them.
  let changes = 1;
  const observer = new MutationObserver(() => changes++);
  observer.observe(document.body, { subtree: true, childList: true, attributes: true });
  for (let before = 0; before !== changes; ) {
    before = changes;
    for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
  }
  observer.disconnect();
  return true;
}

/**
 * Runs in the page. Returns a line for each fault.
 * @param {number} least The size in pixels that formulas must have.
 * @returns {Promise<{ faults: string[], formulas: number }>}
 */
export async function illegible(least) {
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  const view = document.querySelector(".view");
  if (!view) return { faults: ["there is no view"], formulas: 0 };
  /** @type {string[]} */
  const faults = [];
  /** @param {Element} it */
  const name = (it) => `${it.className || it.tagName} “${(it.textContent || it.ariaLabel || "").slice(0, 50)}”`;
  /** @param {string} selector @param {Element} within */
  const all = (selector, within = view) => [...within.querySelectorAll(selector)].filter((it) => it.checkVisibility());

  /** The box of what is written in it, which may stick out of its own. @param {Element} it */
  const inked = (it) => {
    const box = it.getBoundingClientRect();
    if (!it.textContent || it.matches(".card, .math, .dots")) return box;
    const range = document.createRange();
    range.selectNodeContents(it.querySelector(".math > [aria-hidden]") ?? it);
    const { left, right } = range.getBoundingClientRect();
    return new DOMRect(left, box.top, right - left, box.height);
  };

  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
  for (const it of [view, ...all("div, section, ul, ol, p").filter((it) => !it.closest(".figure"))]) {
    const isTooWide = it.scrollWidth > it.clientWidth + 1;
    if (isTooWide && getComputedStyle(it).overflowX !== "visible" && !it.matches(".spoken")) faults.push(`${name(it)} is wider than its frame`);
  }

  const formulas = ".sequent, .named-statements div, .tableau-line > :nth-child(3n), .card > div > .math, .block-case .math";
  const controls = ".rule-name > :not(.spoken), .boxed, .leaf-note, .dots, .fold, .standing, .tableau-source > span, .tableau-line > span";
  let count = 0;
  for (const figure of all(".figure")) {
    const frame = (figure.closest(".viewport-frame") ?? view).getBoundingClientRect();
    const parts = all(`${formulas.replace(".card > div > .math", ".card")}, ${controls}`, figure).map((it) => ({ it, box: inked(it) }));
    parts.sort((a, b) => a.box.top - b.box.top);
    for (const [at, { it, box }] of parts.entries()) {
      if (box.left < frame.left - 1 || box.right > frame.right + 1) faults.push(`${name(it)} is cut off`);
      for (let next = at + 1; next < parts.length && parts[next].box.top + 2 < box.bottom; next++) {
        const other = parts[next];
        const meets = box.left + 2 < other.box.right && other.box.left + 2 < box.right;
        if (meets && !it.contains(other.it) && !other.it.contains(it)) faults.push(`${name(it)} overlaps ${name(other.it)}`);
      }
    }
    const drawing = figure.closest(".viewport-drawing");
    const scale = drawing ? new DOMMatrix(getComputedStyle(drawing).transform).a : 1;
    const sizes = all(formulas, figure).map((it) => scale * parseFloat(getComputedStyle(it).fontSize));
    count += sizes.length;
    // On a projector, a block gives up size to be seen whole. projector.spec.js holds the examples to more.
    const isProjected = document.querySelector(".presenting #tab-0[aria-selected=true]") || figure.matches(".presenting :is(.model, .sheet, .search *, .found *)");
    if (Math.min(...sizes) < (isProjected ? 12 : least) - 0.01) faults.push(`a figure has type of ${Math.min(...sizes).toFixed(1)} px`);
  }
  // The names of rules are set smaller than formulas, as in print.
  for (const it of all(".math:not(.figure *, small *, .zone-name *)")) {
    const size = parseFloat(getComputedStyle(it).fontSize);
    if (size < least - 0.01) faults.push(`${name(it)} in ${name(it.parentElement ?? it)} has type of ${size} px`);
    if (it.getBoundingClientRect().right > view.getBoundingClientRect().right + 1) faults.push(`${name(it)} is cut off`);
    count++;
  }

  const outside = [...document.querySelectorAll("button, select, input, .step-says")].filter((it) => !it.closest(".figure") && it.checkVisibility());
  for (const frame of all(".viewport-frame")) {
    const box = frame.getBoundingClientRect();
    // What is scrolled out of its own pane covers nothing, so ask what lies on top.
    for (const it of outside) {
      const own = it.getBoundingClientRect();
      const [left, right] = [Math.max(own.left, box.left), Math.min(own.right, box.right)];
      const [top, bottom] = [Math.max(own.top, box.top), Math.min(own.bottom, box.bottom)];
      const meets = left + 2 < right && top + 2 < bottom;
      if (meets && document.elementsFromPoint((left + right) / 2, (top + bottom) / 2).includes(it)) faults.push(`${name(it)} covers a figure`);
    }
  }

  const bench = view.querySelector(".bench");
  if (bench) {
    document.querySelector(".stage")?.scrollIntoView();
    for (const it of all(".viewport-frame, .step-says, .desk, .bench-tools :is(button, input)", bench)) {
      const { top, bottom, height } = it.getBoundingClientRect();
      if (top < -1 || bottom > innerHeight + 1) faults.push(`${name(it)} is off the screen`);
      if (it.matches(".viewport-frame, .desk") && height < Math.min(4 * least, it.scrollHeight)) faults.push(`${name(it)} is squeezed`);
    }
    const [desk, due] = [".desk", ".zone.due"].map((it) => bench.querySelector(it)?.getBoundingClientRect());
    if (desk && due && Math.min(due.bottom, desk.bottom) - due.top < 3 * least) faults.push("the moves that are due are out of sight");
  }
  return { faults: [...new Set(faults)], formulas: count };
}
