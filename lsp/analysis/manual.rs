//! What directives, variables, options and forms mean. It is read from the tables of the manual, so it is said once.

use std::sync::LazyLock;

const RLEX: &str = include_str!("../../docs/rlex.md");
const RYACC: &str = include_str!("../../docs/ryacc.md");
const RULES: &str = include_str!("../../docs/rules.md");

pub struct Entry {
    pub word: &'static str,
    /// How it is written, with its arguments.
    pub usage: &'static str,
    /// The second cell of its row.
    detail: &'static str,
    /// In Markdown.
    pub meaning: String,
}

impl Entry {
    /// The words that a variable can be set to.
    pub fn values(&self) -> impl Iterator<Item = &'static str> {
        code_spans(self.detail).filter(|value| value.starts_with(char::is_alphabetic))
    }
}

type Entries = LazyLock<Vec<Entry>>;

pub static SCANNER_DIRECTIVES: Entries = LazyLock::new(|| directives(between(RLEX, "### Definitions", "\n#")));
pub static OPTIONS: Entries = LazyLock::new(|| words(between(RLEX, "## Options", "\n## ")));
pub static GRAMMAR_DIRECTIVES: Entries = LazyLock::new(|| directives(between(RYACC, "## The file", "\n## Flags")));
pub static VARIABLES: Entries = LazyLock::new(|| words(between(RYACC, "### Variables", "\n#")));
pub static FORMS: Entries = LazyLock::new(|| {
    let mut forms = entries(between(RULES, "## The forms", "\n#"), |cells| {
        format!("Matches {}. Its value, where that of X is `T`: {}", cells[1], cells[cells.len() - 1])
    });
    forms.retain(|form| form.word.starts_with(char::is_lowercase));
    forms
});

fn between(page: &'static str, heading: &str, end: &str) -> &'static str {
    let rest = page.split_once(heading).map_or("", |(_, rest)| rest);
    rest.split(end).next().unwrap_or_default()
}

fn directives(section: &'static str) -> Vec<Entry> {
    let mut all = entries(section, |cells| cells[cells.len() - 1].to_owned());
    all.retain(|entry| entry.word.len() > 1 && entry.word.starts_with('%'));
    all
}

fn words(section: &'static str) -> Vec<Entry> {
    let mut all = entries(section, |cells| cells[cells.len() - 1].to_owned());
    all.retain(|entry| entry.word.starts_with(char::is_lowercase));
    all
}

/// One for each piece of code in the first cell of a row.
fn entries(section: &'static str, meaning: fn(&[&str]) -> String) -> Vec<Entry> {
    let mut all = Vec::new();
    for row in section.lines().filter_map(|line| line.trim_end().strip_prefix("| ")?.strip_suffix(" |")) {
        let cells: Vec<&str> = row.split(" |").map(str::trim).collect();
        let Some(&detail) = cells.get(1) else { continue };
        for usage in code_spans(cells[0]) {
            let word = usage.split(|it: char| !it.is_alphanumeric() && !"%._-".contains(it)).next().unwrap_or(usage);
            all.push(Entry { word, usage, detail, meaning: without_links(&meaning(&cells)).replace("\\|", "|") });
        }
    }
    all
}

fn code_spans(cell: &'static str) -> impl Iterator<Item = &'static str> {
    cell.split('`').skip(1).step_by(2)
}

/// The pages that they lead to are not at hand in an editor.
fn without_links(text: &str) -> String {
    let mut text = text.to_owned();
    while let Some(middle) = text.find("](")
        && let Some((open, length)) = text[..middle].rfind('[').zip(text[middle..].find(')'))
    {
        text.replace_range(middle..=middle + length, "");
        text.remove(open);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::limits::Limits;
    use crate::lsp::analysis::{Document, Language, check};

    #[test]
    fn the_tools_know_every_word_that_is_offered() {
        let tables = [
            (&SCANNER_DIRECTIVES, Language::Scanner, "WORD\n%%\na ;\n", "%x"),
            (&OPTIONS, Language::Scanner, "%option WORD\n%%\na ;\n", "zero-copy"),
            (&GRAMMAR_DIRECTIVES, Language::Grammar, "WORD\n%%\ns: 'a';\n", "%glr-parser"),
            (&VARIABLES, Language::Grammar, "%define WORD\n%%\ns: 'a';\n", "api.ast"),
            (&FORMS, Language::Grammar, "%%\ns: WORD('a');\n", "separated_list"),
        ];
        for (entries, language, spec, sample) in tables {
            let is_unknown = |word: &str| {
                let document = Document::new(language, "spec", &spec.replace("WORD", word), Limits::default());
                let said = check::early(&document).diagnostics;
                said.iter()
                    .any(|it| ["unknown", "there is no", "no rule"].iter().any(|start| it.message.starts_with(start)))
            };
            assert!(entries.iter().any(|entry| entry.word == sample), "{sample} has no row");
            assert!(is_unknown(if sample.starts_with('%') { "%unheard" } else { "unheard" }), "{spec}");
            for entry in entries.iter() {
                let is_known = !is_unknown(entry.word) || !is_unknown(entry.usage);
                assert!(is_known && !entry.meaning.is_empty(), "{}", entry.word);
            }
        }
    }

    #[test]
    fn a_link_becomes_its_text() {
        assert_eq!(without_links("`a[0]`, [one](x.md#y) and [`two`](#z)."), "`a[0]`, one and `two`.");
    }
}
