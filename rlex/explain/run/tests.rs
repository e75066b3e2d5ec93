use fastrand::Rng;

use super::tokens::{Kind, scan};
use super::*;
use crate::rlex::automata::oracle::Oracle;
use crate::rlex::automata::tests::{random_spec, random_text};
use crate::rlex::spec::Options;

#[test]
fn matches_are_those_of_the_nfa_simulation() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let text = random_spec(&mut rng);
        let (_, analysis) = Analysis::from_text(&text);
        let oracle = Oracle::new(&analysis.spec);
        // Repeats make long back-ups, which the matcher remembers.
        let input = random_text(&mut rng, 2).repeat(25) + &random_text(&mut rng, 20);
        let (input, condition, mut at) = (input.as_bytes(), ConditionId::new(rng.usize(..3)), 0);
        for event in Run::new(&analysis, input, condition) {
            let expected = oracle.best(condition, at == 0 || input[at - 1] == b'\n', &input[at..]).unwrap();
            let Event::Match(found) = event else {
                assert_eq!((event, expected.length), (Event::Stuck(at, expected.rule), 0), "{text}");
                at = input.len();
                continue;
            };
            assert_eq!((found.rule, found.range), (expected.rule, at..at + expected.length), "{text}");
            at += expected.length;
        }
        assert_eq!(at, input.len(), "{text}");
    }
}

#[test]
fn backing_up_takes_linear_time() {
    let comment = r#""/*"([^*]|"*"+[^*/])*"*"+"/""#;
    for (rules, unit) in [("q ;\nq+! ;", "q"), ("q ;\n(qqq)+! ;", "q"), (&format!("{comment} ;"), "/* ")] {
        let (_, analysis) = Analysis::from_text(&format!("%%\n{rules}\n"));
        let input = unit.repeat(10_000);
        let mut run = Run::new(&analysis, input.as_bytes(), ConditionId::INITIAL);
        assert_eq!(run.by_ref().count(), input.len());
        assert!(run.matcher.steps < 40 * input.len(), "{rules}: {} steps", run.matcher.steps);
    }
}

/// The tokens, with `?` for echoed text and `!` for a fault, and the labels of the warnings.
fn tokens(spec: &str, input: &str) -> (String, Vec<String>) {
    let (source, mut diagnostics) = (Source::new("s.l", spec), Diagnostics::default());
    let options = Options { patterns_only: true, no_warnings: true, ..Options::default() };
    let analysis = crate::rlex::analyze(&source, &options, &Default::default(), &mut diagnostics).unwrap();
    let is_token = |name: &str| ["NUM", "IF", "NAME", "TYPE", "EOL"].contains(&name);
    let spell = |kind| match kind {
        Kind::Named(name) => name,
        Kind::Character(character) => format!("{character:?}"),
        Kind::Echoed => "?".into(),
        Kind::Fault(_) | Kind::Unknown => "!".into(),
        Kind::End { .. } => String::new(),
    };
    let scanned = scan(&source, &analysis, input.as_bytes(), &is_token, &mut diagnostics);
    let words: Vec<String> = scanned.into_iter().map(|token| spell(token.kind)).collect();
    let labels = diagnostics.items.iter().map(|warning| warning.labels[0].text.clone());
    (words.join(" ").trim_end().into(), labels.collect())
}

