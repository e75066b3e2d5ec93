//! Scans standard input, and prints the number of tokens and the nanoseconds taken.
//! With the argument `whole`, it reads all of the input first, and scans it in memory.

mod scanner;

use std::{env, hint::black_box, io, time::Instant};

use scanner::Scanner;

fn main() {
    let whole = env::args().any(|argument| argument == "whole").then(|| io::read_to_string(io::stdin()).unwrap());
    let start = Instant::now();
    let scanner = whole.as_deref().map_or_else(|| Scanner::from_reader(io::stdin()), Scanner::new);
    let tokens = scanner.map(|token| black_box(token.unwrap())).count();
    println!("{tokens} {}", start.elapsed().as_nanos());
}
