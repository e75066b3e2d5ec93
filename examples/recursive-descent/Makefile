RUSTFLAGS ?= -O

recursive-descent: scanner.rs $(wildcard *.rs)
	$(RLEX) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ main.rs

scanner.rs: scanner.l
	$(RLEX) $<

run: recursive-descent
	./recursive-descent < input

test: recursive-descent
	./recursive-descent < input 2>&1 | diff expected -

clean:
	rm -f recursive-descent scanner.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
