//! The parsers that are held against slow twins, here and in `fuzz/`. A seed gives a grammar, and what is varied with it.

use super::grammar::{Grammar, Symbol};

pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().expect(name));
    let first = setting("DIFFERENTIAL_SEED", 0);
    first..first + setting("DIFFERENTIAL_COUNT", count)
}

/// A whole spec, with a function `parse`. The back ends take turns.
pub fn whole(seed: u64, text: &str) -> String {
    let backend = ["code", "table"][seed as usize % 2];
    format!("%define parse.backend {backend}\n{}{text}", include_str!("head.y"))
}

pub fn values(rhs: &[Symbol]) -> impl Iterator<Item = String> {
    (1..).zip(rhs).filter(|(_, symbol)| symbol.has_value()).map(|(at, _)| format!("of(&${at})"))
}

/// How a GLR parser settles an ambiguity.
#[derive(Clone, Copy, PartialEq)]
pub enum Settling {
    /// Every rule merges, so the value is the number of trees.
    Merge,
    /// The later rule wins, and the value tells which rules did. The readings of one rule merge.
    Dprec,
    Never,
}

pub struct Glr {
    pub grammar: Grammar,
    pub settling: Settling,
    pub text: String,
}

impl Glr {
    /// An action that ran twice on the same symbols would abort. After a slip, `error` rules and `YYERROR` have their turn.
    pub fn new(seed: u64) -> Self {
        let grammar = Grammar::random(seed, 2, true);
        let settling = [Settling::Merge, Settling::Dprec, Settling::Never][seed as usize % 3];
        let merge = if settling == Settling::Never { "" } else { "%merge <add>" };
        let rules = grammar.text(|number, lhs, rhs| {
            let alternative = number - 1 - grammar.rules[..lhs].iter().flatten().count();
            let (dprec, factor) = match settling {
                Settling::Dprec => (format!("%dprec {number}"), factor(alternative)),
                _ => (String::new(), 1),
            };
            let product = values(rhs).fold(format!("{factor}_u64"), |all, it| format!("{all}.wrapping_mul({it})"));
            let ends: String = (1..=rhs.len()).map(|at| format!(", @{at}.span.end")).collect();
            let once = format!("if is_repeated({number}, &[@$.span.start{ends}]) && yynerrs == 0 {{ YYABORT; }}");
            let fail = format!("if yynerrs == 1 && {number} % 3 == 0 {{ YYERROR; }}");
            format!("{dprec} {merge} {{ {once} {fail} make({product}) }}")
        });
        let recovery = if seed % 4 < 2 { String::new() } else { format!("n1: error B {merge} {{ make(0) }} ;") };
        let text = format!("%glr-parser\n{}%%\n{rules}{recovery}", grammar.declarations());
        Self { grammar, settling, text }
    }

    /// Whether the parser may give this `answer`, as `values.rs.in` words it.
    pub fn allows(&self, input: &str, answer: &str) -> bool {
        let last_wins = |readings: &[(usize, u64)]| readings.last().map(|it| it.1.wrapping_mul(factor(it.0)));
        let value = match self.settling {
            Settling::Dprec => self.grammar.evaluate(input, last_wins),
            _ => self.grammar.count(input),
        };
        match value {
            Some(2..) if self.settling == Settling::Never => answer == "ambiguous",
            Some(value) => answer == format!("value {value}"),
            // What comes before a slip may be ambiguous.
            None if answer == "ambiguous" => self.settling == Settling::Never,
            None => answer.trim_end_matches(", recovered") == format!("error at {}", self.grammar.first_slip(input)),
        }
    }
}

/// It is odd, so that no product wraps around to 0.
fn factor(alternative: usize) -> u64 {
    [3, 5, 7, 11, 13, 17, 19][alternative]
}

pub struct Repairing {
    pub grammar: Grammar,
    /// The text without `parse.repair`, and with it.
    pub plain: String,
    pub mending: String,
}

impl Repairing {
    pub fn new(seed: u64) -> Self {
        let mut grammar = Grammar::random(seed, 4, false);
        let precedences = if seed.is_multiple_of(3) { grammar.precedences() } else { String::new() };
        // Some rules only rename, and some grammars have locations for errors alone.
        let fails = if seed % 4 < 2 { "" } else { "\"\".parse::<String>()?;" };
        let rules = grammar.text(|number, _, rhs| {
            let sum = values(rhs).fold(number.to_string(), |sum, it| format!("mix({sum}, {it})"));
            if matches!(rhs, [Symbol::Nonterminal(_)]) { String::new() } else { format!("{{ {fails} make({sum}) }}") }
        });
        let plain = format!("{}{precedences}%%\n{rules}", grammar.declarations());
        let mending = format!("%define parse.repair\n%repair {{ make(1) }} A B\n{plain}");
        Self { grammar, plain, mending }
    }
}
