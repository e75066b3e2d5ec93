//! Usage: run INPUT mutants|sound
#![allow(dead_code)]

mod harness;
mod mutants;
mod parser;
mod scanner;

fn counts<'input>(lexer: impl parser::Lexer<'input>) -> (bool, usize) {
    let (tree, errors) = parser::yyrecover(lexer);
    (tree.is_some(), errors.len())
}

fn main() {
    let text = harness::read_text();
    if std::env::args().nth(2).unwrap() == "mutants" {
        mutants::measure(&mutants::mutants(&text), |tokens| counts(tokens.iter().cloned()));
    } else {
        let files: Vec<_> = text.split('\0').filter(|file| !file.starts_with('#')).collect();
        mutants::measure(&files, |file| counts(scanner::Scanner::new(file.as_bytes(), 0)));
    }
}
