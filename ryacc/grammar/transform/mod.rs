//! Rewrites a grammar into another with the same language, the empty word included.
//!
//! The result has the same terminals with the same numbers, no precedence, and no useless symbols.
//!
//! Each transform has a file, and edits a [`draft`]. [`names`] names new nonterminals. [`working`] and [`rounds`] are for
//! `--steps`.

mod chomsky;
mod draft;
mod epsilon;
mod factor;
mod greibach;
mod names;
mod recursion;
mod rounds;
#[cfg(test)]
pub mod tests;
mod unit;
mod working;

use clap::ValueEnum;

pub use self::chomsky::is_in_normal_form;
use self::draft::{Draft, TooLarge};
pub use self::working::Step;
use self::working::Working;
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
    /// Convert to Greibach normal form
    Gnf,
}

impl Transform {
    /// What `--transform` calls it.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_string()).unwrap_or_default()
    }

    fn rewrite(self, draft: &mut Draft) -> Result<(), TooLarge> {
        if self == Self::Clean {
            draft.explain_usefulness();
        }
        draft.clean();
        match self {
            // Nothing is left of a grammar with an empty language.
            _ if draft.nonterminals().is_empty() => Ok(()),
            Self::Clean => Ok(()),
            Self::NoEpsilon => epsilon::remove(draft),
            Self::NoUnit => unit::remove(draft),
            Self::NoLeftRecursion => recursion::remove(draft),
            Self::LeftFactor => factor::factor(draft),
            Self::Cnf => chomsky::convert(draft),
            Self::Gnf => greibach::convert(draft),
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
    apply_with_steps(grammar, transforms, false, limit, diagnostics).map(|(grammar, _)| grammar)
}

/// Also gives the steps of the working, if `has_steps`.
pub fn apply_with_steps(
    grammar: &Grammar,
    transforms: &[Transform],
    has_steps: bool,
    limit: usize,
    diagnostics: &mut Diagnostics,
) -> Result<(Grammar, Vec<Step>), Failed> {
    let mut draft = Draft::new(grammar, has_steps, limit);
    for transform in transforms {
        draft.working.iter_mut().for_each(|working| working.begin(transform.name()));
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
        draft.working.iter_mut().for_each(Working::end);
    }
    Ok((draft.finish(), draft.working.map(|working| working.steps).unwrap_or_default()))
}
