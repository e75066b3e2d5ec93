RUSTFLAGS ?= -O

minic: $(sort $(wildcard *.rs */*.rs) scanner.rs parser.rs)
	$(RYACC) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ main.rs

scanner.rs: scanner.l
	$(RLEX) $<

parser.rs: parser.y
	$(RYACC) $<

run: minic
	./minic input

# tests/NAME.STAGE holds what `--emit STAGE` prints for tests/NAME.mc, with any messages and a failing exit status.
STAGE_TESTS := $(addprefix plain/,$(filter-out %.mc,$(wildcard tests/*)))
OPTIMISED_TESTS := $(addprefix optimised/,$(wildcard tests/*.run))
CHECK = (./minic $(1) --emit $(subst .,,$(suffix $*)) $(basename $*).mc || echo "exit $$?") 2>&1 | diff $* -

test: $(STAGE_TESTS) $(OPTIMISED_TESTS) constant-stack
	./minic input 2>&1 | diff expected -
	./minic -O input 2>&1 | diff expected -

$(STAGE_TESTS): plain/%: minic
	@$(call CHECK)

# Optimised code must do just what plain code does.
$(OPTIMISED_TESTS): optimised/%: minic
	@$(call CHECK,-O)

# The sum of 1 to 100,000 overflows the stack as written. As a loop, it needs one frame besides main's.
constant-stack: minic
	./minic tests/sum.mc 2>&1 | grep -q 'stack overflow'
	test "$$(./minic -O --max-frames 2 tests/sum.mc)" = 5000050000

clean:
	rm -f minic scanner.rs parser.rs

.PHONY: run test clean constant-stack $(STAGE_TESTS) $(OPTIMISED_TESTS)

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
RYACC ?= ryacc
