//! Diagnostics as one types, and their quick fixes.

use serde_json::{Value, json};

use super::client::{Client, GRAMMAR, SCANNER, list, strings};

fn fixes(client: &mut Client, file: &str, place: &str) -> Vec<Value> {
    list(&client.ask("codeAction", file, place, json!({ "context": { "diagnostics": [] } })).unwrap())
}

#[test]
fn a_slip_is_found_and_fixed_in_any_encoding() {
    let mut client = Client::new();
    let specs = [
        ("a é.y", "/* 😀 */ %token NUMBER\n%%\ns : /* é 漢 😀 */ NUMBR ;\n", "NUMBR", "NUMBER"),
        ("b.y", "/* 😀 */ %tokn N\n%%\ns : N ;\n", "%tokn", "%token"),
        ("c.l", "DIGIT [0-9]\n%%\n\"😀é\"{DIGT} ;\n", "{DIGT}", "{DIGIT}"),
    ];
    for (file, text, slip, meant) in specs {
        for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n")] {
            let text = format!("{mark}{}", text.replace('\n', line_end));
            let version = client.open(file, &text);
            let found = client.diagnostics(file, version, 1);
            assert_eq!((client.text_at(file, &found[0]["range"]), &found[0]["severity"]), (slip, &json!(1)));
            let fix = &fixes(&mut client, file, &format!("‸{slip}"))[0];
            assert_eq!(fix["title"], format!("did you mean `{meant}`?"));
            let fixed = &client.applied(&fix["edit"])[file];
            assert_eq!(*fixed, text.replace(slip, meant));
            let version = client.change(file, fixed);
            client.diagnostics(file, version, 0);
        }
    }
}

#[test]
fn a_conflict_has_its_example_and_its_cure() {
    let mut client = Client::new();
    let version = client.open("g.y", "%token N\r\n%%\r\ne : e '+' e | N ;\r\n");
    let report = client.report("g.y", |it| it["version"] == version && it["diagnostics"] != json!([]));
    let messages = strings(&report["diagnostics"], "message").join("\n");
    assert!(messages.contains("shift/reduce") && messages.contains("e '+' e • '+' e"), "{messages}");
    let fix = &fixes(&mut client, "g.y", "e ‸'+' e")[0];
    let cured = &client.applied(&fix["edit"])["g.y"];
    assert!(cured.contains("%left '+'\r\n"), "{cured:?}");
    client.sandbox.write("g.y", cured);
    client.sandbox.ryacc(&["-Werror", "g.y"]).success();
}

#[test]
fn the_last_stages_of_both_tools_are_heard() {
    let mut client = Client::new();
    let specs = [("s.l", "%%\n[a-z]+ ;\nif ;\n", "if"), ("g.y", "%%\ns : 'a' { $$ = $2; } ;\n", "$2")];
    for (file, text, culprit) in specs {
        let version = client.open(file, text);
        let found = client.diagnostics(file, version, 1);
        assert_eq!(client.text_at(file, &found[0]["range"]), culprit);
    }
}

#[test]
fn a_spec_is_typed_a_character_at_a_time() {
    let mut client = Client::new();
    for (file, text) in [("parser.y", GRAMMAR), ("scanner.l", SCANNER)] {
        let text = format!("/* é 😀 */\n{text}");
        client.open(file, "");
        let mut faulty = 0;
        for (at, character) in text.char_indices() {
            let version = client.change(file, &text[..at + character.len_utf8()]);
            for method in ["hover", "completion", "definition", "references", "documentSymbol", "codeAction"] {
                let params = json!({ "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 } });
                client.ask(method, file, "‸", params).unwrap();
            }
            if let Err(error) = client.ask("rename", file, "‸", json!({ "newName": "fresh" })) {
                assert_eq!(error["code"], -32803, "{error}");
            }
            // As when one types fast, most checks are overtaken by the next key.
            if !matches!(character, '\n' | '(' | '{' | '<') {
                continue;
            }
            let report = client.report(file, |it| it["version"] == version);
            let has_error = list(&report["diagnostics"]).iter().any(|it| it["severity"] == 1);
            faulty += usize::from(has_error);
            assert!(at + 1 < text.len() || !has_error, "{report:#}");
        }
        assert!(faulty > 10, "only {faulty} prefixes of {file} had an error");
    }
}

#[test]
fn a_report_is_never_about_an_older_text() {
    let mut client = Client::new();
    client.open("g.y", "");
    // The fault of each version is on a line of its own.
    let text = |line: usize| format!("%%\n{}s : missing ;\n", "\n".repeat(line));
    let versions: Vec<i32> = (0..200).map(|line| client.change("g.y", &text(line))).collect();
    loop {
        let report = client.report("g.y", |it| it["version"].as_i64() >= Some(versions[0].into()));
        let index = versions.iter().position(|&version| report["version"] == version).unwrap();
        assert_eq!(report["diagnostics"][0]["range"]["start"]["line"], index + 1);
        if index + 1 == versions.len() {
            break;
        }
    }
    client.change("g.y", "%token missing_\n%%\ns : missing ;\n");
    client.change("g.y", "%%\ns : 'a' ;\n");
    assert!(fixes(&mut client, "g.y", "‸'a'").is_empty());
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("g.y") } }));
    assert_eq!(client.report("g.y", |it| it["version"].is_null())["diagnostics"], json!([]));
}
