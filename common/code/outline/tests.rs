use super::*;

fn read<T>(text: &str, ask: impl FnOnce(&Outline, &dyn Fn(Node) -> String) -> T) -> T {
    let source = Source::new("test", text);
    let mut outline = Outline::new(&source, Span::new(0, text.len()), Dialect::Rust);
    for index in 0..outline.tokens.len() {
        if matches!(outline.text(index), "$" | "@" | "BEGIN") && !matches!(outline.text(index + 1), "" | "(") {
            outline.mask(index..index + 2);
        }
    }
    ask(&outline, &|node| source.slice(node.span()).to_owned())
}

/// The value of each `return` that is the code's own.
fn own_returns(text: &str) -> Vec<String> {
    read(text, |outline, text| outline.own_returns().filter_map(|node| node.child(0)).map(text).collect())
}

#[test]
fn closures_and_nested_functions_keep_their_returns() {
    for nested in [
        "let f = |a, b| return 0;",
        "f(|| { return 0 }, @1);",
        "let f = move |a: Map<A, B>| -> Result<A, B> { return 0 };",
        "let f = |a| |b, c| return 0;",
        "fn f<A, B>(a: A) -> fn(A) -> B where A: C, B: D { return 0 }",
        "impl S { fn f() { return 0 } }",
        "let f = async move { return 0 };",
        "match $1 { 0 => |a| { return 0 }, _ => g };",
        "if a { b } |c| return 0;",
        "vec![|a| return 0; 2]; table! { a => |b| { return 0 }, fn f() { return 0 } } stringify!(return 0);",
        "this is not Rust(|| return 0);",
    ] {
        assert_eq!(own_returns(&format!("{nested} return A;")), ["A"], "{nested}");
    }
}

#[test]
fn returns_are_found_in_macros_and_in_what_does_not_parse() {
    for text in [
        "if a || b | c() | d { return A } return B",
        "match x { | 1 | 2 => return A, | 3 => return B, | _ => {} }",
        "let Some(x) = y else { return A }; println!(\"{}\", if x { return B } else { 1 });",
        "macro_rules! m { ($($a:expr),*) => { $( if $a { return A } )* } } BEGIN X; return B;",
        "if (p->q) return A; else { int c; return B; }",
        "f(]; return A; \\ é 'ab' return B",
    ] {
        assert_eq!(own_returns(text), ["A", "B"], "{text}");
    }
}

#[test]
fn a_node_covers_its_whole_expression() {
    for value in [
        "if a < b { f::<A, fn() -> B>(1, 2) } else { g(|a, b| a) }",
        "<Map<A, B> as T>::N",
        "::a::B::<C, D>",
        "-$1.0.1 as *const [u8; 2]",
        "&mut x as &mut dyn T",
        "'a: loop { continue 'a }",
        "S { a, b: 1., ..c }",
        "..=b'x'",
        "move |(a, b): (A, B), c| r#\"é\"#",
        "unsafe { x[0]?.await }",
        "(int) yytext[0]",
    ] {
        assert_eq!(own_returns(&format!("match x {{ 0 => return {value}, _ => {{}} }}")), [value]);
    }
}

#[test]
fn patterns_are_told_from_types_and_guards() {
    let text = "let A: T = x; for B in y { f(|C, D: T| matches!(z, E | F if g)) } match w { G if h => {} H => 1, }";
    let found: Vec<_> =
        read(text, |outline, text| outline.nodes().filter(|it| it.kind() == NodeKind::Pattern).map(text).collect());
    assert_eq!(found, ["A", "B", "C", "D", "E | F", "G", "H"]);
}

#[test]
fn what_may_not_run_once_is_conditional() {
    for text in [
        "yes; if yes { no } else if no { no } { yes; } match yes { _ if no => no } yes && no || no;",
        "for x in yes { no; break; } while no { continue; } loop { no; break; } f(yes, || { return no }); yes",
        "let Some(x) = yes else { no }; println!(\"{}\", yes); debug_assert!(no); #[cfg(x)] no; 'a: { no }",
        "p->q = 1; yes; if (a) no; else no; { int c; yes; } return (int) c;",
    ] {
        read(text, |outline, _| {
            for index in (0..outline.tokens.len()).filter(|&index| matches!(outline.text(index), "yes" | "no")) {
                assert_eq!(outline.node_at(index).is_conditional(), outline.text(index) == "no", "{index} of {text}");
            }
        });
    }
}

