//! Every diagnostic of this stage.

use crate::common::diagnostic::Diagnostics;
use crate::common::source::Source;
use crate::ryacc::{Options, emit, read, tabulate};

/// What this stage says of each of `specs`, none of which is faultless.
fn messages(specs: &[&str]) -> String {
    let said = |spec: &&str| {
        let (source, mut diagnostics) = (Source::new("parser.y", spec), Diagnostics::default());
        let checked = read(&source, &Options::default(), &mut Diagnostics::default()).expect(spec);
        let (_, table) = tabulate(&checked, &Options::default(), &mut diagnostics).expect(spec);
        let _ = emit::render(&source, &checked, &table, &mut diagnostics);
        assert!(!diagnostics.items.is_empty(), "{spec}");
        diagnostics.render(&source, 25)
    };
    specs.iter().map(said).collect::<Vec<_>>().join("\n")
}

#[test]
fn references() {
    let said = messages(&[
        "%%\ns: 'a' 'b' { $3; @3; $99999999999999999999; };",
        "%%\ns: { $1 } 'a' { $3 } 'b';",
        "%%\ns: t { $0; $-99999999999999999999; };\nt: 'a';",
        "%%\ns: 'a' { $ 1; $1st; $<i32; $[a; };",
        "%%\ne: e '+' e { $e } | 'n';",
        "%%\ns: { $t; $s; } t;\nt: 'a';",
        "%%\ns: term[left] a.b { $term; @lfet; $a.b; $other; };\nterm: 'a';\na.b: 'b';",
        "%%\ns: 'a' { println!(\"{$1}\"); write!(out, \"{@$}\"); print!(\"{{$1}}\"); f(\"{$1}\"); };",
        "%%\ns: 'a' { f(|| { return 1; }); if g() { return Err(e); } return 0; };",
        "%initial-action { $$ = 1; }\n%%\ns: 'a';",
    ]);
    insta::assert_snapshot!(said);
}

#[test]
fn missing_and_clashing_types() {
    let said = messages(&[
        "%token <i64> NUM\n%%\ne: NUM { $$ = $1; $$ += 1; };",
        "%token NUM\n%type <f64> e\n%%\ne: NUM { $1 } | '(' e ')' { $1 };",
        "%type <i64> s\n%%\ns: { $$ = 1; } 'a' { $1 };",
        "%union { n: i64, text: String }\n%token <n> NUM\n%%\ns: NUM { $<text>1; };",
        "%token <i64> NUM\n%type <String> s\n%%\ns: NUM | NUM NUM { f($2); };",
        "%type <Vec<u8>> s\n%%\ns: %empty | 'a' <u8>{ f(); } 'b' { g(); };",
        "%token <u8> A <i8> B\n%%\ns: A t | B t;\nt: 'x' { $0; };",
        "%token <char> 'a'\n%%\ns: 'a' t;\nt: 'x' { $0; };",
        "%token <String> NAME <f64> NUM\n%%\ns: NAME e t { f($1, $2, $3); };\ne: NUM | e '+' e { $$ = $1 + $3; };\nt: '!';",
        "%token IF <u8> NUM\n%%\ns: IF NUM { f($1); };",
        "%%\ns: 'a' { YYACCEPT(1); };",
        "%start a b\n%type <u8> a\n%%\na: c { 1 };\nb: c;\nc: 'c' { YYACCEPT(1); };",
    ]);
    insta::assert_snapshot!(said);
}

#[test]
fn declarations() {
    let said = messages(&[
        "%union { int number; char *text; }\n%%\ns: 'a';",
        "%union { a: u8, a: i8 }\n%%\ns: 'a';",
        "%union { number: i64 }\n%token <numbr> NUM\n%%\ns: NUM;",
        "%token <char *> A <&str> B <&'a str> C\n%%\ns: A B C;",
        "%parse-param {int *total} {yylexer: u8}\n%%\ns: 'a';",
        "%%\ns: 'a';\n%%\nfn yyerror(message: &str) {}",
        "%token a.b a_b YYChar Some\n%%\ns: a.b a_b YYChar Some;",
        "%start a.b a-b\n%%\na.b: 'a';\na-b: 'b';",
    ]);
    insta::assert_snapshot!(said);
}

#[test]
fn what_only_bison_can_generate() {
    let said = messages(&[
        "%glr-parser\n%%\ns: 'a';",
        "%%\ns: 'a' { YYBACKUP('b', 0); if yychar == 0 { YYNOMEM; } };",
        "%{\n#include <stdio.h>\n%}\n%%\ns: 'a' { printf(\"%d\", $1); };",
    ]);
    insta::assert_snapshot!(said);
}
