//! Compiled scanners. Each `.l` file in `tests/rlex/scanners/` has a `check` function that asserts what its scanner does,
//! and is built with both back ends.

use crate::support::{Sandbox, chosen, project_path};

/// A name, and the flag that asks for it.
type Variant = (&'static str, &'static str);

const BACKENDS: [Variant; 2] = [("code", "--backend=code"), ("table", "--backend=table")];

/// A crate with a module for each case and variant.
fn all_cases(variants: &[Variant]) -> Sandbox {
    let sandbox = Sandbox::copy_of(&project_path("tests/rlex/scanners"));
    let (mut modules, mut calls) = (String::from("mod help;\n"), String::new());
    for file in chosen(sandbox.files().into_iter().filter(|file| file.ends_with(".l")), String::clone) {
        let case = file.trim_end_matches(".l");
        for (variant, flag) in variants {
            let module = format!("{}_{variant}", case.replace('-', "_"));
            sandbox.rlex(&[flag, "-o", &format!("{module}.rs"), &file]).success();
            modules += &format!("mod {module};\n");
            calls += &format!("{module}::check();\n");
        }
    }
    sandbox.write("main.rs", format!("{modules}fn main() {{\n{calls}}}\n"));
    sandbox
}

#[test]
fn every_case_holds_in_the_oldest_edition_and_compiles_in_the_newest() {
    let sandbox = all_cases(&BACKENDS);
    sandbox.rustc("main.rs", &["--edition", "2015", "-F", "unsafe_code"]).success();
    sandbox.run("./program", &[], "").success();
    sandbox.rustc("main.rs", &["--edition", "2024", "--emit", "metadata"]).success();
}

#[test]
#[ignore = "needs qemu, and Rust and gcc for AArch64"]
fn every_case_holds_with_simd_on_aarch64() {
    all_cases(&[("simd", "--simd")]).run_on_aarch64("main.rs", &["--edition", "2015"]).success();
}

#[test]
#[ignore = "needs clippy"]
fn clippy_finds_nothing() {
    let sandbox = all_cases(&BACKENDS);
    let keywords = "%option simd debug\n%%\n^if|do|for|while return 1;\n\\p{L}+/[0-9]*! return 2;\n[a-z]+ return 3;\n";
    sandbox.write("tuned.l", keywords);
    sandbox.rlex(&["tuned.l"]).success();
    for (edition, root) in [("2018", "main.rs"), ("2024", "main.rs"), ("2021", "tuned.rs")] {
        let flags = ["--edition", edition, "--emit", "metadata", "-D", "warnings", "-D", "rust_2018_idioms", root];
        sandbox.run("clippy-driver", &flags, "").success();
    }
}

/// Generates `scanner.rs`.
fn generated(spec: &str, flags: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with("scanner.l", spec);
    sandbox.rlex(&[flags, &["scanner.l"]].concat()).success();
    sandbox
}

const CHECK: [&str; 4] = ["--crate-type", "lib", "--emit", "metadata"];

#[test]
fn an_unused_scanner_compiles_as_a_root_a_module_and_an_include() {
    let sandbox = generated("%%\n", &[]);
    sandbox.write("module.rs", "mod scanner;");
    sandbox.write("include.rs", "mod inner { include!(\"scanner.rs\"); }");
    for root in ["scanner.rs", "module.rs", "include.rs"] {
        sandbox.rustc(root, &CHECK).success();
    }
}

#[test]
fn a_scanner_and_its_parser_can_share_a_module() {
    let sandbox = generated("%option parser=\"crate\"\n%%\n[0-9] return NUM;\n; return STOP;\n. return *yytext;", &[]);
    sandbox.write("parser.y", "%token NUM\n%token STOP 0\n%%\ns: NUM '+' NUM;");
    sandbox.ryacc(&["parser.y"]).success();
    let main = "fn main() { let mut scanner = Scanner::new(\"1+2;3?\");\n\
                print!(\"{:?} {}\", yyparse(&mut scanner), yyparse(scanner).unwrap_err()); }";
    sandbox.write("main.rs", format!("include!(\"parser.rs\"); include!(\"scanner.rs\"); {main}"));
    sandbox.rustc("main.rs", &[]).success();
    assert!(sandbox.run("./program", &[], "").success().starts_with("Ok(()) 1:6: syntax error"));
}

#[test]
fn a_token_of_the_parser_may_be_named_like_a_condition_or_a_command() {
    let spec = "%option parser=\"crate\"\n%x STRING OTHER\n%%\n\
                a { let (token, next) = (STRING, OTHER); BEGIN(next); return token; }\n\
                <OTHER>b { let token = ECHO; BEGIN(STRING); return token; }\n\
                <STRING>c return if yyleng == 1 { ECHO } else { BEGIN };\n";
    let sandbox = generated(spec, &[]);
    let main = "mod scanner; fn main() { print!(\"{:?}\", yyparse(scanner::Scanner::new(\"abc\"))); }";
    sandbox.write("parser.y", format!("%token STRING ECHO BEGIN\n%%\ns: STRING ECHO ECHO | BEGIN;\n%%\n{main}"));
    sandbox.ryacc(&["parser.y"]).success();
    sandbox.rustc("parser.rs", &[]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), "Ok(())");
}

