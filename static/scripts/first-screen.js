// Puts the running page in the place of the first screen that the build drew.

const drawn = document.getElementById("first-screen");
const typedInto = drawn?.querySelector("textarea");
let isComposing = false;

/** Hands the text, the caret and the focus on. */
function giveWay() {
  // An input method would lose the character that it is composing.
  if (isComposing) return void typedInto?.addEventListener("compositionend", () => setTimeout(giveWay), { once: true });
  const hadFocus = document.activeElement === typedInto;
  drawn?.remove();
  document.getElementById("loading")?.remove();

  const editor = document.querySelector("textarea");
  if (!typedInto || !editor) return;
  const isEdited = typedInto.value !== typedInto.defaultValue;
  if (isEdited) {
    editor.value = typedInto.value;
    editor.dispatchEvent(new InputEvent("input", { bubbles: true }));
  }
  if (isEdited || hadFocus) editor.setSelectionRange(typedInto.selectionStart, typedInto.selectionEnd, typedInto.selectionDirection);
  if (hadFocus) editor.focus({ preventScroll: true });
}

/** A figure is laid out only once its room is measured, which a busy page puts off. */
function giveWayOnceWhole() {
  const app = document.getElementById("app");
  const isWhole = () => !drawn?.isConnected || !app?.querySelector(".figure[aria-busy]");
  if (!app || isWhole()) return giveWay();
  new MutationObserver((_, observer) => {
    if (!isWhole()) return;
    observer.disconnect();
    giveWay();
  }).observe(app, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
}

if ("returning" in document.documentElement.dataset) drawn?.remove();
typedInto?.addEventListener("compositionstart", () => (isComposing = true));
typedInto?.addEventListener("compositionend", () => (isComposing = false));
addEventListener("drawn", giveWayOnceWhole, { once: true });

export {};
