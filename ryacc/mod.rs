//! The parser generator. Each stage is a function from one immutable type to the next:
//!
//! | Stage | From | To |
//! |---|---|---|
//! | [`syntax`] | text | syntax tree |
//! | [`check`] | syntax tree | [`Spec`]: a numbered [`grammar`], with the user's code and settings |
//! | [`inline`] | spec | the same, with `%inline` rules and forms such as `X?` written out |
//! | [`actions`] | spec | its actions, resolved and [`Typed`] |
//! | [`lr`] | grammar | [`Automaton`], and from that a [`Table`] |
//! | [`conflicts`] | spec and table | warnings, with examples and cures |
//! | [`emit`] | spec, actions and table | Rust |
//!
//! [`front`] runs the first three, and [`lint`] adds warnings along the way. [`glr`] is what a GLR parser adds to the table.
//! The rest serves the command, `cli`: Bison's `report`s, the views in `explain`, and grammars written with `arrows`.

pub mod actions;
#[cfg(feature = "cli")]
pub mod arrows;
mod check;
#[cfg(feature = "cli")]
pub mod cli;
pub mod conflicts;
mod emit;
#[cfg(feature = "cli")]
pub mod explain;
mod front;
mod glr;
pub mod grammar;
mod inline;
mod lint;
pub mod lr;
pub mod options;
#[cfg(feature = "cli")]
pub mod report;
pub mod spec;
pub mod syntax;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
pub mod warnings;

use self::actions::Typed;
use self::conflicts::{Effort, Subject};
pub use self::front::read;
use self::lr::automaton::Automaton;
use self::lr::table::Table;
pub use self::options::Options;
use self::spec::Spec;
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::source::Source;

/// All the stages.
pub fn generate(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Result<String, Failed> {
    options.warnings.applied(diagnostics, |diagnostics| {
        let spec = read(source, options, diagnostics)?;
        let typed = actions::check(source, &spec, diagnostics);
        let (automaton, table) = tabulate(&spec, options, diagnostics)?;
        finish(source, &spec, typed, &automaton, &table, options, diagnostics)
    })
}

pub fn tabulate(spec: &Spec, options: &Options, diagnostics: &mut Diagnostics) -> Result<(Automaton, Table), Failed> {
    let automaton = lr::build(&spec.grammar, spec.settings.lr_type, options.limits.lr_states, diagnostics);
    // Typing a `$0` builds the automaton too, and may have met the limit first.
    let automaton = automaton.inspect_err(|_| diagnostics.drop_repeats_from(0))?;
    let table = Table::new(&spec.grammar, &automaton, spec.settings.table_options());
    if options.warnings.shows("precedence") {
        lint::precedence::warn(spec, &automaton, diagnostics);
    }
    Ok((automaton, table))
}

/// Reports on the table, even if the actions have faults, and writes the parser.
pub fn finish(
    source: &Source,
    spec: &Spec,
    typed: Result<Typed, Failed>,
    automaton: &Automaton,
    table: &Table,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Failed> {
    if !spec.settings.no_actions {
        diagnostics.items.extend(spec.settings.caveats.iter().cloned());
        lint::strings::warn(source, spec, diagnostics);
    }
    let effort = if options.warnings.shows("counterexamples") { Effort::Thorough } else { Effort::Brief };
    conflicts::report(&Subject { source, spec, automaton, table }, effort, diagnostics);
    emit::render(source, spec, &typed?, table, diagnostics)
}
