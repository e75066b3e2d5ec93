RUSTFLAGS ?= -O

word-count: scanner.rs $(wildcard *.rs)
	$(RLEX) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ scanner.rs

scanner.rs: scanner.l
	$(RLEX) $<

run: word-count
	./word-count < input

test: word-count
	./word-count < input 2>&1 | diff expected -

clean:
	rm -f word-count scanner.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
