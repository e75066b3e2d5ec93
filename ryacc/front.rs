//! The stages from text to a [`Spec`].

use super::options::Options;
use super::spec::Spec;
use super::syntax::tree::File;
use super::{actions, check, glr, inline, lint, syntax};
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::source::Source;

pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
    read_with_tree(source, options, diagnostics).map(|(_, spec)| spec)
}

/// Gives every message that generating a parser would, except those on conflicts. A cure must add none.
pub fn rehearse(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Result<(File, Spec), Failed> {
    let (file, spec) = read_with_tree(source, options, diagnostics)?;
    // A fault in an action is in `diagnostics`, and leaves the rules as they are.
    let _ = actions::check(source, &spec, diagnostics);
    if !spec.settings.no_actions {
        diagnostics.items.extend(spec.settings.caveats.iter().cloned());
    }
    glr::refuse_unsupported(&spec, diagnostics);
    Ok((file, spec))
}

fn read_with_tree(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Result<(File, Spec), Failed> {
    let file = syntax::read(source, diagnostics);
    if options.warnings.shows("yacc") && !file.is_guessed {
        lint::posix::warn(source, &file, diagnostics);
    }
    let spec = check::check(source, &file, options, diagnostics);
    diagnostics.suspect_other_tool(source.name(), [".l", ".ll"], "if this is a scanner, give it to `rlex`");
    let mut spec = spec?;
    spec.listing.options = options.clone();
    let spec = inline::inline(source, spec, options.limits.expansion, diagnostics)?;
    diagnostics.items.extend(lint::cycles::warnings(&spec.grammar));
    Ok((file, spec))
}
