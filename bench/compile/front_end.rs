//! Only the time to compile this counts. `black_box` keeps the optimiser from dropping any of the generated code.

mod harness;
mod parser;
mod scanner;

use std::hint::black_box;

fn main() {
    let text = harness::read_text();
    println!("{}", scanner::Scanner::new(&text).map(|token| black_box(token.unwrap())).count());
    println!("{}", parser::yyparse(black_box(Vec::<parser::Token>::new()).into_iter()).unwrap());
}
