//! Turns the text and escapes of a pattern into characters, and collects what is said about patterns.
//!
//! With `bytes`, the characters up to U+00FF stand for the bytes.

use rustc_hash::FxHashSet;

use crate::common::diagnostic::{Diagnostic, Diagnostics, quote};
use crate::common::source::{Source, Span};
use crate::rlex::spec::Options;
use crate::rlex::syntax::control_character;
use crate::rlex::syntax::tree::{Kind, Node};

/// Escapes of other regex dialects, which are plain letters here, and the class that does their job.
const FOREIGN_ESCAPES: [(char, &str, &str); 6] = [
    ('d', "a digit", "[0-9]"),
    ('D', "anything but a digit", "[^0-9]"),
    ('s', "white space", "[[:space:]]"),
    ('S', "anything but white space", "[^[:space:]]"),
    ('w', "a letter, digit or `_`", "[[:alnum:]_]"),
    ('W', "anything but a letter, digit or `_`", "[^[:alnum:]_]"),
];

pub struct Decoder<'a> {
    pub source: &'a Source,
    pub options: &'a Options,
    /// An escape stands for a byte, so the patterns must be read again as bytes.
    pub implies_bytes: bool,
    pub diagnostics: Diagnostics,
    reported: FxHashSet<(Option<Span>, String)>,
}

impl<'a> Decoder<'a> {
    pub fn new(source: &'a Source, options: &'a Options) -> Self {
        let (diagnostics, reported) = Default::default();
        Self { source, options, implies_bytes: false, diagnostics, reported }
    }

    pub fn text(&self, token: &Node) -> &'a str {
        self.source.slice(token.span)
    }

    /// Says `diagnostic` once, however often the definition that it is about is used.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert((diagnostic.labels.first().map(|label| label.span), diagnostic.message.clone())) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn needs_unicode(&self, item: &Node) -> Diagnostic {
        Diagnostic::error(format!("{} stands for characters, but this scanner matches bytes", quote(self.text(item))))
            .at(item.span)
            .help("do without `%option bytes` and escapes such as `\\xE9`, or spell out the bytes")
    }

    pub fn string(&mut self, string: &Node) -> Result<Vec<char>, Diagnostic> {
        if !string.has(Kind::quote_end) {
            let error = Diagnostic::error("this `\"` is never closed").at(string.prefix(1));
            let error = error.help("add the closing `\"`; to match a quote, write `\\\"`");
            return Err(self.source.explain_stray(string.span).unwrap_or(error));
        }
        let mut characters = Vec::new();
        for part in string.parts.iter().filter(|part| part.kind != Kind::quote_end) {
            characters.append(&mut self.characters(part)?);
        }
        Ok(characters)
    }

    /// What plain text or one escape stands for. There is at least one character.
    pub fn characters(&mut self, part: &Node) -> Result<Vec<char>, Diagnostic> {
        let (text, span) = (self.text(part), part.span);
        let number = |digits, radix| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
        let character = match part.kind {
            Kind::octal => self.byte_escape(part, number(&text[1..], 8))?,
            Kind::hex => self.byte_escape(part, number(&text[2..], 16))?,
            Kind::unicode if self.options.bytes => return Err(self.needs_unicode(part)),
            Kind::unicode => char::from_u32(number(&text[3..text.len() - 1], 16))
                .ok_or_else(|| Diagnostic::error(format!("{} is not a Unicode character", quote(text))).at(span))?,
            Kind::escaped => match text.chars().nth(1).and_then(control_character) {
                Some(control) => control,
                None => {
                    self.check_foreign_escape(part);
                    return self.plain_text(Span::new(span.start + 1, span.end));
                }
            },
            _ => return self.plain_text(span),
        };
        Ok(vec![character])
    }

    fn plain_text(&self, span: Span) -> Result<Vec<char>, Diagnostic> {
        let text = self.source.slice(span);
        if !self.options.bytes {
            let Some(error) = self.source.explain_encoding(span) else { return Ok(text.chars().collect()) };
            return Err(error.help("or match bytes, with `%option bytes`"));
        }
        let mut bytes = Vec::with_capacity(text.len());
        for (at, character) in text.char_indices() {
            match self.source.raw_byte_at(span.start + at) {
                Some(byte) => bytes.push(char::from(byte)),
                None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes().map(char::from)),
            }
        }
        Ok(bytes)
    }

    fn byte_escape(&mut self, escape: &Node, value: u32) -> Result<char, Diagnostic> {
        let text = self.text(escape);
        let fault = |what| Diagnostic::error(format!("`{text}` {what}")).at(escape.span);
        let byte = u8::try_from(value).map_err(|_| fault("is too large for a byte").note("the largest is `\\377`"))?;
        if !byte.is_ascii() && !self.options.bytes {
            if !self.options.ignores_code() {
                let help = format!(
                    "add `%option bytes` to match bytes as Flex does, or write `\\u{{{byte:X}}}` for the character"
                );
                return Err(fault("is a byte, but this scanner matches UTF-8 characters").help(help));
            }
            self.implies_bytes = true;
        }
        Ok(char::from(byte))
    }

    fn check_foreign_escape(&mut self, escape: &Node) {
        if let Some((letter, meaning, class)) = FOREIGN_ESCAPES.iter().find(|it| self.text(escape).ends_with(it.0)) {
            let warning = Diagnostic::warning(format!("`\\{letter}` matches the letter `{letter}`")).at(escape.span);
            self.report(warning.help(format!("for {meaning}, write `{class}`")));
        }
    }

    /// Refuses a pair of typographic quotes, and an odd space that seems meant to end the pattern.
    pub fn check_look_alikes(&self, run: &Node) -> Result<(), Diagnostic> {
        const LONGEST_QUOTATION: usize = 80;
        for (at, character) in self.text(run).char_indices().filter(|(_, character)| !character.is_ascii()) {
            let span = Span::new(run.span.start + at, run.span.start + at + character.len_utf8());
            let (before, after) = (&self.source.text()[..span.start], &self.source.text()[span.end..]);
            let is_slip = if "“”„‘’".contains(character) {
                let closer = after.char_indices().take(LONGEST_QUOTATION).find(|(_, next)| "“”’".contains(*next));
                closer.map(|(end, _)| &after[..end]).is_some_and(|quoted| {
                    quoted == " " || !quoted.is_empty() && quoted != "|" && !quoted.contains([' ', '\t', '\n'])
                })
            } else {
                let is_whole_branch =
                    before.ends_with(['\n', '|', '(', '>']) && after.starts_with([' ', '\t', '|', ')', '+']);
                (character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}')) && !is_whole_branch
            };
            if let Some(error) = self.source.explain_stray(span).filter(|_| is_slip) {
                return Err(error.help("to match that very character, put a `\\` before it"));
            }
        }
        Ok(())
    }
}
