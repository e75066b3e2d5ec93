//! From a spec, its actions and its automata to the text of a scanner.
//!
//! Every scanner has the DFA as [`packed`] tables, which a careful matcher runs across refills and errors. In front of
//! it stands a quick matcher for ordinary text: the same DFA as [`code`], or a tight loop over the same tables.

mod code;
mod context;
mod numbering;
mod packed;
mod quiet;
mod tables;
#[cfg(test)]
mod tests;
mod types;
mod wide;

use super::actions::Actions;
use super::automata::Automata;
use super::spec::Spec;
use crate::common::code::Copier;
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::source::Source;
use crate::common::template::{Templates, built_in};
use crate::common::threads::join;
use context::Context;

const TEMPLATES: &[(&str, &str)] = built_in![
    "common/annotate.rs",
    "common/no_std.rs",
    "rlex/scanner.rs",
    "rlex/names.rs",
    "rlex/api.rs",
    "rlex/actions.rs",
    "rlex/commands.rs",
    "rlex/user_code.rs",
    "rlex/runtime/types.rs",
    "rlex/runtime/tokens.rs",
    "rlex/runtime/machine.rs",
    "rlex/runtime/commands.rs",
    "rlex/runtime/output.rs",
    "rlex/runtime/held.rs",
    "rlex/runtime/input.rs",
    "rlex/runtime/position.rs",
    "rlex/runtime/reader.rs",
    "rlex/runtime/no_io.rs",
    "rlex/runtime/failures.rs",
    "rlex/matcher/automaton.rs",
    "rlex/matcher/tables.rs",
    "rlex/matcher/wide.rs",
    "rlex/matcher/table.rs",
    "rlex/matcher/code.rs",
    "rlex/matcher/runs.rs",
    "rlex/matcher/keywords.rs",
    "rlex/matcher/trailing.rs",
];

pub fn render(
    source: &Source,
    spec: &Spec,
    actions: &Actions,
    automata: &Automata,
    diagnostics: &mut Diagnostics,
) -> Result<String, Failed> {
    let copier = Copier { source, line_marks: !spec.options.no_line_marks };
    let plan = || Context::new(copier, spec, automata, actions.blocks.clone(), diagnostics);
    let stand_in = context::stand_in(spec);
    let (context, templates) = join(plan, || Templates::for_code(TEMPLATES, stand_in));
    let context = context?;
    let rendered = templates.and_then(|templates| templates.render("rlex/scanner.rs", &context));
    rendered.map(|text| copier.finish(&text)).map_err(|error| diagnostics.fail(error))
}
