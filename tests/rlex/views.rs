//! `rlex --show`: the textbook's answers, and what other programs make of the views.

use crate::support::{RLEX, Sandbox};
use serde_json::{Value, json};

const DRAGON: &str = "(a|b)*abb";
const SPEC: &str = r#"DIGIT [0-9]
%x TEXT
%%
if                    return IF;
[a-zé]+               return NAME;
{DIGIT}+("."{DIGIT}+)? return NUM;
^#/[a-z]              ;
\"                    BEGIN(TEXT);
<TEXT>[^"]+           ;
<TEXT>\"              BEGIN(INITIAL);
"#;

fn json_of(args: &[&str]) -> Value {
    serde_json::from_str(&Sandbox::with("s.l", SPEC).rlex(&[args, &["--format", "json"]].concat()).success()).unwrap()
}

#[test]
fn the_textbook_patterns_have_their_counts() {
    let exercises: Vec<Value> = serde_json::from_str(include_str!("textbook.json")).unwrap();
    for exercise in exercises {
        let pattern = exercise["pattern"].as_str().unwrap();
        let as_in_notes = pattern.replace("(a|b)?", "(ε|a|b)").replace("a?", "(a|ε)").replace('|', " | ");
        for pattern in [pattern, &as_in_notes] {
            let summary = json_of(&["--regex", pattern, "--show", "summary"]);
            for (key, count) in exercise.as_object().unwrap().iter().filter(|(key, _)| *key != "pattern") {
                assert_eq!(&summary[key], count, "{key} of {pattern}");
            }
        }
    }
}

#[test]
fn the_subsets_and_partitions_are_the_dragon_books() {
    let subsets = json_of(&["--regex", DRAGON, "--show", "subsets"]);
    let members: Vec<&Value> = subsets["states"].as_array().unwrap().iter().map(|state| &state["nfa_states"]).collect();
    let expected = json!([
        [0, 1, 2, 4, 7],
        [1, 2, 3, 4, 6, 7, 8],
        [1, 2, 4, 5, 6, 7],
        [1, 2, 4, 5, 6, 7, 9],
        [1, 2, 4, 5, 6, 7, 10]
    ]);
    assert_eq!(json!(members), expected);
    let rounds = json!([[[0, 1, 2, 3], [4]], [[0, 1, 2], [3], [4]], [[0, 2], [1], [3], [4]]]);
    assert_eq!(json_of(&["--regex", DRAGON, "--show", "partitions"])["rounds"], rounds);
}

#[test]
fn the_last_partition_has_the_states_of_the_minimal_dfa() {
    let partitions = json_of(&["s.l", "--show", "partitions"]);
    let last = partitions["rounds"].as_array().unwrap().last().unwrap();
    assert_eq!(json_of(&["s.l", "--show", "summary"])["min_states"], last.as_array().unwrap().len());
}

#[test]
fn views_read_characters_not_bytes() {
    let summary = json_of(&["--regex", r"[^a]\p{L}é", "--show", "summary"]);
    assert_eq!((&summary["nfa_states"], &summary["min_states"]), (&json!(4), &json!(4)));
    assert_eq!(json_of(&["--regex", "é", "--bytes", "--show", "summary"])["min_states"], 3);
    let many: String = ('一'..).take(300).collect();
    assert_eq!(json_of(&["--regex", &many, "--show", "summary"])["min_states"], 901);
}

#[test]
fn the_nfa_is_shown_even_if_the_dfa_is_too_large() {
    assert_eq!(json_of(&["--regex", "(a|b)*a(a|b){40}", "--show", "nfa"])["states"].as_array().unwrap().len(), 209);
}

#[test]
fn the_report_has_every_part_and_keeps_the_spec_as_text() {
    let sandbox = Sandbox::with("s.l", format!("{SPEC}\"<script>\" ;\n"));
    let page = sandbox.run(RLEX, &["--show", "report", "--run", "-", "s.l"], "if</script>").success();
    for part in
        ["<svg", "Thompson", "The subset construction", "id=\"definition-DIGIT\"", "No move is left", "&lt;script&gt;"]
    {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("\"<script>") && !page.contains("if</script>"));
}

#[test]
#[ignore = "needs dot and pdflatex"]
fn dot_and_pdflatex_accept_every_view() {
    let sandbox = Sandbox::with("s.l", format!("{SPEC}[\\\\{{}}$%&#_~^<>ж] ;\n"));
    for view in ["nfa", "subsets", "dfa"] {
        sandbox.run("dot", &["-Tsvg"], sandbox.rlex(&["s.l", "--show", view, "--format", "dot"]).success()).success();
    }
    for view in ["summary", "nfa", "subsets", "partitions", "dfa"] {
        sandbox.write("view.tex", sandbox.rlex(&["s.l", "--show", view, "--format", "latex"]).success());
        sandbox.run("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "view.tex"], "").success();
    }
}
