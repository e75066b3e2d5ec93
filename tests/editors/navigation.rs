//! Definitions, references, the outline and renaming.

use std::collections::BTreeMap;

use serde_json::json;

use super::client::{Client, GRAMMAR, SCANNER, strings};

fn places(client: &mut Client, method: &str, file: &str, place: &str) -> String {
    let found = client.ask(method, file, place, json!({ "context": { "includeDeclaration": true } })).unwrap();
    client.places(&found).join(", ")
}

fn rename(client: &mut Client, file: &str, place: &str, name: &str) -> Result<BTreeMap<String, String>, String> {
    let edit = client.ask("rename", file, place, json!({ "newName": name }));
    edit.map(|edit| client.applied(&edit)).map_err(|error| error["message"].as_str().unwrap().to_owned())
}

#[test]
fn a_name_leads_to_its_definition() {
    let mut client = Client::with_project();
    let in_grammar = [
        ("'+' ‸term", "parser.y:8 term"),
        ("+ $term‸", "parser.y:8 term"),
        ("$‸left", "parser.y:7 left"),
        ("$‸3", "parser.y:4 X"),
        ("‸pair(term)", "parser.y:4 pair"),
        ("‸X[a]", "parser.y:4 X"),
        (": ‸NUM", "parser.y:1 NUM, scanner.l:6 NUM"),
        ("> ‸NUM", "scanner.l:6 NUM"),
        (": ‸\"let\"", "parser.y:2 LET, scanner.l:7 LET"),
        ("‸'+'", "scanner.l:8 '+'"),
        ("/* N‸UM", ""),
    ];
    for (place, expected) in in_grammar {
        assert_eq!(places(&mut client, "definition", "parser.y", place), expected, "{place}");
    }
    client.open("scanner.l", SCANNER);
    let in_scanner = [
        ("return ‸NUM", "parser.y:1 NUM"),
        ("return ‸'+'", "parser.y:7 '+'"),
        ("{‸DIGIT}", "scanner.l:3 DIGIT"),
        ("BEGIN(‸NOTE", "scanner.l:2 NOTE"),
        ("Other::‸NUM", ""),
    ];
    for (place, expected) in in_scanner {
        assert_eq!(places(&mut client, "definition", "scanner.l", place), expected, "{place}");
    }
    assert_eq!(
        places(&mut client, "references", "scanner.l", "Token::‸LET"),
        r#"scanner.l:7 LET, parser.y:2 LET, parser.y:2 "let", parser.y:6 "let", parser.y:6 LET"#
    );
}

#[test]
fn the_outline_lists_what_is_defined() {
    let mut client = Client::with_project();
    client.open("scanner.l", SCANNER);
    let mut outline = |file| strings(&client.ask("documentSymbol", file, "‸", json!({})).unwrap(), "name").join(" ");
    assert_eq!(outline("parser.y"), "NUM LET pair top sum term");
    assert_eq!(outline("scanner.l"), r#"NOTE DIGIT NUMBER {NUMBER} "let" "+" "/*" <NOTE>"*/" <NOTE>.|\n"#);
}

#[test]
fn a_brace_that_is_not_closed_leaves_the_rest() {
    let mut client = Client::with_project();
    client.change("parser.y", &GRAMMAR.replace("$term } |", "$term |"));
    assert_eq!(places(&mut client, "definition", "parser.y", ": ‸NUM"), "parser.y:1 NUM, scanner.l:6 NUM");
    assert!(rename(&mut client, "parser.y", ": ‸NUM", "INT").unwrap_err().contains("syntax error in `parser.y`"));
    client.open("scanner.l", &SCANNER.replace("unwrap()); }", "unwrap());"));
    assert_eq!(places(&mut client, "definition", "scanner.l", "<‸NOTE>."), "scanner.l:2 NOTE");
}

#[test]
fn a_rename_reaches_every_use_and_nothing_else() {
    let mut client = Client::with_project();
    let texts = rename(&mut client, "parser.y", "$‸NUM", "INT").unwrap();
    assert_eq!(texts["parser.y"], GRAMMAR.replace("NUM", "INT").replace("/* INT", "/* NUM"));
    assert_eq!(texts["scanner.l"], SCANNER.replace("return NUM", "return INT"));

    client.open("scanner.l", SCANNER);
    let cases = [
        ("parser.y", "‸term :", "a.b", GRAMMAR.replace("$term", "$[a.b]").replace("term", "a.b")),
        ("parser.y", "‸sum :", "total", GRAMMAR.replace("sum", "total")),
        ("parser.y", "‸pair(X)", "two", GRAMMAR.replace("pair", "two")),
        ("parser.y", "pair(‸X)", "Item", GRAMMAR.replace('X', "Item")),
        ("parser.y", "$‸left", "so_far", GRAMMAR.replace("left", "so_far")),
        ("parser.y", ": ‸\"let\"", "VAR", GRAMMAR.replace("LET", "VAR")),
        ("scanner.l", "{‸DIGIT}", "D", SCANNER.replace("DIGIT", "D")),
        ("scanner.l", "%x ‸NOTE", "REMARK", SCANNER.replace("NOTE", "REMARK")),
        ("scanner.l", "Token::‸LET", "let", SCANNER.replace("LET", "r#let")),
    ];
    for (file, place, name, expected) in cases {
        assert_eq!(rename(&mut client, file, place, name).expect(place)[file], expected);
    }
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut client = Client::with_project();
    client.open("scanner.l", SCANNER);
    let cases = [
        ("parser.y", "‸term :", "sum", "already means"),
        ("parser.y", "‸term :", "left", "cannot be used"),
        ("parser.y", "‸term :", "error", "cannot be used"),
        ("parser.y", "‸term :", "two words", "not a name"),
        ("parser.y", "> ‸NUM", "Other", "already means something else in `scanner.l`"),
        ("parser.y", "‸'+'", "PLUS", "not a name that the spec defines"),
        ("scanner.l", "‸INITIAL", "START", "not a name that the spec defines"),
        ("scanner.l", "{‸DIGIT}", "NUMBER", "already means"),
    ];
    for (file, place, name, reason) in cases {
        let refusal = rename(&mut client, file, place, name).expect_err(name);
        assert!(refusal.contains(reason), "{name}: {refusal}");
    }
}

#[test]
fn each_scanner_goes_with_its_own_grammar() {
    let mut client = Client::new();
    let scanner = |module: &str| format!("%option parser=\"crate::{module}\"\n%%\na {{ return T_A; }}\n");
    let grammar = "%define api.token.prefix {T_}\n%token A\n%%\ns : A ;\n";
    for (file, text) in [("first é.l", &*scanner("one")), ("second.l", &scanner("two")), ("two.y", grammar)] {
        client.save_closed(file, text);
    }
    client.save_closed("alone.l", "%%\na { return T_A; }\n");
    client.open("one.y", grammar);
    assert_eq!(places(&mut client, "definition", "one.y", "%token ‸A"), "first é.l:3 T_A");
    let texts = rename(&mut client, "one.y", "%token ‸A", "B").unwrap();
    let changed: Vec<&String> = texts.keys().filter(|file| texts[*file].contains('B')).collect();
    assert_eq!(changed, ["first é.l", "one.y"]);
    assert!(texts["first é.l"].contains("return T_B;"));
}
