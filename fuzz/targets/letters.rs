//! The input of `glr` and `repair`: a byte that picks a parser, and a byte for each token.

use crate::PARSERS;
use crate::grammar::Grammar;

/// An index into `PARSERS`, and letters. `!` is an error of the lexer, and `?` a token that no grammar has.
pub fn read(bytes: &[u8], tokens: impl Fn(usize) -> usize) -> Option<(usize, String)> {
    let (&first, rest) = bytes.split_first()?;
    let index = usize::from(first) % PARSERS.len();
    let count = tokens(index) as u8;
    let letter = |&byte: &u8| if b"!?".contains(&byte) { byte } else { b'a' + byte.wrapping_sub(b'a') % count };
    Some((index, rest.iter().map(letter).map(char::from).collect()))
}

/// Chance alone would seldom find a long sentence, so at times one is put in.
pub fn mutate(bytes: &mut [u8], size: usize, most: usize, seed: u32, grammar: fn(u64) -> Grammar) -> usize {
    if size == 0 || size >= most || seed % 8 > 0 {
        return libfuzzer_sys::fuzzer_mutate(bytes, size, most);
    }
    let mut grammar = grammar(PARSERS[usize::from(bytes[0]) % PARSERS.len()].0);
    grammar.random.seed(seed.into());
    let start = if grammar.random.bool() { 1 } else { grammar.random.usize(1..=size) };
    let sentence = grammar.inputs(most - start, [0]).remove(0);
    bytes[start..][..sentence.len()].copy_from_slice(sentence.as_bytes());
    start + sentence.len()
}
