//! A scanner and a parser together: without `std`, and on input that starts with a byte-order mark.

use crate::support::Sandbox;

const SCANNER: &str = r#"%option no-std zero-copy simd parser="crate::parser" extra-type="Unique"
%{
/// The scanner is then not `Clone`, which must be no error.
pub struct Unique;
%}
%%
[0-9]+    return NUM(yytext.parse()?);
^let      return LET;
[a-z]+    return NAME(yytext);
[ \n]+    ;
[=,]      return yytext[0];
"#;

const RULES: &str = r#"%define api.no-std
%define api.error.cause
%token <u8> NUM <&'input str> NAME
%token LET
%%
"#;

const PLAIN: &str = "s <(&'input str, usize)>: LET NAME '=' separated_list(',', boxed(NUM)) NAME? \
                     { $4.first().ok_or(\"empty\")?; ($2, $4.len()) } ;";
const TREE: &str = "s: LET NAME '=' separated_list(',', NUM)[numbers] s?[next] ;";

const MAIN: &str = r#"extern crate front;
use front::{parser, scanner};
fn main() {
    for text in ["\u{FEFF}let a = 1, 2", "\u{FEFF}let a =", "\u{FEFF}let a = 300"] {
        match parser::yyparse(scanner::Scanner::new(text, scanner::Unique)) {
            Ok(value) => println!("{:?}", value),
            Err(failure) => println!("{} {:?}", failure.annotate("in", text), failure.errors[0].location.span),
        }
    }
}"#;

const EXPECTED: &str = r#"("a", 2)
in:1:1: empty
1 | let a =
  | ^^^^^^^ 3..10
in:1:9: number too large to fit in target type
1 | let a = 300
  |         ^^^ 11..14
"#;

#[test]
fn both_work_in_a_crate_without_std() {
    let sandbox = Sandbox::with("scanner.l", SCANNER);
    sandbox.write("parser.y", format!("{RULES}{PLAIN}"));
    sandbox.write("tree.y", format!("%define api.ast\n%locations\n%define parse.repair\n{RULES}{TREE}"));
    sandbox.write("split.y", format!("%glr-parser\n{RULES}{PLAIN}"));
    sandbox.write(
        "push.y",
        format!("%define api.push-pull both\n%define parse.lac full\n%define parse.backend table\n{RULES}{PLAIN}"),
    );
    sandbox.rlex(&["scanner.l"]).success();
    ["parser.y", "tree.y", "split.y", "push.y"].iter().for_each(|file| drop(sandbox.ryacc(&[file]).success()));
    sandbox
        .write("front.rs", "#![no_std]\npub mod parser; pub mod scanner; pub mod tree; pub mod split; pub mod push;");
    for (edition, emit) in [("2015", "metadata"), ("2024", "metadata"), ("2021", "link")] {
        let flags = ["-D", "warnings", "--crate-type", "lib", "--edition", edition, "--emit", emit, "front.rs"];
        sandbox.run("rustc", &flags, "").success();
    }
    sandbox.write("main.rs", MAIN);
    sandbox.rustc("main.rs", &["--extern", "front=libfront.rlib"]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), EXPECTED);
}
