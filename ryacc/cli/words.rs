//! The words of `-r`, `-f` and `-W`. Each turns some switches on, or off after `no-`, and may be shortened.

use crate::common::cli::getopt::spelled_out;
use crate::ryacc::report::Details;

/// Each word with its switches, as bits.
type Words = [(&'static str, u8)];

const STATES: u8 = 1;
const ITEMSETS: u8 = 2;
const LOOKAHEADS: u8 = 4;
const SOLVED: u8 = 8;
const COUNTEREXAMPLES: u8 = 16;
const REPORT: &Words = &[
    ("states", STATES),
    ("itemsets", STATES | ITEMSETS),
    ("lookaheads", STATES | LOOKAHEADS),
    ("solved", STATES | SOLVED),
    ("counterexamples", COUNTEREXAMPLES),
];

const CARET: u8 = 1;
const FIXIT: u8 = 2;
const SYNTAX_ONLY: u8 = 4;
const FEATURES: &Words = &[("caret", CARET), ("fixit", FIXIT), ("syntax-only", SYNTAX_ONLY)];

const SYNONYMS: [(&str, &str); 4] = [
    ("look-ahead", "lookaheads"),
    ("cex", "counterexamples"),
    ("diagnostics-show-caret", "caret"),
    ("diagnostics-parseable-fixits", "fixit"),
];

/// Only Bison's categories can be shortened, so that a new one of ours breaks no abbreviation.
#[rustfmt::skip]
const WARNINGS: [&str; 13] = [
    "all", "conflicts-rr", "conflicts-sr", "counterexamples", "dangling-alias", "deprecated", "empty-rule", "everything",
    "midrule-values", "none", "other", "precedence", "yacc",
];

pub struct Features {
    pub caret: bool,
    pub fixit: bool,
    pub syntax_only: bool,
}

/// The details that the words of `-r` ask for, if they ask for a report.
pub fn details(words: &[String]) -> Option<Details> {
    let switches = apply(words, REPORT, 0);
    let has = |switch: u8| switches & switch != 0;
    (switches != 0).then(|| Details {
        itemsets: has(ITEMSETS),
        lookaheads: has(LOOKAHEADS),
        solved: has(SOLVED),
        counterexamples: has(COUNTEREXAMPLES),
    })
}

pub fn features(words: &[String]) -> Features {
    let switches = apply(words, FEATURES, CARET);
    Features { caret: switches & CARET != 0, fixit: switches & FIXIT != 0, syntax_only: switches & SYNTAX_ONLY != 0 }
}

/// A word of `-W`, with its category in full.
pub fn warning_word(word: &str) -> String {
    let name = word.trim_start_matches("no-").trim_start_matches("error=");
    format!("{}{}", &word[..word.len() - name.len()], spelled_out(name, WARNINGS).unwrap_or(name))
}

pub fn report_word(word: &str) -> Result<String, String> {
    checked(word, REPORT)
}

pub fn feature_word(word: &str) -> Result<String, String> {
    checked(word, FEATURES)
}

fn checked(word: &str, known: &Words) -> Result<String, String> {
    let names: Vec<&str> = known.iter().map(|&(name, _)| name).collect();
    effect(word, known).map(|_| word.to_owned()).ok_or_else(|| format!("it is {}, all or none", names.join(", ")))
}

fn apply(words: &[String], known: &Words, start: u8) -> u8 {
    let effects = words.iter().filter_map(|word| effect(word, known));
    effects.fold(start, |switches, (on, named)| if on { switches | named } else { switches & !named })
}

/// Whether `word` turns switches on, and which.
fn effect(word: &str, known: &Words) -> Option<(bool, u8)> {
    let (on, word) = word.strip_prefix("no-").map_or((true, word), |rest| (false, rest));
    let names = || known.iter().map(|&(name, _)| name).chain(["all", "none"]);
    let synonym = || {
        let synonym = spelled_out(word, SYNONYMS.map(|(synonym, _)| synonym))?;
        SYNONYMS.into_iter().find(|&(it, _)| it == synonym).map(|(_, name)| name)
    };
    match spelled_out(word, names()).or_else(synonym)? {
        "all" => Some((on, u8::MAX)),
        "none" => Some((!on, u8::MAX)),
        name => known.iter().find(|&&(it, _)| it == name).map(|&(_, switches)| (on, switches)),
    }
}
