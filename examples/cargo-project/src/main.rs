//! Reads settings such as `port = 80; log = { file = "out"; };` from standard input.

mod parser {
    include!(concat!(env!("OUT_DIR"), "/parser.rs"));
}
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}

use std::collections::BTreeMap;
use std::process::ExitCode;

pub type Settings = BTreeMap<String, Value>;

#[derive(Debug, PartialEq)]
pub enum Value {
    Number(i64),
    Text(String),
    Group(Settings),
}

fn main() -> ExitCode {
    match parser::yyparse(scanner::Scanner::from_reader(std::io::stdin())) {
        Ok(settings) => {
            println!("{settings:#?}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            eprintln!("{errors}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::parser::yyparse;
    use super::scanner::Scanner;
    use super::*;

    #[test]
    fn groups_nest() {
        let settings = yyparse(Scanner::new("port = 80; log = { file = \"out\"; };")).unwrap();
        assert_eq!(settings["port"], Value::Number(80));
        assert_eq!(settings["log"], Value::Group([("file".into(), Value::Text("out".into()))].into()));
    }

    #[test]
    fn every_faulty_setting_is_reported() {
        let failure = yyparse(Scanner::new("a = ;\nb = 1;\nc 2;")).unwrap_err();
        assert_eq!(
            failure.to_string(),
            "1:5: syntax error, unexpected ';', expecting text or number or '{'\n\
             3:3: syntax error, unexpected number, expecting '='"
        );
    }
}
