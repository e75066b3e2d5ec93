//! The tokens of scanner.l.

use logos::Logos;

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'input> {
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number(&'input str),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lexer| &lexer.slice()[1..lexer.span().len() - 1])]
    String(&'input str),
}

/// With offsets, as LALRPOP's manual has it, so that an error can be located.
pub fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), usize>> {
    Token::lexer(text).spanned().map(|(token, span)| token.map(|token| (span.start, token, span.end)).map_err(|()| span.start))
}
