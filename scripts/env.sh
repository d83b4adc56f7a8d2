# shellcheck shell=bash
# Sourced by the other scripts: where the private tools live, and their versions.

BLOCKWISE_TOOLS="${BLOCKWISE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/blockwise}"
# Trunk 0.22 needs a newer Rust than Debian 12 hosts have.
export TRUNK_RELEASE=0.21.14
# Must equal the wasm-bindgen in Cargo.lock, or Trunk tries to download its own.
export WASM_BINDGEN_RELEASE=0.2.130
export Z3_RELEASE=5.5.0.0
export Z3="$BLOCKWISE_TOOLS/z3/bin/z3"
export WASM_TARGET=wasm32-unknown-unknown
export PRIVATE_RUST="$BLOCKWISE_TOOLS/rust"
export PATH="$BLOCKWISE_TOOLS/bin:$PATH:$HOME/.cargo/bin"

say() { printf 'setup: %s\n' "$*" >&2; }

have() { command -v "$1" >/dev/null 2>&1; }

host_has_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]
}

# Runs a command with a Rust that can build for the browser.
with_wasm_rust() {
  if host_has_wasm_target; then
    "$@"
  else
    PATH="$PRIVATE_RUST/usr/bin:$PATH" \
      LD_LIBRARY_PATH="$PRIVATE_RUST/usr/lib/$(uname -m)-linux-gnu" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$(cat "$PRIVATE_RUST/linker")" \
      "$@"
  fi
}
