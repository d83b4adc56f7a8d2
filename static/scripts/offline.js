// The service worker. The page comes from the network while there is one, so a new release is
// seen at once. All else has its release in its address, and comes from the cache.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** Filled in by scripts/seal-site.js. @type {{ name: string, files: string[] }} */
const release = { name: "", files: [] };

// Several copies of the site may share one origin.
const family = `blockwise ${worker.registration.scope} `;
const cacheName = family + release.name;
const NETWORK_PATIENCE_MS = 3000;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll([new Request("./", { cache: "no-cache" }), ...release.files]);
  await worker.skipWaiting();
}

/** Keeps the release before this one, whose open tabs still need to restart their engine. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request @returns {Promise<Response>} */
async function freshPage(request) {
  const signal = AbortSignal.timeout(NETWORK_PATIENCE_MS);
  const fresh = await fetch(request.url, { cache: "no-cache", redirect: "manual", signal }).catch(Response.error);
  if (fresh.ok) return fresh;
  return (await caches.match("./", { cacheName })) ?? fresh;
}

/** @param {Request} request @returns {Promise<Response>} */
async function cachedFile(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(worker.registration.scope.length).replace(/[?#].*/, "");
  if (path === "" || path === "index.html") event.respondWith(freshPage(event.request));
  else if (path.startsWith("app-")) event.respondWith(cachedFile(event.request));
});
