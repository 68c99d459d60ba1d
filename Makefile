# Run `make help` for the targets. Tools are installed inside the checkout, into ignored folders.

PYTHON    ?= python3
VENV      ?= .venv
FUZZTIME  ?= 5m
GOTEST    ?= go test
BENCH     ?= .
PEERS     ?=
MODELS    ?=
OPTIONS   ?=

GOLANGCI_VERSION := v2.15.0
GOLANGCI  ?= .tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20260811152304-ee035b5b010f
APIDIFF   ?= .tools/apidiff-$(APIDIFF_VERSION)/apidiff
PEERS_VENV ?= .tools/peers
WHEEL_VENV ?= .tools/wheel
EXTENSION := kernel/jupyter/labextension

VERSION   := $(shell sed -n 's/^version: //p' CITATION.cff)
COMMIT    := $(shell test -e .git && git describe --always --dirty --abbrev=12 --exclude '*')
GOBUILD   := CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.commit=$(COMMIT)'
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
DIST      ?= dist
SHA256SUM := $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

.PHONY: build help test test-go test-e2e lint api release-api notebooks extension fuzz bench bench-peers bench-models stopwatch peers dist clean

build: ## Build bin/dds
	$(GOBUILD) $(BUILDFLAGS) -o bin/ ./cmd/dds

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-12s %s\n", $$1, $$2 }' Makefile

test: test-go test-e2e ## Run all tests

test-go: ## Run the tests that need only Go
	$(GOTEST) ./...

test-e2e: $(VENV)/installed ## Run the tests that use Jupyter, a terminal and a browser
	$(VENV)/bin/python -m pytest e2e

