mod harness;
mod token;

use logos::Logos;
use token::Token;

fn pass(text: &str) -> u64 {
    let mut lexer = Token::lexer(text);
    let mut sum = 0;
    while let Some(token) = lexer.next() {
        sum = harness::tally(sum, token.unwrap() as u64, lexer.span().len());
    }
    sum
}

fn main() {
    harness::measure(harness::read_text().as_str(), pass);
}
