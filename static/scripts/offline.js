// The service worker. The page comes from the network while there is one, so a new release is
// seen at once. All else has its release in its address, and comes from the cache.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** Filled in by scripts/seal-site.js. Each file comes with its digest. @type {{ name: string, files: string[][] }} */
const release = { name: "", files: [] };

// Several copies of the site may share one origin.
const family = `blockwise ${worker.registration.scope} `;
const cacheName = family + release.name;
const NETWORK_PATIENCE_MS = 3000;

/**
 * Fails unless the bytes are the release's. A host may be half way through an upload, or answer for a
 * missing file with a page, and the browser's own cache may have kept that.
 * @param {string[]} file @returns {Promise<[string, Response]>}
 */
async function checked([address, integrity]) {
  /** @param {RequestCache} cache */
  const ask = (cache) => fetch(address, { integrity, cache, redirect: "error" });
  return [address, await ask("default").catch(() => ask("reload"))];
}

/** Nothing is kept unless all is there. The browser tries again at the next visit. */
async function install() {
  // A login page must not be kept in place of the site. A host may add to the page, so it has no digest.
  const page = await fetch("./", { cache: "no-cache", redirect: "error" });
  if (!page.ok || !(await page.clone().text()).includes(release.name)) throw new Error("the page is not this release's");
  const files = await Promise.all(release.files.map(checked));
  const cache = await caches.open(cacheName);
  await Promise.all([cache.put("./", page), ...files.map(([address, response]) => cache.put(address, response))]);
  await worker.skipWaiting();
}

/** Keeps the release before this one, whose open tabs still need to restart their engine. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The cache stands in only when the network or the server fails. A redirect, a demand to log in
 * and "not found" are the server's answers, and reach the user.
 * @param {Request} request @returns {Promise<Response>}
 */
async function freshPage(request) {
  const fresh = fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  /** @type {Promise<Response>} */
  const tooSlow = new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, Response.error()));
  const { type, status } = await Promise.race([fresh, tooSlow]);
  const hasFailed = type === "error" || status >= 500;
  return (hasFailed && (await caches.match("./", { cacheName }))) || fresh;
}

/** @param {Request} request @returns {Promise<Response>} */
async function cachedFile(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  const path = event.request.url.slice(worker.registration.scope.length).replace(/[?#].*/, "");
  if (path === "" || path === "index.html") event.respondWith(freshPage(event.request));
  else if (path.startsWith("app-")) event.respondWith(cachedFile(event.request));
});
