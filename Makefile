PYTHON ?= python3
BIN := .venv/bin
TASK := $(PYTHON) tasks.py
LEFT_OUT = $(shell $(PYTHON) -c 'import tasks; print(tasks.LEFT_OUT)')
MORE_EXAMPLES := TERMGRAPH_EXAMPLES=$${TERMGRAPH_EXAMPLES:-100}
# The newest Python that pyproject.toml allows.
NEWEST := 3.14
NEWEST_TASK := build/python-$(NEWEST)/bin/python tasks.py --venv build/venv-$(NEWEST)
# The tests of what leans on Python's own library, and a round trip of each format.
# `make test-newest NEWEST_TESTS=tests` runs all quick tests.
NEWEST_TESTS := tests/api tests/cli tests/indexes tests/notebook tests/remote tests/storage \
	tests/scan tests/web tests/formats/test_bad_input.py tests/formats/test_round_trip.py
# The tests of what differs on Windows. `make test-windows WINDOWS_TESTS=tests` runs all quick tests.
WINDOWS_TESTS := tests/windows tests/storage/test_sharing.py tests/api/test_archive_names.py \
	tests/api/test_overwriting.py tests/indexes/test_without_ladybug.py tests/formats/xml \
	tests/formats/test_bad_input.py tests/formats/test_limits.py tests/formats/test_saved_files.py \
	tests/indexes/test_amending.py tests/api/test_transactions.py tests/scan/test_documents.py \
	tests/cli/test_scan_command.py

.PHONY: demo test test-all test-rest test-newest test-windows lint docs notebooks screenshot
.PHONY: bench bench-neo4j neo4j wheel set-up-newest set-up-windows

demo:
	$(TASK) demo

test:
	$(TASK) test

# Every test, and four times as many generated documents.
test-all:
	$(MORE_EXAMPLES) $(TASK) test all

# Only the tests that test leaves out.
test-rest:
	$(MORE_EXAMPLES) $(TASK) test rest

# Tests on the newest Python. Needs micromamba.
test-newest: build/python-$(NEWEST)
	PYTEST_ADDOPTS="$(NEWEST_TESTS)" $(NEWEST_TASK) test

set-up-newest: build/python-$(NEWEST)
	$(NEWEST_TASK) install test

build/python-%:
	micromamba create --quiet --yes --prefix $(CURDIR)/$@ --override-channels --channel conda-forge python=$*

# Tests on a Windows Python. Needs Wine, micromamba and binutils.
test-windows: .venv/with-dev
	$(BIN)/python tests/windows/wine.py -m pytest -n auto -p no:cacheprovider --color=no \
		-m "not ($(LEFT_OUT))" $(WINDOWS_TESTS)

set-up-windows: .venv/with-dev
	$(BIN)/python tests/windows/wine.py

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/windows
	$(BIN)/lint-imports

# Rewrites the reference pages, and the output shown in the manual's examples.
docs: .venv/with-dev
	$(BIN)/python tests/manual.py

# Takes the README's picture of a page. Needs Chromium.
screenshot: .venv/with-dev
	$(BIN)/python tests/screenshot.py

# Runs the notebooks, and saves them with their output.
notebooks: .venv/with-notebooks
	$(BIN)/python notebooks/execute.py

bench: .venv/with-bench
	$(BIN)/python benchmarks/real_files.py
	$(BIN)/python benchmarks/run.py
	$(BIN)/python benchmarks/wn_lmf.py
	$(BIN)/python benchmarks/editing.py
	$(BIN)/python benchmarks/merging.py
	$(BIN)/python benchmarks/reloading.py
	$(BIN)/python benchmarks/tenfold.py
	$(BIN)/python benchmarks/glossaries.py
	$(BIN)/python benchmarks/scan_quality.py
	$(BIN)/python benchmarks/scan_speed.py
	$(BIN)/python benchmarks/library.py
	$(BIN)/python benchmarks/pages.py
	$(BIN)/python benchmarks/readers.py
	$(BIN)/python benchmarks/rdf_files.py
	$(BIN)/python benchmarks/linked_data.py

bench-neo4j: .venv/with-bench
	PYTHONPATH=tests $(BIN)/python benchmarks/pushing.py

# A throwaway Neo4j on 127.0.0.1:7687, with the password in NEO4J_PASSWORD. Needs Java and Maven.
neo4j: .venv/with-nothing
	exec $(BIN)/python tests/servers.py

# Builds the wheel, and runs the main job from it in an environment that has nothing else.
# It then takes Ladybug away, which an older Mac does not get.
wheel: .venv/with-dev
	rm -rf dist build/wheel
	$(BIN)/python -m build
	$(PYTHON) -m venv build/wheel
	build/wheel/bin/pip install --quiet dist/*.whl
	cd build/wheel && bin/termgraph load ../../examples/olif.xml
	cd build/wheel && bin/termgraph query ancestors word=pony | grep animal
	cd build/wheel && bin/termgraph query ancestors word=pony --engine sparql | grep animal
	cd build/wheel && bin/termgraph export olif -o out.xml && cmp out.xml ../../examples/olif.xml
	cd build/wheel && echo Ponies eat. | bin/termgraph scan - --lang en --all | grep pony
	cd build/wheel && bin/python -c "import termgraph; assert termgraph.open().to_rdflib()"
	build/wheel/bin/pip uninstall --quiet --yes ladybug
	cd build/wheel && bin/termgraph query ancestors word=pony | grep animal
	cd build/wheel && bin/termgraph cypher "RETURN 1" 2>&1 | grep "pip install"

.venv/with-%: pyproject.toml
	$(TASK) install $*
