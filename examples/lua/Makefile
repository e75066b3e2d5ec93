RUSTFLAGS ?= -O

lua-globals: scanner.rs parser.rs $(wildcard *.rs)
	$(RYACC) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ main.rs

scanner.rs: scanner.l
	$(RLEX) $<

parser.rs: parser.y
	$(RYACC) $<

run: lua-globals
	./lua-globals < input

test: lua-globals
	./lua-globals < input | diff expected -
	./lua-globals < broken 2>&1 | diff repaired -

clean:
	rm -f lua-globals scanner.rs parser.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
RYACC ?= ryacc
