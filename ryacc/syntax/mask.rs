//! Blanks out all that is not grammar: comments, and the insides of code, tags and quotes.
//!
//! Where code ends depends on Rust's or C's lexical rules, and on nesting of any depth. Settling that first leaves the
//! pest grammar a flat language. Every byte keeps its offset, so spans in the masked text hold for the source.

use super::slips;
use crate::common::code::{Dialect, TokenKind, braced_block, closing_angle, significant_tokens, tokens, unclosed};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};

#[derive(Default)]
pub struct Masked {
    /// Up to the second `%%`.
    pub text: String,
    /// What follows the second `%%`.
    pub epilogue: Option<Span>,
    /// Every block of user code before that.
    pub code: Vec<Span>,
    /// Quotes that are never closed, with what they seem to hold.
    pub skipped: Vec<Span>,
    /// Some code or comment is never closed.
    pub is_guessed: bool,
}

/// Each unclosed block costs a search to the end of the file, so after this many the rest is given up.
const MOST_GUESSES: usize = 8;

/// After code or a comment that is never closed, it goes on by a guess and reports nothing more.
pub fn mask(source: &Source, dialect: Dialect, diagnostics: &mut Diagnostics) -> Masked {
    let masked = Masked::default();
    let mut masker = Masker { source, dialect, diagnostics, masked, seen_separator: false, no_tag_before: 0, depth: 0 };
    let (mut reported, mut guesses) = (None, 0);
    while masker.masked.epilogue.is_none() && !masker.rest().is_empty() && guesses < MOST_GUESSES {
        if let Err(error) = masker.step() {
            masker.diagnostics.push(error);
            reported.get_or_insert(masker.diagnostics.items.len());
            masker.blank(unclosed_length(masker.rest()));
            guesses += 1;
        }
    }
    masker.diagnostics.items.truncate(reported.unwrap_or(usize::MAX));
    Masked { is_guessed: reported.is_some(), ..masker.masked }
}

/// Code that is never closed probably ends before the next line that looks like grammar.
fn unclosed_length(text: &str) -> usize {
    let is_grammar = |line: &str| {
        let name = line.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
        let starts_rule = name.len() < line.len() && name.trim_start().starts_with([':', '<']);
        starts_rule || line.trim_start_matches([' ', '\t']).starts_with(['|', ';', '%'])
    };
    text.match_indices('\n').map(|(at, _)| at).find(|&at| is_grammar(&text[at + 1..])).unwrap_or(text.len())
}

struct Masker<'a> {
    source: &'a Source,
    dialect: Dialect,
    diagnostics: &'a mut Diagnostics,
    masked: Masked,
    seen_separator: bool,
    /// How far a search for `>` went in vain. Not searching there again keeps the work linear.
    no_tag_before: usize,
    /// How many parentheses are open in this rule. Between them, a comma means something.
    depth: usize,
}

impl<'a> Masker<'a> {
    fn at(&self) -> usize {
        self.masked.text.len()
    }

