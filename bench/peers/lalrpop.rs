//! `lalrpop parser.lalrpop` writes `parser.rs` beside it.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = std::env::args().nth(1).ok_or("usage: lalrpop GRAMMAR")?;
    lalrpop::Configuration::new().force_build(true).process_file(grammar)
}
