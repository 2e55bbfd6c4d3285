# Plain make: this has to work before MakePlus is built.
PREFIX ?= /usr/local
BINARY := dist/makeplus-$(shell uname -s | tr LD ld)-$(if $(filter arm64 aarch64,$(shell uname -m)),arm64,x64)
SOURCES := build.mjs package.json tsconfig.json LICENSE $(shell find src)
SCRIPTS := install.sh .rc .ci/run $(shell find src examples test/support -name '*.sh' -o -name '*.bash')

.PHONY: build demo test format lint audit bench vsix release install uninstall clean

build: $(BINARY)

node_modules/.package-lock.json: package.json package-lock.json .npmrc
	npm ci --ignore-scripts --no-audit --no-fund --loglevel=error

$(BINARY): node_modules/.package-lock.json $(SOURCES)
	npm run --silent build

demo: build
	@PATH="$$PWD/dist/bin:$$PATH" $(MAKE) --no-print-directory -C examples/greeting +why greet

test: build
	npm test -- $(ONLY)

format: node_modules/.package-lock.json
	npm run --silent format
	@shfmt -w $(SCRIPTS)

lint: node_modules/.package-lock.json
	npm run --silent lint
	@shfmt -d $(SCRIPTS)
	@shellcheck $(SCRIPTS)

# The audit builds dist anew, so it runs from a copy.
audit: build
	@copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && cp -R dist/. "$$copy" && "$$copy/bin/make+" --audit build

bench: build
	npm run --silent bench

vsix: node_modules/.package-lock.json
	@npm run --silent vsix

release: node_modules/.package-lock.json
	npm run --silent release

install: build
	@PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" ./install.sh

uninstall:
	@PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" ./install.sh --uninstall

clean:
	rm -rf dist
