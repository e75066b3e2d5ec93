//! Only the time to compile this counts. `black_box` keeps the optimiser from dropping any of the generated code.

mod parser;

fn main() {
    parser::yyparse(std::hint::black_box(Vec::<parser::Token>::new()).into_iter()).unwrap();
}
