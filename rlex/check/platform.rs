//! What `no-std` implies and rules out, and whether a byte-order mark is skipped.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::Source;
use crate::rlex::spec::Spec;

const MARK: char = '\u{FEFF}';

pub fn settle(source: &Source, spec: &mut Spec, diagnostics: &mut Diagnostics) {
    let is_wanted = || spec.options.parser.is_some() && !spec.options.bytes && !names_mark(source, spec);
    spec.options.skips_bom = spec.options.bom_option.unwrap_or_else(is_wanted);
    let options = &mut spec.options;
    let Some(no_std) = options.no_std else { return };
    for (name, _) in [("main", options.main == Some(true)), ("debug", options.debug)].into_iter().filter(|it| it.1) {
        let error = Diagnostic::error(format!("`{name}` needs `std`, for its input and output"));
        diagnostics.push(error.label(no_std, "this leaves `std` out"));
    }
    (options.main, options.no_default) = (Some(false), true);
}

/// A class such as `[^a]` or `\p{Cf}` holds the mark, but does not name it.
fn names_mark(source: &Source, spec: &Spec) -> bool {
    if !source.text().contains(MARK) && !source.text().to_ascii_lowercase().contains("feff") {
        return false;
    }
    let mut pending: Vec<&Hir> =
        spec.rules.iter().flat_map(|rule| [&rule.head].into_iter().chain(&rule.trail)).collect();
    while let Some(pattern) = pending.pop() {
        let names = match pattern.kind() {
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).contains(MARK),
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().any(|range| range.start() == MARK || range.end() == MARK)
            }
            _ => false,
        };
        if names {
            return true;
        }
        pending.extend(pattern.kind().subs());
    }
    false
}
