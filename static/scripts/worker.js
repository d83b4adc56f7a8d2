// The Web Worker. The engine says when it is ready for requests.

/** @type {string} */
const bindings = "./engine.js";

// An error reaches the page only if it is reported; a rejected promise does not.
import(bindings).then((engine) => engine.default()).catch(reportError);

export {};
