# Builds rlex and ryacc from this checkout, unless RLEX and RYACC are given.
# Each example includes it last.

ifeq ($(and $(RLEX),$(RYACC)),)
CHECKOUT := ../..
TOOLS := $(CHECKOUT)/target/debug
TOOL_SOURCES := $(shell find $(addprefix $(CHECKOUT)/,Cargo.toml Cargo.lock lib.rs build_script.rs common lsp rlex ryacc templates) -type f)
RLEX ?= $(TOOLS)/rlex
RYACC ?= $(TOOLS)/ryacc

$(patsubst %.l,%.rs,$(wildcard *.l)) $(patsubst %.y,%.rs,$(wildcard *.y)): $(TOOLS)/ryacc

# One rule builds both, so `make -j` starts cargo once. Cargo would take the example's flags for its own.
$(TOOLS)/ryacc: $(TOOL_SOURCES)
	env -u RUSTFLAGS -u MAKEFLAGS -u MFLAGS cargo build --locked --manifest-path $(CHECKOUT)/Cargo.toml --target-dir $(CHECKOUT)/target
	@touch $@
endif
