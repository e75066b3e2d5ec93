/* Replaces each line `#include "FILE"` with that file, and `__FILE__` and `__LINE__` with where they stand.
   `yyextra` holds the names of the open files, the innermost last. Each buffer counts its own lines. */
%{
use std::fs::File;
%}
%option extra-type="Vec<String>"
%%
^"#include \""[^"\n]+\"\r?\n? {
    let name = yytext.split('"').nth(1).unwrap().to_string();
    if yyextra.contains(&name) {
        yyerror(format!("{name} includes itself"));
    } else {
        let file = File::open(&name).map_err(|error| format!("cannot open {name}: {}", error.kind()))?;
        yyextra.push(name);
        yypush_buffer(file);
    }
}
"__FILE__"  print!("{}", yyextra.last().unwrap());
"__LINE__"  print!("{yylineno}");
<<EOF>> {
    if yypop_buffer() {
        yyextra.pop();
    }
}
%%
fn main() {
    let mut scanner = Scanner::from_reader(std::io::stdin(), vec!["<stdin>".to_string()]);
    let mut status = 0;
    // After an error, the next call goes on from just past it.
    while let Err(error) = scanner.yylex() {
        eprintln!("{}:{error}", scanner.extra.last().unwrap());
        status = 1;
    }
    std::process::exit(status);
}
