//! Whether the scanner skips a byte-order mark.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::common::source::Source;
use crate::rlex::spec::{Rule, Spec};

const MARK: char = '\u{FEFF}';

/// Unless an option decides, a scanner for a parser does, if it matches characters and no pattern names the mark.
pub fn is_skipped(source: &Source, spec: &Spec) -> bool {
    let options = &spec.options;
    options.bom_option.unwrap_or_else(|| options.parser.is_some() && !options.bytes && !names_mark(source, spec))
}

/// A class such as `[^a]` or `\p{Cf}` holds the mark, but does not name it.
fn names_mark(source: &Source, spec: &Spec) -> bool {
    if !source.text().contains(MARK) && !source.text().to_ascii_lowercase().contains("feff") {
        return false;
    }
    let mut pending: Vec<&Hir> = spec.rules.iter().flat_map(Rule::parts).collect();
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