#[test]
fn plain_returns_are_inferred_in_rust_and_c() {
    for (action, expected) in [
        ("return NUM(yytext.parse()?);", "NUM"),
        ("{ yylval.n = atoi(yytext); return(NUM); }", "NUM"),
        ("{ let name = yytext.parse()?; return Token::NAME(name) }", "NAME"),
        ("{ n = n > 0 ? n : 0; BEGIN(INITIAL); return (int) yytext[0]; }", "'é'"),
        ("{ let f = |n| { return IF; }; return NUM(f(1)); BEGIN(other); }", "NUM"),
        ("{ yyerror(\"odd\"); return NAME; }", "! NAME"),
        ("{ eprintln!(\"odd\"); std::process::exit(1) }", "!"),
        ("return yy::parser::make_NUM(atoi(yytext), loc);", "NUM"),
        ("return yytext[0];", "'é'"),
        ("return *yytext;", "'é'"),
        (r"return '\n';", r"'\n'"),
        ("return b'+';", "'+'"),
        ("return MISSPELT;", "MISSPELT"),
        ("{ /* return IF; */ let s = \"return IF;\"; }", ""),
        ("yyterminate();", ""),
    ] {
        assert_eq!(tokens(&format!("%%\né {action}\n"), "é"), (expected.into(), vec![]), "{action}");
    }
}

#[test]
fn an_involved_action_is_named_once() {
    let helper =
        "int check_type(); int check_type() { if (known()) { return TYPE; } return NAME; } int f() { return IF; }";
    let helper = format!("{helper} void go() {{ BEGIN X; }} void enter() {{ go(); }}");
    for (action, expected, label) in [
        ("return if known { TYPE(name) } else { NAME(name) };", "NAME NAME", "it is taken to return `NAME`"),
        ("{ if (is_type(yytext)) return TYPE; return NAME; }", "NAME NAME", "it is taken to return `NAME`"),
        ("{ if (is_type(yytext)) return TYPE; else return NAME; }", "NAME NAME", "it is taken to return `NAME`"),
        ("match yytext { \"if\" => return IF, _ => return NAME }", "NAME NAME", "it is taken to return `NAME`"),
        ("{ if !open() { return EOL; } }", "", "it is taken to return nothing"),
        ("{ if blank { continue; } return EOL; }", "EOL EOL", "it is taken to return `EOL`"),
        ("{ if yyleng > 9 { yyerror(\"long\"); } return IF; }", "IF IF", "`--run` goes on as if this were not here"),
        ("{ f()?; BEGIN(INITIAL); return IF; }", "IF IF", "`--run` goes on as if this were always reached"),
        ("{ enter(); return IF; }", "IF IF", "`--run` goes on as if this were not here"),
        ("TOKEN(IF)", "IF IF", "it is taken to return `IF`"),
        ("return check_type();", "NAME NAME", "it is taken to return `NAME`"),
        ("return check_type(yytext[0]);", "'a' 'a'", "it is taken to return its first character"),
        ("return { f(); t };", "! !", "this names no token of the grammar"),
        ("return lookup(yytext);", "! !", "this names no token of the grammar"),
        ("{ if deep { BEGIN(X); } return IF; }", "IF IF", "`--run` goes on as if this were not here"),
    ] {
        let spec = format!("%x X\n%%\na {action}\nb return unused();\n%%\n{helper}");
        assert_eq!(tokens(&spec, "aa"), (expected.into(), vec![label.into()]), "{action}");
    }
}

#[test]
fn a_macro_of_c_may_hide_the_return() {
    let spec = "%{\n#define GIVE(t) \\\n  return t\n#define GIVE_NAME GIVE(NAME)\n%}\n%%\na { GIVE_NAME; }\n";
    assert_eq!(tokens(spec, "a"), ("NAME".into(), vec!["it is taken to return `NAME`".into()]));
}

#[test]
fn conditions_and_yyless_are_followed() {
    let spec = "%x C D\n%%\n<*>\"(\" yy_push_state(C);\n<C>\")\" yy_pop_state(yyscanner);\n<C>. ;\n\
                [0-9] { yyless(0); BEGIN D; }\n<D>[0-9]+ { BEGIN(INITIAL); return NUM; }\n\
                <INITIAL><<EOF>> { BEGIN(D); return EOL; }\n";
    assert_eq!(tokens(spec, "12(3(4)5)x6"), ("NUM ? NUM EOL".into(), vec![]));
}
