import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
// `cargo test` has built it.
export const COMMAND = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/blockwise");
