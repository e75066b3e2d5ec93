//! From a grammar to an LR automaton, and from that to a parse table.

pub mod automaton;
pub mod table;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LrType {
    Lr0,
    Slr,
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

/// Which states reduce by default, without looking at the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefaultReductions {
    Most,
    Consistent,
    Accepting,
}
