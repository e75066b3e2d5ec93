//! Follows the cures for the usual mistakes as an editor would, from the JSON messages, and then runs the parsers.

use serde_json::Value;

use crate::support::Sandbox;

/// Grammars whose tokens are characters. `say` in an action adds to what the parse gives.
struct Case {
    /// What precedes the rules ends in `%%`.
    grammar: &'static str,
    /// Part of the file once it is cured.
    cured: &'static str,
    /// Inputs, and what each makes the actions say, or `rejected`.
    runs: &'static [(&'static str, &'static str)],
}

const CASES: &[Case] = &[
    // Operators that two nonterminals share.
    Case {
        grammar: "%type <i32> n\n%%\nv: n { say($1); } | s;\nn: n '-' n { $1 - $3 } | n '*' n { $1 * $3 } | '3' { 3 };\ns: s '-' s | 's';",
        cured: "%left '-'\n%left '*'\n%%",
        runs: &[("3*3-3", "6"), ("3-3-3", "-3"), ("s-s", "")],
    },
    // New operators go between the lines that are there.
    Case {
        grammar: "%type <i32> e\n%left '+'\n%right '^'\n%%\ns: e { say($1); };\n\
                  e: e '+' e { $1 + $3 } | e '-' e { $1 - $3 } | e '*' e { $1 * $3 } | e '^' e { $1.pow($3 as u32) } | '2' { 2 };",
        cured: "%left '+' '-'\n%left '*'\n%right '^'",
        runs: &[("2-2+2*2^2", "8")],
    },
    // Operators behind a nonterminal.
    Case {
        grammar: "%type <i32> e\n%type <bool> op\n%%\ns: e { say($1); };\n\
                  e: e op e { if $2 { $1 + $3 } else { $1 * $3 } } | '3' { 3 };\nop: '+' { true } | '*' { false };",
        cured: "%rule %inline op <bool>",
        runs: &[("3*3+3", "12"), ("3+3*3", "12")],
    },
    // An alternative that the others match too.
    Case {
        grammar: "%%\nline: label word | 'i';\nlabel: %empty | '#';\nword: 'i' { say(1); } | 'i' '!' { say(2); };",
        cured: "line: label word;",
        runs: &[("i", "1"), ("i!", "2"), ("#i!", "2")],
    },
    Case {
        grammar: "%type <u32> ds\n%%\ns: ds { say($1); };\nds: %empty { 0 } | d { 1 } | ds d { $1 + 1 };\nd: 'd';",
        cured: "ds: %empty { 0 } | ds d {",
        runs: &[("", "0"), ("d", "1"), ("ddd", "3")],
    },
    // Lists of items that may be empty.
    Case {
        grammar: "%%\nl: %empty | l i;\ni: %empty | 'w' { say(1); };",
        cured: "i: 'w' {",
        runs: &[("", ""), ("ww", "11")],
    },
    Case {
        grammar: "%%\nl: i | l i;\ni: %empty | 'w' { say(1); };",
        cured: "l: %empty | l i;",
        runs: &[("", ""), ("ww", "11")],
    },
    // The same mid-rule action twice. It still runs before the inner statement.
    Case {
        grammar: "%type <u8> c\n%%\ns: 'i' c { say($2); } 't' s 'f' { say('.'); }\n \
                  | 'i' c { say($c); } 't' s { say('j'); } 'e' s 'f'\n | 'x' { say('x'); };\nc: 'c' { 7 };",
        cured: "marker : %empty { say($0); } ;",
        runs: &[("ictxf", "7x."), ("ictxexf", "7xjx")],
    },
    Case {
        grammar: "%%\ns: 'a' <u8>{ 5 } 'b' 'c' { say($2); } | 'a' <u8>{ 5 } 'b' 'd' { say($2 + 1); };",
        cured: "%type <u8> marker",
        runs: &[("abc", "5"), ("abd", "6")],
    },
    // Mid-rule actions in the way.
    Case {
        grammar: "%%\ns: { say(1); } 'i' ';' | e ';';\ne: 'i';",
        cured: "s: { say(1); } 'i' ';';",
        runs: &[("i;", "1")],
    },
    Case {
        grammar: "%type <u8> n\n%%\ns: <u8>{ say(1); 4 } 'i' '=' n { say($1 + $4); } | 'i' ';';\nn: 'n' { say(2); 3 };",
        cured: "s: 'i' <u8>{ say(1); 4 } '=' n { say($2 + $4); }",
        runs: &[("i=n", "127"), ("i;", "")],
    },
    Case {
        grammar: "%%\nd: 'd' { say(1); } 'i' k 'i' ';' { say(2); };\nk: %empty | 'i';",
        cured: "%rule %inline k",
        runs: &[("dii;", "12"), ("diii;", "12")],
    },
    // Actions that differ cannot move past others.
    Case {
        grammar: "%%\ns: { say(1); } e 'a' | { say(2); } e 'b';\ne: 'e' { say(3); };",
        cured: "%glr-parser\n%expect-rr 1\n",
        runs: &[("ea", "13"), ("eb", "23")],
    },
    // Several groups, and one cure or several.
    Case {
        grammar: "%%\nS: 'a' S 'b' | S S | ;",
        cured: "S: S 'a' S 'b' | ;",
        runs: &[("", ""), ("aabbab", ""), ("ba", "rejected")],
    },
    Case {
        grammar: "%type <u32> l\n%%\ns: l { say($1); };\nl: 'n' { 1 } | l l { $1 + $2 } | '(' l ')' { $2 * 10 };",
        cured: "l l_item { $1 + $2 }",
        runs: &[("n(nn)n", "22")],
    },
    Case {
        grammar: "%%\ns: 'i' '(' e ')' s { say(1); } | 'i' '(' e ')' s 'e' s { say(2); } | e ';';\ne: e '+' e | '-' e | 'n';",
        cured: "s %prec LOWER_THAN_SHIFT { say(1); }",
        runs: &[("i(n)i(-n+n)n;en;", "21")],
    },
    // An optional part that must be reduced too early. The actions that follow it are renumbered.
    Case {
        grammar: "%type <u8> n\n%%\nm: o 't' n '(' { say($3); } | 't' n ';';\no: %empty | 's' 's';\nn: 'n' { 4 };",
        cured: "'s' 's' 't' n '(' { say($4); }",
        runs: &[("tn(", "4"), ("sstn(", "4"), ("tn;", "")],
    },
    Case {
        grammar: "%type <u8> ds ss\n%%\nb: ds ss { say($1); say($2); };\nds: %empty { 0 } | ds 'i' 'i' { $1 + 1 };\n\
                  ss: %empty { 5 } | ss 'i' '=' { $1 + 1 };",
        cured: "%rule %inline ss <u8> : %empty { 5 } | other_ss ;",
        runs: &[("", "05"), ("iiiii=i=", "27")],
    },
    // An action with an effect is not put off.
    Case {
        grammar: "%%\ns: m e 'a' | e 'b';\nm: %empty { say(1); };\ne: 'e' { say(2); };",
        cured: "%glr-parser",
        runs: &[("ea", "12"), ("eb", "2")],
    },
    Case {
        grammar: "%%\ne: '(' ps ')' '>' | '(' as ')';\nps: 'i' | ps ',' 'i';\nas: 'i' | as ',' 'i';",
        cured: "'(' ps ')';",
        runs: &[("(i,i)>", ""), ("(i)", "")],
    },
    // More lookahead is all that is needed.
    Case {
        grammar: "%%\ns: 'a' s 'a' { say(1); } | 'b' s 'b' { say(2); } | %empty;",
        cured: "%glr-parser\n%expect 2\n",
        runs: &[("abba", "21"), ("ab", "rejected")],
    },
    Case {
        grammar: "%%\nrules: %empty | rules 'i' '>' body { say(1); };\nbody: %empty | body 'i' { say(0); };",
        cured: "%glr-parser\n%expect 1\n",
        runs: &[("i>iii>i", "00101")],
    },
    // Forms stay as they are written.
    Case {
        grammar: "%%\ns: 'i' s ('e' s)? { say($3.is_some()); } | 'x';",
        cured: "%precedence 'i'\n%precedence 'e'\n%%\ns: 'i' s ('e' s)? {",
        runs: &[("iixex", "truefalse")],
    },
    Case {
        grammar: "%%\ns: list(d) list(t) { say($1.len()); say($2.len()); };\nd: 'i' 'i';\nt: 'i' '=';",
        cured: "s: list(d) t* {",
        runs: &[("iii=i=", "12")],
    },
    Case {
        grammar: "%%\ns: 'i'? 'i'? ';';",
        cured: "s: ';' | 'i' ';' | 'i' 'i' ';';",
        runs: &[("i;", ""), ("iii;", "rejected")],
    },
    Case { grammar: "%%\n%rule binary(X): X '+' X;\ne: binary(e) | 'n';", cured: "%left '+'", runs: &[("n+n+n", "")] },
];

