PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
NOTEBOOKS = $(shell sed -n 's/^ *- file: \(.*\.ipynb\)$$/\1/p' _toc.yml)

# The notebooks' kernel and the build's tools are found on the path.
export PATH := $(CURDIR)/$(BIN):$(PATH)
# The matrices here are small, and the slow jobs already run one process for each core.
export OMP_NUM_THREADS ?= 1

.PHONY: help book test lab lint outputs external clean

help:  ## List the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile | expand -t 14

$(READY): requirements.txt requirements-dev.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt -e .
	touch $@

book: $(READY)  ## Run the notebooks and build the site in _build/html
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going

test: $(READY)  ## Run the unit tests, and check every notebook against its stored outputs
	$(BIN)/pytest -q -n auto --dist loadfile -m "not browser" tests fts \
		--nbval --nbval-current-env --nbval-sanitize-with tests/nbval.cfg $(NOTEBOOKS)

lab: $(READY)  ## Open the notebooks in JupyterLab
	$(BIN)/jupyter lab book

lint: $(READY)  ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

outputs: $(READY)  ## Run the notebooks again and store their outputs
	$(BIN)/jupyter nbconvert --to notebook --execute --inplace \
		--ExecutePreprocessor.record_timing=False \
		--ExecutePreprocessor.store_widget_state=False $(NOTEBOOKS)

external: $(READY)  ## Record the results on data that we may not ship (needs FTS_BOOK_EXTERNAL)
	$(BIN)/python -m studies.external

clean:  ## Remove the built book
	rm -rf _build
