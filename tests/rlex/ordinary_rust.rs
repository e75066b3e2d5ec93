//! Ordinary Rust does in an action what it does in a plain function.

use crate::support::Sandbox;

/// Each is the body of a function of `yytext` and `yyleng`, which may return an `i64`.
const BODIES: &[&str] = &[
    // Values whose type comes from where they go.
    "let mut size = 1; for _ in 0..4 { size *= 1024; } return size;",
    "let size = if yyleng > 1 { 1 << 40 } else { -1 }; return size;",
    "return (1..=yyleng).map(|n| n as i64 * 3_000_000_000).sum();",
    "let n = yytext[1..].parse().unwrap_or(-5); return n;",
    "return [2_000_000_000, 7].iter().fold(2_000_000_000, |sum, n| sum + n);",
    "return if yyleng > 2 { Default::default() } else { 3_u8.into() };",
    // Closures and functions have their own `return` and `?`.
    "let f = |a: i64, b: i64| -> i64 { if a > b { return a; } b }; return f(yyleng as i64, 2);",
    "let f = || { if yyleng == 1 { return None; } Some(yytext[1..].parse::<i64>().ok()? + 1) }; return f().unwrap_or(0);",
    "if yyleng > 9 { return 1; } (|n: i64| { if n > 1 { return; } drop(Box::new(n)); })(2); return 2;",
    "fn twice<T: Copy + std::ops::Add<Output = T>>(n: T) -> T where T: Sized { if true { return n + n; } n } return twice(4);",
    "struct S; impl S { fn f(&self) -> &'static str { if true { return \"a\"; } \"\" } } return S.f().len() as i64;",
    "let _later = async { if yyleng > 1 { return 'a'; } 'b' }; return 5;",
    "let f = move |a: i64| move |b: i64| { if a > b { return a - b; } 0 }; return f(9)(yyleng as i64);",
    // Branches, patterns and labels.
    "let Some(c) = yytext.chars().nth(1) else { return -1 }; return c as i64;",
    "if let Some(c) = yytext.chars().nth(1) && c > '4' { return 1; }",
    "match yyleng { | 1 | 2 => return 1, n @ 3.. if n > 9 || n | 1 == 5 => return 2, _ => {} }",
    "let n = 'found: { for c in yytext.chars() { if c == '7' { break 'found 7; } } 0 }; return n;",
    "'outer: for a in 0..9 { for b in 0..9 { if b > a { continue 'outer; } if a * b > yyleng * 9 { return a as i64; } } }",
    "let mut n = 0; let m = loop { n += 1; if n > yyleng { break n; } }; while n > 0 { n -= 1; if n == 1 { break; } } return (m + n) as i64;",
    "return if yyleng > 2 { return 8 } else { 9 };",
    "let _ = yyleng > 1 || return 3; return 4;",
    // Attributes.
    "#![allow(unused_variables)] let unused = 1; return 2;",
    "#[cfg(any())] return 1; #[allow(unused)] for a in 0..2 {} #[cfg(all())] { return 2; }",
    // Macros.
    "macro_rules! give { ($($n:expr),*) => { $( if $n > 2 { return $n; } )* } } give!(yyleng as i64, 1);",
    "macro_rules! bail { () => { return None } } let f = || { if yyleng > 1 { bail!() } Some(6) }; return f().unwrap_or(7);",
    "macro_rules! forever { ($($body:tt)*) => { loop { $($body)* } } } let mut n = 0; forever! { n += 1; if n > 2 { break; } } return n;",
    "return format!(\"{}\", if yyleng > 2 { return 1 } else { yytext }).len() as i64;",
    "return stringify!(return 1).len() as i64 + i64::from(matches!(yyleng, 1 | 3 if yytext != \"{\"));",
    "return vec![yyleng; 3].len() as i64 + format!(\"{yylineno}\", yylineno = 22).len() as i64;",
    // Paths, generics and literals.
    "return <i64 as From<u8>>::from(3) + <Vec<Result<u8, u8>>>::new().len() as i64;",
    "for _ in 0..1 {} return ::std::collections::BTreeMap::<i64, i64>::from([(1, 2)])[&1];",
    "struct P { x: i64, y: i64 } return P { x: 1, ..P { x: 2, y: 3 } }.y + P { x: 1, y: 1 }.x;",
    "let r#return = r#\"} return 1; \"\"#.len() + b\"{\".len(); /* return 2; /* } */ */ return r#return as i64;",
    "return(yyleng as i64) * 2;",
    "return const { 1 << 33 };",
    // The user's own names hide the scanner's.
    "let input = || 5; fn unput(n: i64) -> i64 { n + 1 } return unput(input());",
    "let f = |yytext: &[i64]| yytext[0]; fn g(yytext: [i64; 1]) -> i64 { yytext[0] } return f(&[4]) + g([5]);",
    "let mut sum = 0; for yytext in [[1], [2]] { sum += yytext[0]; } if let Some(yytext) = Some([4]) { sum += yytext[0]; } return sum;",
    "fn f() -> i64 { let mut yylineno = 1; yylineno += 1; yylineno } return f();",
    "struct S { yytext: [i64; 1] } impl S { fn input(&self) -> i64 { self.yytext[0] } } return S { yytext: [3] }.input();",
];

#[test]
fn an_action_does_what_a_function_does() {
    let (mut rules, mut functions, mut checks) = (String::new(), String::new(), String::new());
    for (index, body) in BODIES.iter().enumerate() {
        let letter = char::from_u32(0x41 + index as u32).unwrap();
        rules += &format!("\\u{{{:X}}}[0-9]* {{ {body} }}\n", u32::from(letter));
        functions += &format!(
            "#[allow(unused_braces)] fn plain{index}(yytext: &str, yyleng: usize) -> i64 {{ {{ {body} }} NOTHING }}\n"
        );
        checks += &format!("check({letter:?}, plain{index}, {body:?});\n");
    }
    let spec = format!(
        r#"%option token-type="i64"
%%
{rules}%%
const NOTHING: i64 = i64::MIN;
{functions}
fn check(letter: char, plain: fn(&str, usize) -> i64, body: &str) {{
    for text in ["", "7", "12", "3456"].map(|digits| format!("{{letter}}{{digits}}")) {{
        let scanned = Scanner::new(&text).yylex().unwrap().unwrap_or(NOTHING);
        assert_eq!(scanned, plain(&text, text.len()), "on {{text}}: {{body}}");
    }}
}}
fn main() {{
{checks}}}
"#
    );
    let sandbox = Sandbox::with("s.l", spec);
    let generated = sandbox.rlex(&["s.l"]);
    assert_eq!((generated.status, generated.stderr.as_str()), (Some(0), ""));
    sandbox.rustc("s.rs", &["--edition", "2024", "-A", "unused_variables", "-A", "unreachable_code"]).success();
    sandbox.run("./program", &[], "").success();
}
