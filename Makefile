PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
SOURCES := pyproject.toml constraints.txt
# A folder's name stays text, for YAML and then for the shell, whatever quotes it holds.
YAML_INPUTS = '$(subst ','',$(value INPUTS))'
quoted = '$(subst ','\'',$(1))'
unexport INPUTS

.PHONY: build usa test test-slow test-all lint dictionary benchmark benchmark-scale benchmark-decisions benchmark-evidence benchmark-surveys benchmark-report slips

# `make build` builds the example; `make build INPUTS=folder` builds your files.
build: .venv/installed
	$(BIN)/dbt build $(if $(value INPUTS),--vars $(call quoted,{inputs: $(YAML_INPUTS)}))

usa: .venv/installed
	$(BIN)/dbt build --vars '{example: usa}'

test: .venv/installed-test .venv/duckdb-1.4
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m "not slow"

# Installs, commands, the browser, PostgreSQL, shards, the first release and real data.
test-slow: .venv/installed-test
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m slow

test-all: test test-slow

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint models tests --processes 2
	$(BIN)/mypy
	$(BIN)/lint-imports

# Compiling needs no build, and leaves the warehouse alone.
dictionary: .venv/installed
	RISKBURDEN_DATABASE=:memory: $(BIN)/dbt --quiet compile --target-path target/dictionary
	$(BIN)/python tools/dictionary.py target/dictionary/manifest.json docs/dictionary.md

benchmark: .venv/installed .venv/risk-distributions
	$(BIN)/python benchmarks/kernel.py .venv/risk-distributions/bin/python
	$(BIN)/python benchmarks/shapley.py
	$(BIN)/python benchmarks/build.py
	$(BIN)/python benchmarks/against_first_release.py
	$(BIN)/python benchmarks/reader.py

benchmark-scale: .venv/installed-test
	$(BIN)/python benchmarks/scale.py ../shared/tools/wide_study.py
	$(BIN)/python benchmarks/shards.py

benchmark-decisions: .venv/installed
	$(BIN)/python benchmarks/decisions.py
	$(BIN)/python benchmarks/unasked.py
	$(BIN)/python benchmarks/what_if.py
	$(BIN)/python benchmarks/year_correlation.py

benchmark-evidence: .venv/installed .venv/bopforge
	$(BIN)/python benchmarks/evidence_speed.py .venv/bopforge/bin/continuous_pipeline
	$(BIN)/python benchmarks/evidence_accuracy.py 25
	$(BIN)/python benchmarks/evidence_calibration.py

benchmark-surveys: .venv/installed
	$(BIN)/python benchmarks/surveys_speed.py
	$(BIN)/python benchmarks/birth_surface.py
	$(BIN)/python benchmarks/surveys_accuracy.py ../shared/data/nutrition
	$(BIN)/python benchmarks/survey_bias.py
	$(BIN)/python benchmarks/sdi.py ../shared/data/nutrition target/sdi
	$(BIN)/python benchmarks/forecasts.py ../shared/data/nutrition

benchmark-report: .venv/installed-test
	$(BIN)/python benchmarks/report.py target/report ../shared/data/nutrition

slips: .venv/installed
	$(BIN)/python benchmarks/slip_trial.py ../shared/data

.venv/installed: $(SOURCES)
	$(PYTHON) -m venv .venv
	$(INSTALL) --constraint constraints.txt --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(INSTALL) --constraint constraints.txt --editable '.[$*]'
	touch $@

# The version that BI drivers run, kept apart so that a test can open the warehouse with it.
.venv/duckdb-1.4: | .venv/installed
	$(INSTALL) --no-deps --target $@ duckdb==1.4.5

# This peer needs an older SciPy.
.venv/risk-distributions: | .venv/installed
	$(PYTHON) -m venv $@
	$@/bin/python -m pip install --quiet risk_distributions==2.3.5

# The reference needs NumPy 1, so it has an environment of its own.
.venv/bopforge: | .venv/installed
	$(PYTHON) -m venv $@
	$@/bin/python -m pip install --quiet bopforge==0.2.1 mrtool==0.2.2 limetr==0.0.8
