// Fetches and compiles the WebAssembly. It comes packed with xz, which leaves a quarter less than the
// gzip of a static host, and is unpacked as it arrives.

/** @type {typeof import("xz-decompress")} */
const { XzReadableStream } = /** @type {any} */ (window)["xz-decompress"];

/** @param {RequestCache} cache @returns {Promise<WebAssembly.Module>} */
async function compile(cache) {
  const { ok, status, body } = await fetch(new URL("page.wasm.xz", import.meta.url), { cache });
  if (!ok || !body) throw new Error(`the server answered ${status}`);
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(new XzReadableStream(body), { headers }));
}

/** The browser's cache may hold the file from when it was only half uploaded. */
export const compileCode = () => compile("default").catch(() => compile("reload"));
