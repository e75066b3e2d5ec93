//! Reads strict JSON (RFC 8259) from standard input, and prints it indented.

mod parser;
mod scanner;
mod value;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn reformat() -> Result<(), Box<dyn Error>> {
    let text = io::read_to_string(io::stdin())?;
    let value = parser::yyparse(scanner::Scanner::new(&text), &mut 0)?;
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "{value}")?;
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    match reformat() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
