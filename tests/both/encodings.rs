//! A spec gives the same program however it was saved, or an error that names the cause.

use std::fmt::Write;

use crate::support::{RLEX, RYACC, Sandbox, project_path};

const SCANNER: &str = "/* NOTE */\n%option nodefault\n%x S\nD [0-9]\n%{\n// NOTE\n%}\n%%\n\
    {D}+|é { /* NOTE */ print!(\"é\");\n  }\n<*>.|\\n ;\n%%\nfn main() {}\n";
const GRAMMAR: &str = "/* NOTE */\n%token <i32> N \"é\"\n%{\n// NOTE\n%}\n%%\n\
    s : N { /* NOTE */ print!(\"é{}\", $1);\n  } // NOTE\n  ;\n%%\nfn main() {}\n";

/// With forms, a tree and repair; and with all that steers a GLR parser.
const TREE: &str = "%define api.ast\n%define api.ast.derive {Debug, Clone}\n%define parse.repair\n%token <u8> N\n\
    %repair { 0 } N\n%rule block(X) <Vec<X>> : '{' X* '}' { $2 } ;\n%%\n\
    s : block(e)[body] separated_list(',', N)[list] ('!' N)?[flag] ;\n\
    e : N | e[left] op N[right] #Binary\n  ;\n%rule %inline op : '+' #Add | '-' #Subtract ;\n";
