//! One list of tokens (`scan/*.tokens`), spelled for every scanner generator.
//!
//! A line is `literals WORD…`, `token PATTERN`, `skip PATTERN`, `ignore-case` or a `#` comment. Patterns keep to what
//! Flex and re2c read alike: all text is in quotes or classes, and there are no escapes in quotes.

use anyhow::{Result, bail};
use serde::Serialize;

use crate::folder::source;

#[derive(Serialize)]
pub struct Lexicon {
    ignore_case: bool,
    /// A token's kind is its place in this list, from 1.
    rules: Vec<Rule>,
    /// The kind of a character that no rule matches.
    stray: usize,
}

#[derive(Serialize)]
struct Rule {
    flex: String,
    re2c: String,
    regex: String,
    skip: bool,
}

impl Lexicon {
    pub fn of(language: &str) -> Result<Self> {
        Self::parse(&source(&format!("scan/{language}.tokens"))?)
    }

    pub fn parse(text: &str) -> Result<Self> {
        let mut ignore_case = false;
        let mut rules = Vec::new();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            match line.split_once(' ').unwrap_or((line, "")) {
                ("ignore-case", "") => ignore_case = true,
                ("literals", words) => rules.extend(words.split(' ').map(|word| Rule::literal(word, ignore_case))),
                ("token", pattern) => rules.push(Rule::pattern(pattern, false)),
                ("skip", pattern) => rules.push(Rule::pattern(pattern, true)),
                _ => bail!("not a line of a token list: {line:?}"),
            }
        }
        // Scanners of bytes and scanners of characters agree on where a whole run of stray non-ASCII text ends.
        rules.push(Rule::pattern(r"[^\x00-\x7f]+", false));
        Ok(Self { ignore_case, stray: rules.len() + 1, rules })
    }

    /// The number of rules in the generated spec.
    pub fn rule_count(&self) -> usize {
        self.stray
    }
}

impl Rule {
    fn literal(word: &str, ignore_case: bool) -> Self {
        let exact = Self::pattern(&format!("\"{word}\""), false);
        if ignore_case {
            Self { re2c: format!("'{word}'"), regex: format!("(?i-u:{})", exact.regex), ..exact }
        } else {
            exact
        }
    }

    fn pattern(pattern: &str, skip: bool) -> Self {
        // re2c finds the end of the input by its NUL, which no rule may run over.
        Self { flex: pattern.into(), re2c: pattern.replace("[^", r"[^\x00"), regex: regex(pattern), skip }
    }
}

/// Rewrites quoted text as an escaped group, which is all that sets Flex's patterns apart from the regex crate's.
fn regex(pattern: &str) -> String {
    let mut regex = String::new();
    let (mut quoted, mut in_class) = (false, false);
    for character in pattern.chars() {
        match character {
            '"' if !in_class => {
                quoted = !quoted;
                regex += if quoted { "(?:" } else { ")" };
            }
            _ if quoted && r"\.+*?()|[]{}^$".contains(character) => regex.extend(['\\', character]),
            _ => {
                in_class = character == '[' || (in_class && character != ']');
                regex.push(character);
            }
        }
    }
    regex
}
