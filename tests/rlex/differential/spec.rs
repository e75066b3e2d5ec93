//! One random spec, written with C actions and with Rust actions.
//!
//! It keeps clear of what Flex gets wrong or leaves undefined:
//! - a variable head never holds the character that begins its variable trail ("dangerous trailing context");
//! - with `^` rules, `yyless` and `unput` never change whether a line has just begun;
//! - `yylineno` is compared only without `REJECT`, `yymore`, trailing context and the default rule;
//! - `yymore` never shares an action with `unput` or `input`, which destroy Flex's `yytext`;
//! - with `yymore`, an `<<EOF>>` action always ends the scan, or Flex dies of "end of buffer missed".

use fastrand::Rng;

const CONDITIONS: [&str; 3] = ["INITIAL", "S", "X"];
const ATOMS: [&str; 9] = ["a", "b", "c", "a", "b", "\"ab\"", "[ab]", "[^a;]", r"\n"];

const C_HEAD: &str = "%{\nstatic int budget = 40, depth;\n%}\n%option noyywrap\n";
const RUST_HEAD: &str = "%{\n#[allow(dead_code)]\npub struct Counts { budget: i32, depth: i32 }\n%}\n\
                         %option extra-type=\"Counts\" nomain\n";
const RUST_TAIL: &str = "%%\npub fn scan() {\n\
                         for token in Scanner::from_reader(std::io::stdin(), Counts { budget: 40, depth: 0 }) {\n\
                         print!(\"(token {})\", token.unwrap()); } }\n";

pub struct Spec {
    pub name: String,
    pub c: String,
    pub rust: String,
    pub inputs: Vec<String>,
}

struct Features {
    anchors: bool,
    trailing: bool,
    reject: bool,
    more: bool,
    lines: bool,
}

impl Spec {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let lines = rng.usize(..4) == 0;
        let mut maybe = || !lines && rng.bool();
        let features = Features { trailing: maybe(), reject: maybe(), more: maybe(), anchors: rng.bool(), lines };
        let shared = format!("%option stack{}\n%s S\n%x X\n%%\n", if lines { " yylineno" } else { "" });
        let (mut c, mut rust) = (format!("{C_HEAD}{shared}"), format!("{RUST_HEAD}{shared}"));
        let mut patterns: Vec<String> = (0..rng.usize(2..9)).map(|_| rule_pattern(rng, &features)).collect();
        patterns.push(if lines { r"<*>.|\n" } else { "<X>[c;]" }.to_owned());
        for (number, pattern) in patterns.iter().enumerate() {
            let [c_action, rust_action] = action(rng, &features, number + 1);
            c += &format!("{pattern} {{ {c_action} }}\n");
            rust += &format!("{pattern} {{ {rust_action} }}\n");
        }
        for (condition, then) in
            [("X", if features.more { "yyterminate()" } else { "BEGIN(S)" }), ("S", "yyterminate()")]
        {
            c += &format!("<{condition}><<EOF>> {{ printf(\"(end {condition})\"); {then}; }}\n");
            rust += &format!("<{condition}><<EOF>> {{ print!(\"(end {condition})\"); {then}; }}\n");
        }
        let inputs = [6, 60, 900].map(|length| {
            (0..length).map(|_| rng.choice(b"aaabbbcc;\n").map(|&b| char::from(b)).unwrap()).collect::<String>() + "\n"
        });
        Self { name: format!("s{seed}"), c, rust: rust + RUST_TAIL, inputs: inputs.into() }
    }
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { rng.usize(..8) };
    let mut part = || pattern(rng, depth - 1);
    match choice {
        0 => ATOMS[rng.usize(..ATOMS.len())].to_owned(),
        1..=3 => format!("{}{}", part(), part()),
        4 | 5 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), ["*", "+", "?", "{2}", "{1,3}", "{2,}"][rng.usize(..6)]),
    }
}

fn rule_pattern(rng: &mut Rng, features: &Features) -> String {
    let scope = ["", "", "", "<S>", "<X>", "<*>", "<INITIAL,X>"][rng.usize(..7)];
    let anchor = if features.anchors && rng.usize(..3) == 0 { "^" } else { "" };
    let depth = rng.usize(..3);
    // A head that can be empty would keep Flex in one place for ever.
    let (atom, body, other) = (pattern(rng, 0), pattern(rng, depth), pattern(rng, 0));
    match if features.trailing { rng.usize(..8) } else { 7 } {
        0 => format!("{scope}{anchor}{atom}/{body}"),
        1 => format!("{scope}{anchor}{atom}{body}/{other}"),
        2 => format!("{scope}{anchor}{atom}{body}$"),
        3 => format!("{scope}{anchor}{atom}{body}/;{}", pattern(rng, 1)),
        _ => format!("{scope}{anchor}{body}"),
    }
}

