//! rustc's errors, on saving.

use serde_json::{Value, json};

use super::client::Client;

const GRAMMAR: &str = "%type <i64> s\n%%\ns : 'a' { /* 😀 */ \"one\" } ;\n";

fn configure(client: &mut Client, command: Value) {
    client.notify("workspace/didChangeConfiguration", json!({ "settings": { "ryacc": { "buildCommand": command } } }));
}

#[test]
fn an_error_of_rustc_is_shown_in_the_spec_until_it_is_edited() {
    let mut client = Client::new();
    let (ryacc, rustc) = (env!("CARGO_BIN_EXE_ryacc"), "rustc --edition 2024 --crate-type lib --emit metadata");
    let rule = format!("all:\n\t{ryacc} g.y\n\t{ryacc} --remap -- {rustc} $(RUSTFLAGS) g.rs\n");
    client.sandbox.write("Makefile", rule);
    let version = client.open("g.y", GRAMMAR);
    configure(&mut client, json!(["make", "RUSTFLAGS=--error-format=json"]));
    client.save("g.y");
    let expect_error = |client: &mut Client, version| {
        let error = &client.diagnostics("g.y", version, 1)[0];
        assert_eq!((&error["source"], &error["code"]), (&json!("rustc"), &json!("E0308")));
        assert_eq!(client.text_at("g.y", &error["range"]), "\"one\"");
    };
    expect_error(&mut client, version);
    let version = client.change("g.y", &format!("// Moved down.\n{GRAMMAR}"));
    expect_error(&mut client, version);
    let version = client.change("g.y", &GRAMMAR.replace("\"one\"", "1"));
    client.diagnostics("g.y", version, 0);
}

#[test]
fn a_command_that_cannot_run_is_reported() {
    let mut client = Client::new();
    client.open("g.y", GRAMMAR);
    for (command, complaint) in [(json!(["./absent"]), "cannot run `./absent`"), (json!("make"), "a list of words")] {
        configure(&mut client, command);
        client.save("g.y");
        let warning = client.receive(|it| it["method"] == "window/showMessage");
        assert!(warning["params"]["message"].as_str().unwrap().contains(complaint), "{warning}");
    }
}
