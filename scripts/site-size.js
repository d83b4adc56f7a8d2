// Fails if the whole site, as a host that compresses with gzip would send it, is over its limit.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const MOST_KB = 1500;

const files = readdirSync("dist", { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
const sizes = files.map((file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length);
const kilobytes = Math.ceil(sizes.reduce((sum, size) => sum + size) / 1000);
console.log(`the site is ${kilobytes} KB with gzip, and may be ${MOST_KB}`);
process.exitCode = kilobytes > MOST_KB ? 1 : 0;
