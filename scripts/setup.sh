#!/usr/bin/env bash
# Installs what is missing, and says so. Usage: setup.sh [build] [test] [bench]
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/env.sh

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_updated=
apt_install() {
  if [ -z "$apt_updated" ]; then as_root apt-get update -qq; fi
  apt_updated=yes
  if [ $# = 0 ]; then return; fi
  say "installing the system packages $*"
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# need COMMAND "DEBIAN PACKAGES" "HOMEBREW ARGUMENTS"
need() {
  local packages
  if have "$1"; then return; fi
  if have apt-get; then
    read -ra packages <<<"$2"
    apt_install "${packages[@]}"
  elif have brew; then
    read -ra packages <<<"$3"
    say "installing $3 with Homebrew"
    brew install "${packages[@]}"
  else
    say "please install $1, then run this again"
    exit 1
  fi
}

need_rust() {
  need cc build-essential gcc
  if have cargo; then return; fi
  need curl "curl ca-certificates" curl
  say "installing Rust with rustup"
  curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
}

# Unpacks Debian's newest Rust into a private folder; the host's own Rust is left alone.
unpack_debian_rust() {
  local scratch=$1 std llvm deb
  apt_install
  std=$(apt-cache depends rustc-web libstd-rust-web-dev | grep -o 'libstd-rust-web-[0-9][0-9.]*' | sort -u | tail -1)
  llvm=$(apt-cache depends "$std" | sed -n 's/.*libllvm\([0-9][0-9]*\).*/\1/p' | tail -1)
  apt_install "libllvm$llvm" "lld-$llvm" libgit2-1.5 libssh2-1
  (cd "$scratch" && apt-get download -qq rustc-web cargo-web rust-web-clippy rust-web-src libstd-rust-web-dev "$std")
  mkdir -p "$PRIVATE_RUST"
  for deb in "$scratch"/*.deb; do dpkg-deb -x "$deb" "$PRIVATE_RUST"; done
  echo "wasm-ld-$llvm" >"$PRIVATE_RUST/linker"
}

# Builds std once and installs it as an ordinary target, so the project needs no unstable flag.
build_wasm_std() {
  local crate=$1/empty lib="$PRIVATE_RUST/usr/lib/rustlib/$WASM_TARGET/lib"
  mkdir -p "$crate/src" "$lib"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$crate/Cargo.toml"
  (cd "$crate" && with_wasm_rust env -u CARGO_TARGET_DIR RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release --target "$WASM_TARGET" -Zbuild-std=std,panic_abort)
  find "$crate/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$lib" \;
}

need_wasm_target() {
  local scratch
  if host_has_wasm_target; then return; fi
  if [ -f "$PRIVATE_RUST/ready" ] && have "$(cat "$PRIVATE_RUST/linker")"; then return; fi
  say "adding the Rust target $WASM_TARGET with rustup"
  if have rustup && rustup target add "$WASM_TARGET"; then return; fi
  if ! have apt-get; then
    say "please install Rust's $WASM_TARGET target, then run this again"
    exit 1
  fi
  say "rustup cannot add it: building it from Debian's Rust in $PRIVATE_RUST"
  scratch=$(mktemp -d)
  unpack_debian_rust "$scratch"
  build_wasm_std "$scratch"
  rm -rf "$scratch"
  touch "$PRIVATE_RUST/ready"
}

# need_crate COMMAND CRATE VERSION [CARGO FLAGS]
need_crate() {
  local command=$1 crate=$2 version=$3
  shift 3
  if have "$command" && [ "$("$command" --version)" = "$command $version" ]; then return; fi
  say "installing $crate $version in $BLOCKWISE_TOOLS (some minutes)"
  cargo install --quiet --debug --force --root "$BLOCKWISE_TOOLS" "$crate@$version" --bin "$command" "$@"
}

need_npm_packages() {
  need npm "nodejs npm" node
  if [ ! -f package-lock.json ] || [ node_modules/.package-lock.json -nt package-lock.json ]; then return; fi
  say "installing the npm packages of package.json in node_modules"
  npm ci --no-audit --no-fund --silent
}

need_rust_component() {
  if cargo "$1" --version >/dev/null 2>&1; then return; fi
  say "adding $2 with rustup"
  rustup component add "$2"
}

need_browser() {
  if [ -n "${CHROMIUM:-}" ] || have chromium-browser || have google-chrome; then return; fi
  if [ -d "/Applications/Google Chrome.app" ]; then return; fi
  need chromium "chromium fonts-dejavu-core" "--cask google-chrome"
}

need_firefox() {
  if [ -n "${FIREFOX:-}" ] || have firefox || [ -d /Applications/Firefox.app ]; then return; fi
  need firefox-esr firefox-esr "--cask firefox"
}

need_latex() {
  if have kpsewhich && kpsewhich ebproof.sty >/dev/null && kpsewhich standalone.cls >/dev/null; then return; fi
  if have apt-get; then
    apt_install texlive-latex-extra texlive-science texlive-fonts-recommended
  else
    need pdflatex texlive texlive
  fi
}

need_z3() {
  if [ -x "$Z3" ]; then return; fi
  need pip3 python3-pip python
  say "installing Z3 $Z3_RELEASE in $BLOCKWISE_TOOLS"
  pip3 install --quiet --target "$BLOCKWISE_TOOLS/z3" "z3-solver==$Z3_RELEASE"
}

for purpose in "$@"; do
  case "$purpose" in
  build)
    need_rust
    need_wasm_target
    need_crate wasm-bindgen wasm-bindgen-cli "$WASM_BINDGEN_RELEASE"
    need_crate trunk trunk "$TRUNK_RELEASE" --locked
    need_npm_packages
    ;;
  test)
    need_rust_component fmt rustfmt
    need_rust_component clippy clippy
    need shellcheck shellcheck shellcheck
    need_browser
    need_firefox
    need_latex
    ;;
  bench)
    need_rust
    need_z3
    ;;
  *)
    say "unknown purpose '$purpose': use build, test or bench"
    exit 2
    ;;
  esac
done
