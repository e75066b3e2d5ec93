%define parse.max-depth 500
%union { v: Counted }
%code {
#![allow(unused_parens)]
use crate::*;

struct Letters<'a>(&'a [u8], usize);

impl Lexer<'_> for Letters<'_> {
    fn next_token(&mut self) -> Result<Token, ParseError> {
        self.1 += 1;
        Ok(match self.0.get(self.1 - 1) {
            None => Token::YYEOF,
            Some(b'a') => Token::A(make(1)),
            Some(b'b') => Token::B(make(1)),
            Some(b'!') => return Err(ParseError::new(self.location(), "bang")),
            Some(&other) => other.into(),
        })
    }

    /// Each token starts where the last ended, so the readings of a text agree on where it is.
    fn location(&mut self) -> Location {
        Location { first_line: 1, first_column: self.1, last_line: 1, last_column: self.1 + 1, span: self.1 - 1..self.1 }
    }
}

pub fn parse(input: &[u8]) -> Parsed {
    let (value, errors) = yyrecover(Letters(input, 0));
    (value.map(|value| of(&value)), errors.into_iter().map(|error| (error.location.span.start, error.message)).collect())
}
}
