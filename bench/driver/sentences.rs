//! Tokens to parse. In a file, each is two 32-bit words: the terminal's index and its value.

use std::collections::HashMap;

use anyhow::Result;
use fastrand::Rng;
use serde_json::Value;

use crate::{grammar::Grammar, texts};

const LENGTH: usize = 2_000_000;
pub const BYTES_PER_TOKEN: usize = 8;

struct Tokens<'a> {
    indices: HashMap<&'a str, u32>,
    bytes: Vec<u8>,
}

impl<'a> Tokens<'a> {
    /// Calls `extend` until there are [`LENGTH`] tokens.
    fn collect(grammar: &'a Grammar, mut extend: impl FnMut(&mut Self) -> Result<()>) -> Result<Vec<u8>> {
        let indices = grammar.terminals.iter().map(|terminal| terminal.spelling.as_str()).zip(0..).collect();
        let mut tokens = Self { indices, bytes: Vec::new() };
        while tokens.bytes.len() < LENGTH * BYTES_PER_TOKEN {
            extend(&mut tokens)?;
        }
        Ok(tokens.bytes)
    }

    fn push(&mut self, terminal: &str, value: usize) {
        self.bytes.extend_from_slice(&self.indices[terminal].to_ne_bytes());
        self.bytes.extend_from_slice(&(value as u32).to_ne_bytes());
    }

    fn push_json(&mut self, value: &Value) {
        match value {
            Value::Null => self.push("NULL", 0),
            Value::Bool(truth) => self.push(if *truth { "TRUE" } else { "FALSE" }, 0),
            Value::Number(number) => self.push("NUMBER", number.to_string().len()),
            Value::String(text) => self.push("STRING", text.len()),
            Value::Array(elements) => self.push_list(["'['", "']'"], elements, Self::push_json),
            Value::Object(members) => self.push_list(["'{'", "'}'"], members, |tokens, (key, value)| {
                tokens.push("STRING", key.len());
                tokens.push("':'", 0);
                tokens.push_json(value);
            }),
        }
    }

    fn push_list<T>(&mut self, brackets: [&str; 2], items: impl IntoIterator<Item = T>, push: impl Fn(&mut Self, T)) {
        self.push(brackets[0], 0);
        for (place, item) in items.into_iter().enumerate() {
            if place > 0 {
                self.push("','", 0);
            }
            push(self, item);
        }
        self.push(brackets[1], 0);
    }
}

/// The tokens of real JSON files.
pub fn json(grammar: &Grammar) -> Result<Vec<u8>> {
    Tokens::collect(grammar, |tokens| {
        for text in texts::JSON.texts()? {
            tokens.push_json(&serde_json::from_str(&text)?);
        }
        Ok(())
    })
}

/// Random sentences one after another, which make one sentence because the start symbol is a list.
pub fn random(grammar: &Grammar) -> Result<Vec<u8>> {
    let rules_of: HashMap<_, _> = grammar.nonterminals.iter().map(|it| (it.name.as_str(), &it.rules)).collect();
    let mut random = Rng::with_seed(1);
    Tokens::collect(grammar, |tokens| {
        let mut pending = vec![grammar.nonterminals[0].name.as_str()];
        while let Some(symbol) = pending.pop() {
            let Some(rules) = rules_of.get(symbol) else {
                tokens.push(symbol, random.usize(..1000));
                continue;
            };
            let mut ticket = random.u32(..rules.iter().map(|rule| rule.weight).sum::<u32>());
            for rule in rules.iter() {
                if ticket < rule.weight {
                    pending.extend(rule.symbols.iter().rev().map(|symbol| symbol.spelling.as_str()));
                    break;
                }
                ticket -= rule.weight;
            }
        }
        Ok(())
    })
}
