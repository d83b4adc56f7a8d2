// Starts the page once the fonts are in, since the layout of a proof measures its text.

/** @type {string} */
const bindings = "./page.js";
const faces = ["1em KaTeX_Main", "italic 1em KaTeX_Math", "italic 1em KaTeX_Main", "1em KaTeX_AMS"];

/** @type {Promise<unknown>} */
const fonts = Promise.allSettled(faces.map((face) => document.fonts.load(face, "A□")));

try {
  const [page] = await Promise.all([import(bindings), fonts]);
  await page.default();
} catch (error) {
  const message = document.getElementById("loading");
  if (message) message.textContent = `Blockwise could not start: ${error}`;
  throw error;
}

// Without a secure origin there is no service worker, and the site works online only.
navigator.serviceWorker?.register("offline.js").catch(console.warn);

export {};
