RUSTFLAGS ?= -O

calc: scanner.rs parser.rs $(wildcard *.rs)
	$(RYACC) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ main.rs

scanner.rs: scanner.l
	$(RLEX) $<

parser.rs: parser.y
	$(RYACC) $<

run: calc
	./calc < input

test: calc
	./calc < input 2>&1 | diff expected -

clean:
	rm -f calc scanner.rs parser.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
RYACC ?= ryacc