lint: api $(VENV)/installed $(GOLANGCI) ## Check the exported names, and the Go, Python and shell code
	@unformatted=$$(gofmt -l bench cmd dsl kernel solver) && test -z "$$unformatted" || \
		{ echo "run gofmt -w on:" $$unformatted; exit 1; }
	go vet ./...
	$(GOLANGCI) run ./...
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy --exclude '/test_[^/]*\.py$$' bench e2e kernel/python notebooks
	$(VENV)/bin/shellcheck .ci/run install.sh bench/*.sh

# apidiff succeeds whatever it finds, and names every internal package that it passes over.
api: $(APIDIFF) ## Fail if an exported Go name has changed incompatibly since the last release
	@report=$$('$(APIDIFF)' -m -incompatible .ci/released.api example.org/dds 2>&1); status=$$?; \
	if echo "$$report" | grep -v -e '^Ignoring internal package' -e '^$$' || test $$status != 0; then \
		echo "the exported Go names must keep working as .ci/released.api describes them"; exit 1; \
	fi

release-api: api ## At a release, store the exported Go names that later ones must keep
	GOFLAGS=-trimpath '$(APIDIFF)' -m -w .ci/released.api example.org/dds

notebooks: $(VENV)/installed ## Run the notebooks again and store their outputs
	$(VENV)/bin/python e2e/refresh_notebooks.py

# The build runs in .tools, so that Go never meets node_modules. The checksums tell a test that it is current.
extension: $(VENV)/installed ## Rebuild the JupyterLab extension; only this needs Node
	rm -rf .tools/labextension
	mkdir -p .tools/labextension
	cp -R $(EXTENSION)/package*.json $(EXTENSION)/src .tools/labextension
	cd .tools/labextension && npm ci --ignore-scripts
	$(VENV)/bin/jupyter-builder build .tools/labextension
	rm -rf $(EXTENSION)/bundle/static
	cp -R .tools/labextension/bundle $(EXTENSION)
	cp .tools/labextension/node_modules/@codemirror/legacy-modes/LICENSE $(EXTENSION)/bundle/static/codemirror-go-LICENSE.txt
	cd $(EXTENSION) && $(SHA256SUM) package*.json src/* bundle/package.json bundle/static/* >SHA256SUMS

# `go test -fuzz` takes one target of one package at a time. In the listing, a package follows its targets.
fuzz: ## Compare 50,000 random Go functions with the compiler, and run every fuzz target for FUZZTIME (5m)
	go test ./dsl/internal/gocode -run RandomPrograms -functions 50000 -timeout 2h
	@listing=$$(go test -list '^Fuzz' ./...) || { echo "$$listing"; exit 1; }; \
	echo "$$listing" | \
	awk '/^Fuzz/ { found[n++] = $$1 } /^ok/ { for (i = 0; i < n; i++) print $$2, found[i]; n = 0 }' | \
	while read -r package target; do \
		echo "== $$target in $$package"; \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) "$$package" </dev/null || exit 1; \
	done

bench: ## Run the Go benchmarks whose names match BENCH
	go test -p 1 -run '^$$' -bench '$(BENCH)' -benchmem -timeout 1h ./...

bench-peers: build stopwatch bin/gecode-count $(PEERS_VENV)/installed ## Compare with other tools; PEERS=--help lists the options
	$(PEERS_VENV)/bin/python bench/compare.py $(PEERS)

bench-models: stopwatch ## Run the Boolean networks in the folder MODELS; OPTIONS=--help lists the options
	$(if $(MODELS),,$(error name a folder of .bnet files, as in: make bench-models MODELS=folder))
	$(if $(filter --no-boolnet,$(OPTIONS)),,bench/install-peers.sh)
	$(PYTHON) bench/survey.py '$(MODELS)' $(OPTIONS)

stopwatch:
	$(GOBUILD) -o bin/ ./bench/stopwatch

peers:
	bench/install-peers.sh

bin/gecode-count: bench/gecode/count.cpp | peers
	mkdir -p bin
	$(CXX) -std=c++17 -O2 -pthread -o $@ $< \
		$(addprefix -lgecode,flatzinc driver search minimodel set float int kernel support)

dist: ## Build the release archives, the wheels and their checksums into dist/
	rm -f '$(DIST)'/dds[-_]* '$(DIST)'/SHA256SUMS
	$(MAKE) --no-print-directory $(PLATFORMS:%=archive-%)
	cd '$(DIST)' && $(SHA256SUM) dds[-_]* >SHA256SUMS

archive-%: NAME = dds-$(VERSION)-$*
archive-%: TARGET = GOOS=$(word 1,$(subst -, ,$*)) GOARCH=$(word 2,$(subst -, ,$*))
archive-%: $(WHEEL_VENV)/installed
	mkdir -p '$(DIST)/$(NAME)'
	$(TARGET) $(GOBUILD) -o '$(DIST)/$(NAME)/' ./cmd/dds
	$(TARGET) DDS_WHEEL_PROGRAM='$(DIST)/$(NAME)/dds$(if $(filter windows-%,$*),.exe)' \
		$(WHEEL_VENV)/bin/python -m hatchling build --target wheel --directory '$(DIST)'
	tar -cf - --exclude .ipynb_checkpoints --exclude .snakemake --exclude results --exclude '*.go' \
		CHANGELOG.md CITATION.cff LICENSE README.md install.sh docs notebooks | tar -xf - -C '$(DIST)/$(NAME)'
	$(if $(filter windows-%,$*),$(PYTHON) -m zipfile -c '$(DIST)/$(NAME).zip' '$(DIST)/$(NAME)', \
		tar -czf '$(DIST)/$(NAME).tar.gz' -C '$(DIST)' $(NAME))
	rm -r '$(DIST)/$(NAME)'

clean: ## Remove all that make has built or installed
	rm -rf bin dist .tools .venv

$(VENV)/installed: e2e/requirements.txt
$(PEERS_VENV)/installed: bench/requirements.txt
$(WHEEL_VENV)/installed: kernel/python/build-requirements.txt
$(VENV)/installed $(PEERS_VENV)/installed $(WHEEL_VENV)/installed:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install --quiet -r $^
	touch $@

$(GOLANGCI):
	GOBIN='$(CURDIR)/$(@D)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(APIDIFF):
	GOBIN='$(abspath $(@D))' go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