#[test]
fn statements_expressions_and_exits_are_told_apart() {
    let statements = [
        "",
        "f(); // done",
        "if a { f() } else if b { g() }",
        "if let P { x } = p { f(x) }",
        "f(); 'all: for P { x } in ps { g(x) }",
        "if a { STOP; };",
        "if a { f(); } else if b { STOP } else { if c { g() } }",
        "unsafe { f(); }",
        "match a { 0 => { f(); } 1 => {}, 2 => n += 1, _ => STOP }",
        "f(); fn f() {}",
        "#[allow(unused)] for a in b { c }",
        "#[cfg(x)] { f(); }",
        "#[cfg(x)] STOP;",
        "loop { break; }",
        "'a: { if b { break 'a; } STOP }",
        "not Rust;",
    ];
    let expressions = [
        "#![allow(unused)] if a { 1 } else { 2 }",
        "if a { f() } $1",
        "while a { f() } P { x }",
        "for a in b {} <Vec<i64>>::new()",
        "if a { STOP; } else { { 1 } }",
        "match a { 0 => { f(); } _ => g() }",
        "match a { _ => { 1 }.max(2) }",
        "'a: { break 'a 1; }",
        "loop { for a in b { break; } break 1; }",
        "vec! { 1 }",
        "my::todo!()",
    ];
    let exits = [
        "f(); STOP;",
        "if a { f() } STOP(1)",
        "return Err(e.into());",
        "f(); std::process::exit(1); fn f() {}",
        "::core::panic!()",
        "if a { STOP; } else { todo! {} };",
        "match a { 0 => return Err(e), _ => unreachable!() }",
    ];
    let kinds = [(&statements[..], Ending::Statement), (&expressions, Ending::Expression), (&exits, Ending::Exit)];
    for (text, expected) in kinds.iter().flat_map(|&(texts, ending)| texts.iter().map(move |text| (text, ending))) {
        assert_eq!(read(text, |outline, _| outline.ending(&["STOP"])), expected, "{text}");
    }
}

/// The counts straddle both bounds of depth, on a stack as small as that of Windows.
#[test]
fn no_depth_overflows_the_stack() {
    let forms = [
        ("(", ")"),
        ("{", "}"),
        ("[", "; 1]"),
        ("m!(", ")"),
        ("{ ~ ", "}"),
        ("if a { ", "}"),
        ("match a { _ => ", "}"),
        ("{ fn f() ", "}"),
        ("-", ""),
        ("return ", ""),
        ("break ", ""),
        ("|a, b| ", ""),
        ("a = ", ""),
        ("a as A<B, ", ">"),
        ("if a {} else ", ""),
        ("(", " + 1 + 1)"),
        ("", " + 1"),
        ("", ".f()"),
        ("", "?"),
    ];
    let all = move || {
        for ((before, after), count) in forms.iter().flat_map(|form| [5, 13, 27, 100, 2500].map(|it| (form, it))) {
            let text = format!("{} x {}; return A;", before.repeat(count), after.repeat(count));
            assert_eq!(own_returns(&text).pop().as_deref(), Some("A"), "{count} times `{before}` and `{after}`");
        }
        for (before, after) in [("(", ")"), ("", "+1")] {
            let text = format!("{} x {}; return A;", before.repeat(100_000), after.repeat(100_000));
            assert_eq!(own_returns(&text), ["A"]);
        }
        for (before, after) in [("(", ")"), ("{", "}"), ("return ", ""), ("&", "")] {
            let count = 1990 / (1 + after.len());
            let text = format!("{} x {}; || return B; return A;", before.repeat(count), after.repeat(count));
            assert!(!own_returns(&text).contains(&"B".to_owned()), "`{before}` is not parsed");
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(all).unwrap().join().unwrap();
}

#[test]
fn any_soup_of_tokens_gives_a_tree_of_them() {
    let words: Vec<_> = "( ) { } [ ] ; , => = | < > :: . ? ! # $ @ & - 1 'a \"s\" r b x m! matches! let if else match \
                         fn for in loop break return move as impl yield become try macro_rules!"
        .split_whitespace()
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let text: Vec<_> = (0..random.usize(..12)).map(|_| words[random.usize(..words.len())]).collect();
        let soup = text.join(" ");
        read(&soup, |outline, _| {
            outline.root().ending(|_| false);
            for node in outline.nodes().filter(|node| node.parent().is_some()) {
                assert!(node.tokens().start < node.tokens().end, "{soup}");
            }
        });
    }
}