#[test]
fn actions_that_compile_but_mislead_get_a_warning() {
    let warnings = |action| Sandbox::with("s.l", format!("%%\n. {action}\n")).rlex(&["s.l"]).stderr;
    assert!(warnings("yyerror(\"stray {yytext}\");").contains("write `yyerror(format!(…))`"));
    for dropped in ["NUM(yytext.parse()?);", "{ count(); Token::IF }", "yytext[0];"] {
        assert!(warnings(dropped).contains("made, but not returned"), "{dropped}");
    }
    for sound in ["yyerror(format!(\"{yytext}\"));", "BEGIN(INITIAL);", "ECHO;", "Err(\"no\")?;", "Log::add(1);"] {
        assert_eq!(warnings(sound), "");
    }
}

#[test]
fn rustc_finds_the_users_faults_on_marked_lines() {
    let cases = [
        ("{ let unused = 1; }", "unused variable"),
        ("{ return 1; ECHO; }", "unreachable statement"),
        ("{ 1 }", "expected `()`, found integer"),
        ("return \"text\";", "`&str` is not a token"),
        ("yycolumn = 1;", "cannot assign twice"),
        ("BEGIN(NOWHERE);", "cannot find value `NOWHERE`"),
    ];
    for (action, expected) in cases {
        let errors = generated(&format!("%%\na {action}\n"), &[]).rustc("scanner.rs", &CHECK).failure(1);
        assert!(errors.contains(expected) && errors.contains("// scanner.l:2"), "{action}\n{errors}");
    }
}

#[test]
fn the_built_in_main_traces_echoes_in_order_and_reports_errors() {
    let rules = "%%\na print!(\"<\"); ECHO; print!(\">\");\n\" \" ;\n! yyerror(\"bang\");\n";
    let sandbox =
        generated(&format!("{rules}%%\nmod other {{ #[allow(dead_code)] fn main() {{}} }}"), &["-d", "--header-file"]);
    sandbox.rustc("scanner.rs", &[]).success();
    let outcome = sandbox.run("./program", &[], "a b!");
    let trace = "--accepting rule at line 2 (\"a\")\n--accepting rule at line 3 (\" \")\n\
                 --accepting default rule (\"b\")\n--accepting rule at line 4 (\"!\")\n1:4: bang\n\
                 --EOF (start condition 0)\n";
    assert_eq!((outcome.status, outcome.stdout.as_str(), outcome.stderr.as_str()), (Some(1), "<a>b", trace));
}

#[test]
fn without_actions_each_rule_returns_its_number() {
    let spec = "%{\n#include <stdio.h>\n%}\n%option extra-type=\"struct x *\" bison-bridge\n%%\n\
                [0-9]+ |\n[a-z]+ { yylval = 1; REJECT; }\n\" \" ;\n<<EOF>> exit(1);\n";
    let sandbox = generated(spec, &["--no-actions"]);
    let main =
        "mod scanner; fn main() { print!(\"{:?}\", scanner::Scanner::new(\"a 1\").flatten().collect::<Vec<_>>()); }";
    sandbox.write("main.rs", main);
    sandbox.rustc("main.rs", &[]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), "[2, 3, 1]");
}

/// With more cells than 16 bits can number, and code nested deeper than rustc would take.
#[test]
fn large_automata_get_tables_unless_code_is_asked_for() {
    let main = "%%\nfn main() { let text = std::io::read_to_string(std::io::stdin()).unwrap() + &\" \".repeat(20);\n\
                print!(\"{:?}\", Scanner::new(&text).flatten().collect::<Vec<_>>()); }";
    let cases = [
        ("(a|b)*a(a|b){14}", &[][..], false, format!("ba{}", "b".repeat(14))),
        ("(a|b)*a(a|b){6}|(xy){300}", &["-f"], true, "xy".repeat(300)),
    ];
    for (pattern, flags, is_code, input) in cases {
        let sandbox = generated(&format!("%%\n{pattern} return yyleng as i32;\n. ;\n{main}"), flags);
        assert_eq!(sandbox.read("scanner.rs").contains("'token: while"), is_code);
        sandbox.rustc("scanner.rs", &[]).success();
        let output = sandbox.run("./program", &[], format!("{input} bbabbbbbb-{input}")).success();
        assert_eq!(output, format!("[{0}, {1}{0}]", input.len(), if is_code { "9, " } else { "" }));
    }
}

#[test]
fn output_is_repeatable_and_line_marks_can_be_left_out() {
    let spec = std::fs::read_to_string(project_path("tests/rlex/scanners/longest-match.l")).unwrap();
    let output = |flags| generated(&spec, flags).read("scanner.rs");
    let marked = output(&[]);
    assert_eq!(marked, output(&[]));
    assert!(marked.contains("// scanner.l:") && !output(&["-L"]).contains("// scanner.l:"));
}

#[test]
fn a_file_name_stays_text() {
    let name = "a \"b\" */ {{ c }}\n.l".replace('/', "∕");
    let sandbox = Sandbox::with(&name, "%%\n\"*/{{\\n\" return 1;\n");
    sandbox.rlex(&["-o", "scanner.rs", &name]).success();
    sandbox.rustc("scanner.rs", &CHECK).success();
}

#[test]
#[ignore = "reads 5 GB"]
fn offsets_pass_four_gigabytes() {
    let main = "fn main() { use std::io::Read;\n\
                let mut scanner = Scanner::from_reader(std::io::repeat(b' ').take(5_000_000_000).chain(&b\"\\nab\"[..]));\n\
                scanner.next(); print!(\"{:?} {}\", scanner.span(), scanner.location()); }";
    let sandbox = generated(&format!("%%\n\" \"{{1,40}}|\\n ;\nab return 1;\n%%\n{main}"), &[]);
    sandbox.rustc("scanner.rs", &["-O"]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), "5000000001..5000000003 2:1");
}
