//! The scanner generator. Its stages, in order:
//!
//! | Stage | From | To |
//! |---|---|---|
//! | [`syntax`] | the text of a `.l` file | a syntax tree |
//! | [`check`] | the tree | a [`Spec`], with its patterns as regex-syntax HIR |
//! | [`actions`] | its code | [`Actions`]: what each piece does to the scan, and its Rust |
//! | [`automata`] | its patterns | an NFA, a DFA, and the minimal DFA in [`Automata`] |
//! | [`lint`] | these three | warnings: rules that cannot match, input that no rule covers |
//! | [`emit`] | these three | Rust |
//! | `explain` | these three | the views of `--show`, and the matches of `--run` |

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `--run` reads parts of a `Flow`"))]
pub mod actions;
pub mod automata;
mod check;
#[cfg(feature = "cli")]
pub mod cli;
mod emit;
#[cfg(feature = "cli")]
pub mod explain;
mod lint;
pub mod spec;
pub mod syntax;
#[cfg(test)]
mod tests;

use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::Source;
use actions::Actions;
use automata::Automata;
use spec::{Options, Spec};
use syntax::tree::File;

/// A spec, its actions and its automata: all that the emitter and the views read.
pub struct Analysis {
    pub spec: Spec,
    pub actions: Actions,
    pub automata: Automata,
}

/// Runs every stage but the last. `flags` are the options given outside the file.
pub fn analyze(
    source: &Source,
    flags: &Options,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Analysis, Failed> {
    let spec = read(source, flags, limits, diagnostics)?;
    complete(source, spec, flags, limits, diagnostics)
}

/// Reads a whole file. `flags` are the options that hold until the file says otherwise.
pub fn read(source: &Source, flags: &Options, limits: &Limits, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
    let (_, spec) = read_with_tree(source, flags, limits, diagnostics);
    diagnostics.check().map(|()| spec)
}

/// As [`read`], but it gives the tree and the spec even if there are errors. The spec then lacks the faulty rules.
pub fn read_with_tree(
    source: &Source,
    flags: &Options,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> (File, Spec) {
    let file = syntax::read(source, flags.ignores_code(), limits, diagnostics);
    let spec = check::check(source, &file, flags, limits, diagnostics);
    diagnostics.suspect_other_tool(source.name(), [".y", ".yy"], "if this is a grammar, give it to `ryacc`");
    diagnostics.keep_only_errors_if(spec.options.no_warnings);
    (file, spec)
}

/// Reads a text that is one pattern, as a spec with that rule alone.
#[cfg(feature = "cli")]
pub fn read_pattern(
    source: &Source,
    flags: &Options,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Spec, Failed> {
    let file = syntax::read_pattern(source, limits, diagnostics);
    let spec = check::check(source, &file, flags, limits, diagnostics);
    diagnostics.keep_only_errors_if(flags.no_warnings);
    diagnostics.check().map(|()| spec)
}

/// Runs the stages that follow the check.
fn complete(
    source: &Source,
    mut spec: Spec,
    flags: &Options,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Analysis, Failed> {
    spec.options.backend = flags.backend_flag.unwrap_or(spec.options.backend);
    // This comes first, since a slip in the layout may be what makes an action fail.
    if !spec.options.no_warnings {
        lint::check_slips(source, &spec, diagnostics);
    }
    let actions = actions::resolve(source, &spec, diagnostics)?;
    let automata = automata::build(&spec, limits, diagnostics)?;
    if !spec.options.no_warnings {
        lint::check_coverage(source, &spec, &automata.dfa, limits, diagnostics);
        diagnostics.items.extend(lint::character_as_number(&spec, &actions, &automata.dfa));
    }
    Ok(Analysis { spec, actions, automata })
}

/// The Rust for the scanner in `source`.
pub fn generate(
    source: &Source,
    flags: &Options,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<String, Failed> {
    analyze(source, flags, limits, diagnostics)?.render(source, diagnostics)
}

impl Analysis {
    pub fn render(&self, source: &Source, diagnostics: &mut Diagnostics) -> Result<String, Failed> {
        emit::render(source, &self.spec, &self.actions, &self.automata, diagnostics)
    }

    /// The analysis of a spec that must have no error.
    #[cfg(test)]
    pub fn from_text(text: &str) -> (Source, Self) {
        let (source, mut diagnostics) = (Source::new("test.l", text), Diagnostics::default());
        let analysis = analyze(&source, &Options::default(), &Limits::default(), &mut diagnostics);
        let analysis = analysis.unwrap_or_else(|_| panic!("{text}\n{}", diagnostics.render(&source, 25)));
        (source, analysis)
    }
}