    fn rest(&self) -> &'a str {
        &self.source.text()[self.at()..]
    }

    fn next(&self, length: usize) -> Span {
        Span::new(self.at(), self.at() + length)
    }

    fn keep(&mut self, length: usize) {
        self.masked.text.push_str(&self.rest()[..length]);
    }

    fn blank(&mut self, length: usize) {
        self.masked.text.extend(std::iter::repeat_n(' ', length));
    }

    /// Keeps only the delimiters, each `delimiter` bytes long, of the next `length` bytes.
    fn hollow(&mut self, length: usize, delimiter: usize) {
        self.keep(delimiter);
        self.blank(length - 2 * delimiter);
        self.keep(delimiter);
    }

    fn rest_of_line(&self) -> usize {
        self.rest().find('\n').unwrap_or(self.rest().len())
    }

    fn step(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        match rest.as_bytes() {
            [b'%', b'%', ..] if self.seen_separator => {
                self.masked.epilogue = Some(Span::new(self.at() + 2, self.source.text().len()));
            }
            [b'%', b'%', ..] => {
                self.seen_separator = true;
                self.keep(2);
            }
            [b'%', b'{', ..] => self.prologue()?,
            [b'{', ..] => self.action()?,
            [b'/', b'*', ..] => {
                let never_closed = || Diagnostic::error("this comment is never closed").at(self.next(2));
                self.blank(rest[2..].find("*/").ok_or_else(never_closed)? + 4);
            }
            [b'/', b'/', ..] => self.blank(self.rest_of_line()),
            [b'#', ..] if rest.starts_with("#line ") => self.blank(self.rest_of_line()),
            [b'"', ..] => self.string(),
            [b'\'', ..] => self.character(),
            [b'<', ..] => self.tag(),
            [b',', ..] if self.depth == 0 => {
                self.diagnostics.push(slips::blank_comma(self.next(1)));
                self.blank(1);
            }
            [sign @ (b'(' | b')' | b';' | b':'), ..] => {
                self.depth = match sign {
                    b'(' => self.depth + 1,
                    b')' => self.depth.saturating_sub(1),
                    _ => 0,
                };
                self.keep(1);
            }
            _ => self.plain(rest.chars().next().unwrap_or_default()),
        }
        Ok(())
    }

    fn plain(&mut self, character: char) {
        let length = character.len_utf8();
        // What only looks like a blank is reported and then read as one, so that no other fault follows from it.
        let looks_blank = character.is_whitespace()
            || matches!(character, '\u{200B}'..='\u{200F}' | '\u{FEFF}')
            || self.source.raw_byte_at(self.at()) == Some(0xA0);
        if length > 1
            && looks_blank
            && let Some(error) = self.source.explain_stray(self.next(length))
        {
            self.diagnostics.push(error);
            self.blank(length);
        } else {
            let is_ordinary = |byte: &u8| byte.is_ascii_alphanumeric() || b" \t\n_|".contains(byte);
            self.keep(length + self.rest()[length..].bytes().take_while(is_ordinary).count());
        }
    }

    fn prologue(&mut self) -> Result<(), Diagnostic> {
        let text = self.source.text();
        let body = Span::new(self.at() + 2, text.len());
        for token in tokens(self.source, body, self.dialect) {
            match token.kind {
                TokenKind::Punct('%') if text[token.span.end..].starts_with('}') => {
                    self.masked.code.push(Span::new(body.start, token.span.start));
                    self.hollow(token.span.end + 1 - self.at(), 2);
                    return Ok(());
                }
                TokenKind::Unclosed => return Err(self.with_likely_cause(unclosed(token))),
                _ => {}
            }
        }
        let error = Diagnostic::error("this `%{` is never closed").at(self.next(2)).help("end the code with `%}`");
        Err(self.with_likely_cause(error))
    }

    fn action(&mut self) -> Result<(), Diagnostic> {
        let block =
            braced_block(self.source, self.at(), self.dialect).map_err(|error| self.with_likely_cause(error))?;
        self.masked.code.push(block);
        self.hollow(block.end - block.start, 1);
        Ok(())
    }

    /// A missing `"` turns code into strings and strings into code, and only the last quote of the file looks wrong.
    /// The fault is where that began: at the first string to run past the end of its line.
    fn with_likely_cause(&self, error: Diagnostic) -> Diagnostic {
        let code = || tokens(self.source, self.next(self.rest().len()), self.dialect);
        let ends_in_string = code().last().is_some_and(|last| last.kind == TokenKind::Unclosed);
        match code().find(|token| token.text.starts_with('"') && token.text.contains('\n')) {
            Some(string) if ends_in_string && string.kind == TokenKind::String => {
                Diagnostic::error("a string is never closed").label(
                    Span::new(string.span.start, string.span.start + 1),
                    "probably this one, which runs past the end of its line",
                )
            }
            _ => error,
        }
    }

    fn string(&mut self) {
        match quoted_length(self.rest(), usize::MAX) {
            Some(length) => self.hollow(length, 1),
            None => self.skip_unclosed_quote(self.rest_of_line()),
        }
    }

    /// A second quote that follows a blank, or is far off, opens the next literal. Then this one is never closed.
    fn character(&mut self) {
        const LONGEST: usize = 60;
        let rest = self.rest();
        match quoted_length(rest, LONGEST) {
            Some(length) if !rest.starts_with("'''") && (length == 3 || !rest[..length].ends_with(" '")) => {
                self.hollow(length, 1);
            }
            _ => self.skip_unclosed_quote(rest.find(char::is_whitespace).unwrap_or(rest.len())),
        }
    }

    fn skip_unclosed_quote(&mut self, length: usize) {
        self.diagnostics.push(slips::unclosed_quote(self.source, self.next(length)));
        self.masked.skipped.push(self.next(length));
        self.blank(length);
    }

    fn tag(&mut self) {
        if self.at() >= self.no_tag_before {
            let rest = Span::new(self.at(), self.source.text().len());
            match closing_angle(significant_tokens(self.source, rest, Dialect::Rust)) {
                Ok(closer) => return self.hollow(closer.span.end - rest.start, 1),
                Err(stop) => self.no_tag_before = stop.map_or(rest.end, |token| token.span.start),
            }
        }
        self.keep(1);
    }
}

/// The length of the literal that starts `text`, if it is closed on its line and within `longest` bytes.
fn quoted_length(text: &str, longest: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut length = 1;
    while length < longest {
        match bytes[length..] {
            [byte, ..] if byte == bytes[0] => return Some(length + 1),
            [] | [b'\n', ..] => break,
            [b'\\', escaped, ..] if escaped != b'\n' => length += 2,
            _ => length += 1,
        }
    }
    None
}
