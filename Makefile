PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: run test lint setup system-packages

run: setup
	@$(BIN)/gjviz

test: setup
	$(BIN)/pytest

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/mypy --platform win32
	$(BIN)/lint-imports

setup: $(INSTALLED) system-packages

system-packages:
	@sh scripts/system-packages.sh "$(PYTHON)"

# Go by pip, not by the folder: a set-up that failed half way leaves a .venv without it.
$(INSTALLED): pyproject.toml | system-packages
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	    { echo "gjviz needs Python 3.11 or later. Name one: make PYTHON=python3.12" >&2; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@
