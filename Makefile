# Needs Python 3.11 or later. Choose one with: make test PYTHON=python3.13
PYTHON ?= python3
BIN := .venv/bin

.PHONY: install book test bench lab clean

install: .venv/.installed

.venv/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[book,lab,test]"
	touch $@

# The kernels must be those of .venv, whatever else is installed.
export PATH := $(CURDIR)/$(BIN):$(PATH)

book: install
	$(BIN)/jupyter-book build book --config _config.yml --path-output . -W --keep-going -n

test: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest --nbval-lax --nbval-current-env tests book

bench: install
	$(BIN)/python benchmarks/speed.py

lab: install
	$(BIN)/jupyter lab book

clean:
	rm -rf _build
