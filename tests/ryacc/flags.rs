//! The flags that Makefiles pass to Bison: each does its job, does nothing, or is refused by name.

use crate::support::{RYACC, Sandbox};

const SUM: &str = "%token NUM\n%%\nsum: NUM | sum '+' NUM { let _x = 1; } ;\n";
const AMBIGUOUS: &str = "%%\ne: 'n' | e '+' e ;\n";
/// LR(1), but not LALR(1).
const MERGED: &str = "%%\ns: 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x'; a: 'n'; b: 'n';\n";

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// The files that a run on `my-calc.y` writes.
fn outputs(declarations: &str, flags: &str) -> String {
    let sandbox = Sandbox::with("my-calc.y", format!("{declarations}\n{SUM}"));
    sandbox.ryacc(&words(&format!("{flags} my-calc.y"))).success();
    sandbox.files().into_iter().filter(|name| name != "my-calc.y").collect::<Vec<_>>().join(" ")
}

#[test]
fn outputs_are_named_by_flags_and_then_by_directives() {
    let cases = [
        ("", "", "my_calc.rs"),
        ("", "-dvg", "my-calc.gv my-calc.output my_calc.rs"),
        ("", "-y -d -v", "y.output y.rs"),
        ("", "-b a.b -g", "a.b.gv a_b.rs"),
        ("", "-v -oout.rs", "out.output out.rs"),
        ("", "-v -o y.tab.c --defines=y.tab.h", "y.output y.tab.c"),
        ("", "-vgpicture.dot --report-file=states.txt", "my_calc.rs picture.dot states.txt"),
        ("", "--graph --report=state -o -", "my-calc.gv my-calc.output"),
        ("", "-rall,none", "my_calc.rs"),
        ("", "-v -rnone", "my_calc.rs"),
        ("", "-v -rno-solved", "my_calc.rs"),
        ("", "-rnone -v", "my-calc.output my_calc.rs"),
        ("", "-rall,no-states", "my-calc.output my_calc.rs"),
        ("", "--verb --gr --o out.rs", "out.gv out.output out.rs"),
        ("", "-rlook --report-f=states.txt", "my_calc.rs states.txt"),
        ("", "-fsyntax -fno-syntax-only -ffixit,no-fixit", "my_calc.rs"),
        ("", "-fall -fnone", "my_calc.rs"),
        ("", "--show sets -v", "my-calc.output"),
        ("%verbose", "--show sets", ""),
        ("", "-fsyntax-only -v", ""),
        ("%verbose %output \"parse.rs\"", "", "parse.output parse.rs"),
        ("%file-prefix \"p\" %defines", "-v", "p.output p.rs"),
        ("%yacc", "", "y.rs"),
        ("%output \"parse.rs\"", "--output=flag.rs", "flag.rs"),
        ("%output \"parse.rs\"", "-b flag", "flag.rs"),
    ];
    for (declarations, flags, expected) in cases {
        assert_eq!(outputs(declarations, flags), expected, "{declarations} {flags}");
    }
}

#[test]
fn a_directive_cannot_replace_a_file_that_ryacc_did_not_write() {
    let sandbox = Sandbox::with("g.y", format!("%output \"main.rs\"\n{SUM}"));
    sandbox.write("main.rs", "fn main() {}");
    assert!(sandbox.ryacc(&["g.y"]).failure(1).contains("`main.rs` is not replaced"));
    assert_eq!(sandbox.read("main.rs"), "fn main() {}");
}

#[test]
fn reports_are_replaced_by_the_next_run() {
    let sandbox = Sandbox::with("g.y", SUM);
    sandbox.ryacc(&["-vg", "g.y"]).success();
    sandbox.ryacc(&["-g", "-ritemsets", "g.y"]).success();
    assert!(sandbox.read("g.output").contains("• NUM") && sandbox.read("g.gv").contains("• NUM"));
}

#[test]
fn the_report_is_written_when_conflicts_fail_the_run() {
    for (declarations, flags) in [("%expect 0", "-v g.y"), ("", "-v -Werror g.y")] {
        let sandbox = Sandbox::with("g.y", format!("{declarations}\n{AMBIGUOUS}"));
        sandbox.ryacc(&words(flags)).failure(1);
        assert_eq!(sandbox.files(), ["g.output", "g.y"]);
        assert!(sandbox.read("g.output").contains("State 5 conflicts: 1 shift/reduce"));
    }
}

