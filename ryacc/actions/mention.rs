//! Finds what an action says to the parser: `$1`, `@$`, `YYABORT` and their like.

use rustc_hash::FxHashSet;

use crate::common::code::{Token, TokenKind, closing_angle};
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;

/// What follows a `$` or an `@`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// `$$`.
    Result,
    /// From 1; 0 and below reach under the rule. Too large a number saturates.
    Position(isize),
    Name(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// `YYACCEPT` alone.
    Accept,
    /// `YYACCEPT`, with a value after it.
    AcceptValue,
    Abort,
    Error,
    ErrOk,
    ClearIn,
    Recovering,
    ErrorCount,
    /// `yyerror(`.
    Report,
}

impl Command {
    pub fn leaves(self) -> bool {
        matches!(self, Self::Accept | Self::AcceptValue | Self::Abort | Self::Error)
    }

    pub fn uses_context(self) -> bool {
        !self.leaves()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Value { target: Target, tag: Option<Span> },
    Location { target: Target },
    Command(Command),
}

#[derive(Clone, Debug)]
pub struct Mention {
    pub kind: Kind,
    pub span: Span,
    /// Which of the action's tokens spell it.
    pub tokens: std::ops::Range<usize>,
}

/// The words that an expression may follow. After any other, `@` binds a pattern, as in `n @1..=9`.
const BEFORE_EXPRESSION: [&str; 9] = ["break", "else", "if", "in", "match", "move", "mut", "return", "while"];

/// Every mention among the significant tokens of an action, in order.
pub fn mentions(code: &[Token], faults: &mut Vec<Diagnostic>) -> Vec<Mention> {
    let mut found = Vec::new();
    let defines_macro = code.iter().any(|token| token.text == "macro_rules");
    let mut reader = Reader { code, next: 0 };
    while let Some(first) = code.get(reader.next) {
        let start = reader.next;
        let before = start.checked_sub(1).map(|index| code[index]);
        reader.next += 1;
        let kind = match first.kind {
            TokenKind::Punct('$') => reader.value(),
            TokenKind::Punct('@') if !before.is_some_and(binds_pattern) => {
                reader.target().map(|target| Kind::Location { target })
            }
            TokenKind::Word if !is_member(code, start) => reader.command(*first, faults).map(Kind::Command),
            TokenKind::String => {
                faults.extend(reference_in_format(&code[..start], *first));
                None
            }
            _ => None,
        };
        let span = first.span.to(code[reader.next - 1].span);
        match kind {
            Some(kind) => found.push(Mention { kind, span, tokens: start..reader.next }),
            None if first.text == "$" && !defines_macro => faults.push(
                Diagnostic::error("this `$` refers to nothing")
                    .at(span)
                    .help("write `$$`, `$1`, `$name`, `$[name]` or `$<Type>1`, with no blank inside"),
            ),
            None => {}
        }
    }
    found
}

/// The `$name`s that belong to a macro which the code defines.
pub fn macro_variables<'a>(code: &[Token<'a>]) -> FxHashSet<&'a str> {
    let Some(first) = code.iter().position(|token| token.text == "macro_rules") else { return FxHashSet::default() };
    let binders = code[first..].windows(4).filter(|it| it[0].text == "$" && it[2].text == ":" && it[3].text != ":");
    binders.map(|it| it[1].text).chain(["crate"]).collect()
}

impl Mention {
    /// What it refers to, unless it is a command.
    pub fn target(&self) -> Option<&Target> {
        match &self.kind {
            Kind::Value { target, .. } | Kind::Location { target } => Some(target),
            Kind::Command(_) => None,
        }
    }

    /// What it refers to, if it is a `$` reference.
    pub fn value(&self) -> Option<&Target> {
        if let Kind::Value { target, .. } = &self.kind { Some(target) } else { None }
    }
}

/// Whether the word at `index` is a field, a method, the end of a path or a new function, rather than a variable.
pub fn is_member(code: &[Token], index: usize) -> bool {
    match &code[..index] {
        [.., first, second] if second.text == "." => first.text != ".",
        [.., first, second] if second.text == ":" => first.text == ":",
        [.., last] => last.text == "fn",
        [] => false,
    }
}

