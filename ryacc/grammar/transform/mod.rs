//! Rewrites a grammar into another with the same language, the empty word included.
//!
//! The result has the same terminals with the same numbers, no precedence, and no useless symbols.

mod chomsky;
mod draft;
mod epsilon;
mod factor;
mod recursion;
#[cfg(test)]
pub mod tests;
mod unit;

use clap::ValueEnum;

pub use self::chomsky::is_in_normal_form;
use self::draft::{Draft, TooLarge};
use super::Grammar;
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::limits::Limit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Transform {
    /// Remove useless symbols
    Clean,
    /// Remove empty rules, but for one of the start symbol
    NoEpsilon,
    /// Remove rules whose right side is one nonterminal
    NoUnit,
    /// Remove left recursion: direct, indirect and hidden
    NoLeftRecursion,
    /// Give the alternatives of a nonterminal different first symbols
    LeftFactor,
    /// Convert to Chomsky normal form
    Cnf,
}

impl Transform {
    /// What `--transform` calls it.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_string()).unwrap_or_default()
    }

    fn rewrite(self, draft: &mut Draft) -> Result<(), TooLarge> {
        match self {
            Self::Clean => Ok(()),
            Self::NoEpsilon => epsilon::remove(draft),
            Self::NoUnit => unit::remove(draft),
            Self::NoLeftRecursion => recursion::remove(draft),
            Self::LeftFactor => factor::factor(draft),
            Self::Cnf => chomsky::convert(draft),
        }
    }
}

/// Applies `transforms` in order. No step of one may write more than `limit` symbols.
pub fn apply(
    grammar: &Grammar,
    transforms: &[Transform],
    limit: usize,
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Failed> {
    let mut draft = Draft::new(grammar, limit);
    for transform in transforms {
        if let Err(TooLarge(nonterminal)) = transform.rewrite(&mut draft) {
            let culprit = draft.original(nonterminal);
            let message = format!("`{}` makes the rules of `{}` too large", transform.name(), grammar.name(culprit));
            let mut refusal = Limit::TransformSize.refusal(limit, message);
            if let Some(span) = grammar.rules_of(culprit).iter().find_map(|&rule| grammar.rule(rule).span) {
                refusal = refusal.at(span);
            }
            return Err(diagnostics.fail(refusal));
        }
        draft.clean();
    }
    Ok(draft.finish())
}