/// The text after all the fixes of one run.
fn cure(sandbox: &Sandbox, file: &str) -> String {
    let mut text = sandbox.read(file);
    let messages = sandbox.ryacc(&["--error-format", "json", file]).stderr;
    let messages = messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let fixes: Vec<Value> = messages.flat_map(|message| message["fixes"].as_array().unwrap().clone()).collect();
    let offset = |edit: &Value, line: &str, column: &str| {
        let above: usize =
            text.split_inclusive('\n').take(edit[line].as_u64().unwrap() as usize - 1).map(str::len).sum();
        above + edit[column].as_u64().unwrap() as usize - 1
    };
    let edits = fixes.iter().flat_map(|fix| fix["edits"].as_array().unwrap());
    let mut edits: Vec<_> = edits
        .map(|it| (offset(it, "line", "column"), offset(it, "end_line", "end_column"), it["text"].as_str().unwrap()))
        .collect();
    edits.sort_by_key(|&(start, end, _)| (start, end));
    edits.into_iter().rev().for_each(|(start, end, new)| text.replace_range(start..end, new));
    text
}

#[test]
fn cured_grammars_have_no_warning_and_do_what_their_actions_say() {
    let sandbox = Sandbox::new();
    let (mut modules, mut calls, mut expected, mut faults) =
        (String::new(), String::new(), String::new(), String::new());
    for (index, case) in CASES.iter().enumerate() {
        let file = format!("g{index}.y");
        let prologue = "%{ #[allow(unused_imports)] use crate::say; %}\n%define parse.backend table\n";
        sandbox.write(&file, format!("{prologue}{}\n", case.grammar));
        let cured = cure(&sandbox, &file);
        sandbox.write(&file, &cured);
        let messages = sandbox.ryacc(&[&file]).stderr;
        if !cured.contains(case.cured) || !messages.is_empty() {
            faults += &format!("{cured}\nshould hold {:?}\n{messages}\n", case.cured);
        }
        modules += &format!("mod g{index};\n");
        for (input, said) in case.runs {
            calls +=
                &format!("show({index}, g{index}::yyparse({input:?}.chars().map(g{index}::Token::from)).is_ok());\n");
            expected += &format!("{index} {said}\n");
        }
    }
    assert!(faults.is_empty(), "{faults}");
    let helpers = r#"
        thread_local!(static SAID: std::cell::RefCell<String> = Default::default());
        fn say(what: impl ToString) { SAID.with_borrow_mut(|said| *said += &what.to_string()) }
        fn show(case: usize, is_ok: bool) { let said = SAID.take(); println!("{case} {}", if is_ok { &said } else { "rejected" }) }
    "#;
    sandbox.write("main.rs", format!("{modules}{helpers}fn main() {{\n{calls}}}\n"));
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
    assert_eq!(sandbox.run(sandbox.path("program").to_str().unwrap(), &[], "").success(), expected);
}

