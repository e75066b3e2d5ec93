//! Gives each token of a pattern its meaning: escapes are decoded and classes become sets.

use super::charset::CharSet;
use super::grammar::{Node, Rule};
use super::reader::{Reader, quote};
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limit;
use crate::common::source::Span;

/// With `bytes`, the characters up to U+00FF stand for the bytes.
#[derive(Debug)]
pub enum Lexeme {
    /// Characters in a row; an operator after them takes the last.
    Run(Vec<char>),
    Quoted(Vec<char>),
    Set(CharSet),
    Dot,
    /// `{name}`.
    Reference,
    /// `*`, `+` or `?`.
    Repeat(u32, Option<u32>),
    /// `{n}`, `{n,}` or `{n,m}`.
    Count(u32, Option<u32>),
    Union,
    Difference,
    /// `(`, or `(?flags:`.
    Open,
    Close,
    Bar,
    Slash,
    Caret,
    Dollar,
    /// A blank, a line end or the end of the text.
    Gap,
    Comment,
}

/// Escapes of other regex dialects, which are plain letters here, and the class that does their job.
const FOREIGN_ESCAPES: [(char, &str, &str); 6] = [
    ('d', "a digit", "[0-9]"),
    ('D', "anything but a digit", "[^0-9]"),
    ('s', "white space", "[[:space:]]"),
    ('S', "anything but white space", "[^[:space:]]"),
    ('w', "a letter, digit or `_`", "[[:alnum:]_]"),
    ('W', "anything but a letter, digit or `_`", "[^[:alnum:]_]"),
];

/// What `\n` and its like stand for, given the letter.
pub fn control_character(letter: char) -> Option<char> {
    "abtnvfr".find(letter).map(|index| char::from(0x07 + index as u8))
}

pub fn needs_unicode(item: &Node) -> Diagnostic {
    Diagnostic::error(format!("{} stands for characters, but this scanner matches bytes", quote(item.text())))
        .at(item.span())
        .help("do without `%option bytes` and escapes such as `\\xE9`, or spell out the bytes")
}

