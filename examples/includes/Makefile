RUSTFLAGS ?= -O

includes: scanner.rs $(wildcard *.rs)
	$(RLEX) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ scanner.rs

scanner.rs: scanner.l
	$(RLEX) $<

run: includes
	./includes < input

test: includes
	./includes < input 2>&1 | diff expected -

clean:
	rm -f includes scanner.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
