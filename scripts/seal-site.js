// Trunk runs this after a build. It adds the styles, fonts, scripts and lessons, draws the first screen,
// packs the code, names the folder by its content so that no cache can mix two releases, and lists its
// files for the service worker.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import subsetFont from "subset-font";
import { course } from "./course.js";
import { drawFirstScreen } from "./draw-first-screen.js";
import { modalFont } from "./modal-font.js";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("this script is a hook of `trunk build`");
const app = join(site, "app");

/** @param {string} path @returns {string} */
const read = (path) => readFileSync(path, "utf8");

// Every sheet in static/styles is used. base.css comes first, so that the others override it.
const sheets = new Set(["base.css", ...readdirSync("static/styles").sort()]);
const styles = [...sheets].map((name) => read(join("static/styles", name))).join("\n");
writeFileSync(join(app, "page.css"), styles.replace(/\/\*[^]*?\*\/\n?/g, ""));

// The fonts keep every character, and lose the hints that only small type on coarse screens uses.
const everyCharacter = String.fromCodePoint(...Array(0xd800).keys());
const options = { targetFormat: /** @type {const} */ ("woff2"), noHinting: true };
for (const name of styles.match(/KaTeX_[\w-]+\.woff2/g) ?? []) {
  const font = readFileSync(`node_modules/katex/dist/fonts/${name}`);
  writeFileSync(join(app, name), await subsetFont(font, everyCharacter, options));
}
const scripts = ["arrival", "code", "first-screen", "start", "terms", "worker"].map((name) => `static/scripts/${name}.js`);
for (const path of ["static/icon.svg", ...scripts]) {
  copyFileSync(path, join(app, basename(path)));
}
writeFileSync(join(app, "lessons.json"), JSON.stringify(course().map(({ part, id, text }) => [part, id, text])));
copyFileSync("node_modules/xz-decompress/dist/package/xz-decompress.min.js", join(app, "xz.js"));
writeFileSync(join(app, "modal.otf"), modalFont());
copyFileSync("node_modules/katex/LICENSE", join(site, "LICENSE-fonts.txt"));

const bare = read(join(site, "index.html"));
const firstScreen = `<script src="app/arrival.js"></script>${await drawFirstScreen(app)}`;
const page = bare.replace('<p id="loading">', (loading) => firstScreen + loading);
const embedded = bare.replace("<html ", '<html class="embedded" ');

// WebAssembly's instructions are not aligned, hence pb=0. index.html has wasm-opt sort the functions by
// name, which puts like beside like, and stop at level 1, since what it inlines beyond that packs worse.
const effort = process.env.TRUNK_PROFILE === "release" ? "preset=6,nice=273" : "preset=0";
renameSync(join(app, "page_bg.wasm"), join(app, "page.wasm"));
execFileSync("xz", ["--check=crc32", "--threads=1", `--lzma2=${effort},lc=4,pb=0`, join(app, "page.wasm")]);

const files = readdirSync(app).sort();
const hash = createHash("sha256").update(page);
for (const file of files) hash.update(readFileSync(join(app, file)));
const name = `app-${hash.digest("hex").slice(0, 12)}`;

renameSync(app, join(site, name));
for (const [file, html] of Object.entries({ "index.html": page, "embed.html": embedded })) {
  writeFileSync(join(site, file), html.replaceAll('"app/', `"${name}/`));
}
/** @param {string} path @returns {string[]} */
const withDigest = (path) => [path, `sha256-${createHash("sha256").update(readFileSync(join(site, path))).digest("base64")}`];
const release = JSON.stringify({ name, files: files.map((file) => withDigest(`${name}/${file}`)) });
writeFileSync(join(site, "offline.js"), read("static/scripts/offline.js").replace('{ name: "", files: [] }', release));
