//! Checks the syntax of Lua files, or of standard input, and lists the globals that each reads and never sets.

mod globals;
mod parser;
mod scanner;

use std::io::{self, Read};
use std::process::ExitCode;
use std::{env, fs};

/// Lua passes over a first line such as `#!/usr/bin/lua`. Its line end stays, so that lines keep their numbers.
fn without_shebang(text: &[u8]) -> &[u8] {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    match text {
        [b'#', ..] => &text[text.iter().position(|&byte| byte == b'\n').unwrap_or(text.len())..],
        _ => text,
    }
}

/// Whether the syntax is sound.
fn check(name: &str, text: io::Result<Vec<u8>>) -> bool {
    let Ok(text) = text.inspect_err(|error| eprintln!("{name}: {error}")) else { return false };
    let (chunk, errors) = parser::yyrecover(scanner::Scanner::new(without_shebang(&text), 0));
    for error in &errors {
        eprintln!("{name}:{error}");
    }
    for (global, location) in chunk.iter().flat_map(globals::never_set) {
        println!("{name}:{location}: {} is never set", global.escape_ascii());
    }
    errors.is_empty()
}

fn main() -> ExitCode {
    let mut verdicts: Vec<bool> = env::args().skip(1).map(|path| check(&path, fs::read(&path))).collect();
    if verdicts.is_empty() {
        let mut text = Vec::new();
        verdicts.push(check("stdin", io::stdin().read_to_end(&mut text).map(|_| text)));
    }
    if verdicts.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
