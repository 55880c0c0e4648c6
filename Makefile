.PHONY: demo wheel verifier playground serve-playground test test-rust test-verifier test-python test-playground lint-python bench bench-python bench-playground

DLFOL = target/demo/dlfol
VENV = target/venv
PORT = 8000
# One test and the benchmark call HermiT without dlfol.
REASONERS = DLFOL_HERMIT_JAR="$${DLFOL_HERMIT_JAR:-$(CURDIR)/target/tools/hermit/HermiT.jar}"
PROVER9 = $(CURDIR)/target/tools/prover9
LAKE = cd verifier && PATH="$(CURDIR)/target/tools/lean/bin:$$PATH" lake
# What cannot be installed here. A test that needs one of these has the word in its name.
LACKING = $$(test -n "$$DLFOL_CORPUS" || echo corpus; test -n "$$DLFOL_PROVER9" || test -x "$(PROVER9)" || echo prover9)

# A countermodel makes dlfol exit with 1.
demo:
	@scripts/install.sh build
	cargo build --profile demo --locked
	@echo
	$(DLFOL) translate examples/zoo.dl
	@echo
	$(DLFOL) entails examples/zoo.dl 'Penguin ⊑ Carnivore' --suggest || test $$? -eq 1
	@echo
	$(DLFOL) entails examples/zoo.dl '¬Plant(pingu)' --proof

wheel:
	rm -f target/wheels/*.whl
	python3 -m pip wheel --no-deps --config-settings glibc=2.28 --wheel-dir target/wheels .

verifier:
	@scripts/install.sh lean
	$(LAKE) build
	install target/verifier/build/bin/dlfol-verify target/verifier/dlfol-verify

playground:
	@scripts/install.sh playground
	scripts/playground.sh

serve-playground:
	@test -f target/playground/index.html || $(MAKE) playground
	python3 -m http.server $(PORT) --bind 127.0.0.1 --directory target/playground

test: test-rust test-verifier test-python test-playground

# The last line has the tests that were left out reported as ignored.
test-rust:
	@scripts/install.sh tools
	shellcheck scripts/*.sh .ci/run
	$(REASONERS) DLFOL_PROVER9="$${DLFOL_PROVER9:-$(PROVER9)}" \
		cargo test --locked -- --include-ignored --skip verifier $$(for word in $(LACKING); do echo --skip $$word; done)
	for word in $(LACKING); do cargo test --locked --tests -- $$word || exit; done

# The build has run Lean's linters, whose warnings are errors. leanchecker has the kernel check all proofs once more.
test-verifier: verifier
	$(LAKE) env lean Audit.lean
	$(LAKE) env leanchecker Verifier
	cargo test --locked --lib --test reasoning -- --include-ignored verifier $$(test -n "$$DLFOL_CORPUS" || echo --skip corpus)

# The tests hold the page against the command.
test-playground: playground
	@scripts/install.sh tools
	scripts/playground.sh lint
	cargo build --locked
	cd playground && node_modules/.bin/playwright test --project=tests

$(VENV)/ready: python/requirements-test.txt
	@scripts/install.sh tools
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@

INSTALL_WHEEL = $(VENV)/bin/pip install --quiet --force-reinstall --no-deps target/wheels/*.whl

test-python: $(VENV)/ready wheel
	$(INSTALL_WHEEL)
	$(VENV)/bin/pytest

lint-python: $(VENV)/ready
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check python benches/*.py examples/lesson.ipynb
	$(VENV)/bin/mypy

# BENCH passes arguments, as in `make bench BENCH='questions --questions 4'`.
bench:
	@scripts/install.sh tools
	$(REASONERS) cargo bench --locked --bench compare -- $(BENCH)

bench-python: $(VENV)/ready wheel
	$(INSTALL_WHEEL)
	$(VENV)/bin/python benches/overhead.py $(BENCH)

bench-playground: playground
	@scripts/install.sh tools
	cargo build --release --locked
	cd playground && DLFOL=../target/release/dlfol node_modules/.bin/playwright test --project=bench
