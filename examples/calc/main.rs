//! A calculator that answers each line at once, and goes on after a faulty one.

mod parser;
mod scanner;

use std::collections::HashMap;
use std::f64::consts;
use std::io::{IsTerminal, Read, stdin};

type Variables = HashMap<String, f64>;

fn function(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "abs" => f64::abs,
        "sqrt" => f64::sqrt,
        "exp" => f64::exp,
        "ln" => f64::ln,
        "sin" => f64::sin,
        "cos" => f64::cos,
        _ => return None,
    })
}

fn prompt() {
    if stdin().is_terminal() {
        eprint!("> ");
    }
}

fn main() {
    let mut variables = Variables::from([("pi".into(), consts::PI), ("e".into(), consts::E)]);
    // The last line may lack its line end.
    let input = stdin().chain("\n".as_bytes());
    prompt();
    // `yyerror` has shown each error as it came.
    let _ = parser::yyparse(scanner::Scanner::from_reader(input), &mut variables);
}
