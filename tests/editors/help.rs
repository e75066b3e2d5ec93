//! Hover and completion.

use serde_json::json;

use super::client::{Client, GRAMMAR, SCANNER, list, strings};

fn hover(client: &mut Client, file: &str, place: &str) -> String {
    let answer = client.ask("hover", file, place, json!({})).unwrap();
    answer["contents"]["value"].as_str().unwrap_or_default().replace("\n\n", " / ")
}

#[test]
fn hover_tells_what_the_stages_know() {
    let mut client = Client::with_project();
    client.open("scanner.l", SCANNER);
    let sum =
        "Nonterminal `sum` / Type: `i64` / FIRST: `{NUM, '['}` / FOLLOW: `{$end, '+'}` / A shortest sentence: `NUM`";
    let cases = [
        ("parser.y", "‸sum :", sum),
        ("parser.y", "$‸left", "The value of symbol 1, `sum` / Type: `i64`"),
        ("parser.y", "$‸3", "The value of symbol 3, `X` / Type: `i64`"),
        ("parser.y", "$‸term.len", "The value of symbol 2, `term*` / Type: `Vec<i64>`"),
        ("parser.y", "| ‸LET", "Token `LET` / It has no value."),
        ("parser.y", "%ty‸pe", "`%type <Type> symbol …` / Gives symbols a value: a Rust type, or a field of `%union`."),
        ("scanner.l", "return ‸NUM", "Token `NUM` / Type: `i64`"),
        ("scanner.l", "{‸NUMBER}", "Defined as `{DIGIT}+` / A shortest match: `\"0\"`"),
        ("scanner.l", "\"l‸et\"", "A shortest match: `\"let\"`"),
        ("scanner.l", "%x ‸NOTE", "Exclusive start condition `NOTE` / Patterns active in it: 2"),
        ("scanner.l", "print‸ln", ""),
    ];
    let wrong = cases.map(|(file, place, expected)| Some(hover(&mut client, file, place)).filter(|it| it != expected));
    assert!(wrong.iter().all(Option::is_none), "{wrong:#?}");
    assert!(hover(&mut client, "scanner.l", "%option ‸parser").contains("The module that ryacc wrote"));
}

#[test]
fn hover_in_a_faulty_grammar_says_that_its_sets_are_older() {
    let mut client = Client::with_project();
    client.report("parser.y", |_| true);
    client.change("parser.y", &format!("{GRAMMAR}more : sum {{"));
    let text = hover(&mut client, "parser.y", "‸sum :");
    assert!(text.contains("Type: `i64` / When the grammar last had no errors: / FIRST: `{NUM, '['}`"), "{text}");
}

#[test]
fn the_users_text_is_never_markup() {
    let mut client = Client::new();
    client.open("s.l", "D \"``![x](y)<b>`\"\n%%\n{D} ;\n");
    let quoted = "``` \"``![x](y)<b>`\" ```";
    assert_eq!(hover(&mut client, "s.l", "{‸D}"), format!("Defined as {quoted} / A shortest match: {quoted}"));
}

/// The automaton also takes the bytes of a surrogate, which valid input never has.
#[test]
fn a_shortest_match_is_text_that_the_pattern_matches() {
    let mut client = Client::new();
    client.open("s.l", "%%\n[\\u{D000}-\\u{D7FF}] ;\n");
    assert_eq!(hover(&mut client, "s.l", "‸["), "A shortest match: `\"\u{D7E1}\"`");
}

#[test]
fn a_token_cannot_reverse_the_text_of_a_hover() {
    let mut client = Client::new();
    client.open("g.y", "%%\ns : \"\u{202E}`<script>\" ;\n");
    let text = hover(&mut client, "g.y", "‸s :");
    assert!(text.contains("FIRST: `` {\"\u{FFFD}`<script>\"} ``") && !text.contains('\u{202E}'), "{text}");
}

#[test]
fn completion_offers_what_can_stand_there() {
    let mut client = Client::with_project();
    client.open("scanner.l", SCANNER);
    // The file, the text before which one types, what is typed, an offer, what it replaces, and a word that is not offered.
    let cases = [
        ("scanner.l", "%x", "%option zero-‸\n", "zero-copy", "zero-", "NUM"),
        ("scanner.l", "%x", "%o‸\n", "%option", "%o", "%token"),
        ("scanner.l", "\"let\"", "x{DI‸\n", "DIGIT", "DI", "NOTE"),
        ("scanner.l", "\"let\"", "<INITIAL,N‸\n", "NOTE", "N", "DIGIT"),
        ("scanner.l", "\"let\"", "x { BEGIN(‸) }\n", "NOTE", "", "NUM"),
        ("scanner.l", "\"let\"", "x { return N‸ }\n", "NUM", "N", "sum"),
        ("parser.y", "%type", "%le‸\n", "%left", "%le", "sum"),
        ("parser.y", "%type", "%define lr.t‸\n", "lr.type", "lr.t", "%left"),
        ("parser.y", "%type", "%define lr.type ‸\n", "ielr", "", "lr.type"),
        ("parser.y", "sum :", "more : te‸\n", "term", "te", "te"),
        ("parser.y", "sum :", "more : sep‸\n", "separated_list", "sep", "%left"),
        ("parser.y", "sum :", "more : NUM[first] sum { $‸ }\n", "first", "", "NUM"),
    ];
    for (file, next, typed, offered, replaced, absent) in cases {
        let whole = if file == "parser.y" { GRAMMAR } else { SCANNER };
        client.change(file, &whole.replacen(next, &format!("{}{next}", typed.replace('‸', "")), 1));
        let items = client.ask("completion", file, typed, json!({})).unwrap();
        let item = list(&items).into_iter().find(|item| item["label"] == offered).expect(typed);
        assert_eq!(client.text_at(file, &item["textEdit"]["range"]), replaced, "{typed}");
        assert!(!strings(&items, "label").contains(&absent.to_owned()), "{typed}");
    }
}
