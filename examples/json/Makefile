RUSTFLAGS ?= -O

json: scanner.rs parser.rs $(wildcard *.rs)
	$(RYACC) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ main.rs

scanner.rs: scanner.l
	$(RLEX) $<

parser.rs: parser.y
	$(RYACC) $<

run: json
	./json < input

test: json
	./json < input | diff expected -

clean:
	rm -f json scanner.rs parser.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
RYACC ?= ryacc
