//! One grammar (`parse/*.grammar`), spelled for every parser generator.
//!
//! Words are separated by blanks. The file lists the terminals that have a value, then `;`, then rules as in Yacc.
//! An alternative may end in `=> FUNCTION`, which is applied to the values of its symbols, and in `*WEIGHT`, its share
//! of random sentences. With no function, a lone value is passed on, and anything else is hashed with the rule's number.

use anyhow::{Context, Result, bail};
use serde::Serialize;

use crate::folder::source;

#[derive(Serialize)]
pub struct Grammar {
    start: String,
    pub terminals: Vec<Symbol>,
    pub nonterminals: Vec<Nonterminal>,
}

#[derive(Clone, PartialEq, Serialize)]
pub struct Symbol {
    /// As in the file: `expr`, `NUMBER` or `'+'`.
    pub spelling: String,
    /// An identifier.
    name: String,
    terminal: bool,
    valued: bool,
}

#[derive(Serialize)]
pub struct Nonterminal {
    pub name: String,
    pub rules: Vec<Rule>,
}

#[derive(Serialize)]
pub struct Rule {
    pub symbols: Vec<Symbol>,
    /// An expression over `$1`, `$2`… that is both C and Rust.
    action: Option<String>,
    pub weight: u32,
}

impl Grammar {
    pub fn of(language: &str) -> Result<Self> {
        let text = source(&format!("parse/{language}.grammar"))?;
        let words: Vec<_> =
            text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect();
        let mut statements = words.split(|&word| word == ";").filter(|words| !words.is_empty());
        let valued = statements.next().context("the grammar is empty")?;
        let mut numbers = 1..;
        let mut nonterminals = Vec::new();
        for statement in statements {
            let [name, ":", body @ ..] = statement else { bail!("not a rule: {}", statement.join(" ")) };
            let alternatives = body.split(|&word| word == "|").zip(&mut numbers);
            let rules =
                alternatives.map(|(words, number)| Rule::parse(words, number, valued)).collect::<Result<_>>()?;
            nonterminals.push(Nonterminal { name: name.to_string(), rules });
        }
        let symbols = nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules).flat_map(|rule| &rule.symbols);
        let mut terminals: Vec<_> = symbols.filter(|symbol| symbol.terminal).cloned().collect();
        terminals.sort_by(|a, b| a.name.cmp(&b.name));
        terminals.dedup();
        let start = nonterminals.first().context("the grammar has no rules")?.name.clone();
        Ok(Self { start, terminals, nonterminals })
    }
}

impl Rule {
    fn parse(words: &[&str], number: usize, valued: &[&str]) -> Result<Self> {
        let (words, weight) = match words {
            [rest @ .., last] if last.starts_with('*') => (rest, last[1..].parse()?),
            _ => (words, 1),
        };
        let (words, function) = match words {
            [rest @ .., "=>", function] => (rest, Some(function)),
            _ => (words, None),
        };
        let symbols: Vec<_> = words.iter().map(|word| Symbol::new(word, valued)).collect();
        let values = symbols.iter().zip(1..).filter(|(symbol, _)| symbol.valued).map(|(_, place)| format!("${place}"));
        let action = match function {
            Some(function) => Some(format!("{function}({})", values.collect::<Vec<_>>().join(", "))),
            None if symbols.len() == 1 && symbols[0].valued => None,
            None => Some(values.fold(number.to_string(), |sum, value| format!("mix({sum}, {value})"))),
        };
        Ok(Self { symbols, action, weight })
    }
}

impl Symbol {
    fn new(spelling: &str, valued: &[&str]) -> Self {
        let name = match spelling.as_bytes() {
            [b'\'', character, b'\''] => format!("CHAR_{character}"),
            _ => spelling.into(),
        };
        let terminal = name.starts_with(char::is_uppercase);
        Self { spelling: spelling.into(), name, terminal, valued: !terminal || valued.contains(&spelling) }
    }
}
