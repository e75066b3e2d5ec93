//! Names for new nonterminals, in the grammar's own notation.

use rustc_hash::FxHashMap;

use crate::ryacc::grammar::{Grammar, Origin, Style, Symbol};

#[rustfmt::skip]
const SIGNS: [(char, &str); 10] = [
    ('+', "plus"), ('-', "minus"), ('*', "star"), ('/', "slash"), ('=', "equals"),
    ('(', "open"), (')', "close"), (',', "comma"), ('.', "dot"), (';', "semicolon"),
];

#[derive(Clone)]
pub struct Names {
    pub style: Style,
    /// Each name that is taken, and the last number that was tried after it.
    taken: FxHashMap<String, usize>,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Self {
        Self { style: grammar.style, taken: grammar.symbols.iter().map(|symbol| (symbol.name.clone(), 1)).collect() }
    }

    /// `A_tail` in a `.y` file. Textbooks write `A'`, and number the parts of a long rule.
    pub fn helper(&mut self, owner: &str, suffix: &str) -> String {
        if self.style == Style::Yacc {
            return self.unique(format!("{owner}_{suffix}"));
        }
        let stem = owner.trim_end_matches('\'');
        let (stem, close) = stem.strip_suffix('>').map_or((stem, ""), |open| (open, ">"));
        let primed = ["'", "''", "'''"].map(|primes| format!("{stem}{primes}{close}"));
        let stem = &if stem.ends_with(char::is_numeric) { format!("{stem}_") } else { stem.to_owned() };
        let numbered = format!("{stem}1{close}");
        match primed.into_iter().filter(|_| suffix != "part").chain([numbered]).find(|it| !self.taken.contains_key(it))
        {
            Some(free) => self.unique(free),
            None => self.numbered(stem, close),
        }
    }

    /// For a nonterminal that derives only `terminal`.
    pub fn stand_in(&mut self, terminal: &Symbol) -> String {
        let name = match terminal.origin {
            Origin::Character(letter) if letter.is_ascii_alphanumeric() => format!("T_{letter}"),
            Origin::Character(sign) => format!("T_{}", SIGNS.iter().find(|it| it.0 == sign).map_or("sign", |it| it.1)),
            Origin::Named => format!("T_{}", terminal.name),
            _ => "T_token".to_string(),
        };
        self.unique(name)
    }

    /// `expr_list` for `expr+`, since a form cannot be a left side.
    pub fn for_form(&mut self, written: &str) -> String {
        let words = written.split(|it: char| !it.is_ascii_alphanumeric() && it != '_').filter(|it| !it.is_empty());
        let suffix = written.ends_with(['*', '+']).then_some("list").or(written.ends_with('?').then_some("option"));
        let prefix = (!written.starts_with(|it: char| it.is_ascii_alphabetic())).then_some("form");
        self.unique(prefix.into_iter().chain(words.take(4)).chain(suffix).collect::<Vec<_>>().join("_"))
    }

    fn unique(&mut self, wanted: String) -> String {
        if self.taken.contains_key(&wanted) {
            return self.numbered(&wanted, "");
        }
        self.taken.insert(wanted.clone(), 1);
        wanted
    }

    /// A free name with a number between `stem` and `close`, which is `>` or nothing.
    fn numbered(&mut self, stem: &str, close: &str) -> String {
        loop {
            let number = self.taken.entry(format!("{stem}{close}")).or_insert(1);
            *number += 1;
            let name = format!("{stem}{number}{close}");
            if !self.taken.contains_key(&name) {
                return self.unique(name);
            }
        }
    }
}