/// The action in C and in Rust.
fn action(rng: &mut Rng, features: &Features, number: usize) -> [String; 2] {
    let show = || match features.lines {
        true => [
            format!("printf(\"<{number} %d %s>\", yylineno, yytext);"),
            format!("print!(\"<{number} {{yylineno}} {{yytext}}>\");"),
        ],
        false => [format!("printf(\"<{number} %s>\", yytext);"), format!("print!(\"<{number} {{yytext}}>\");")],
    };
    let mut steps = match rng.usize(..10) {
        0 => return [String::new(), String::new()],
        1 => return [0; 2].map(|_| format!("return {number};")),
        _ => vec![show()],
    };
    let to = CONDITIONS[rng.usize(..3)];
    match rng.usize(..8) {
        0 | 1 => steps.push(step("begin", ["1", "true"], [&format!("BEGIN({to});"), &format!("BEGIN {to};")])),
        2 => steps.push(step(
            "push",
            ["1", "true"],
            [&format!("depth++; yy_push_state({to});"), &format!("yyextra.depth += 1; yy_push_state({to});")],
        )),
        3 => steps.push(step(
            "pop",
            ["depth > 0", "yyextra.depth > 0"],
            ["depth--; yy_pop_state();", "yyextra.depth -= 1; yy_pop_state();"],
        )),
        _ => {}
    }
    steps.extend(input_steps(rng, features, show()));
    if rng.usize(..4) == 0 {
        steps.push([0; 2].map(|_| format!("return {number};")));
    }
    [0, 1].map(|language| steps.iter().map(|step| step[language].as_str()).collect::<Vec<_>>().join(" "))
}

/// What an action does to the match and the input.
fn input_steps(rng: &mut Rng, features: &Features, show: [String; 2]) -> Vec<[String; 2]> {
    let (c_one_line, rust_one_line) = ("!strchr(yytext, '\\n')", "!yytext.contains('\\n')");
    let (c_plain, rust_plain) = if features.anchors { (c_one_line, rust_one_line) } else { ("1", "true") };
    let spend = ["budget--;", "yyextra.budget -= 1;"];
    let within_budget = |least: usize| {
        [
            format!("budget > 0 && yyleng > {least} && {c_plain}"),
            format!("yyextra.budget > 0 && yyleng > {least} && {rust_plain}"),
        ]
    };
    let both = |guard: [String; 2], name, code: &str| {
        step(name, [&guard[0], &guard[1]], [&format!("{} {code}", spend[0]), &format!("{} {code}", spend[1])])
    };
    match rng.usize(..9) {
        0 | 1 if features.reject => {
            vec![step("reject", ["yyleng % 3 != 0", "yyleng % 3 != 0"], ["REJECT;", "REJECT;"])]
        }
        2 | 3 if features.more => vec![step("more", ["yyleng < 9", "yyleng < 9"], ["yymore();", "yymore();"])],
        4 => {
            let kept = rng.usize(usize::from(features.anchors)..3);
            vec![both(within_budget(kept), "less", &format!("yyless({kept});")), show]
        }
        5 => {
            let units = if features.anchors || features.lines { "abc;" } else { "abc;\n" };
            let count = rng.usize(1..4);
            let pushes: String = (0..count)
                .map(|_| format!("unput({:?});", units.chars().nth(rng.usize(..units.len())).unwrap()))
                .collect();
            vec![both(within_budget(if features.anchors { count } else { 0 }), "unput", &pushes)]
        }
        6 => {
            vec![step(
                "input",
                [c_one_line, rust_one_line],
                ["putchar(input());", "print!(\"{}\", input().unwrap_or('\\0'));"],
            )]
        }
        7 => vec![["ECHO;".to_owned(), "ECHO;".to_owned()]],
        _ => Vec::new(),
    }
}

fn step(name: &str, guard: [&str; 2], code: [&str; 2]) -> [String; 2] {
    [
        format!("if ({}) {{ printf(\"({name})\"); {} }}", guard[0], code[0]),
        format!("if {} {{ print!(\"({name})\"); {} }}", guard[1], code[1]),
    ]
}
