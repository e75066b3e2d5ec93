//! Evaluates expressions, each ended by `;`, with a parser written by hand: a method for each nonterminal.

mod scanner;

use Token::{End, Number, Symbol};
use scanner::Scanner;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Number(f64),
    Symbol(char),
    End,
}

struct Parser {
    scanner: Scanner<'static>,
    lookahead: Token,
}

impl Parser {
    /// program → (sum ';')*
    fn program(&mut self) -> Result<()> {
        self.advance()?;
        while self.lookahead != End {
            let value = self.sum()?;
            self.expect(Symbol(';'), "an operator or ';'")?;
            println!("{value}");
        }
        Ok(())
    }

    /// sum → product (('+' | '-') product)*
    fn sum(&mut self) -> Result<f64> {
        let mut value = self.product()?;
        while let Symbol('+' | '-') = self.lookahead {
            value = if self.advance()? == Symbol('+') { value + self.product()? } else { value - self.product()? };
        }
        Ok(value)
    }

    /// product → factor (('*' | '/') factor)*
    fn product(&mut self) -> Result<f64> {
        let mut value = self.factor()?;
        while let Symbol('*' | '/') = self.lookahead {
            value = if self.advance()? == Symbol('*') { value * self.factor()? } else { value / self.factor()? };
        }
        Ok(value)
    }

    /// factor → Number | '(' sum ')'
    fn factor(&mut self) -> Result<f64> {
        if let Number(value) = self.lookahead {
            return self.advance().and(Ok(value));
        }
        self.expect(Symbol('('), "a number or '('")?;
        let value = self.sum()?;
        self.expect(Symbol(')'), "')'").and(Ok(value))
    }

    /// Gives the lookahead, and reads the next one.
    fn advance(&mut self) -> Result<Token> {
        Ok(std::mem::replace(&mut self.lookahead, self.scanner.yylex()?.unwrap_or(End)))
    }

    fn expect(&mut self, token: Token, words: &str) -> Result<Token> {
        if self.lookahead != token {
            return Err(format!("{}: expected {words}", self.scanner.location()).into());
        }
        self.advance()
    }
}

fn main() {
    let mut parser = Parser { scanner: Scanner::from_reader(std::io::stdin()), lookahead: End };
    if let Err(error) = parser.program() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}
