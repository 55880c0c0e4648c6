.PHONY: demo test bench

DLFOL = target/release/dlfol
# One test and the benchmark call HermiT without dlfol.
REASONERS = DLFOL_HERMIT_JAR="$${DLFOL_HERMIT_JAR:-$(CURDIR)/target/tools/hermit/HermiT.jar}"
PROVER9 = $(CURDIR)/target/tools/prover9
# What cannot be installed here. A test that needs one of these has the word in its name.
LACKING = $$(test -n "$$DLFOL_CORPUS" || echo corpus; test -n "$$DLFOL_PROVER9" || test -x "$(PROVER9)" || echo prover9)

# A countermodel makes dlfol exit with 1.
demo:
	@scripts/install.sh build
	cargo build --release --locked
	@echo
	$(DLFOL) translate examples/zoo.dl
	@echo
	$(DLFOL) entails examples/zoo.dl 'Penguin ⊑ Carnivore' --suggest || test $$? -eq 1
	@echo
	$(DLFOL) entails examples/zoo.dl '¬Plant(pingu)'

# The last line has the tests that were left out reported as ignored.
test:
	@scripts/install.sh tools
	shellcheck scripts/install.sh .ci/run
	$(REASONERS) DLFOL_PROVER9="$${DLFOL_PROVER9:-$(PROVER9)}" \
		cargo test --locked -- --include-ignored $$(for word in $(LACKING); do echo --skip $$word; done)
	for word in $(LACKING); do cargo test --locked --tests -- $$word || exit; done

# BENCH passes arguments, as in `make bench BENCH='questions --questions 4'`.
bench:
	@scripts/install.sh tools
	$(REASONERS) cargo bench --locked --bench compare -- $(BENCH)
