//! The generated files are small, hold nothing that is never reached, and leave rustfmt and clippy quiet.

use crate::support::{Sandbox, project_path};

/// The calculator, with `scanner.rs` and `parser.rs`.
fn calculator(backend: &str) -> Sandbox {
    let sandbox = Sandbox::copy_of(&project_path("examples/calc"));
    sandbox.rlex(&["--backend", backend, "scanner.l"]).success();
    sandbox.ryacc(&[&format!("-Dparse.backend={backend}"), "parser.y"]).success();
    sandbox
}

/// A program whose own code is formatted, and has nothing for any lint.
fn tidy(backend: &str) -> Sandbox {
    let scanner = "%option parser=\"crate::parser\"\n%%\n[0-9]+ return NUM(yytext.parse()?);\nif|do|for return WORD;\n\
                   \\p{L}+|\" \" ;\n. return yytext[0];\n";
    let parser = "%token <u8> NUM\n%token WORD\n%type <u8> sum\n%%\n\
                  sum: NUM | sum '+' NUM { $1.checked_add($3).ok_or(\"too large\")? } | '(' sum ')' { $2 }\n\
                  | WORD { yyerror(\"no\"); 0 } | error ';' { 0 };\n";
    let main = "mod parser;\nmod scanner;\n\nfn main() {\n    println!(\"{:?}\", parser::yyparse(scanner::Scanner::new(\"1\")));\n}\n";
    let sandbox = Sandbox::with("main.rs", main);
    sandbox.write("scanner.l", scanner);
    sandbox.write("parser.y", parser);
    sandbox.rlex(&["--backend", backend, "scanner.l"]).success();
    sandbox.ryacc(&[&format!("-Dparse.backend={backend}"), "parser.y"]).success();
    sandbox
}

#[test]
fn the_calculator_is_small_and_says_which_rule_or_state_its_code_is_for() {
    let sandbox = calculator("code");
    let (scanner, parser) = (sandbox.read("scanner.rs"), sandbox.read("parser.rs"));
    assert!(scanner.len() < 80_000, "the scanner has {} bytes", scanner.len());
    assert!(parser.len() < 65_000, "the parser has {} bytes", parser.len());
    assert!(scanner.contains("// Rule 4: [ \\t\\r]+|#.*\n") && scanner.contains("// Rule 5: .\n"));
    for parser in [parser, calculator("table").read("parser.rs")] {
        let lines: Vec<&str> = parser.lines().map(str::trim).collect();
        assert!(lines.windows(2).any(|two| two == ["// State 17", "//   expr: expr '+' . expr"]));
    }
}

#[test]
fn no_function_or_table_is_never_reached() {
    for sandbox in [tidy("code"), tidy("table"), calculator("code")] {
        for (file, module) in [("scanner.rs", "\nmod yyscanner"), ("parser.rs", "\nmod yyparser")] {
            let code = sandbox.read(file);
            assert!(code.contains(module));
            sandbox.write(file, code.replace(module, &format!("\n#[warn(dead_code)]{module}")));
        }
        let flags = ["--edition", "2021", "--emit", "metadata", "--error-format", "short", "main.rs"];
        let outcome = sandbox.run("rustc", &flags, "");
        // What the manual offers is there whether this program calls it or not.
        let is_fault = |line: &&str| {
            line.contains("never used")
                && !["`location`", "from_literal", "annotate", "cause"].iter().any(|name| line.contains(name))
        };
        assert_eq!((outcome.status, outcome.stderr.lines().filter(is_fault).collect()), (Some(0), Vec::new()));
    }
}

#[test]
#[ignore = "needs clippy and rustfmt"]
fn rustfmt_and_pedantic_clippy_find_nothing() {
    for sandbox in [tidy("code"), tidy("table")] {
        assert_eq!(sandbox.run("rustfmt", &["--edition", "2024", "--check", "main.rs"], "").stdout, "");
        let flags = ["--edition", "2024", "--emit", "metadata", "-D", "warnings", "-D", "clippy::pedantic", "main.rs"];
        sandbox.run("clippy-driver", &flags, "").success();
    }
}
