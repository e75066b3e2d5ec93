//! From a grammar to an LR automaton, and from that to a parse table.
//!
//! Every construction starts from the LR(0) states (`lr0`), and gives each reduction a lookahead (`slr`, `lalr`).
//! `ielr` and `canonical` also split states, by the `flow` of lookaheads between them. `resolve` settles conflicts,
//! `table` picks the actions, and `interpret` runs them. `pack` compresses a table, and `paths` walks it backwards.

pub mod automaton;
mod canonical;
pub mod closure;
mod flow;
mod ielr;
pub mod interpret;
mod lalr;
mod limit;
mod lr0;
pub mod pack;
pub mod paths;
pub mod resolve;
mod slr;
pub mod table;
#[cfg(test)]
pub mod tests;

use self::automaton::Automaton;
use self::limit::TooLarge;
use super::grammar::Grammar;
use crate::common::diagnostic::{Diagnostics, Failed};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum LrType {
    Lr0,
    Slr,
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

impl LrType {
    pub const ALL: [Self; 5] = [Self::Lalr, Self::Ielr, Self::Canonical, Self::Slr, Self::Lr0];

    /// What textbooks call it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        }
    }

    /// What `%define lr.type` calls it.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical-lr",
        }
    }

    /// What applies without `%define lr.default-reduction`.
    pub fn default_reductions(self) -> DefaultReductions {
        if self == Self::Canonical { DefaultReductions::Accepting } else { DefaultReductions::Most }
    }
}

/// Which states reduce by default, without looking at the next token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DefaultReductions {
    #[default]
    Most,
    Consistent,
    Accepting,
}

/// The automaton of `lr_type`, if it has at most `limit` states.
pub fn build(
    grammar: &Grammar,
    lr_type: LrType,
    limit: usize,
    diagnostics: &mut Diagnostics,
) -> Result<Automaton, Failed> {
    construct(grammar, lr_type, limit).map_err(|excess| diagnostics.fail(excess.refusal(grammar, lr_type, limit)))
}

fn construct(grammar: &Grammar, lr_type: LrType, limit: usize) -> Result<Automaton, TooLarge> {
    let mut automaton = lr0::build(grammar, limit)?;
    match lr_type {
        LrType::Lr0 => slr::add_all_terminals(grammar, &mut automaton),
        LrType::Slr => slr::add_follow_sets(grammar, &mut automaton),
        LrType::Lalr => lalr::add_lookaheads(grammar, &mut automaton),
        LrType::Ielr => {
            lalr::add_lookaheads(grammar, &mut automaton);
            automaton = ielr::split(grammar, &automaton, limit)?;
            lalr::add_lookaheads(grammar, &mut automaton);
        }
        LrType::Canonical => automaton = canonical::split(grammar, &automaton, limit)?,
    }
    Ok(automaton)
}
