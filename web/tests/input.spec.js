import { expect, seen, test } from "./support/site.js";

const TPTP = "fof(rule, axiom, ! [X] : (man(X) => mortal(X))).\nfof(fact, axiom, man(s)).\nfof(goal, conjecture, mortal(s)).\n";

test("the page shows how it read the input, before any search", async ({ site }) => {
  await site.editor.fill("logic t\n\\Box p \\land q → r.\n?- not p or ◇q");
  await expect.poll(() => seen(site.panel("Read as").locator("dd"))).toEqual(["T", "(□p∧q)⊃r", "¬p∨◇q"]);
  await expect(site.page.locator(".token-modal")).toHaveText(["\\Box", "◇"]);
});

test("errors are marked, and lead to their places", async ({ site }) => {
  await site.prove("α & (β.\n[ann]p.\n?- p.", "Not read · 2 errors");
  await expect(site.page.locator(".mark-error")).toHaveCount(2);
  await site.button(/^Error at line 2/).click();
  await expect(site.editor).toBeFocused();
  const selection = await site.editor.evaluate((/** @type {HTMLTextAreaElement} */ box) =>
    box.value.slice(box.selectionStart, box.selectionEnd),
  );
  expect(["[ann]", "ann"]).toContain(selection);
});

test("a missing declaration is added with one click", async ({ site }) => {
  await site.prove("[ann]p.\n?- [ann]p.", /^Not read/);
  await site.button("Add that line").click();
  await expect(site.editor).toHaveValue(/^modality ann.*\n\[ann\]p\./);
  await site.button("Prove").click();
  await expect(site.status).toHaveText(/^Proved/);
});

test("a warning does not stop the search", async ({ site }) => {
  await site.prove("p(a).\np(a, b).\n?- p(a).");
  await expect(site.button(/^Warning at line 2/)).toBeVisible();
});

test("the palette types at the caret, and can be undone", async ({ site }) => {
  await site.editor.fill("?- p");
  await site.editor.press("ArrowLeft");
  await site.button("Insert box").click();
  await expect(site.editor).toHaveValue("?- □p");
  await site.editor.press("ControlOrMeta+z");
  await expect(site.editor).toHaveValue("?- p");
});

test("TPTP is recognised, pasted or opened", async ({ site }) => {
  await site.prove(TPTP);
  await site.openFile("problem.p", TPTP.replace("mortal(s)", "mortal(t)"));
  await expect(site.status).toHaveText(/^Refuted/);
});

test("files in other encodings read as clean ones", async ({ site }) => {
  /** @type {[string, BufferEncoding, string][]} */
  const kinds = [["\ufeff", "utf8", "\n"], ["\ufeff", "utf16le", "\r\n"], ["", "latin1", "\r"]];
  for (const [mark, encoding, lineEnd] of kinds) {
    const text = `% ${encoding}\n¬café.\n?- ¬café.\n`;
    await site.openFile("notes.txt", Buffer.from(mark + text.replaceAll("\n", lineEnd), encoding));
    await expect(site.editor).toHaveValue(text);
    await expect(site.status).toHaveText(/^Proved/);
  }
});

test("what is over a limit is refused, and nesting 1,000 deep is answered", async ({ site }) => {
  await site.openFile("huge.sclp", Buffer.alloc(20 << 20, "p. "));
  await expect(site.alert).toContainText("over the limit of 16 MiB");
  await expect(site.status).toHaveText(/^Proved/);

  await site.prove(`?- ${"(".repeat(100_000)}p${")".repeat(100_000)}.`, /^Not read/);
  await expect(site.page.locator(".messages")).toContainText("deeper than the limit");
  await site.prove(`logic K.\n${"[]".repeat(1000)}p.\n?- ${"[]".repeat(1000)}p.`);
  await site.prove(`?- ${"~".repeat(1000)}p.`, /^Refuted/);
});

test("markup in the input stays text", async ({ site }) => {
  await site.prove("% <img src=x onerror=alert(1)>\nfof(a, axiom, '<img src=x>').\nfof(b, conjecture, '<img src=x>').");
  await expect(site.block(1)).toContainText("<img src=x>");
  await expect(site.page.locator("img")).toHaveCount(0);
});

test("the verdict shows a warning, and one click gives the other reading", async ({ site }) => {
  await site.prove("∃x P(x) ⊢ P(A) ∨ P(B)", /^Proved.* · 1 warning/);
  await site.button("Read as a constant").click();
  await expect(site.editor).toHaveValue("∃x P(x) ⊢ P(a) ∨ P(b)");
  await site.editor.press("ControlOrMeta+z");
  await expect(site.editor).toHaveValue("∃x P(x) ⊢ P(A) ∨ P(B)");
  await site.button("Read as a constant").click();
  await site.button("Prove").click();
  await expect(site.status).toHaveText(/^Refuted/);
  await expect(site.status).not.toContainText("warning");
});

test("the reading has the conditions, the domains and what is implicit", async ({ site }) => {
  await site.editor.fill("modality G: K + dense. modality H: K converse G. domains constant.\nglobal: a != b.\np([X|_]).\n?- Fa.");
  const panel = site.panel("Read as");
  for (const said of ["K + dense", "is the converse of [G]", "constant (the same things", "Fa is one name"]) {
    await expect(panel).toContainText(said);
  }
  expect(await seen(panel.locator("dd"))).toEqual(expect.arrayContaining(["a≠b", "∀X∀_1p([X|_1])"]));
});

test("the picker edits the text, and can be undone", async ({ site }) => {
  const [logic, domains] = ["Logic", "Domains"].map((name) => site.page.getByRole("combobox", { name, exact: true }));
  await site.prove("% five\n<>p -> []<>p", /^Refuted in S4/);
  await logic.focus();
  await logic.selectOption("S5");
  await expect(site.editor).toHaveValue("% five\nlogic S5.\n<>p -> []<>p");
  await expect(logic).toBeFocused();
  await site.button("Prove").click();
  await expect(site.status).toHaveText(/^Proved in S5/);
  await expect(domains).toHaveCount(0);
  await site.editor.fill("% five\nlogic S5.\nforall x. p(x)");
  await logic.selectOption("K");
  await domains.selectOption("constant");
  await expect(site.editor).toHaveValue("% five\nlogic K.\ndomains constant.\nforall x. p(x)");
  await site.editor.press("ControlOrMeta+z");
  await expect(site.editor).toHaveValue("% five\nlogic K.\nforall x. p(x)");
  await expect(domains).toHaveValue("increasing");

  await site.editor.fill("logic K4 + dense. modality a: T. [a]p");
  await expect(logic).toHaveValue("K4 + dense");
  await expect(site.page.locator(".picker")).toContainText("Named boxes keep");
  await site.editor.fill(TPTP);
  await expect(site.page.locator(".picker")).toHaveText("TPTP sets its logic in its own line");
});
