// The Web Worker. The page's own module runs here as the engine, and says when it is ready for requests.

/** @type {string} */
const bindings = "./page.js";

// An error reaches the page only if it is reported; a rejected promise does not.
import(bindings).then((engine) => engine.default()).catch(reportError);

export {};