impl Reader<'_> {
    /// The lexeme at the start of `within`, and the text that it takes.
    pub fn lexeme(&mut self, within: Span, ignore_case: bool) -> Result<(Lexeme, Span), Diagnostic> {
        let window =
            self.source.clamp(Span::new(within.start, within.end.min(within.start + self.limits.pattern_size + 4)));
        let token = Node::read(Rule::pattern_token, self.source, window);
        if token.span().end == window.end && window.end < within.end {
            let error = Limit::PatternSize.refusal(self.limits.pattern_size, "this pattern is too long");
            return Err(error.at(token.span()));
        }
        let lexeme = match token.rule() {
            Rule::property | Rule::unicode if self.is_letter_then_braces(&token) => {
                return Ok((Lexeme::Run(token.text()[1..2].chars().collect()), token.prefix(2)));
            }
            Rule::plain_run => {
                self.check_look_alikes(&token)?;
                Lexeme::Run(self.characters(&token)?)
            }
            Rule::octal | Rule::hex | Rule::unicode | Rule::escaped => Lexeme::Run(self.characters(&token)?),
            Rule::string => Lexeme::Quoted(self.string(&token)?),
            Rule::class => Lexeme::Set(self.brackets(&token, ignore_case)?),
            Rule::property => Lexeme::Set(self.property(&token, ignore_case)?),
            Rule::dot => Lexeme::Dot,
            Rule::reference => Lexeme::Reference,
            Rule::star => Lexeme::Repeat(0, None),
            Rule::plus => Lexeme::Repeat(1, None),
            Rule::question => Lexeme::Repeat(0, Some(1)),
            Rule::count => count(&token)?,
            Rule::union => Lexeme::Union,
            Rule::difference => Lexeme::Difference,
            Rule::open | Rule::flag_group => Lexeme::Open,
            Rule::close => Lexeme::Close,
            Rule::bar => Lexeme::Bar,
            Rule::slash => Lexeme::Slash,
            Rule::caret => Lexeme::Caret,
            Rule::dollar => Lexeme::Dollar,
            Rule::gap => Lexeme::Gap,
            Rule::group_comment => Lexeme::Comment,
            _ => return Err(stray(&token)),
        };
        Ok((lexeme, token.span()))
    }

    /// Whether `\p{L}` or `\u{3}` has the meaning that Flex gives it: a letter, then a definition or a count.
    fn is_letter_then_braces(&mut self, token: &Node) -> bool {
        let (letter, braces) = token.text()[1..].split_at(1);
        let inside = &braces[1..braces.len() - 1];
        let reading = if self.definitions.contains_key(inside) {
            format!("`{letter}` and then the definition {}", quote(inside))
        } else if self.spec.options.bytes && inside.bytes().all(|byte| byte.is_ascii_digit()) {
            format!("a repeated `{letter}`, since this scanner matches bytes")
        } else {
            return false;
        };
        let warning = Diagnostic::warning(format!("as in Flex, {} is read as {reading}", quote(token.text())));
        let warning = warning.at(token.span());
        self.report(if self.spec.options.bytes {
            warning
        } else {
            warning.help("for its Unicode meaning, put it in brackets")
        });
        true
    }

    fn string(&mut self, string: &Node) -> Result<Vec<char>, Diagnostic> {
        if string.child(Rule::quote_end).is_none() {
            let error = Diagnostic::error("this `\"` is never closed").at(string.prefix(1));
            let error = error.help("add the closing `\"`; to match a quote, write `\\\"`");
            return Err(self.source.explain_stray(string.span()).unwrap_or(error));
        }
        let mut characters = Vec::new();
        for part in string.children().filter(|part| part.rule() != Rule::quote_end) {
            characters.append(&mut self.characters(&part)?);
        }
        Ok(characters)
    }

    /// What plain text or one escape stands for. There is at least one character.
    pub fn characters(&mut self, part: &Node) -> Result<Vec<char>, Diagnostic> {
        let (text, span) = (part.text(), part.span());
        let number = |digits, radix| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
        let character = match part.rule() {
            Rule::octal => self.byte_escape(part, number(&text[1..], 8))?,
            Rule::hex => self.byte_escape(part, number(&text[2..], 16))?,
            Rule::unicode if self.spec.options.bytes => return Err(needs_unicode(part)),
            Rule::unicode => char::from_u32(number(&text[3..text.len() - 1], 16))
                .ok_or_else(|| Diagnostic::error(format!("{} is not a Unicode character", quote(text))).at(span))?,
            Rule::escaped => match text.chars().nth(1).and_then(control_character) {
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
        if !self.spec.options.bytes {
            let error = self.source.explain_encoding(span);
            return error.map_or_else(
                || Ok(text.chars().collect()),
                |error| Err(error.help("or match bytes, with `%option bytes`")),
            );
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
        let fault = |what| Diagnostic::error(format!("`{}` {what}", escape.text())).at(escape.span());
        let byte = u8::try_from(value).map_err(|_| fault("is too large for a byte").note("the largest is `\\377`"))?;
        if !byte.is_ascii() && !self.spec.options.bytes {
            if !self.spec.options.ignores_code() {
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
        if let Some((letter, meaning, class)) =
            FOREIGN_ESCAPES.iter().find(|(letter, ..)| escape.text().ends_with(*letter))
        {
            let warning = Diagnostic::warning(format!("`\\{letter}` matches the letter `{letter}`")).at(escape.span());
            self.report(warning.help(format!("for {meaning}, write `{class}`")));
        }
    }

    /// Refuses a pair of typographic quotes, and an odd space that seems meant to end the pattern.
    fn check_look_alikes(&self, run: &Node) -> Result<(), Diagnostic> {
        const LONGEST_QUOTATION: usize = 80;
        for (at, character) in run.text().char_indices().filter(|(_, character)| !character.is_ascii()) {
            let span = Span::new(run.span().start + at, run.span().start + at + character.len_utf8());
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

fn count(token: &Node) -> Result<Lexeme, Diagnostic> {
    // A count that overflows is past the limit on a pattern's size anyway.
    let mut numbers = token.children().filter(|part| part.rule() == Rule::number);
    let mut next = || numbers.next().map(|number| number.text().parse().unwrap_or(u32::MAX));
    let min = next().unwrap_or(0);
    let max = if token.child(Rule::comma).is_some() { next() } else { Some(min) };
    if max.is_some_and(|max| max < min) {
        let error = Diagnostic::error(format!("the count {} runs backwards", quote(token.text()))).at(token.span());
        return Err(error.help("put the smaller number first"));
    }
    Ok(Lexeme::Count(min, max))
}

fn stray(token: &Node) -> Diagnostic {
    let (message, help) = match token.text() {
        "{" => (
            "this `{` starts neither a definition's name nor a count",
            "write `{NAME}`, `{2}`, `{2,}` or `{2,5}`, or `\"{\"` for the character; an action follows a blank",
        ),
        "}" => ("this `}` closes nothing", "to match the character, write `\"}\"`"),
        _ => ("a pattern cannot end in `\\`", "to match a backslash, write `\\\\`"),
    };
    Diagnostic::error(message).at(token.span()).help(help)
}
