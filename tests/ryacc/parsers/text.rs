// The cases include this lexer: each character is a token, blanks are skipped, and `!` is an error.

struct Text<F> {
    rest: ::std::str::CharIndices<'static>,
    token: F,
    location: Location,
}

/// `token` turns a character into its token.
fn text<'input, F: FnMut(char) -> YYToken<'input>>(text: &'static str, token: F) -> Text<F> {
    Text { rest: text.char_indices(), token, location: Location::default() }
}

impl<'input, F: FnMut(char) -> YYToken<'input>> Lexer<'input> for Text<F> {
    fn next_token(&mut self) -> Result<YYToken<'input>, ParseError> {
        let next = self.rest.find(|next| next.1 != ' ');
        let at = next.map_or(self.rest.offset(), |next| next.0);
        let span = at..self.rest.offset();
        self.location = Location { first_line: 1, first_column: at + 1, last_line: 1, last_column: at + 1, span };
        match next {
            Some((_, '!')) => Err(ParseError::new(self.location(), "bang")),
            Some((_, character)) => Ok((self.token)(character)),
            None => Ok(Token::YYEOF),
        }
    }

    fn location(&mut self) -> Location {
        self.location.clone()
    }
}

/// The value, or the errors as they are shown.
#[allow(dead_code)]
fn shown<T: ::std::fmt::Debug>(result: Result<T, ParseFailure>) -> String {
    result.map_or_else(|failure| failure.to_string(), |value| format!("{value:?}"))
}
