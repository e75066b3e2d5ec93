//! lrpar with its default recovery, CPCT+, building its generic tree from the same tokens.
#![allow(dead_code)]

mod harness;
mod mutants;
mod parser;
mod scanner;

use std::fmt;

use cfgrammar::Span;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Lexeme(u32, usize, bool);

impl fmt::Display for Lexeme {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

impl lrpar::Lexeme<u32> for Lexeme {
    fn new(kind: u32, start: usize, _: usize) -> Self {
        Self(kind, start, false)
    }
    fn new_faulty(kind: u32, start: usize, _: usize) -> Self {
        Self(kind, start, true)
    }
    fn tok_id(&self) -> u32 {
        self.0
    }
    fn span(&self) -> Span {
        Span::new(self.1, self.1 + 1)
    }
    fn faulty(&self) -> bool {
        self.2
    }
}

impl std::error::Error for Lexeme {}

impl lrpar::LexError for Lexeme {
    fn span(&self) -> Span {
        lrpar::Lexeme::span(self)
    }
}

#[derive(Clone, Debug)]
struct Tokens(Vec<Lexeme>);

impl lrpar::LexerTypes for Tokens {
    type LexemeT = Lexeme;
    type StorageT = u32;
    type LexErrorT = Lexeme;
}

impl lrpar::Lexer<Tokens> for Tokens {
    fn iter<'a>(&'a self) -> Box<dyn Iterator<Item = Result<Lexeme, Lexeme>> + 'a> {
        Box::new(self.0.iter().copied().map(Ok))
    }
}

/// Only messages ask for these, and none is shown.
impl lrpar::NonStreamingLexer<'static, Tokens> for Tokens {
    fn span_str(&self, _: Span) -> &'static str {
        ""
    }
    fn span_lines_str(&self, _: Span) -> &'static str {
        ""
    }
    fn line_col(&self, _: Span) -> ((usize, usize), (usize, usize)) {
        ((1, 1), (1, 1))
    }
}

struct Node(Vec<Node>);

fn main() {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::new(kind, include_str!("lua.y")).unwrap();
    let table = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).unwrap().1;
    let lexeme = |(at, token): (usize, &parser::Token)| {
        let name = if let parser::Token::YYChar(sign) = token { sign.to_string() } else { format!("{token:?}") };
        let name = if name == "(" { &name } else { name.split('(').next().unwrap() };
        Lexeme(grammar.token_idx(name).expect(name).0, at, false)
    };
    let text = harness::read_text();
    let inputs: Vec<_> = mutants::mutants(&text).iter().map(|it| Tokens(it.iter().enumerate().map(lexeme).collect())).collect();
    let parser = lrpar::RTParserBuilder::<u32, Tokens>::new(&grammar, &table);
    mutants::measure(&inputs, |tokens| {
        let (tree, errors) = parser.parse_map(tokens, &|_| Node(Vec::new()), &|_, children| Node(children));
        (tree.is_some(), errors.len())
    });
}
