PYTHON ?= python3
BIN := .venv/bin
DEMO := $(BIN)/termgraph --store build/demo
PYTEST := $(BIN)/pytest -n auto
# The markers of the tests that `make test` leaves out. pyproject.toml says what each means.
LEFT_OUT := servers or browser or corpus or slow
MORE_EXAMPLES := TERMGRAPH_EXAMPLES=$${TERMGRAPH_EXAMPLES:-100}

.PHONY: demo test test-all test-rest bytecode lint docs notebooks bench bench-neo4j neo4j wheel

demo: .venv/with-nothing
	$(DEMO) load --replace examples/olif.xml examples/swahili.lift
	$(DEMO) translate eat --to de --context subj=dog --all

test: bytecode
	$(PYTEST) -m "not ($(LEFT_OUT))"

# Every test, and four times as many generated documents.
test-all: bytecode
	$(MORE_EXAMPLES) $(PYTEST)

# Only what test-all adds to test, for CI, which has just run that.
test-rest: bytecode
	$(MORE_EXAMPLES) $(PYTEST) -m "$(LEFT_OUT) or hypothesis or seeded"

# Under PYTHONDONTWRITEBYTECODE, each command that a test runs would compile the package again.
bytecode: .venv/with-dev
	$(BIN)/python -m compileall -q termgraph

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Rewrites the reference pages, and the output shown in the manual's examples.
docs: .venv/with-dev
	$(BIN)/python tests/manual.py

# Runs the notebooks, and saves them with their output.
notebooks: .venv/with-notebooks
	$(BIN)/python notebooks/execute.py

bench: .venv/with-bench
	$(BIN)/python benchmarks/real_files.py
	$(BIN)/python benchmarks/run.py
	$(BIN)/python benchmarks/reloading.py
	$(BIN)/python benchmarks/tenfold.py
	$(BIN)/python benchmarks/pages.py
	$(BIN)/python benchmarks/readers.py
	$(BIN)/python benchmarks/linked_data.py

bench-neo4j: .venv/with-bench
	PYTHONPATH=tests $(BIN)/python benchmarks/pushing.py

# A throwaway Neo4j on 127.0.0.1:7687, with the password in NEO4J_PASSWORD. Needs Java and Maven.
neo4j: .venv/with-nothing
	exec $(BIN)/python tests/servers.py

# Builds the wheel, and runs the main job from it in an environment that has nothing else.
wheel: .venv/with-dev
	rm -rf dist build/wheel
	$(BIN)/python -m build
	$(PYTHON) -m venv build/wheel
	build/wheel/bin/pip install --quiet dist/*.whl
	cd build/wheel && bin/termgraph load ../../examples/olif.xml
	cd build/wheel && bin/termgraph query ancestors word=pony | grep animal
	cd build/wheel && bin/termgraph query ancestors word=pony --engine sparql | grep animal
	cd build/wheel && bin/termgraph export olif -o out.xml && cmp out.xml ../../examples/olif.xml

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/with-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -e ".$(if $(filter-out nothing,$*),[$*])"
	@touch $@
