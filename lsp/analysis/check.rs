//! The diagnostics of the command line, in two rounds: what needs no automaton, and then all.

use super::document::{Document, Language};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::{rlex, ryacc};

pub struct Checked {
    pub diagnostics: Vec<Diagnostic>,
    /// A fault has stopped the stages, or they have all run.
    pub is_final: bool,
}

/// Only reads the spec, which is quick.
pub fn early(document: &Document) -> Checked {
    let Document { source, limits, .. } = document;
    let mut found = Diagnostics::default();
    let goes_on = match (&document.refusal, document.language) {
        (Some(refusal), _) => {
            found.push(refusal.clone());
            false
        }
        (None, Language::Scanner) => rlex::read(source, &Default::default(), limits, &mut found).is_ok(),
        (None, Language::Grammar) if ryacc::arrows::is_notation_of(source) => {
            let _ = ryacc::arrows::read(source, &[], &mut found);
            false
        }
        (None, Language::Grammar) => {
            let options = grammar_options(document);
            options.warnings.applied(&mut found, |found| ryacc::read(source, &options, found)).is_ok()
        }
    };
    Checked { diagnostics: found.arranged(limits.messages), is_final: !goes_on }
}

/// `is_stale` is asked between stages. Once it holds, the work is dropped.
pub fn whole(document: &Document, is_stale: impl Fn() -> bool) -> Option<Checked> {
    let Document { source, limits, .. } = document;
    let go_on = || if is_stale() { Err(Failed) } else { Ok(()) };
    let mut found = Diagnostics::default();
    let _ = match document.language {
        Language::Scanner => rlex::analyze(source, &Default::default(), limits, &mut found)
            .and_then(|analysis| go_on().and_then(|()| analysis.render(source, &mut found))),
        Language::Grammar => {
            let options = &grammar_options(document);
            options.warnings.applied(&mut found, |found| {
                let spec = ryacc::read(source, options, found)?;
                go_on()?;
                let typed = ryacc::actions::check(source, &spec, found);
                go_on()?;
                let (automaton, table) = ryacc::tabulate(&spec, options, found)?;
                go_on()?;
                ryacc::finish(source, &spec, typed, &automaton, &table, options, found)
            })
        }
    };
    (!is_stale()).then(|| Checked { diagnostics: found.arranged(limits.messages), is_final: true })
}

fn grammar_options(document: &Document) -> ryacc::Options {
    ryacc::Options { limits: document.limits, ..Default::default() }
}