#[test]
fn a_slip_in_a_name_is_mended_by_its_fix() {
    for (slip, meant) in [
        ("%token NUM\n%%\ns: num;", "s: NUM;"),
        ("%tokn A\n%%\ns: 'a';", "%token A"),
        ("%define  lr.typ ielr\n%%\ns: 'a';", "%define  lr.type ielr"),
        ("%left MINUS\n%%\ns: 'a' %prec MINUX;", "%prec MINUS;"),
        ("%token <u8> A\n%%\ns: A[left] { f($lefd); };", "f($left)"),
        ("%token <u8> A\n%%\ns: '(' A { f($1); };", "f($2)"),
        ("%union { number: u8 }\n%token <numbr> A\n%%\ns: A;", "<number> A"),
    ] {
        let cured = cure(&Sandbox::with("g.y", slip), "g.y");
        assert!(cured.contains(meant), "{cured}");
    }
}

#[test]
fn the_path_of_a_warning_shows_its_state() {
    for rules in [
        r#"s: "<=" '\'' { } '$' e; e: e '-' e | 'n';"#,
        "s: '-' '!' ' ' '.' e; e: e '+' e | 'n';",
        "s: separated_nonempty_list(',', 'a') ('b' 'c')+ e; e: e '+' e | 'n';",
        "s: o 'a' 'b' | 'a' 'c'; o: %empty | 'o';",
    ] {
        let sandbox = Sandbox::with("g.y", format!("%%\n{rules}"));
        let warning = sandbox.ryacc(&["g.y"]).stderr;
        let (_, flags) = warning.split_once("to see the state: `--show items ").expect(&warning);
        let (_, table) = sandbox.shell(&format!("ryacc --show table {} g.y", flags.split("`, or").next().unwrap()));
        assert!(table.contains("unresolved"), "{warning}{table}");
    }
}
