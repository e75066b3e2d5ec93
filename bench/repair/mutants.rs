//! The input of both contestants: Lua files as tokens, each with one token dropped, added or changed.

use std::time::Instant;

use crate::parser::{Lexer, Token, yyparse};
use crate::scanner::Scanner;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// The files, which a NUL separates, if they are sound.
fn originals(text: &str) -> Vec<Vec<Token<'_>>> {
    let tokens = |file| {
        let mut scanner = Scanner::new(str::as_bytes(file), 0);
        let tokens = std::iter::repeat_with(|| scanner.next_token()).take_while(|it| *it != Ok(Token::YYEOF));
        tokens.collect::<Result<Vec<_>, _>>().ok()
    };
    text.split('\0').filter_map(tokens).filter(|tokens| !tokens.is_empty() && is_sound(tokens)).collect()
}

fn is_sound(tokens: &[Token]) -> bool {
    yyparse(tokens.iter().cloned()).is_ok()
}

/// A new token is drawn from the same file. A slip that leaves the syntax sound does not count.
pub fn mutants(text: &str) -> Vec<Vec<Token<'_>>> {
    let mut random = Random(1);
    let mut mutate = |tokens: &[Token<'_>]| (random.below(tokens.len()), random.below(tokens.len()), random.below(3));
    let mutant = |original: Vec<_>| {
        (0..100).find_map(|_| {
            let ((at, other, how), mut tokens) = (mutate(&original), original.clone());
            let new = (how > 0).then(|| Token::clone(&original[other]));
            tokens.splice(at..at + usize::from(how < 2), new);
            (!is_sound(&tokens)).then_some(tokens)
        })
    };
    originals(text).into_iter().filter_map(mutant).collect()
}

/// Prints the number of inputs, of trees, of trees with one error and of errors, and the nanoseconds. `parse` tells
/// whether there is a tree, and counts the errors.
pub fn measure<T>(inputs: &[T], parse: impl Fn(&T) -> (bool, usize)) {
    let start = Instant::now();
    let outcomes: Vec<_> = inputs.iter().map(parse).collect();
    let (trees, errors) = (outcomes.iter().filter(|it| it.0).count(), outcomes.iter().map(|it| it.1).sum::<usize>());
    let mended = outcomes.iter().filter(|&&it| it == (true, 1)).count();
    println!("{} {trees} {mended} {errors} {}", inputs.len(), start.elapsed().as_nanos());
}
