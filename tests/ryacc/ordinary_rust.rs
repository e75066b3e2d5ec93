//! Ordinary Rust of every sort, as an action and as the body of a plain function: both must give the same value.

use crate::support::Sandbox;

/// Each gives an `i64` from `$2`, or fails.
const VALUES: &[&str] = &[
    "let f = |a: i64, b| { if a > b { return a; } b }; f($2, 2)",
    "let Some(n) = $2.checked_sub(2).filter(|n| *n >= 0) else { return Err(\"small\".into()) }; n",
    "'found: { for n in 0..3 { if n == $2 { break 'found n * 10; } } -1 }",
    "let mut n = $2; loop { n *= 2; if n > 20 || n == 0 { break n; } }",
    "for _ in 0..$2 {} <i64 as Default>::default() + $2",
    "if $2 > 1 { log(1) } -$2",
    "{ log($2); } ::std::cmp::max($2, 2)",
    "match $2 { n @ 1..=2 => n * 7, | 0 | 3 => { 1 } n if n > 8 => return Err(\"large\".into()), _ => 2 }",
    "match $2 { 0 => 1i64, _ => 2 }.pow(3)",
    "fn twice(n: i64) -> i64 { return n * 2; } twice($2)",
    "struct P { x: i64 } impl P { fn x(&self) -> i64 { return self.x; } } P { x: $2 }.x()",
    "macro_rules! sum { ($($term:expr),*) => { 0 $(+ $term)* } } sum! { $2, 1, 2 }",
    "#[allow(unused)] let a = 1; #[cfg(any())] let b = 1; #[cfg(all())] let b = 2; b * $2",
    "#[cfg(any())] { 1 } #[cfg(all())] { $2 + 1 }",
    "vec![$2; 3].into_iter().map(|n| -> i64 { return n + 1 }).sum::<i64>()",
    "let pairs = ::std::collections::BTreeMap::<i64, (i64, i64)>::from([(1, ($2, 4))]); pairs[&1].0 + pairs[&1].1",
    "let text = r#\"} $3 @1 return\"#; /* } $9 /* YYABORT */ */ text.len() as i64 + '}' as i64 + b'$' as i64 + $2",
    "i64::from(matches!($2, 1 | 3 if $2 > 1)) + if let 0 | 1 = $2 { 10 } else { 20 }",
    "format!(\"{}{n}\", $2, n = 1).parse()?",
    "let _later = async move { return $2; }; const { 4 }",
    "let r#return = $2; let größe = r#return + 1; größe",
    "if $2 == 0 { return Err(\"zero\".into()); } else if $2 == 1 { 5 } else { 6 }",
    "log($2); return Err(\"always\".into());",
];

/// Each gives nothing, so the rule's value is `$1`.
const STATEMENTS: &[&str] = &[
    "#[allow(unused)] for n in 0..$2 { $1 += 1 }",
    "#[cfg(all())] { $1 += $2; }",
    "#[cfg(any())] { return Err(\"never\".into()); }",
    "'outer: while $1 < 20 { loop { $1 += 3; continue 'outer; } }",
    "loop { $1 += 1; if $1 > $2 { break; } }",
    "'done: { if $2 == 1 { break 'done; } $1 = 0; }",
    "match $2 { 0 => $1 = 7, 1 => { $1 += 1; } _ => {} }",
    "if $2 == 0 { $1 = 1 } else if $2 == 1 { log($2) }",
    "$1 += half($2); fn half(n: i64) -> i64 { n / 2 }",
    "let mut add = |n| $1 += n; add(2); add(3); struct _Last;",
];

#[test]
fn an_action_gives_what_a_function_gives() {
    let cases = VALUES.iter().map(|code| (code, "")).chain(STATEMENTS.iter().map(|code| (code, "first")));
    let (mut rules, mut functions) = (Vec::new(), String::new());
    for (number, (code, last)) in cases.enumerate() {
        rules.push(format!("N N \"{number}\" {{ {code} }}"));
        let plain = code.replace("$1", "first").replace("$2", "second");
        functions += &format!(
            "|mut first, second| {{ let _value = {{ {plain} }}; Ok({}) }},\n",
            if last.is_empty() { "_value" } else { last }
        );
    }
    let main = r#"fn log(_: i64) {}
        fn main() {
            for (number, plain) in PLAIN.iter().enumerate() {
                for second in [0, 1, 2, 3, 9] {
                    let tokens = [Token::N(5), Token::N(second), Token::from_literal(&number.to_string()).unwrap()];
                    let parsed = yyparse(tokens.into_iter()).map_err(|failure| failure.to_string());
                    assert_eq!(parsed, plain(5, second).map_err(|error| error.to_string()), "case {number}");
                }
            }
            print!("{}", PLAIN.len());
        }"#;
    let plain = "#[allow(unused)] const PLAIN: &[fn(i64, i64) -> Result<i64, Box<dyn std::error::Error>>]";
    let rules = rules.join("\n| ");
    let grammar = format!("%token <i64> N\n%type <i64> s\n%%\ns: {rules};\n%%\n{plain} = &[{functions}];\n{main}");
    let sandbox = Sandbox::with("parser.y", grammar);
    sandbox.ryacc(&["-Werror", "-Werror=pitfalls", "parser.y"]).success();
    sandbox.rustc("parser.rs", &["--edition", "2021", "-A", "unreachable_code"]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), (VALUES.len() + STATEMENTS.len()).to_string());
}

#[test]
fn an_action_too_deep_to_parse_still_gets_its_substitutions() {
    let (calls, sum) = ("yyerror(".repeat(100_000) + "$1" + &")".repeat(100_000), "1 + ".repeat(100_000));
    let grammar =
        format!("%token <i64> N\n%type <i64> s\n%%\ns: N {{ {calls}; }} | N N {{ if a {{ YYABORT }} {sum}$2 }};");
    let sandbox = Sandbox::with("parser.y", grammar);
    sandbox.ryacc(&["-l", "parser.y"]).success();
    let parser = sandbox.read("parser.rs");
    assert!(
        parser.contains(", yy1)))") && parser.contains("{ return yyparser::abort() }") && parser.contains("1 + yy2")
    );
}
