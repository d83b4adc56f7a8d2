SHELL := bash
# Where rustup puts cargo, in case set-up has only just installed it.
export PATH := $(PATH):$(HOME)/.cargo/bin

TOOLS := scripts/with-tools.sh
PORT ?= 8080
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

.NOTPARALLEL:
.PHONY: run build site dist test lint bench bench-page setup-build setup-test

# Serves the page at http://127.0.0.1:8080/.
run: setup-build
	$(TOOLS) trunk serve --release --port $(PORT)

# Leaves the site in dist/ and the command in target/release/.
build: site
	cargo build --release --locked -p blockwise

site: setup-build
	$(TOOLS) trunk build --release --locked

# An archive of the site for any static host.
dist: site
	tar -czf target/blockwise-site-$(VERSION).tar.gz -C dist .
	@echo "wrote target/blockwise-site-$(VERSION).tar.gz"

test: setup-test lint site
	cargo test --workspace --locked
	scripts/test-install.sh package
	npx playwright test --config web/tests

lint: setup-test
	cargo fmt --all --check
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --workspace --all-targets --locked -- -D warnings
	$(TOOLS) cargo clippy -p blockwise-web -p blockwise-engine --target wasm32-unknown-unknown --locked -- -D warnings
	npx tsc -p tsconfig.json
	npx tsc -p static/scripts/tsconfig.json
	shellcheck -x scripts/*.sh .ci/run

bench:
	scripts/bench.sh $(CORPUS)

# Sizes and times in the browser.
bench-page: build
	node web/bench/page.js
	node web/bench/teaching.js

setup-build:
	scripts/setup.sh build

setup-test:
	scripts/setup.sh build test
