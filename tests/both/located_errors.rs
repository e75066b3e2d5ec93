//! A parser with no `@` notes only some offsets. Its errors must be where those of a parser that tracks everything are.

use fastrand::Rng;

use crate::support::Sandbox;

/// So many random grammars share one file, each under a start symbol of its own.
const GRAMMARS: usize = 8;
const NONTERMINALS: usize = 4;

/// `z` is a token with no text, `d` one of several lines, and `!` an error of the scanner.
const SCANNER: &str = r#"%x Z
%%
[abcé]         return yytext[0];
"<"[^>]*">"    return 'd';
z              { yyless(0); BEGIN(Z); return 'z'; }
<Z>z           BEGIN(INITIAL);
[ \n中]+       ;
.              yyerror("stray");
"#;
const TOKENS: [(&str, &str); 6] =
    [("'a'", "a"), ("'b'", "b"), ("'c'", "c"), ("'é'", "é"), ("'d'", "<\n€ \n é>"), ("'z'", "z")];
const ACTIONS: [&str; 4] = [
    "{ yyerror(\"reported\"); }",
    "{ *count += 1; if *count < 40 && *count % 3 == 1 { YYERROR; } }",
    "{ *count += 1; if *count % 3 == 1 { Err::<(), _>(\"failed\")?; } }",
    "{ *count += 1; if *count % 3 == 1 { YYABORT; } }",
];

const MAIN: &str = r#"
struct Drip<'a>(&'a [u8]);

impl std::io::Read for Drip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..3])
    }
}

/// A lexer of the user's own.
struct Own<S>(S);

macro_rules! parser {
    ($name:ident, $scanner:ident, $($start:ident)*) => {
        mod $scanner;
        mod $name;

        impl<'a> $name::Lexer<'a> for Own<&mut $scanner::Scanner<'a>> {
            fn next_token(&mut self) -> Result<$name::Token, $name::ParseError> {
                self.0.next_token()
            }

            fn location(&mut self) -> $name::Location {
                $scanner::Scanner::location(self.0)
            }
        }

        fn $name(grammar: usize, text: &str) -> [String; 3] {
            use $scanner::Scanner;
            fn parse<'a>(grammar: usize, lexer: impl $name::Lexer<'a>) -> String {
                format!("{:?}", [$($name::$start),*][grammar](lexer, &mut 0))
            }
            let reader = Scanner::from_reader(Drip(text.as_bytes()));
            [parse(grammar, Scanner::new(text)), parse(grammar, reader), parse(grammar, Own(&mut Scanner::new(text)))]
        }
    };
}

fn main() {
    for case in std::io::read_to_string(std::io::stdin()).unwrap().split_terminator('\0') {
        let (grammar, text) = (case[..1].parse().unwrap(), &case[1..]);
        let [expected, ..] = tracking(grammar, text);
        for found in [code(grammar, text), table(grammar, text)].concat() {
            assert_eq!(found, expected, "{case:?}");
        }
        println!("{expected}");
    }
}
"#;

#[derive(Clone, Copy)]
enum Symbol {
    Token(usize),
    Nonterminal(usize),
    Error,
}

type Grammar = Vec<Vec<Vec<Symbol>>>;

