#!/usr/bin/env bash
# Runs a command with trunk, wasm-opt, the npm tools and a Rust that can build for the browser.
# Example: scripts/with-tools.sh trunk build
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh
export PATH="$PWD/node_modules/.bin:$PATH"
export TRUNK_SKIP_VERSION_CHECK=true
with_wasm_rust "$@"
