//! Says how a grammar was read, and points at whatever could have been meant otherwise.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::dictionary::Dictionary;
use super::grammar::body;
use super::lexeme::{self, is_in_word};
use super::rules::{Alternative, Cut, Word};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::input::Plain;
use crate::common::view::shortened;
use crate::ryacc::grammar::{Grammar, Symbol, SymbolId, sets};

pub struct Reading<'a> {
    pub plain: &'a Plain,
    pub cut: Cut,
    /// Rule 1 is the first.
    pub alternatives: &'a [Alternative],
    pub grammar: &'a Grammar,
}

impl Reading<'_> {
    /// `listed` are the names of `--terminals`.
    pub fn advise(&self, listed: &[String], diagnostics: &mut Diagnostics) {
        let names = Dictionary::new(self.nonterminals().iter().map(|symbol| (symbol.name.as_str(), ())));
        diagnostics.push(self.summary());
        diagnostics.items.extend(self.unused(listed));
        diagnostics.items.extend(self.terminals().iter().filter_map(|symbol| self.odd_terminal(symbol, &names)));
        // Each kind is said once.
        for doubt in [Self::inner_arrow, Self::inner_epsilon, Self::unjoined_line, Self::operator, Self::double_bar] {
            diagnostics.items.extend(self.alternatives.iter().find_map(|alternative| doubt(self, alternative)));
        }
        diagnostics.items.extend(self.last_sign().into_iter().chain(self.repeated()).chain(self.useless()));
    }

    fn terminals(&self) -> &[Symbol] {
        &self.grammar.symbols[SymbolId::UNDEFINED.index() + 1..self.grammar.terminal_count]
    }

    fn nonterminals(&self) -> &[Symbol] {
        &self.grammar.symbols[self.grammar.terminal_count + 1..]
    }

    fn text(&self, word: &Word) -> &str {
        &self.plain.text[word.range.clone()]
    }

    fn say(&self, severity: Severity, range: Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(severity, message).at(self.plain.span(range))
    }

    fn summary(&self) -> Diagnostic {
        const MOST_LISTED: usize = 30;
        let list = |symbols: &[Symbol]| {
            let names: Vec<String> = symbols.iter().take(MOST_LISTED).map(|symbol| shortened(&symbol.name)).collect();
            let more = if symbols.len() > MOST_LISTED { " …" } else { "" };
            if names.is_empty() { "none".to_owned() } else { names.join(" ") + more }
        };
        let cut = if self.cut == Cut::Words { "word" } else { "character" };
        let (nonterminals, terminals) = (list(self.nonterminals()), list(self.terminals()));
        let message = format!("read {cut} by {cut}, with nonterminals: {nonterminals} and terminals: {terminals}");
        let note = Diagnostic::new(Severity::Note, message);
        match self.likely_words().join(",") {
            words if words.is_empty() => note,
            words => note.help(format!("to keep a word whole, add `--terminals {words}`")),
        }
    }

    /// Runs of letters that were cut apart, though one of their letters occurs nowhere else.
    fn likely_words(&self) -> Vec<&str> {
        const MOST_LISTED: usize = 5;
        let is_letter = |word: &Word| self.text(word).parse().is_ok_and(|letter: char| letter.is_ascii_lowercase());
        let are_joined = |a: &Word, b: &Word| is_letter(a) && is_letter(b) && a.range.end == b.range.start;
        let chunks = self.alternatives.iter().flat_map(|it| it.words.chunk_by(are_joined));
        let text = |run: &[Word]| &self.plain.text[run[0].range.start..run[run.len() - 1].range.end];
        let mut seen = FxHashSet::default();
        let mut runs: Vec<&str> = chunks.filter(|run| is_letter(&run[0])).map(text).collect();
        runs.retain(|&run| seen.insert(run));
        let is_rare = |letter: &char| runs.iter().filter(|run| run.contains(*letter)).count() == 1;
        // Exercises use a, b and c as single letters, so those hint at no word.
        let rare: Vec<char> = ('d'..='z').filter(is_rare).collect();
        let is_word = |run: &&str| (2..=20).contains(&run.len()) && run.contains(&rare[..]);
        runs.iter().copied().filter(is_word).take(MOST_LISTED).collect()
    }

    fn unused(&self, listed: &[String]) -> Vec<Diagnostic> {
        let used: FxHashSet<&str> = self.terminals().iter().filter_map(|symbol| symbol.alias.as_deref()).collect();
        let warn = |name: &String| format!("`--terminals` names `{}`, which is no terminal here", shortened(name));
        let unused = listed.iter().filter(|name| !name.is_empty() && !used.contains(name.as_str()));
        unused.map(warn).map(Diagnostic::warning).collect()
    }

    fn odd_terminal(&self, symbol: &Symbol, nonterminals: &Dictionary<()>) -> Option<Diagnostic> {
        let name = symbol.name.as_str();
        let stem = name.trim_end_matches(|it: char| it == '\'' || it == '_' || it.is_numeric());
        let is_capital = stem.parse().is_ok_and(|letter: char| letter.is_ascii_uppercase());
        let diagnostic = if name == "$" {
            Diagnostic::new(Severity::Note, "`$` is a terminal here, so the end of the input is shown as `$end`")
                .help("the views add `S' → S` and the end themselves; without this `$`, they call the end `$`")
        } else if is_capital || lexeme::angled(name).is_some() && name[1..].starts_with(is_in_word) {
            Diagnostic::warning(format!("`{name}` has no rules, so it is a terminal"))
                .help(format!("if it is one, put it in quotes; if it derives nothing, add `{name} -> {name}`"))
        } else if ["epsilon", "eps", "lambda", "Λ", "∈", "є", "Є", "∅"].contains(&name) {
            Diagnostic::warning(format!("`{name}` is a terminal")).help("the empty word is `ε`, `%empty` or nothing")
        } else if self.cut == Cut::Words && is_run_together(name, nonterminals) {
            Diagnostic::warning(format!("`{name}` is one terminal, since some alternative has blanks"))
                .help("put blanks between all symbols, or between none")
        } else {
            return None;
        };
        Some(diagnostic.at(symbol.span?))
    }

    fn inner_arrow(&self, alternative: &Alternative) -> Option<Diagnostic> {
        let arrow = |word: &Word| Some(word.range.start..word.range.start + lexeme::arrow(self.rest(word))?);
        let warning =
            self.say(Severity::Warning, alternative.words.iter().find_map(arrow)?, "this arrow starts no rule");
        Some(warning.help("start each rule on a line of its own, or after `;`; put a terminal arrow in quotes"))
    }

    fn rest(&self, word: &Word) -> &str {
        &self.plain.text[word.range.start..]
    }

    fn inner_epsilon(&self, alternative: &Alternative) -> Option<Diagnostic> {
        let word = body(self.plain, alternative).iter().find(|word| lexeme::EMPTY.contains(&self.text(word)))?;
        let message = format!("`{}` is a terminal here, since it is not alone in its alternative", self.text(word));
        Some(self.say(Severity::Warning, word.range.clone(), message).help("leave it out, or put it in quotes"))
    }

    fn unjoined_line(&self, alternative: &Alternative) -> Option<Diagnostic> {
        let is_broken = |two: &&[Word]| self.plain.text[two[0].range.end..two[1].range.start].contains('\n');
        let range = alternative.words.windows(2).find(is_broken)?[1].range.clone();
        let warning = self.say(Severity::Warning, range, "this line goes on with the alternative above it");
        Some(warning.help("put `|` before another alternative, and `#` before a comment"))
    }

    /// What extended BNF would read as a group, an option or a repeat.
    fn operator(&self, alternative: &Alternative) -> Option<Diagnostic> {
        let words = &alternative.words;
        let count = |text| words.iter().filter(|word| self.text(word) == text).count();
        let is_postfix = |index: usize| {
            let is_joined = |to: usize| words.get(to).is_some_and(|it| words[to - 1].range.end == it.range.start);
            self.cut == Cut::Words && index > 0 && is_joined(index) && !is_joined(index + 1)
        };
        let is_cut_by_bar = count("(") > count(")");
        let (_, word) = words.iter().enumerate().find(|&(index, word)| match self.text(word) {
            "[" | "{" => self.cut == Cut::Words,
            "(" => is_cut_by_bar,
            "*" | "+" | "?" => is_postfix(index),
            _ => false,
        })?;
        let message = format!("`{}` is a terminal: this notation has no groups, options or repeats", self.text(word));
        Some(self.say(Severity::Note, word.range.clone(), message))
    }

    fn double_bar(&self, alternative: &Alternative) -> Option<Diagnostic> {
        let Range { start, end } = alternative.opener;
        if self.plain.text[start..].starts_with("||") {
            return Some(self.say(Severity::Note, start..end + 1, "there is an empty alternative between these bars"));
        }
        let word = alternative.words.iter().find(|word| self.text(word) == "||")?;
        Some(self.say(Severity::Note, word.range.clone(), "`||` is a terminal here, not two bars"))
    }

    /// A sign at the end of a rule, which other notations take as its end.
    fn last_sign(&self) -> Option<Diagnostic> {
        let mut last_words = self.alternatives.chunk_by(|a, b| a.lhs == b.lhs).filter_map(|it| it.last()?.words.last());
        let word = last_words.find(|word| [";", ",", "."].contains(&self.text(word)))?;
        let note = self.say(Severity::Note, word.range.clone(), format!("this `{}` is a terminal", self.text(word)));
        Some(note.help("a rule needs no sign at its end"))
    }

    fn repeated(&self) -> Option<Diagnostic> {
        let mut seen = FxHashMap::default();
        let (first, second) =
            self.grammar.rules.iter().find_map(|it| seen.insert((it.lhs, &it.rhs), it.span)?.zip(it.span))?;
        let warning = Diagnostic::warning("an alternative is repeated, which makes the grammar ambiguous");
        Some(warning.at(second).label(first, "it is here too"))
    }

    fn useless(&self) -> Option<Diagnostic> {
        const MOST_LABELS: usize = 5;
        let (productive, useful) = (sets::productive(self.grammar), sets::useful(self.grammar));
        let useless: Vec<SymbolId> = self.grammar.nonterminals().skip(1).filter(|it| !useful[it.index()]).collect();
        let is_empty = *useless.first()? == self.grammar.starts[0].symbol;
        let mut warning = match is_empty {
            true => Diagnostic::warning("the language is empty"),
            false => Diagnostic::warning("some nonterminals take part in no sentence")
                .help("they count in the sets and tables; `--transform clean` removes them"),
        };
        for symbol in useless.into_iter().filter(|it| !is_empty || !productive[it.index()]).take(MOST_LABELS) {
            let why = if productive[symbol.index()] { "is not reached by a useful rule" } else { "derives no word" };
            let Symbol { name, span, .. } = self.grammar.symbol(symbol);
            warning = warning.label((*span)?, format!("`{name}` {why}"));
        }
        Some(warning)
    }
}

/// Whether `word` is short, and has capitals, all of which are in nonterminals: `aSb` or `TE'`, but not `ELSE`.
fn is_run_together(word: &str, nonterminals: &Dictionary<()>) -> bool {
    const LONGEST: usize = 6;
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        match nonterminals.prefixes(rest).last() {
            Some((length, ())) => rest = &rest[length..],
            None if first.is_uppercase() || !is_in_word(first) => return false,
            None => rest = &rest[first.len_utf8()..],
        }
    }
    word.len() <= LONGEST && word.contains(char::is_uppercase)
}
