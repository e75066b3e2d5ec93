//! `--scanner`: real text becomes tokens through a `.l` file, whose actions are read but not run.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::input::Input;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::{Source, Span, transcode};
use crate::rlex;
use crate::rlex::explain::run::tokens::{self, Kind, Scanned};
use crate::rlex::explain::run::{BYTE_ORDER_MARK, cause, warn_of_encoding};
use crate::rlex::spec::Options;
use crate::ryacc::explain::textbook::words::Vocabulary;
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;
use crate::ryacc::syntax::literal::character_name;

/// The bytes that the scanner sees, and what it makes of them.
pub struct Scan<'a> {
    bytes: Cow<'a, [u8]>,
    scanned: Vec<Scanned>,
}

/// Scans the input as it is saved, as a generated scanner does. `diagnostics` are about `scanner`.
pub fn scan<'a>(
    scanner: &Source,
    spec: &Spec,
    raw: &'a [u8],
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Scan<'a>, Failed> {
    let analysis = rlex::analyze(scanner, &Options { patterns_only: true, ..Options::default() }, limits, diagnostics)?;
    let mut bytes = Cow::from(raw);
    if !raw.starts_with(BYTE_ORDER_MARK) {
        diagnostics.items.extend(warn_of_encoding(raw));
        bytes = transcode(raw);
    }
    let names = spellings(spec);
    let scanned = tokens::scan(scanner, &analysis, &bytes, &|name| names.contains_key(name), diagnostics);
    Ok(Scan { bytes, scanned })
}

/// `diagnostics` are about `text`: the first stretch that is skipped, and the first that gives no token of the grammar.
pub fn input(spec: &Spec, scanner: &Source, text: Source, scan: Scan, diagnostics: &mut Diagnostics) -> Input {
    let (vocabulary, names) = (Vocabulary::of_terminals(&spec.grammar), spellings(spec));
    let (mut found, mut remarks, mut skipped, mut fault) = (Vec::new(), Vec::new(), None, None);
    let (shifts, mut last_guess) = (shifts(&scan.bytes, &text), None);
    let in_text = |offset: usize| {
        let (raw, decoded) = shifts[shifts.partition_point(|shift| shift.0 <= offset).max(1) - 1];
        decoded + offset.saturating_sub(raw)
    };
    for Scanned { kind, range, guess } in scan.scanned {
        let (span, matched) = (text.clamp(Span::new(in_text(range.start), in_text(range.end))), &scan.bytes[range]);
        let with_cause =
            |diagnostic: Diagnostic| cause(matched).into_iter().fold(diagnostic.at(span), Diagnostic::help);
        let unknown = |name: &str| {
            let message = format!("the scanner returns `{name}` for this, which is no token of the grammar");
            // Only the first fault is shown, and advice is costly.
            let advice = fault.is_none() && cause(matched).is_none();
            let footers = if advice { vocabulary.unknown("token", name).footers } else { Vec::new() };
            with_cause(Diagnostic { footers, ..Diagnostic::error(message) })
        };
        if let Some(guess) = guess.filter(|&guess| last_guess.replace(guess) != Some(guess)) {
            let (file, line) = scanner.file_and_line(guess.start);
            let remark =
                format!("the compiled program may differ: `--run` has guessed what the action at {file}:{line} does");
            remarks.push((found.len()..usize::MAX, remark));
        }
        let token = match kind {
            Kind::Named(name) => names.get(name.trim_start_matches("r#")).copied().ok_or_else(|| unknown(&name)),
            Kind::Character(character) => {
                vocabulary.character(character).ok_or_else(|| unknown(&character_name(character)))
            }
            Kind::Unknown => Err(Diagnostic::error("the token cannot be inferred").at(span)),
            Kind::Fault(fault) => Err(fault.error(matched, span)),
            Kind::Echoed => {
                let warning = || Diagnostic::warning("no rule of the scanner matches this, so it is skipped");
                skipped.get_or_insert_with(|| with_cause(warning()));
                continue;
            }
            Kind::End { is_endless } => {
                let warning = Diagnostic::warning(
                    "the scanner's `<<EOF>>` action gives its token for ever, but `--run` only once",
                );
                diagnostics.items.extend(is_endless.then(|| warning.at(span)));
                break;
            }
        };
        remarks
            .extend(cause(matched).filter(|_| token.is_ok()).map(|cause| (found.len()..found.len() + 1, cause.into())));
        found.push((*token.as_ref().unwrap_or(&SymbolId::UNDEFINED), span));
        if token == Ok(SymbolId::END) {
            break;
        }
        fault = fault.or(token.err().map(|error| (found.len() - 1, error)));
    }
    let mut input = Input::new(&spec.grammar, text, found, true);
    input.remarks = remarks;
    diagnostics.items.extend(skipped.into_iter().chain(fault.map(|(index, error)| input.explained(error, index))));
    input
}

/// Offsets in `bytes` at which decoding has moved the text, each with its offset in `text`.
fn shifts(bytes: &[u8], text: &Source) -> Vec<(usize, usize)> {
    let start = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let (mut shifts, mut decoded) = (vec![(start, 0)], 0);
    for (at, &byte) in bytes.iter().enumerate().skip(start) {
        let length = match (byte, text.text().as_bytes().get(decoded)) {
            (b'\r', Some(b'\n')) if bytes.get(at + 1) == Some(&b'\n') => 0,
            (b'\r' | b'\n', next) if !matches!(next, Some(b'\r' | b'\n')) => 0,
            _ if text.raw_byte_at(decoded).is_some() => char::MAX.len_utf8(),
            _ => 1,
        };
        decoded += length;
        shifts.extend((length != 1).then_some((at + 1, decoded)));
    }
    shifts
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
