RUSTFLAGS ?= -O

postfix: scanner.rs parser.rs $(wildcard *.rs)
	$(RYACC) --remap -- rustc --edition 2024 $(RUSTFLAGS) -o $@ parser.rs

scanner.rs: scanner.l
	$(RLEX) $<

parser.rs: parser.y
	$(RYACC) $<

run: postfix
	./postfix < input

test: postfix
	./postfix < input 2>&1 | diff expected -

clean:
	rm -f postfix scanner.rs parser.rs

.PHONY: run test clean

# In the checkout this builds the tools; elsewhere the installed ones are used.
-include ../tools.mk
RLEX ?= rlex
RYACC ?= ryacc
