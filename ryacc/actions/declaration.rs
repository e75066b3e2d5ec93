//! Rust types as the spec spells them, alone or in lists of `name: Type`.

use crate::common::code::{Dialect, Token, TokenKind, significant_tokens, split_list};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};

/// A type, or the name of a field that stands for one.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// On one line, without comments.
    pub text: String,
    /// Equal for spellings that differ only in their blanks.
    pub key: String,
    /// The lifetimes in it that a function must declare.
    pub lifetimes: Vec<String>,
    /// `None` when it is not in the file.
    pub span: Option<Span>,
}

impl Spelling {
    pub fn at(source: &Source, span: Span) -> Self {
        Self::of(&significant_tokens(source, span, Dialect::Rust).collect::<Vec<_>>(), Some(span))
    }

    pub fn from_text(text: &str, span: Option<Span>) -> Self {
        let source = Source::new("", text);
        Self { span, ..Self::at(&source, Span::new(0, source.text().len())) }
    }

    fn of(code: &[Token], span: Option<Span>) -> Self {
        let mut text = String::new();
        for (index, token) in code.iter().enumerate() {
            if index > 0 && code[index - 1].span.end < token.span.start {
                text.push(' ');
            }
            text.push_str(token.text);
        }
        let binds_its_own = code.iter().any(|token| token.text == "for");
        let is_free = |name: &str| name == "'input" || !binds_its_own && !matches!(name, "'static" | "'_");
        let lifetimes = code.iter().filter(|token| token.kind == TokenKind::Lifetime && is_free(token.text));
        Self {
            text,
            key: code.iter().map(|token| token.text).collect::<Vec<_>>().join(" "),
            lifetimes: lifetimes.map(|token| token.text.to_owned()).collect(),
            span,
        }
    }

    /// Its words that are not the end of a path or a field.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let words = self.key.split(' ');
        words.clone().zip([""].into_iter().chain(words)).filter(|(_, before)| *before != ":").map(|(word, _)| word)
    }

    pub fn count_of(&self, name: &str) -> usize {
        self.names().filter(|&word| word == name).count()
    }

    /// Its text, with each of the names in `arguments` replaced by a type.
    pub fn substituted(&self, arguments: &[(&str, String)]) -> String {
        let (mut text, mut rest, mut before) = (String::new(), self.text.as_str(), "");
        for word in self.key.split(' ') {
            let (blanks, after) = rest.split_once(word).unwrap_or((rest, ""));
            text += blanks;
            match arguments.iter().find(|(name, _)| *name == word && before != ":") {
                Some((_, argument)) if after.starts_with("::") => text += &format!("<{argument}>"),
                Some((_, argument)) => text += argument,
                None => text += word,
            }
            (rest, before) = (after, word);
        }
        text
    }

    pub fn borrows_input(&self) -> bool {
        self.lifetimes.iter().any(|lifetime| lifetime == "'input")
    }
}

/// A field of `%union`, or a parameter.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: String,
    pub name_span: Span,
    pub is_mut: bool,
    pub spelling: Spelling,
}

/// The declarations in `spans`, between commas or semicolons. `what` is "field" or "parameter".
pub fn declarations(source: &Source, spans: &[Span], what: &str, diagnostics: &mut Diagnostics) -> Vec<Declaration> {
    let mut found: Vec<Declaration> = Vec::new();
    let mut first_use = rustc_hash::FxHashMap::default();
    for &span in spans {
        let code: Vec<Token> = significant_tokens(source, span, Dialect::Rust).collect();
        for piece in split_list(&code) {
            let Some(new) = declaration(piece) else {
                diagnostics.push(malformed(piece, what));
                break;
            };
            match first_use.insert(new.name.clone(), new.name_span) {
                Some(first) => diagnostics.push(
                    Diagnostic::error(format!("the {what} `{}` is declared twice", new.name))
                        .at(new.name_span)
                        .label(first, "first declared here"),
                ),
                None => found.push(new),
            }
        }
    }
    found
}

fn declaration(piece: &[Token]) -> Option<Declaration> {
    let modifier = matches!(piece[0].text, "mut" | "pub");
    let [name, colon, spelling @ ..] = &piece[usize::from(modifier)..] else { return None };
    let (first, last) = (spelling.first()?, spelling.last()?);
    let is_path = first.text == ":" && first.span.start == colon.span.end;
    (name.kind == TokenKind::Word && colon.text == ":" && !is_path).then(|| Declaration {
        name: name.text.to_owned(),
        name_span: name.span,
        is_mut: piece[0].text == "mut",
        spelling: Spelling::of(spelling, Some(first.span.to(last.span))),
    })
}

/// Most often it is still C, as in `int *total`.
fn malformed(piece: &[Token], what: &str) -> Diagnostic {
    let last = piece[piece.len() - 1];
    let name = if piece.len() > 1 && last.kind == TokenKind::Word { last.text } else { "name" };
    let has = |text: &str| piece.iter().any(|token| token.text == text);
    let example = match (has("char") && has("*"), has("double") || has("float")) {
        (true, _) => "String",
        (_, true) => "f64",
        _ if has("int") => "i32",
        _ => "Type",
    };
    let borrow = if what == "parameter" && has("*") { "&mut " } else { "" };
    Diagnostic::error(format!("a {what} is written `name: Type`, as in Rust"))
        .at(piece[0].span.to(last.span))
        .help(format!("write something like `{name}: {borrow}{example}`"))
}
