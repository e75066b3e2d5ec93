//! `--remap` around rustc and cargo. With a build script it is tested in `project/cargo.rs`.

use serde_json::{Value, json};

use crate::support::{Outcome, RYACC, Sandbox, project_path};

const BAD_ACTION: &str = "%type <u8> s\n%%\ns : 'a' { \"one\" } ;\n";

fn remap(sandbox: &Sandbox, flags: &[&str], root: &str) -> Outcome {
    let rustc = ["--", "rustc", "--edition", "2021", "--crate-type", "lib", "--emit", "metadata", root];
    sandbox.run(RYACC, &[&["--remap"], flags, &rustc].concat(), "")
}

/// In these specs, a line with a fault ends in `// blame` and the text that the carets must be under.
#[test]
fn each_fault_is_shown_under_the_text_that_causes_it() {
    for name in ["types.y", "moves.y", "actions.l"] {
        let spec = std::fs::read_to_string(project_path("tests/both/remap").join(name)).unwrap();
        let sandbox = Sandbox::with(name, &spec);
        let arguments = ["-o", "out.rs", name];
        if name.ends_with(".l") { sandbox.rlex(&arguments) } else { sandbox.ryacc(&arguments) }.success();
        let lines: Vec<&str> = spec.lines().collect();
        let mut blamed = Vec::new();
        for message in remap(&sandbox, &["--error-format", "json"], "out.rs").failure(1).lines() {
            let object: Value = serde_json::from_str(message).unwrap();
            let Some(label) = object["labels"].get(0) else { continue };
            assert!(object["file"] == name && !message.contains("`yy1") && !message.contains("yyval"), "{message}");
            let [line, start, end] =
                ["line", "column", "end_column"].map(|key| label[key].as_u64().unwrap() as usize - 1);
            blamed.push((line + 1, lines[line].chars().take(end).skip(start).collect::<String>()));
        }
        blamed.sort();
        let expected =
            (1..).zip(&lines).filter_map(|(line, text)| Some((line, text.split_once("// blame ")?.1.to_owned())));
        assert_eq!(blamed, expected.collect::<Vec<_>>(), "{name}");
    }
}

#[test]
fn the_spec_is_found_from_other_folders() {
    for (script, shown) in [
        ("mkdir out; \"$0\" -o out/p.rs 'é */p.y'", "é */p.y"),
        ("mkdir out; cd 'é *'; \"$0\" -o ../out/p.rs p.y", "é */p.y"),
        ("mv 'é *' out; cd out; \"$0\" p.y", "out/p.y"),
        ("mkdir out; \"$0\" -o out/p.rs \"$PWD/é */p.y\"", "é */p.y"),
    ] {
        let sandbox = Sandbox::with("é */p.y", BAD_ACTION);
        sandbox.run("sh", &["-c", script, RYACC], "").success();
        sandbox.write("main.rs", "pub mod p { include!(\"out/p.rs\"); }");
        let message = remap(&sandbox, &[], "main.rs").failure(1);
        assert!(message.contains(&format!("--> {shown}:3:11\n")), "{script}\n{message}");
    }
}

#[test]
fn other_messages_and_the_status_pass_through() {
    let sandbox = Sandbox::with("main.rs", "pub fn f() -> u8 { let unused = 1; \"one\" }");
    for flags in [&[][..], &["--color", "always"], &["--error-format=short"], &["--nonsense"]] {
        let rustc = [&["--crate-type", "lib", "--emit", "metadata", "main.rs"], flags].concat();
        let remapped = sandbox.run(RYACC, &[&["--remap", "--", "rustc"], &rustc[..]].concat(), "");
        assert_eq!(remapped, sandbox.run("rustc", &rustc, ""));
    }
    let other = sandbox.rlex(&["--remap", "--", "sh", "-c", "echo out; echo '{ error' >&2; exit 7"]);
    assert_eq!(other, Outcome { status: Some(7), stdout: "out\n".into(), stderr: "{ error\n".into() });
    assert!(sandbox.rlex(&["--remap", "--", "./absent"]).failure(1).contains("cannot run `./absent`"));
}

