//! `--scanner`: real text becomes tokens through a `.l` file, whose actions are read but not run.

use rustc_hash::FxHashMap;

use super::input::Input;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};
use crate::rlex;
use crate::rlex::explain::run::tokens::{self, Kind, Scanned};
use crate::rlex::spec::Options;
use crate::ryacc::explain::textbook::words::Vocabulary;
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;
use crate::ryacc::syntax::literal::character_name;

/// The tokens of `text`, with ranges in its decoded form. `diagnostics` are about `scanner`.
pub fn scan(
    scanner: &Source,
    spec: &Spec,
    text: &Source,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Scanned>, Failed> {
    let analysis = rlex::analyze(scanner, &Options { patterns_only: true, ..Options::default() }, limits, diagnostics)?;
    // The scanner must see a byte that is not UTF-8 as that byte, not as the character that stands for it.
    let (mut bytes, mut shifts) = (Vec::new(), vec![(0, 0)]);
    for (at, character) in text.text().char_indices() {
        let end = at + character.len_utf8();
        match text.raw_byte_at(at) {
            Some(byte) => {
                bytes.push(byte);
                shifts.push((bytes.len(), end - bytes.len()));
            }
            None => bytes.extend(text.text()[at..end].bytes()),
        }
    }
    let in_text = |offset: usize| offset + shifts[shifts.partition_point(|shift| shift.0 <= offset) - 1].1;
    let names = spellings(spec);
    let is_token = |name: &str| names.contains_key(name);
    let mut scanned = tokens::scan(scanner, &analysis, &bytes, &is_token, diagnostics);
    scanned.iter_mut().for_each(|token| token.range = in_text(token.range.start)..in_text(token.range.end));
    Ok(scanned)
}

/// `diagnostics` are about `text`: the first stretch that is skipped, and the first that gives no token of the grammar.
pub fn input(spec: &Spec, text: Source, scanned: Vec<Scanned>, diagnostics: &mut Diagnostics) -> Input {
    let (vocabulary, names) = (Vocabulary::of_terminals(&spec.grammar), spellings(spec));
    let (mut found, mut skipped, mut fault) = (Vec::new(), None, None);
    for Scanned { kind, range } in scanned {
        let span = text.clamp(Span::new(range.start, range.end));
        let token = match &kind {
            Kind::Named(name) => names.get(name.trim_start_matches("r#")).copied(),
            Kind::Character(character) => vocabulary.character(*character),
            Kind::Fault(_) => None,
            Kind::Echoed => {
                skipped.get_or_insert(span);
                continue;
            }
        };
        if token.is_none() && fault.is_none() {
            fault = no_token(&vocabulary, &kind).map(|error| error.at(span));
        }
        found.push((token.unwrap_or(SymbolId::UNDEFINED), span));
    }
    let warning = |span| Diagnostic::warning("no rule of the scanner matches this, so it is skipped").at(span);
    diagnostics.items.extend(skipped.map(warning).into_iter().chain(fault));
    Input::new(&spec.grammar, text, found, true)
}

/// The named tokens, as actions spell them: with or without `api.token.prefix`, and with `_` for `.` and `-`.
fn spellings(spec: &Spec) -> FxHashMap<String, SymbolId> {
    let prefix = spec.settings.token_prefix.as_ref().map_or("", |prefix| &prefix.text);
    let named = spec.grammar.terminals().filter(|&token| spec.grammar.symbol(token).origin == Origin::Named);
    let spell = |token: SymbolId| {
        let name = spec.grammar.name(token).replace(['.', '-'], "_");
        [(format!("{prefix}{name}"), token), (name, token)]
    };
    named.flat_map(spell).collect()
}

fn no_token(vocabulary: &Vocabulary, kind: &Kind) -> Option<Diagnostic> {
    let unknown = |name: &str| Diagnostic {
        message: format!("the scanner returns `{name}` for this, which is no token of the grammar"),
        ..vocabulary.unknown("token", name)
    };
    match kind {
        Kind::Named(name) => Some(unknown(name)),
        Kind::Character(character) => Some(unknown(&character_name(*character))),
        Kind::Fault(message) => Some(Diagnostic::error(*message)),
        Kind::Echoed => None,
    }
}