const GLR: &str = "%glr-parser\n%expect-rr 1\n%define parse.max-forest 1000\n%%\n\
    s <u8> : a %dprec 1 %merge <f> { 1 }\n  | b %merge <f> %dprec 1\n  { 2 } | %?{ true } 'y' { 3 } ;\n\
    a : 'x' ;\nb : 'x' ;\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// The same characters in every encoding and with every line end.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let (windows, marked) = (text.replace('\n', "\r\n"), format!("\u{FEFF}{text}"));
    vec![
        utf16(&format!("\u{FEFF}{windows}"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        text.replace('\n', "\r").into(),
        windows.into(),
        marked.into(),
    ]
}

fn with_bytes(text: &str, bytes: &[u8]) -> Vec<u8> {
    text.split("NOTE").map(str::as_bytes).collect::<Vec<_>>().join(bytes)
}

fn generate(tool: &str, spec: impl AsRef<[u8]>) -> String {
    Sandbox::with("spec", spec).run(tool, &["-o", "-", "spec"], "").success()
}

#[test]
fn encodings_and_line_ends_give_the_same_bytes() {
    for (tool, spec) in [(RLEX, SCANNER), (RYACC, GRAMMAR), (RYACC, TREE), (RYACC, GLR)] {
        let clean = generate(tool, spec);
        for saved in savings(spec) {
            assert!(generate(tool, &saved) == clean, "{saved:?}");
        }
    }
}

#[test]
fn arrows_and_automata_read_the_same_however_they_are_saved_or_pasted() {
    let arrows = (RYACC, "sums.arrows", &["--show", "grammar"][..]);
    for (tool, name, flags) in [arrows, (RLEX, "ends.automaton", &["--show", "nfa", "--automaton"])] {
        let text = std::fs::read_to_string(project_path("tests/notation").join(name)).unwrap();
        let show = |saved: &[u8]| Sandbox::with(name, saved).run(tool, &[flags, &[name]].concat(), "").success();
        let pasted = text.replace(' ', "\u{A0}").replace('→', "->").replace('-', "–").replace('\'', "’");
        let spaced = format!("\n{}", text.replace('\n', " \t\n\n"));
        let clean = show(text.as_bytes());
        for saved in savings(&text).into_iter().chain([pasted.into(), spaced.into(), text.trim_end().into()]) {
            assert_eq!(show(&saved), clean, "{saved:?}");
        }
    }
}

#[test]
fn a_pasted_character_in_a_form_or_a_directive_is_named() {
    let cases = [
        (TREE, "Debug, ", "Debug,\u{A0}", "a no-break space"),
        (TREE, "{ 0 }", "{\u{A0}0 }", "a no-break space"),
        (TREE, "%rule ", "%rule\u{A0}", "a no-break space"),
        (TREE, " #Add", "\u{A0}#Add", "a no-break space"),
        (TREE, "'{'", "‘{’", "a typographic quote"),
        (TREE, "','", "‘,’", "a typographic quote"),
        (TREE, "X*", "X∗", "a typographic asterisk"),
        (TREE, ")?", ")？", "a full-width character"),
        (GLR, "glr-parser", "glr–parser", "a typographic dash"),
        (GLR, "max-forest", "max–forest", "a typographic dash"),
        (GLR, "%merge <f>", "%merge\u{A0}<f>", "a no-break space"),
    ];
    for (grammar, typed, pasted, cause) in cases {
        let message = Sandbox::with("g.y", grammar.replacen(typed, pasted, 1)).ryacc(&["g.y"]).failure(1);
        assert!(message.contains(cause), "{pasted}: {message}");
    }
}

#[test]
fn blanks_change_only_blanks() {
    let without_blanks = |code: String| code.split("// Source map").next().unwrap().replace([' ', '\t', '\n'], "");
    for (tool, spec) in [(RLEX, SCANNER), (RYACC, GRAMMAR)] {
        let clean = without_blanks(generate(tool, spec));
        for saved in [spec.trim_end(), &spec.replace('\n', " \t\n"), &spec.replace(' ', "\t")] {
            assert!(without_blanks(generate(tool, saved)) == clean, "{saved:?}");
        }
    }
}

#[test]
fn other_encodings_are_harmless_in_comments() {
    for (tool, spec) in [(RLEX, SCANNER), (RYACC, GRAMMAR)] {
        let windows_1252_and_gbk: [&[u8]; 2] = [b"caf\xE9 \x93x\x94", b"\xD7\xA2\xCA\xCD\x81\x7D\x81\x5C"];
        for note in windows_1252_and_gbk {
            let sandbox = Sandbox::with("spec", with_bytes(spec, note));
            sandbox.run(tool, &["spec"], "").success();
            sandbox.rustc("spec.rs", &["--emit", "metadata", "-A", "dead_code"]).success();
        }
    }
}

#[test]
fn lines_and_columns_stay_right() {
    for (tool, spec, place) in
        [(RLEX, "/* é */\n%%\né😀{x} ;\n", "spec:3:3: "), (RYACC, "%%\n\ns : /* é😀 */\tx ;\n", "spec:3:14: ")]
    {
        for saved in savings(spec) {
            let message = Sandbox::with("spec", saved).run(tool, &["--error-format", "short", "spec"], "").failure(1);
            assert!(message.starts_with(place), "{message}");
        }
    }
}

#[test]
fn a_byte_scanner_takes_raw_bytes_and_a_private_use_character_is_not_one() {
    let lengths = |spec: Vec<u8>, input: &[u8]| {
        let matches = Sandbox::with("s.l", spec).run(RLEX, &["--run", "-", "--format", "json", "s.l"], input).success();
        let parsed = matches.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        parsed.map(|found| (found["rule"].as_u64().unwrap(), found["length"].as_u64().unwrap())).collect::<Vec<_>>()
    };
    assert_eq!(lengths(with_bytes("%option bytes\n%%\nNOTE+ ;\n", b"\xE9"), b"\xE9\xE9a"), [(1, 2), (0, 1)]);
    assert_eq!(lengths("%%\n\u{10FFE9} ;\n".into(), "\u{10FFE9}".as_bytes()), [(1, 4)]);
}

#[test]
fn the_input_of_run_is_decoded_too() {
    let sandbox = Sandbox::with("g.y", "%token N\n%%\ns : N '+' N ;\n");
    for saved in savings("N +\nN\n") {
        sandbox.run(RYACC, &["--run", "-", "g.y"], saved).success();
    }
}

#[test]
fn refusals_name_the_cause() {
    let cases: [(&str, &str, &[u8]); 16] = [
        (RLEX, "%%\ncafNOTE ;\n", b"\xE9"),
        (RLEX, "%%\na print!(\"cafNOTE\");\n", b"\xE9"),
        (RLEX, "%optionNOTEmain\n%%\n", b"\xA0"),
        (RLEX, "%optionNOTEmain\n%%\n", "\u{A0}".as_bytes()),
        (RLEX, "%option token-type=“u8”\n%%\n", b""),
        (RLEX, "%%\naNOTE;\n", "\u{A0}".as_bytes()),
        (RLEX, "", b""),
        (RLEX, "NOTE", b"\x7FELF\x02\x01\x01\0\0\0\0\0"),
        (RYACC, "%token A \"cafNOTE\"\n%%\ns : A ;\n", b"\xE9"),
        (RYACC, "%%\ns : 'a' { print!(\"cafNOTE\"); } ;\n", b"\xE9"),
        (RYACC, "%%\ns : NOTEaNOTE ;\n", b"\x92"),
        (RYACC, "%%\ns :NOTE'a' ;\n", "\u{A0}".as_bytes()),
        (RYACC, "%%\ns : ‘a’ ;\n", b""),
        (RYACC, "%%\ns : 'a' {NOTEf(“a”); } ;\n", "\u{A0}".as_bytes()),
        (RYACC, "", b""),
        (RYACC, "NOTE", b"\xFF\xFE\0\0%\0\0\0%\0\0\0"),
    ];
    let mut messages = String::new();
    for (tool, spec, bytes) in cases {
        let name = if tool == RLEX { "s.l" } else { "g.y" };
        write!(messages, "{}", Sandbox::with(name, with_bytes(spec, bytes)).run(tool, &[name], "").failure(1)).unwrap();
    }
    insta::assert_snapshot!(messages);
}
