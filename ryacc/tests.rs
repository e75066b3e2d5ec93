//! The front end, from text to `Spec`. Its messages are in `tests/ryacc/messages/`.

use super::Options;
use super::grammar::sets::Sets;
use super::grammar::{Grammar, Origin, RuleId, SymbolId, TerminalSet};
use super::lr::LrType;
use super::options::Define;
use super::spec::Spec;
use crate::common::code::Dialect;
use crate::common::diagnostic::Diagnostics;
use crate::common::source::{Source, Span};

/// All that is said of a file before its conflicts and its actions are looked at.
fn messages(text: impl AsRef<[u8]>, flags: &str) -> String {
    let mut options = Options::default();
    for (flag, value) in flags.split_whitespace().map(|flag| flag.split_at(2)) {
        match flag {
            "-W" => options.warnings.set(value).unwrap(),
            _ => options.defines.push(Define::new(value, flag == "-F")),
        }
    }
    let (source, mut diagnostics) = (Source::new("test.y", text), Diagnostics::default());
    let _ = options.warnings.applied(&mut diagnostics, |diagnostics| {
        let spec = super::read(&source, &options, diagnostics)?;
        diagnostics.items.extend(spec.settings.caveats.iter().cloned());
        super::tabulate(&spec, &options, diagnostics)
    });
    diagnostics.render(&source, 25)
}

#[test]
fn bytes_of_other_encodings_matter_only_where_they_mean_something() {
    assert_eq!(messages(b"/* \xD6\xD0\xCE\xC4 */ %% // caf\xE9\na: 'x' { /* \x92 */ } ;", ""), "");
    let faulty = b"%token\xA0E \"\xE9\"\n%%\na: \x91+\x92 | '\xD6\xD0' | caf\xE9 | \x07 ;";
    insta::assert_snapshot!("encodings", messages(faulty, ""));
}

#[test]
fn later_warning_flags_refine_earlier_ones() {
    let count = |flags, start: &str| messages("%pure-parser %left A %% s: ; u: ;", flags).matches(start).count();
    let counts = |flags| (count(flags, "warning: "), count(flags, "error: "));
    assert_eq!(counts(""), (2, 0));
    assert_eq!(counts("-Wall"), (5, 0));
    assert_eq!(counts("-Wall -Wno-empty-rule"), (3, 0));
    assert_eq!(counts("-Wnone -Wprecedence"), (1, 0));
    assert_eq!(counts("-Werror=precedence"), (2, 1));
    assert_eq!(counts("-Wno-error=other -Werror"), (1, 1));
    assert_eq!(counts("-Werror -Wno-error"), (2, 0));
    assert_eq!(counts("-Werror -Wnone"), (0, 0));
}

