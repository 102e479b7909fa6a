PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

.PHONY: run test lint bench manual

run: .venv/installed
	$(BIN)/radhaz serve $(ARGS)

# Many tests start a process, which would compile the source anew where Python is told to cache nothing.
test: .venv/installed-dev
	$(BIN)/python -m compileall -q radhaz_site reports stations
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

# mypy loads the settings, which must not touch the user's data folder.
lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	RADHAZ_DATA_DIR=.venv/lint-data $(BIN)/mypy
	node_modules/.bin/eslint static
	node_modules/.bin/tsc --project jsconfig.json

bench: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

manual: .venv/installed-dev
	$(BIN)/python -m tests.manual

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "radhaz needs Python 3.11 or later. Name one with PYTHON=python3.12.")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	touch $@ .venv/installed

node_modules/installed: package.json
	npm install --silent --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@
