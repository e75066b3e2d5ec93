//! Cuts the text into rules, alternatives and symbols.

use std::ops::Range;

use super::dictionary::Dictionary;
use super::lexeme::{self, LONGEST_SYMBOL, is_in_word};
use crate::common::diagnostic::Diagnostic;
use crate::common::input::Plain;

/// What makes one symbol, beside a known name and a quote.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cut {
    Characters,
    Words,
}

/// Ranges are in the plain text.
pub struct Word {
    pub range: Range<usize>,
    /// What is between its quotes, if it has any.
    pub quoted: Option<String>,
}

pub struct Alternative {
    pub lhs: Range<usize>,
    /// The arrow or the bar before it.
    pub opener: Range<usize>,
    pub words: Vec<Word>,
}

impl Alternative {
    pub fn range(&self) -> Range<usize> {
        let ends = self.words.first().zip(self.words.last());
        ends.map_or(self.opener.clone(), |(first, last)| first.range.start..last.range.end)
    }
}

/// The notation in which the text is, and its alternatives. `terminals` are names to keep whole.
pub fn read(plain: &Plain, terminals: &[String]) -> Result<(Cut, Vec<Alternative>), Diagnostic> {
    let text = plain.text.as_str();
    let lhs = |part| lexeme::left_side(part).map(|(name, _)| &part[name]);
    // A name in angles may hold a `;`, so the text is not cut there.
    let starts = [0].into_iter().chain(text.match_indices(['\n', ';']).map(|(at, _)| at + 1));
    let left_sides: Vec<&str> = starts.filter_map(|at| lhs(&text[at..])).collect();
    let has_angles = left_sides.iter().any(|name| name.starts_with('<'));
    let names = left_sides.into_iter().chain(terminals.iter().map(String::as_str));
    let names = &Dictionary::new(names.filter(|name| name.len() <= LONGEST_SYMBOL).map(|name| (name, ())));
    let cut_by = |cut| Reader { plain, names, has_angles, cut, at: 0, alternatives: Vec::new() }.read();

    let alternatives = cut_by(Cut::Characters)?;
    let gaps = alternatives.iter().flat_map(|it| it.words.windows(2)).map(|two| two[0].range.end..two[1].range.start);
    if gaps.map(|gap| &text[gap]).any(|gap| !gap.is_empty() && !gap.contains('\n')) {
        return Ok((Cut::Words, cut_by(Cut::Words)?));
    }
    Ok((Cut::Characters, alternatives))
}

struct Reader<'a> {
    plain: &'a Plain,
    names: &'a Dictionary<()>,
    /// Whether `<a name>` is one symbol even if it has no rules.
    has_angles: bool,
    cut: Cut,
    at: usize,
    alternatives: Vec<Alternative>,
}

impl<'a> Reader<'a> {
    fn read(mut self) -> Result<Vec<Alternative>, Diagnostic> {
        while self.at < self.plain.text.len() {
            self.at += lexeme::blanks(self.rest());
            let line = self.rest().lines().next().unwrap_or_default();
            let end = self.at + line.len();
            if !line.is_empty() && !line.starts_with('#') && !line.starts_with("//") {
                self.start_line(line)?;
                self.right_side(end)?;
            }
            self.at = end + 1;
        }
        if self.alternatives.is_empty() {
            let error = Diagnostic::error("the grammar has no rules").at(self.plain.span(0..0));
            return Err(error.help("write rules such as `S -> aSb | ε`"));
        }
        Ok(self.alternatives)
    }

