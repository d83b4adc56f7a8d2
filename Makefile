SHELL := bash

# Set-up may have chosen a private Rust or Node, so every tool is run through this.
TOOLS := scripts/with-tools.sh
BUILD_SITE := $(TOOLS) trunk build --release --locked
PORT ?= 8080
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

.NOTPARALLEL:
.PHONY: run build site dist test lint bench bench-page setup-build setup-test

# Serves the page at http://127.0.0.1:8080/.
run: setup-build
	$(TOOLS) trunk serve --release --port $(PORT)

# Leaves the site in dist/ and the command in target/release/.
build: site
	$(TOOLS) cargo build --release --locked -p blockwise

site: setup-build
	$(BUILD_SITE)

# An archive of the site for any static host.
dist: site
	tar -czf target/blockwise-site-$(VERSION).tar.gz -C dist .
	@echo "wrote target/blockwise-site-$(VERSION).tar.gz"

# Most of the site's build uses one core, so the Rust tests run beside it.
test: setup-test lint
	$(BUILD_SITE) & site=$$!; \
	  $(TOOLS) cargo test --workspace --locked; tests=$$?; \
	  wait $$site && exit $$tests
	$(TOOLS) node scripts/site-size.js
	scripts/test-setup.sh
	scripts/test-install.sh package
	scripts/test-browsers.sh

lint: setup-test
	$(TOOLS) cargo fmt --all --check
	$(TOOLS) cargo fmt --manifest-path fuzz/Cargo.toml --check
	$(TOOLS) cargo clippy --workspace --all-targets --locked -- -D warnings
	$(TOOLS) cargo clippy -p blockwise-web -p blockwise-engine -p blockwise-work --target wasm32-unknown-unknown --locked -- -D warnings
	$(TOOLS) tsc -p tsconfig.json
	$(TOOLS) tsc -p static/scripts/tsconfig.json
	shellcheck -x scripts/*.sh scripts/setup/*.sh .ci/run

bench:
	scripts/bench.sh $(CORPUS)

# Sizes and times in the browser.
bench-page: build
	$(TOOLS) node web/bench/page.js
	$(TOOLS) node web/bench/slow-line.js
	$(TOOLS) node web/bench/teaching.js
	$(TOOLS) node web/bench/logics.js
	$(TOOLS) node web/bench/models.js
	$(TOOLS) node web/bench/marking.js

setup-build:
	scripts/setup.sh build

setup-test:
	scripts/setup.sh build test