#[test]
fn noted_offsets_give_the_locations_of_full_tracking() {
    // Where `error` can begin a failing rule, every start is noted. That must not hide the other case.
    for error_may_lead in [false, true] {
        let mut rng = Rng::with_seed(u64::from(error_may_lead));
        let grammars: Vec<Grammar> = (0..GRAMMARS).map(|_| grammar(&mut rng, error_may_lead)).collect();
        let rules: String = grammars.iter().enumerate().map(|(number, it)| spelled(&mut rng, number, it)).collect();
        let starts = |prefix: &str| (0..GRAMMARS).map(|number| format!(" {prefix}g{number}n0")).collect::<String>();
        let (sandbox, mut main) = (Sandbox::new(), MAIN.to_owned());
        for (name, backend) in [("tracking", "table"), ("code", "code"), ("table", "table")] {
            let tracks = if name == "tracking" { "%initial-action { let _ = &@$; }" } else { "" };
            let head = "%define parse.max-depth 300\n%parse-param {count: &mut usize}";
            sandbox.write("parser.y", format!("{tracks}\n{head}\n%start{}\n%%\n{rules}", starts("")));
            sandbox
                .ryacc(&["-Wnone", &format!("-Dparse.backend={backend}"), "-o", &format!("{name}.rs"), "parser.y"])
                .success();
            assert_eq!(sandbox.read(&format!("{name}.rs")).contains("mark_end"), name != "tracking");
            sandbox.write("scanner.l", format!("%option parser=\"crate::{name}\"\n{SCANNER}"));
            sandbox.rlex(&["--backend", "table", "-o", &format!("{name}_scanner.rs"), "scanner.l"]).success();
            main += &format!("parser!({name}, {name}_scanner,{});\n", starts("yyrecover_"));
        }
        sandbox.write("main.rs", main);
        sandbox.rustc("main.rs", &["--edition", "2021"]).success();
        let case = |case| format!("{}{}\0", case % GRAMMARS, sentence(&mut rng, &grammars[case % GRAMMARS]));
        let results = sandbox.run("./program", &[], (0..100 * GRAMMARS).map(case).collect::<String>()).success();
        for message in ["reported", "failed", "parsing aborted", "stray", "syntax error\""] {
            assert!(results.contains(message), "no parse had `{message}`");
        }
    }
}

/// The first alternative of a nonterminal names only later ones, so every derivation can end.
fn grammar(rng: &mut Rng, error_may_lead: bool) -> Grammar {
    let mut alternative = |left: usize, is_first: bool| {
        let lowest = if is_first { left + 1 } else { 0 };
        let length = rng.usize(usize::from(left == 0)..4);
        let symbol = |place: usize| match rng.usize(..12) {
            0 if !is_first && (error_may_lead || place > 0) => Symbol::Error,
            1..6 if lowest < NONTERMINALS => Symbol::Nonterminal(rng.usize(lowest..NONTERMINALS)),
            _ => Symbol::Token(rng.usize(..TOKENS.len())),
        };
        (0..length).map(symbol).collect()
    };
    (0..NONTERMINALS).map(|left| (0..3).map(|index| alternative(left, index == 0)).collect()).collect()
}

fn spelled(rng: &mut Rng, number: usize, grammar: &Grammar) -> String {
    let mut text = String::new();
    for (left, alternatives) in grammar.iter().enumerate() {
        for symbols in alternatives {
            let name = |symbol: &Symbol| match *symbol {
                Symbol::Token(token) => TOKENS[token].0.to_owned(),
                Symbol::Nonterminal(index) => format!("g{number}n{index}"),
                Symbol::Error => "error".to_owned(),
            };
            let (symbols, action) = (symbols.iter().map(name).collect::<Vec<_>>(), ACTIONS.get(rng.usize(..12)));
            text += &format!("g{number}n{left}: {} {};\n", symbols.join(" "), action.unwrap_or(&""));
        }
    }
    text
}

/// A derivation with some slips, and with blanks that at times run over several kept places.
fn sentence(rng: &mut Rng, grammar: &Grammar) -> String {
    let (mut text, mut pending, mut steps) = (String::new(), vec![Symbol::Nonterminal(0)], 0);
    while let Some(symbol) = pending.pop() {
        steps += 1;
        match symbol {
            Symbol::Nonterminal(left) => {
                pending.extend(grammar[left][rng.usize(..if steps < 30 { 3 } else { 1 })].iter().rev())
            }
            Symbol::Token(token) if rng.usize(..20) > 0 => text += TOKENS[token].1,
            _ => text += ["!", "a", "cb"][rng.usize(..3)],
        }
        text += &["", " ", "\n", "中", " 中中\n 中"][rng.usize(..5)].repeat(if rng.usize(..12) == 0 { 150 } else { 1 });
    }
    text
}
