//! Compiled parsers. Each `.y` file in `tests/ryacc/parsers/` has a `check` function that asserts what its parser does, and
//! is built with both back ends.

use crate::support::{Sandbox, chosen, project_path};

const BACKENDS: [&str; 2] = ["code", "table"];

/// A crate with a module for each case and back end.
fn all_cases() -> Sandbox {
    let sandbox = Sandbox::copy_of(&project_path("tests/ryacc/parsers"));
    let (mut modules, mut calls) = (String::new(), String::new());
    for file in chosen(sandbox.files().into_iter().filter(|file| file.ends_with(".y")), String::clone) {
        let case = file.trim_end_matches(".y");
        for backend in BACKENDS {
            let module = format!("{}_{backend}", case.replace('-', "_"));
            sandbox.ryacc(&[&format!("-Dparse.backend={backend}"), "-o", &format!("{module}.rs"), &file]).success();
            modules += &format!("mod {module};\n");
            calls += &format!("{module}::check();\n");
        }
    }
    sandbox.write("main.rs", format!("{modules}fn main() {{\n{calls}}}\n"));
    sandbox
}

#[test]
fn every_case_holds_in_the_oldest_edition_and_compiles_in_the_newest() {
    let sandbox = all_cases();
    sandbox.rustc("main.rs", &["--edition", "2015", "-F", "unsafe_code"]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), "");
    sandbox.rustc("main.rs", &["--edition", "2024", "--emit", "metadata"]).success();
}

#[test]
#[ignore = "needs clippy"]
fn clippy_finds_nothing() {
    let sandbox = all_cases();
    for edition in ["2018", "2021", "2024"] {
        let flags = ["--edition", edition, "--emit", "metadata", "-D", "warnings", "-D", "rust_2018_idioms", "main.rs"];
        sandbox.run("clippy-driver", &flags, "").success();
    }
}

/// Generates `parser.rs`.
fn generated(grammar: &str, flags: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with("parser.y", grammar);
    sandbox.ryacc(&[flags, &["parser.y"]].concat()).success();
    sandbox
}

#[test]
fn an_unused_parser_compiles_as_a_root_a_module_and_an_include() {
    let grammar = "%{\n#[derive(Debug, Clone, PartialEq)]\nstruct Private;\n%}\n%define api.push-pull both\n\
                   %token <Private> T\n%type <Private> s\n%%\ns: T;";
    let sandbox = generated(grammar, &[]);
    sandbox.write("module.rs", "mod parser;");
    sandbox.write("include.rs", "mod inner { include!(\"parser.rs\"); }");
    for root in ["parser.rs", "module.rs", "include.rs"] {
        sandbox.rustc(root, &["--crate-type", "lib", "--emit", "metadata"]).success();
    }
}

#[test]
fn rustc_finds_the_users_faults_on_marked_lines() {
    let cases = [
        ("'a' { let unused = 1; $$ = 0; }", "unused variable"),
        ("'a' { let mut same = 1; same }", "does not need to be mutable"),
        ("'a' { YYABORT; $$ = 0; }", "unreachable statement"),
        ("'a' { if true { $$ = 1; } }", "possibly-uninitialized"),
        ("'a' { $$ += 1; }", "isn't initialized"),
        ("'a' { $$ = 1; 2 }", "expected `()`, found integer"),
        ("'a' untyped { 0 }; untyped: 'b' { 1 }", "expected `()`, found integer"),
        ("list { 0 }; list: list 'b' { drop($1); }", "use of moved value"),
        ("list { drop($1); } 'b' { 0 }", "cannot move out of"),
    ];
    for (rules, expected) in cases {
        let grammar = format!("%type <i32> s\n%type <String> list\n%%\ns: {rules};\nlist: 'l' {{ String::new() }};");
        let sandbox = generated(&grammar, &[]);
        let errors = sandbox.rustc("parser.rs", &["--crate-type", "lib", "--emit", "metadata"]).failure(1);
        assert!(errors.contains(expected) && errors.contains("// parser.y:4"), "{rules}\n{errors}");
        assert!(!errors.contains("unused variable: `yy"), "{rules}\n{errors}");
    }
}

#[test]
fn the_trace_is_switched_on_by_the_environment() {
    let grammar = "%define parse.trace\n%%\ns: a 'b' | error 'b';\na: 'a';\n%%\n\
                   fn main() { assert!(yyparse(\"aab\".chars().map(Token::from)).is_err()); }";
    let traces = BACKENDS.map(|backend| {
        let sandbox = generated(grammar, &[&format!("-Dparse.backend={backend}")]);
        sandbox.rustc("parser.rs", &[]).success();
        let trace = |value: &str| sandbox.command("./program").env("YYDEBUG", value).unwrap().stderr;
        assert_eq!(trace("0"), b"");
        String::from_utf8(trace("1")).unwrap()
    });
    assert_eq!(traces[0], traces[1]);
    insta::assert_snapshot!(traces[0]);
}

#[test]
fn without_actions_a_c_grammar_gives_a_recogniser() {
    let grammar = "%{\n#include <stdio.h>\n%}\n%union { int n; char *s; }\n%parse-param {int *total}\n\
                   %token <n> NUM\n%type <s> s\n%%\ns: NUM { printf(\"%d\", $1); } '+' NUM { $$ = 0; YYBACKUP(1, 2); };";
    let sandbox = generated(grammar, &["--no-actions"]);
    let main = "mod parser; use parser::{yyparse, Token::*}; fn main() {\n\
                println!(\"{:?}\", yyparse(vec![NUM, YYChar('+'), NUM].into_iter()));\n\
                println!(\"{}\", yyparse(vec![NUM, NUM].into_iter()).unwrap_err()); }";
    sandbox.write("main.rs", main);
    sandbox.rustc("main.rs", &[]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), "Ok(())\nsyntax error, unexpected NUM, expecting '+'\n");
}

/// With more states than get labels, and than fit in a byte.
#[test]
fn a_large_grammar_gets_tables_unless_code_is_asked_for() {
    let words: Vec<String> = (0..160).map(|number| format!("\"w{number}\" 'x' {{ {number} }} ")).collect();
    let main = "fn main() {\nlet tokens = vec![Token::from_literal(\"w157\").unwrap(), 'x'.into()];\n\
                print!(\"{:?}\", yyparse(tokens.into_iter())); }";
    let rules = words.join("| ").replace("'x'", "x 'x' y");
    let grammar = format!("%type <u32> s\n%%\ns: {rules};\nx: %empty;\ny: %empty | 'y';\n%%\n{main}");
    for (flags, is_code) in [(&[][..], false), (&["-Dparse.backend=code"], true)] {
        let sandbox = generated(&grammar, flags);
        assert_eq!(sandbox.read("parser.rs").contains("'dispatch"), is_code);
        sandbox.rustc("parser.rs", &[]).success();
        assert_eq!(sandbox.run("./program", &[], "").success(), "Ok(157)");
    }
}

#[test]
fn output_is_repeatable_and_line_marks_can_be_left_out() {
    let grammar = std::fs::read_to_string(project_path("tests/ryacc/parsers/parameters.y")).unwrap();
    let output = |flags| generated(&grammar, flags).read("parser.rs");
    let marked = output(&[]);
    assert_eq!(marked, output(&[]));
    assert!(marked.contains("// parser.y:") && !output(&["-l"]).contains("// parser.y:"));
}