#[test]
fn without_the_right_spec_rustc_is_quoted_as_it_is() {
    let sandbox = Sandbox::with("p.y", BAD_ACTION);
    sandbox.ryacc(&["p.y"]).success();
    for changed in [format!("\n{BAD_ACTION}"), BAD_ACTION.replace("one", "two"), String::new()] {
        sandbox.write("p.y", changed);
        assert!(remap(&sandbox, &[], "p.rs").failure(1).contains("--> p.rs:"));
    }
}

#[test]
fn a_spec_from_windows_has_the_same_columns() {
    let windows = format!("\u{FEFF}{BAD_ACTION}").replace('\n', "\r\n");
    let sandbox = Sandbox::with("p.y", windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    sandbox.ryacc(&["p.y"]).success();
    assert!(remap(&sandbox, &["--error-format", "short"], "p.rs").failure(1).starts_with("p.y:3:11: error: "));
}

#[test]
fn the_usual_slips_get_the_rule_that_they_break() {
    let grammar = "%token <String> NUM\n%type <u8> s\n%%\n\
        s : NUM { drop($1); } 'a' { 1 } | 'b' { if true { $$ = 1; } } | 'c' NUM { print!(\"{$2}\"); 1 } ;\n";
    let sandbox = Sandbox::with("p.y", grammar);
    sandbox.write("bare.l", "%option nomain\n%%\na return NUM(yytext.into());\n");
    sandbox.write("valueless.l", "%option parser=\"crate::p\"\n%%\na return NUM;\n");
    sandbox.ryacc(&["p.y"]).success();
    sandbox.rlex(&["bare.l"]).success();
    sandbox.rlex(&["valueless.l"]).success();
    let mut messages = String::new();
    for scanner in ["bare", "valueless"] {
        sandbox.write("main.rs", format!("pub mod p; pub mod {scanner};"));
        messages += &remap(&sandbox, &[], "main.rs").failure(1);
    }
    let rules = ["on the stack", "on every path", "only text", "`%option parser=\"crate::p\"`", "`NUM(value)`"];
    assert!(rules.iter().all(|rule| messages.contains(rule)), "{messages}");
}

#[test]
fn a_beginners_slip_is_named() {
    const GIVE: &str = "#[allow(unused_macros)] macro_rules! give { () => { return YYEOF } }";
    let cases = [
        ("N { $1 + \"!\"; }", "return N(String::new());", "with no `;` after it"),
        ("N { 1 }\n N", "return N(String::new());", "a `|` is missing"),
        ("N", "give!();", "let the macro make"),
        ("N", "ECHO;\n%%\npub fn helper() { yyless(1); }", "only in an action"),
        ("N", "String::new().push(*yytext);", "is `yytext[0]`"),
        ("N", "return IF;", "`%token IF`"),
        ("N", "BEGIN(COMMENT);", "`%x COMMENT`"),
        ("N", "return \"==\";", "a string is no token"),
    ];
    for (rule, action, help) in cases {
        let sandbox = Sandbox::with("p.y", format!("%token <String> N\n%type <String> s\n%%\ns : {rule} ;\n"));
        sandbox.write("s.l", format!("%option parser=\"crate::p\"\n {GIVE}\n%%\na {action}\n"));
        sandbox.write("main.rs", "pub mod p; pub mod s;");
        sandbox.ryacc(&["p.y"]).success();
        sandbox.rlex(&["s.l"]).success();
        let messages = remap(&sandbox, &[], "main.rs").failure(1);
        assert!(messages.contains(help), "{messages}");
    }
}

#[test]
fn a_scanner_that_misses_its_parser_is_told_so_without_quoting_generated_code() {
    for (option, help) in [
        ("parser=\"crate::q\"", "needs `mod parser;`"),
        ("parser=\"crate\"", "needs `mod parser;`"),
        ("nomain", "name the parser's module"),
    ] {
        let sandbox = Sandbox::with("p.y", "%%\ns : 'a' ;\n");
        sandbox.write("s.l", format!("%option {option}\n%%\na return yytext[0];\n"));
        sandbox.write("main.rs", "pub mod p; pub mod s; pub fn f() { let _ = p::yyparse(s::Scanner::new(\"a\")); }");
        sandbox.ryacc(&["p.y"]).success();
        sandbox.rlex(&["s.l"]).success();
        let messages = remap(&sandbox, &[], "main.rs").failure(1);
        assert!(messages.contains(help) && messages.contains("due to 1 previous error\n"), "{messages}");
        assert!(!messages.contains("s.rs:") && !messages.contains("p.rs:"), "{messages}");
    }
}

#[test]
fn the_closing_count_is_of_the_errors_shown() {
    let sandbox =
        Sandbox::with("p.y", "%token <Absent> A\n%parse-param {x: Missing}\n%%\ns : A { drop(($1, &x)); } ;\n");
    sandbox.ryacc(&["p.y"]).success();
    let messages = remap(&sandbox, &[], "p.rs").failure(1);
    assert_eq!(messages.matches("error[").count(), 2, "{messages}");
    assert!(messages.contains("due to 2 previous errors\n"), "{messages}");
}

const MOVED_TWICE: &str =
    "\u{FEFF}%token <String> W\r\n%type <(String, String)> s\r\n%%\r\ns : W { /* é */ ($W, $W) } ;\r\n";

/// Checks rustc's JSON for [`MOVED_TWICE`], saved as `name`.
#[track_caller]
fn assert_moved(message: &Value, name: &str) {
    assert_eq!((&message["message"], &message["code"]["code"]), (&json!("use of moved value: `$W`"), &json!("E0382")));
    let start = MOVED_TWICE.rfind("$W").unwrap();
    let line = json!({ "text": "s : W { /* é */ ($W, $W) } ;", "highlight_start": 22, "highlight_end": 24 });
    let primary = json!({
        "file_name": name, "byte_start": start, "byte_end": start + 2, "line_start": 4, "line_end": 4,
        "column_start": 22, "column_end": 24, "is_primary": true, "text": [line], "expansion": null,
        "label": "value used here after move", "suggested_replacement": null, "suggestion_applicability": null,
    });
    assert_eq!(message["spans"][0], primary);
    let patch = &message["children"][0]["spans"][0];
    assert_eq!((&patch["byte_start"], &patch["suggested_replacement"]), (&json!(start - 2), &json!(".clone()")));
    assert!(message["rendered"].as_str().unwrap().contains(&format!("--> {name}:4:22")), "{message}");
}

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn rustc_gives_its_own_json_with_the_places_moved() {
    let sandbox = Sandbox::with("p.y", MOVED_TWICE);
    sandbox.ryacc(&["p.y"]).success();
    sandbox.write("lib.rs", "pub mod p; pub fn f() { let unused = 1; }");
    let rustc = ["rustc", "--crate-type=lib", "--emit=metadata", "--error-format", "json", "lib.rs"];
    let remapped = sandbox.ryacc(&[&["--remap", "--"], &rustc[..]].concat()).failure(1);
    let plain = sandbox.run("rustc", &rustc[1..], "").failure(1);
    let changed: Vec<_> = remapped.lines().zip(plain.lines()).filter(|(ours, theirs)| ours != theirs).collect();
    assert_eq!((changed.len(), remapped.lines().count()), (1, plain.lines().count()), "{remapped}");
    assert!(changed[0].0.starts_with("{\"$message_type\":\"diagnostic\""));
    assert_moved(&objects(changed[0].0)[0], "p.y");
}

#[test]
fn cargo_gives_its_own_json_with_the_places_moved() {
    let sandbox = Sandbox::with("member/src/lib.y", MOVED_TWICE);
    sandbox.write("Cargo.toml", "[workspace]\nmembers = [\"member\"]\nresolver = \"2\"");
    sandbox.write("member/Cargo.toml", "[package]\nname = \"member\"\nedition = \"2021\"");
    sandbox.ryacc(&["-o", "member/src/lib.rs", "member/src/lib.y"]).success();
    let check = |format| sandbox.ryacc(&["--remap", "--", "cargo", "check", "--target-dir=target", format]);
    let outcome = check("--message-format=json");
    let events = objects(&outcome.stdout);
    assert_eq!(events[0]["reason"], "compiler-message");
    assert_moved(&events[0]["message"], "member/src/lib.y");
    assert_eq!(events.last(), Some(&json!({ "reason": "build-finished", "success": false })));
    assert!(!outcome.failure(101).contains("E0382"));

    let outcome = check("--message-format=json-render-diagnostics");
    assert_eq!(objects(&outcome.stdout), events[events.len() - 1..]);
    assert!(outcome.failure(101).contains("--> member/src/lib.y:4:22"));
}