#[test]
fn the_report_can_explain_conflicts() {
    let sandbox = Sandbox::with("g.y", AMBIGUOUS);
    sandbox.ryacc(&["-v", "g.y"]).success();
    assert!(!sandbox.read("g.output").contains("ambiguous"));
    sandbox.ryacc(&["-rcex", "g.y"]).success();
    assert!(sandbox.read("g.output").contains("ambiguous"));
}

#[test]
fn flags_with_no_meaning_in_rust_change_nothing() {
    let generate = |flags: &str| Sandbox::new().run(RYACC, &words(&format!("{flags} -")), SUM);
    let plain = generate("");
    let meaningless = "-d -H --defines --header -p xx --name-prefix=xx -k --token-table --locations -L rust -S yacc.c \
                       -fcaret --style=a.css -Dapi.pure=full -Dapi.prefix={xx} -Wall -W -Wno-yacc,error";
    assert_eq!(generate(meaningless), plain);
    assert!(plain.stderr.is_empty() && plain.stdout.contains("pub fn yyparse"));
}

#[test]
fn flags_reach_the_generated_code() {
    let sandbox = Sandbox::with("src/g.y", SUM);
    let generate = |flags: &str| sandbox.ryacc(&words(&format!("{flags} -o - src/g.y"))).success();
    let changes = |flags, text| assert_ne!(generate("").contains(text), generate(flags).contains(text), "{flags}");
    changes("-l", "// src/g.y:3");
    changes("-M src/=grammars/", "// grammars/g.y:3");
    changes("-t", "YYDEBUG");
    changes("--no-actions", "let _x");
    changes("-Dapi.token.prefix={TOK_}", "TOK_NUM");
}

#[test]
fn lr_and_force_define_override_the_file() {
    let conflicts = |declarations: &str, flags: &str| {
        let arguments = format!("{flags} --show summary --format json -");
        let summary = Sandbox::new().run(RYACC, &words(&arguments), format!("{declarations}\n{MERGED}")).success();
        serde_json::from_str::<serde_json::Value>(&summary).unwrap()["reduce_reduce"].as_u64()
    };
    assert_eq!(conflicts("", ""), Some(2));
    assert_eq!(conflicts("%define lr.type ielr", ""), Some(0));
    assert_eq!(conflicts("", "-Dlr.type=lalr --define lr.type=ielr"), Some(0));
    assert_eq!(conflicts("%define lr.type ielr", "-F lr.type=lalr"), Some(2));
    assert_eq!(conflicts("", "-Flr.type=lalr -Dlr.type=ielr"), Some(0));
    assert_eq!(conflicts("", "--lr ielr --fo lr.type=lalr"), Some(2));
    assert_eq!(conflicts("%define lr.type lalr", "--lr canonical-lr"), Some(0));
}

#[test]
fn the_summary_counts_as_bison_does() {
    let sandbox = Sandbox::with("g.y", include_str!("grammars/conflicts.y"));
    let summary = sandbox.ryacc(&words("--show summary --format json g.y")).success();
    let expected = serde_json::json!({
        "terminals": 6, "nonterminals": 5, "rules": 11, "useless_rules": 2,
        "states": 14, "shift_reduce": 2, "reduce_reduce": 1, "solved": 4,
    });
    assert_eq!(serde_json::from_str::<serde_json::Value>(&summary).unwrap(), expected);
}

#[test]
fn what_only_c_can_have_is_refused_only_with_its_code() {
    let sandbox = Sandbox::with("g.y", format!("%define api.location.type {{P}}\n%destructor {{ }} NUM\n{SUM}"));
    assert!(sandbox.ryacc(&["g.y"]).failure(1).contains("`api.location.type` cannot be `P`"));
    for flags in ["--no-actions g.y", "--show summary g.y"] {
        let outcome = sandbox.ryacc(&words(flags));
        assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
    }
}

#[test]
fn a_string_that_was_meant_for_another_token_gets_a_warning() {
    let warnings = |grammar: &str| Sandbox::with("g.y", grammar).ryacc(&["g.y"]).stderr;
    assert!(warnings("%%\ns: '(' \"+\" ')';").contains("not `'+'`"));
    assert!(warnings("%token IF\n%%\ns: \"if\";").contains("not `IF`"));
    assert_eq!(warnings("%token PLUS \"+\"\n%%\ns: '(' \"+\" \"<=\" \"if\";"), "");
}