    fn rest(&self) -> &'a str {
        &self.plain.text[self.at..]
    }

    /// Reads a left side, or an arrow that repeats the last. Any other line goes on with the rule above it.
    fn start_line(&mut self, line: &str) -> Result<(), Diagnostic> {
        if self.left_side(0)? {
            return Ok(());
        }
        let number = lexeme::marker(line).map_or(0, |length| length + lexeme::blanks(&line[length..]));
        let after_number = &line[number..];
        let opener = lexeme::arrow(after_number).or((number > 0 && after_number.starts_with('|')).then_some(1));
        let Some(last) = self.alternatives.last() else { return Err(self.no_rule(line)) };
        let follows_opener = last.words.is_empty();
        if let Some(length) = opener {
            self.at += number;
            self.open(last.lhs.clone(), length);
        } else if !line.starts_with('|') && (false_arrow(line).is_some() || !follows_opener && has_arrow(line)) {
            return Err(self.no_rule(line));
        }
        Ok(())
    }

    fn no_rule(&self, line: &str) -> Diagnostic {
        let span = |range: Range<usize>| self.plain.span(self.at + range.start..self.at + range.end);
        let error = match false_arrow(line) {
            Some(range) => Diagnostic::error(format!("`{}` is no arrow", &line[range.clone()])).at(span(range)),
            None if has_arrow(line) => {
                let error = Diagnostic::error("a left side must be one name").at(span(0..line.trim_end().len()));
                return error.help("write it as `A`, `A'`, `stmt_list` or `<stmt list>`; the grammar is context-free");
            }
            None => Diagnostic::error("this line starts no rule")
                .at(span(0..line.trim_end().len()))
                .note("a title or a comment needs `#` before it"),
        };
        error.help("a rule is a name, then `->`, `→` or `::=`, then its alternatives")
    }

    /// Starts a rule, if a left side is `skipped` bytes ahead.
    fn left_side(&mut self, skipped: usize) -> Result<bool, Diagnostic> {
        let Some((name, length)) = lexeme::left_side(&self.rest()[skipped..]) else { return Ok(false) };
        self.at += skipped;
        let lhs = self.within_limit(self.at + name.start..self.at + name.end)?;
        self.at += name.end;
        self.open(lhs, length - name.end);
        Ok(true)
    }

    fn open(&mut self, lhs: Range<usize>, length: usize) {
        self.alternatives.push(Alternative { lhs, opener: self.at..self.at + length, words: Vec::new() });
        self.at += length;
    }

    fn right_side(&mut self, end: usize) -> Result<(), Diagnostic> {
        loop {
            self.at += lexeme::blanks(self.rest());
            if self.at >= end {
                return Ok(());
            }
            if self.rest().starts_with(';') && self.left_side(1)? {
                continue;
            }
            let last = self.alternatives.len() - 1;
            if self.rest().starts_with('|') && !self.is_at_or(end) {
                self.open(self.alternatives[last].lhs.clone(), 1);
                continue;
            }
            let word = self.word()?;
            self.at = word.range.end;
            // `''` is the empty word.
            self.alternatives[last].words.extend(Some(word).filter(|word| word.quoted.as_deref() != Some("")));
        }
    }

    /// `||` between two symbols, with blanks around it, is the operator.
    fn is_at_or(&self, end: usize) -> bool {
        let after = self.plain.text[self.at..end].strip_prefix("|| ").map(str::trim_start);
        after.is_some_and(|after| !after.is_empty() && !after.starts_with('|'))
            && self.plain.text[..self.at].ends_with(' ')
            && self.alternatives.last().is_some_and(|last| !last.words.is_empty())
    }

    fn word(&self) -> Result<Word, Diagnostic> {
        let rest = self.rest();
        let (length, quoted) = match lexeme::quoted(rest) {
            Some((length, meaning)) => (length, Some(meaning)),
            None if rest.starts_with(['\'', '"']) => {
                let error = Diagnostic::error("this quote is never closed").at(self.plain.span(self.at..self.at + 1));
                return Err(error.help("a prime follows its name with no blank; the terminals are `\"'\"` and `'\"'`"));
            }
            None => (self.known_name().max(self.unknown_name()), None),
        };
        Ok(Word { range: self.within_limit(self.at..self.at + length)?, quoted })
    }

    /// The length of the longest, or 0.
    fn known_name(&self) -> usize {
        let rest = self.rest();
        let ends_there = |&length: &usize| {
            let splits_word = rest[..length].ends_with(is_in_word) && rest[length..].starts_with(is_in_word);
            self.cut == Cut::Characters || !splits_word
        };
        let longest = self.names.prefixes(rest).map(|(length, ())| length).filter(ends_there).last();
        longest.map_or(0, |length| self.with_primes(length))
    }

    fn unknown_name(&self) -> usize {
        let rest = self.rest();
        let first = rest.chars().next().unwrap_or_default();
        if let Some(fixed) = ["%empty", "||"].into_iter().find(|fixed| rest.starts_with(fixed)) {
            return fixed.len();
        }
        self.with_primes(match self.angled(rest) {
            Some(length) => length,
            None if self.cut == Cut::Characters => {
                first.len_utf8() + lexeme::run(&rest[first.len_utf8()..], lexeme::is_accent)
            }
            None if is_in_word(first) => lexeme::run(rest, is_in_word),
            None if !is_sign(first) => first.len_utf8(),
            None => {
                let ends_run = |&(at, sign): &(usize, char)| {
                    let starts_rule = sign == ';' && lexeme::left_side(&rest[at + 1..]).is_some();
                    !is_sign(sign) || starts_rule || self.angled(&rest[at..]).is_some()
                };
                rest.char_indices().skip(1).find(ends_run).map_or(rest.len(), |(at, _)| at)
            }
        })
    }

    fn angled(&self, text: &str) -> Option<usize> {
        let is_name = |_: &usize| text[1..].starts_with(is_in_word) || self.names.prefixes(text).next().is_some();
        self.has_angles.then(|| lexeme::angled(text)).flatten().filter(is_name)
    }

    fn with_primes(&self, length: usize) -> usize {
        let (name, after) = self.rest().split_at(length);
        if name.ends_with(is_in_word) || name.ends_with('\'') { length + lexeme::primes(after) } else { length }
    }

    fn within_limit(&self, symbol: Range<usize>) -> Result<Range<usize>, Diagnostic> {
        if symbol.len() <= LONGEST_SYMBOL {
            return Ok(symbol);
        }
        Err(Diagnostic::error(format!("a symbol has at most {LONGEST_SYMBOL} bytes")).at(self.plain.span(symbol)))
    }
}

/// Signs in a row are one symbol.
fn is_sign(character: char) -> bool {
    !is_in_word(character) && !character.is_whitespace() && !"()[]{}|'\"".contains(character)
}

fn has_arrow(line: &str) -> bool {
    let before_quote = line.split(['"', '|']).next().unwrap_or_default();
    before_quote.char_indices().any(|(at, _)| lexeme::arrow(&line[at..]).is_some() && !line[..at].ends_with('\''))
}

/// What follows the name that starts `line`, if it was probably meant for an arrow.
fn false_arrow(line: &str) -> Option<Range<usize>> {
    // The last two are what the arrows of the fonts Symbol and Wingdings become in plain text.
    const FALSE_ARROWS: [&str; 12] = ["=>", "==>", "⇒", "⟹", ":=", "- >", "<-", "←", ":", "=", "®", "à"];
    let name = lexeme::name(line)?;
    let start = name + lexeme::blanks(&line[name..]);
    let found = FALSE_ARROWS.into_iter().find(|it| line[start..].starts_with(it))?;
    Some(start..start + found.len())
}
