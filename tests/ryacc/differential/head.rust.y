%define parse.max-depth 20000
%union { a: i64, b: Counted }
%code {
#![allow(unused_parens, unused_assignments)]
use crate::*;

fn yyerror(error: &ParseError) {
    print!("[{}: {}] ", error.location.first_column, error.message);
}

#[allow(dead_code)]
fn place(place: &Location) {
    print!("@{}-{} ", place.first_column, place.last_column);
}

pub struct Tokens<'a>(pub Input<'a>);

impl Lexer<'_> for Tokens<'_> {
    fn next_token(&mut self) -> Result<Token, ParseError> {
        Ok(match self.0.next() {
            None => Token::YYEOF,
            Some(b'n') => Token::NUM(self.0.column as i64),
            Some(b'w') => Token::WORD(as_b(self.0.column as i64)),
            Some(b'k') => Token::KEY,
            Some(b'!') => Token::YYerror,
            Some(other) => other.into(),
        })
    }

    fn location(&mut self) -> Location {
        Location { first_line: 1, first_column: self.0.column, last_line: 1, last_column: self.0.column + 1, span: 0..0 }
    }
}
}
%define api.token.derive {}