fn names(grammar: &Grammar, symbols: impl Iterator<Item = SymbolId>) -> String {
    symbols.map(|symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ")
}

fn rules(grammar: &Grammar) -> Vec<String> {
    let spell = |lhs, rhs: &[SymbolId]| format!("{}: {}", grammar.name(lhs), names(grammar, rhs.iter().copied()));
    grammar.rules.iter().map(|rule| spell(rule.lhs, &rule.rhs)).collect()
}

fn slices(source: &Source, spans: impl IntoIterator<Item = Span>) -> Vec<&str> {
    spans.into_iter().map(|span| source.slice(span)).collect()
}

#[test]
fn symbols_are_numbered_by_where_they_are_declared_or_defined() {
    let grammar = Grammar::from_text(
        r#"%type <T> b %left B "x" %token END 0 A B X "x" %% s: a '\x41' {} b "x" 'A' YYEOF; b: A B; a: YYerror;"#,
    );
    assert_eq!(names(&grammar, grammar.terminals()), "END error $undefined X A B 'A'");
    assert_eq!(names(&grammar, grammar.nonterminals()), "$accept s $@1 b a");
    assert_eq!(rules(&grammar), ["$accept: s END", "$@1: ", "s: a 'A' $@1 b X 'A' END", "b: A B", "a: error"]);
    assert_eq!(grammar.symbol(grammar.named("X")).precedence, grammar.symbol(grammar.named("B")).precedence);
}

#[test]
fn mid_rule_actions_keep_their_place_when_useless_rules_go() {
    let (source, spec) = Spec::from_text("%start s %% u: {} u; s: u | 'a' <fn() -> u8>{ $$ = f; }[f] {} {} { $4 };");
    assert_eq!(rules(&spec.grammar), ["$accept: s $end", "@2: ", "$@3: ", "@4: ", "s: 'a' @2 $@3 @4"]);
    assert_eq!(spec.rule_code[1].mid_rule, Some((RuleId::new(4), 1)));
    assert_eq!(spec.rule_code[4].rhs[1].name.as_deref(), Some("f"));
    assert_eq!(slices(&source, spec.tags[spec.grammar.named("@2").index()]), ["fn() -> u8"]);
    assert_eq!(spec.listing.useless_rules.len(), 3);
}

#[test]
fn each_of_several_start_symbols_has_a_selector() {
    let grammar = Grammar::from_text("%start b a %% a: 'x'; b: a a;");
    assert_eq!(rules(&grammar)[..2], ["$accept: YY_PARSE_b b $end", "$accept: YY_PARSE_a a $end"]);
    assert_eq!(grammar.symbol(grammar.starts[1].selector.unwrap()).origin, Origin::StartSelector);
}

#[test]
fn a_rule_has_the_precedence_of_its_last_token_unless_told_otherwise() {
    let levels = |declarations: &str| {
        let grammar = Grammar::from_text(&format!("%left A %left B {declarations} %% s: B A s | A 'x' | A %prec B;"));
        grammar.rule_ids().skip(1).map(|rule| grammar.rule_precedence(rule).map(|it| it.level)).collect::<Vec<_>>()
    };
    assert_eq!(levels(""), [Some(1), None, Some(2)]);
    assert_eq!(levels("%no-default-prec"), [None, None, Some(2)]);
}

#[test]
fn rust_code_and_types_are_skipped_whole() {
    let action = r###"{ let _: &'static str = r#"}" %%"#; 'a: loop { '}'; /* /* } */ } */ } }"###;
    let types = ["Vec<Box<dyn Fn(&'input str) -> [u8; 4]>>", "Matrix<{ N + 1 }, 2>"];
    let (source, spec) = Spec::from_text(&format!(
        "%{{ \"%}}\" %}} %code top {{a}} %code {{b}} %union {{c}} %param {{ d: u8 }} {{e: u8}}
         %token < {} > A <{}> B %% s: A B {action} %%f",
        types[0], types[1]
    ));
    let code = spec.code;
    assert_eq!(code.dialect, Dialect::Rust);
    assert_eq!(slices(&source, spec.rule_code[1].action), [action]);
    assert_eq!(slices(&source, spec.tags.into_iter().flatten()), types);
    let outside = [code.top, code.prologue, code.unions, code.parameters, Vec::from_iter(code.epilogue)].concat();
    assert_eq!(slices(&source, outside), ["a", " \"%}\" ", "b", "c", "d: u8", "e: u8", "f"]);
}

#[test]
fn a_wrong_guess_of_the_dialect_is_put_right() {
    assert_eq!(Spec::from_text(include_str!("../tests/ryacc/grammars/cpp.y")).1.code.dialect, Dialect::C);
    let looks_like_c = "%% s: 'x' { f(r\"\n#include }\n\"); } ;";
    assert_eq!(Spec::from_text(looks_like_c).1.code.dialect, Dialect::Rust);
}

#[test]
fn loose_punctuation_and_old_spellings_are_read() {
    let (_, spec) = Spec::from_text(include_str!("../tests/ryacc/grammars/old_style.y"));
    let expected = ["lines: ", "lines: lines line", r"lines: lines error '\n'", r"line: expr '\n'", "@1: "];
    assert_eq!(rules(&spec.grammar)[1..6], expected);
    assert_eq!(spec.grammar.symbol(SymbolId::END).alias.as_deref(), Some("end of file"));
}

#[test]
fn variables_reach_the_settings() {
    let (_, Spec { settings, .. }) = Spec::from_text(
        "%define lr.type \"ielr\" %define api.value.type { f64 } %define parse.max-depth 1_000 %define parse.lac full
         %define api.push-pull both %define parse.error simple %define lr.keep-unreachable-state %debug %% s: ;",
    );
    assert_eq!((settings.lr_type, settings.max_depth), (LrType::Ielr, Some(1000)));
    assert_eq!(settings.value_type.unwrap().text, "f64");
    assert!(
        settings.lac && settings.push && settings.simple_errors && settings.keep_unreachable_states && settings.trace
    );
}

#[test]
fn sets_of_the_dragon_books_expression_grammar() {
    let grammar = Grammar::from_text("e: t e2; e2: '+' t e2 | ; t: f t2; t2: '*' f t2 | ; f: '(' e ')' | 'n';");
    let sets = Sets::new(&grammar);
    let spell = |set: &TerminalSet| names(&grammar, set.ones().map(SymbolId::new));
    let of = |name| (spell(sets.first(grammar.named(name))), spell(sets.follow(grammar.named(name))));
    assert_eq!(names(&grammar, grammar.nonterminals().filter(|&symbol| sets.is_nullable(symbol))), "e2 t2");
    assert_eq!(of("e"), ("'(' 'n'".into(), "$end ')'".into()));
    assert_eq!(of("t2"), ("'*'".into(), "$end '+' ')'".into()));
    assert_eq!(of("f"), ("'(' 'n'".into(), "$end '+' '*' ')'".into()));
}

/// Unit tests run on a small stack, so these would also show any recursion.
#[test]
fn hostile_files_get_a_short_error() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut files = vec![std::iter::repeat_with(|| random.u8(..)).take(10_000).collect::<Vec<u8>>()];
    files.extend(["{", "<"].map(|opener| format!("%token {}", opener.repeat(200_000)).into_bytes()));
    files.extend(["{", "(", "[", "'", "/*", "%{", "é"].map(|it| format!("%% s: {}", it.repeat(5001)).into_bytes()));
    files.push(format!("%% s: {} ;", "x".repeat(200_000)).into_bytes());
    files.push(format!("%% s: {} ;", (0..5000).map(|n| format!("n{n} ")).collect::<String>()).into_bytes());
    files
        .push((0..5000).fold("%% ".to_owned(), |text, n| text + &format!("n{n}: n{};\n", (n + 1) % 5000)).into_bytes());
    for file in files {
        let said = messages(&file, "");
        assert!(said.contains("error: ") && said.len() < 30_000, "{} bytes: {said:.2000}", said.len());
    }
}

#[test]
fn damaged_files_never_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces =
        ["%%", "%{", "%}", "{", "}", "<", ">", "'", "\"", "\\", ":", ";", "|", "[", "]", "é", "%prec", "0", "$"];
    for _ in 0..300 {
        let mut file = include_bytes!("../tests/ryacc/grammars/old_style.y").to_vec();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..file.len() - 10);
            file.splice(start..start + random.usize(..10), random.choice(pieces).unwrap().bytes());
        }
        assert!(!messages(&file, "-Weverything").contains("cannot read"), "the pest grammar accepts every text");
    }
}
