RUSTFLAGS ?= -O

settings: scanner.rs parser.rs $(wildcard *.rs)
	$(RYACC) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ parser.rs

scanner.rs: scanner.l
	$(RLEX) $<

parser.rs: parser.y
	$(RYACC) $<

run: settings
	./settings < input

test: settings
	./settings < input 2>&1 | diff expected -

clean:
	rm -f settings scanner.rs parser.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
RYACC ?= ryacc
