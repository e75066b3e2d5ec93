//! Faults that show only when the whole file is read: names that nothing defines, and numbers given twice.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::symbols::{Class, Entry, EntryId};
use crate::common::diagnostic::{Diagnostic, closest, shortened};
use crate::common::source::Span;
use crate::ryacc::grammar::Origin;

/// Each guess compares a name with all the others, so only the first few faults get one.
const MOST_GUESSES: usize = 50;

impl Checker<'_> {
    pub(super) fn check_definitions(&mut self) {
        let is_name_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-');
        let excused: FxHashSet<&str> =
            self.skipped.iter().flat_map(|&span| self.source.slice(span).split(|c| !is_name_part(c))).collect();
        let is_excused = |name: &str| excused.contains(name) || !name.is_ascii();
        let undefined = self.symbols.iter().filter(|(_, entry)| entry.class.is_none());
        let undefined: Vec<_> = undefined.filter(|(_, entry)| !is_excused(&entry.symbol.name)).collect();
        for (index, (_, entry)) in undefined.into_iter().enumerate() {
            let usages = if index < MOST_GUESSES { self.own_usages(&entry.symbol.name) } else { Vec::new() };
            if let Some(used) = entry.used.filter(|_| !usages.is_empty()) {
                let error = entry.error("needs arguments", used);
                self.diagnostics.push(error.help(format!("write {}", usages.join(" or "))));
                continue;
            }
            let guess = if index < MOST_GUESSES { self.likely_meant(entry) } else { None };
            let longer = if index < MOST_GUESSES && guess.is_none() { self.only_completion(entry) } else { None };
            self.diagnostics.push(undefined_symbol(entry, guess, longer));
        }
    }

    fn defined_names(&self) -> impl Iterator<Item = &str> {
        let defined = self.symbols.iter().map(|(_, entry)| entry).filter(|entry| entry.class.is_some());
        let names = defined.filter(|entry| entry.symbol.origin == Origin::Named || entry.symbol.name == "error");
        names.map(|entry| entry.symbol.name.as_str())
    }

    fn likely_meant(&self, slip: &Entry) -> Option<&str> {
        closest(&slip.symbol.name, self.defined_names())
    }

    /// The one name that starts with `slip`, as `expression` does with `expr`. One letter says too little.
    fn only_completion(&self, slip: &Entry) -> Option<&str> {
        let start = &slip.symbol.name;
        let mut longer = self.defined_names().filter(|name| start.len() > 1 && name.starts_with(start));
        longer.next().filter(|_| longer.next().is_none())
    }

    pub(super) fn check_starts(&mut self) {
        for &(start, span) in self.starts.iter().filter(|&&(start, _)| self.symbols[start].class == Some(Class::Token))
        {
            self.diagnostics.push(self.symbols[start].error("is a token, so it cannot be the start symbol", span));
        }
    }

    pub(super) fn check_token_codes(&mut self) {
        let mut owners: FxHashMap<usize, (EntryId, Span)> = FxHashMap::default();
        for (id, entry) in self.symbols.iter() {
            let Some((code, span)) = entry.code else { continue };
            if let Some((owner, earlier)) = owners.insert(code, (id, span)) {
                let owner = shortened(&self.symbols[owner].symbol.name);
                let error = entry.error(&format!("has the number {code}, which is taken"), span);
                self.diagnostics.push(error.label(earlier, format!("`{owner}` has it too")));
            }
        }
    }

    /// `%prec` makes a token of any name, so a misspelled one would pass unnoticed.
    pub(super) fn check_rule_precedences(&mut self) {
        let mut guesses = 0..MOST_GUESSES;
        for (symbol, span) in self.drafts.iter().filter_map(|draft| draft.precedence) {
            let entry = &self.symbols[symbol];
            if entry.symbol.origin == Origin::Named && entry.declared.is_none() && entry.symbol.precedence.is_none() {
                let name = shortened(&entry.symbol.name);
                let ranked = self.symbols.iter().map(|(_, entry)| &entry.symbol).filter(|s| s.precedence.is_some());
                let guess = guesses.next().and_then(|_| closest(&name, ranked.map(|symbol| symbol.name.as_str())));
                let warning = Diagnostic::warning(format!("`{name}` is not declared, so `%prec` gives no precedence"));
                self.diagnostics.push(match guess {
                    Some(guess) => warning.at(span).did_you_mean(span, guess),
                    None => warning.at(span).help(format!("give it a level among the others: `%precedence {name}`")),
                });
            }
        }
    }
}

/// A `longer` name is a weaker guess, since `stmt` beside `stmt_list` may just lack its rules.
fn undefined_symbol(entry: &Entry, guess: Option<&str>, longer: Option<&str>) -> Diagnostic {
    let name = shortened(&entry.symbol.name);
    let Some(used) = entry.used else {
        let warning = Diagnostic::warning(format!("`{name}` is declared, but it is not a token and has no rules"));
        let span = entry.symbol.span.unwrap_or_default();
        return guess.or(longer).into_iter().fold(warning.at(span), |warning, guess| warning.did_you_mean(span, guess));
    };
    let error = entry.error("is not a token and has no rules", used);
    let help = match guess {
        Some(guess) => return error.did_you_mean(used, guess),
        None if matches!(&*name.to_lowercase(), "epsilon" | "eps" | "empty" | "lambda") => {
            "an empty alternative is written `%empty`".to_owned()
        }
        None if matches!(&*name, "fn" | "use" | "pub" | "impl") => "code goes after a second `%%`".to_owned(),
        None if name == "EOF" => {
            "the end of the input needs no mention; where it must have one, it is `YYEOF`".to_owned()
        }
        None if name.contains(char::is_lowercase) => format!("give it rules, `{name}: … ;`, or write `%token {name}`"),
        None => format!("if the scanner returns it, declare it: `%token {name}`"),
    };
    longer.into_iter().fold(error, |error, longer| error.did_you_mean(used, longer)).help(help)
}
