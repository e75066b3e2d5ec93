//! A made-up SQL of the size and shape of PostgreSQL's grammar: some 540 tokens, 730 nonterminals, 3,440 rules and
//! 6,500 states. What makes that grammar costly is here too: most keywords may also be names, so lookahead sets and
//! table rows are hundreds of tokens wide, and expressions are settled by precedence.
//!
//! Queries and expressions are in `generate/large.y.tera`. This file adds keywords, clauses and statements.

use std::ops::Range;

use anyhow::Result;
use fastrand::Rng;
use serde_json::json;

use crate::folder::Folder;

const KEYWORDS: Range<usize> = 0..490;
const UNRESERVED: Range<usize> = 0..345;
const COLUMN_WORDS: Range<usize> = 345..405;
const FUNCTION_WORDS: Range<usize> = 405..430;
const RESERVED: Range<usize> = 430..490;
const BARE_LABELS: Range<usize> = 0..430;

const VERBS: usize = 12;
const STATEMENTS: usize = 240;
const CLAUSES: usize = 230;

/// Writes `parser.y`.
pub fn write(folder: &Folder) -> Result<()> {
    let mut grammar = Builder { random: Rng::with_seed(1), rules: Vec::new() };
    grammar.add_keywords();
    (0..CLAUSES).for_each(|number| grammar.add_clause(number));
    (0..STATEMENTS).for_each(|number| grammar.add_statement(number));
    grammar.add("statement", &["query".into()]);
    let keywords: Vec<_> = KEYWORDS.map(keyword).collect();
    folder.render("generate/large.y.tera", "parser.y", &json!({ "keywords": keywords, "rules": grammar.rules }))
}

fn keyword(number: usize) -> String {
    format!("KEYWORD_{number}")
}

struct Builder {
    random: Rng,
    rules: Vec<String>,
}

impl Builder {
    /// Adds a rule whose action adds up the values of its nonterminals.
    fn add(&mut self, left: &str, right: &[String]) {
        let values = right.iter().zip(1..).filter(|(symbol, _)| symbol.starts_with(char::is_lowercase));
        let sum: String = values.map(|(_, place)| format!(" + ${place}")).collect();
        let right = if right.is_empty() { "%empty".into() } else { right.join(" ") };
        self.rules.push(format!("{left} : {right} {{ $$ = {}{sum}; }} ;", self.rules.len()));
    }

    fn add_keywords(&mut self) {
        for (class, numbers) in [
            ("unreserved", UNRESERVED),
            ("column_word", COLUMN_WORDS),
            ("function_word", FUNCTION_WORDS),
            ("reserved", RESERVED),
            ("bare_label", BARE_LABELS),
        ] {
            numbers.for_each(|number| self.add(class, &[keyword(number)]));
        }
        // Built-in functions with a syntax of their own, like `SUBSTRING(a FROM b)`.
        for number in COLUMN_WORDS {
            let arguments = self.pick(&["exprs", "expr", "expr FROM expr", "expr AS name", "expr ',' expr"]);
            let right = format!("{} '(' {arguments} ')'", keyword(number));
            self.add("call", &right.split(' ').map(String::from).collect::<Vec<_>>());
        }
    }

    /// Each clause starts with a keyword of its own, so any of them may follow each other without a conflict.
    fn add_clause(&mut self, number: usize) {
        let clause = format!("clause_{number}");
        for word in self.distinct(KEYWORDS, 1..3) {
            let right = [keyword(number), keyword(word), self.operand()];
            self.add(&clause, &right);
        }
        self.add(&format!("optional_{number}"), &[clause]);
        self.add(&format!("optional_{number}"), &[]);
    }

    /// Statements are like `ALTER TABLE path RENAME COLUMN name`, with optional clauses at the end.
    fn add_statement(&mut self, number: usize) {
        let statement = format!("statement_{number}");
        self.add("statement", std::slice::from_ref(&statement));
        let head = [keyword(number % VERBS), keyword(VERBS + number)];
        // A keyword that could also start the path, like `IF` in `DROP TABLE IF EXISTS`, makes a wide row of its own.
        let either = keyword(self.random.usize(UNRESERVED));
        self.add(&statement, &[&head[..], &[either, "NOT".into()]].concat());
        for (place, word) in self.distinct(KEYWORDS, 1..9).into_iter().enumerate() {
            let mut right = [&head[..], &["path".into(), keyword(word), self.operand()]].concat();
            // The first form takes the statement's own clause, so that every clause is used.
            let clauses = if place == 0 { vec![number % CLAUSES] } else { self.distinct(0..CLAUSES, 0..2) };
            right.extend(clauses.iter().map(|clause| format!("optional_{clause}")));
            self.add(&statement, &right);
        }
    }

    fn operand(&mut self) -> String {
        let rare = self.random.usize(..8) == 0;
        self.pick(if rare {
            &["expr", "exprs", "subquery"]
        } else {
            &["name", "path", "paths", "columns", "constant", "STRING", "NUMBER"]
        })
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.random.usize(..choices.len())].into()
    }

    fn distinct(&mut self, among: Range<usize>, count: Range<usize>) -> Vec<usize> {
        let count = self.random.usize(count);
        self.random.choose_multiple(among, count)
    }
}