/// `"{$1}"` looks like `"{name}"`, but rustc only says that the format string is invalid.
fn reference_in_format(before: &[Token], string: Token) -> Option<Diagnostic> {
    let name = match before {
        [.., name, bang, _] if bang.text == "!" => name.text,
        [.., name, bang, _, _, _] if bang.text == "!" && name.text.starts_with("write") => name.text,
        _ => return None,
    };
    let is_format = ["print", "format", "write", "panic"].iter().any(|family| name.contains(family));
    let unescaped = string.text.replace("{{", "");
    (is_format && (unescaped.contains("{$") || unescaped.contains("{@"))).then(|| {
        let warning = Diagnostic::warning("`$` and `@` are plain text inside a string").category("other");
        warning.at(string.span).help("pass the reference as an argument: `\"{}\", $1`")
    })
}

fn binds_pattern(before: Token) -> bool {
    before.kind == TokenKind::Word && !BEFORE_EXPRESSION.contains(&before.text)
}

struct Reader<'a> {
    code: &'a [Token<'a>],
    next: usize,
}

impl<'a> Reader<'a> {
    /// Takes the next token if it touches the last and is `wanted`.
    fn touching(&mut self, wanted: impl Fn(Token) -> bool) -> Option<Token<'a>> {
        let token = *self.code.get(self.next)?;
        (self.code[self.next - 1].span.end == token.span.start && wanted(token)).then(|| {
            self.next += 1;
            token
        })
    }

    fn touching_text(&mut self, text: &str) -> bool {
        self.touching(|token| token.text == text).is_some()
    }

    fn take(&mut self, texts: &[&str]) -> bool {
        let found = self.code[self.next..].iter().map(|token| token.text).take(texts.len()).eq(texts.iter().copied());
        if found {
            self.next += texts.len();
        }
        found
    }

    fn value(&mut self) -> Option<Kind> {
        let tag = if self.touching_text("<") { Some(self.tag()?) } else { None };
        Some(Kind::Value { target: self.target()?, tag })
    }

    /// The text up to the `>` that closes a `<` just read.
    fn tag(&mut self) -> Option<Span> {
        let (first, start) = (self.next, self.code[self.next - 1].span.end);
        let close = closing_angle(self.code[first - 1..].iter().copied()).ok()?;
        self.next = self.code.partition_point(|token| token.span.start < close.span.end);
        (self.next > first + 1).then_some(Span::new(start, close.span.start))
    }

    fn target(&mut self) -> Option<Target> {
        if self.touching_text("$") {
            return Some(Target::Result);
        }
        if self.touching_text("[") {
            let mut name = String::new();
            while let Some(part) = self.touching(|token| !matches!(token.text, "]" | "$" | "@")) {
                name.push_str(part.text);
            }
            return self.touching_text("]").then_some(Target::Name(name));
        }
        if let Some(word) = self.touching(|token| token.kind == TokenKind::Word) {
            return Some(Target::Name(word.text.to_owned()));
        }
        let sign = if self.touching_text("-") { -1 } else { 1 };
        let digits = self.touching(|token| token.text.bytes().all(|byte| byte.is_ascii_digit()))?;
        Some(Target::Position(sign * digits.text.parse().unwrap_or(isize::MAX)))
    }

    fn command(&mut self, word: Token, faults: &mut Vec<Diagnostic>) -> Option<Command> {
        let command = match word.text {
            "YYACCEPT" => Command::Accept,
            "YYABORT" => Command::Abort,
            "YYERROR" => Command::Error,
            "yyerrok" => Command::ErrOk,
            "yyclearin" => Command::ClearIn,
            "YYRECOVERING" => Command::Recovering,
            "yynerrs" => Command::ErrorCount,
            "yyerror" => return self.take(&["("]).then_some(Command::Report),
            other => {
                faults.extend(refusal(other).map(|fault| fault.at(word.span)));
                return None;
            }
        };
        let is_bare = self.take(&["(", ")"]) || self.code.get(self.next).is_none_or(|next| next.text != "(");
        Some(if command == Command::Accept && !is_bare { Command::AcceptValue } else { command })
    }
}

/// The rest of what Bison offers its actions.
fn refusal(word: &str) -> Option<Diagnostic> {
    let advice = match word {
        "YYBACKUP" => "let the scanner return the other token, or add a rule that accepts this one",
        "YYNOMEM" => "write `yyerror(\"memory exhausted\"); YYABORT;`",
        "yychar" | "yylval" | "yylloc" => "an action cannot see the lookahead token; `yyclearin` discards it",
        _ => return None,
    };
    Some(Diagnostic::error(format!("`{word}` is not supported")).help(advice))
}
