//! The symbols that the views' automata read.
//!
//! A generated scanner reads bytes, so in it `[^a]` takes several states, to step through UTF-8. Textbooks read
//! characters. So the views group the characters that no pattern tells apart, number the groups, and run the same
//! constructions on patterns over those numbers.

use std::collections::BTreeSet;
use std::convert::Infallible;

use regex_syntax::hir::{self, Capture, Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition, Visitor};
use rustc_hash::FxHashMap;

use super::label::{self, Ranges};
use super::utf8::first_character;
use crate::rlex::spec::{Options, Rule, Spec};

/// One past the last character.
const END: u32 = char::MAX as u32 + 1;

#[derive(Clone)]
pub struct Alphabet {
    /// The first character of each run of characters with one symbol, and that symbol.
    runs: Vec<(u32, u8)>,
    /// Whether each symbol is a byte.
    pub is_bytes: bool,
}

impl Alphabet {
    /// Bytes, if the spec matches bytes or tells more than 256 groups of characters apart.
    pub fn of(spec: &Spec) -> Self {
        (!spec.options.bytes).then(|| Self::of_sets(&character_sets(spec))).flatten().unwrap_or_else(Self::bytes)
    }

    pub fn bytes() -> Self {
        Self { runs: (0..=u8::MAX).map(|byte| (byte.into(), byte)).collect(), is_bytes: true }
    }

    /// The fewest symbols that tell these sets of characters apart, if 256 do.
    pub fn of_sets(sets: &BTreeSet<Ranges>) -> Option<Self> {
        let bounds = sets.iter().flatten().flat_map(|&(low, high)| [low, after(high)]).chain([0]);
        let starts: Vec<u32> = bounds.filter(|&start| start < END).collect::<BTreeSet<_>>().into_iter().collect();
        let mut symbols = vec![0_u8; starts.len()];
        for set in sets {
            let mut refined = FxHashMap::default();
            for (&start, symbol) in starts.iter().zip(&mut symbols) {
                let is_member =
                    set.get(set.partition_point(|&(_, high)| high < start)).is_some_and(|&(low, _)| low <= start);
                let next = refined.len();
                *symbol = u8::try_from(*refined.entry((*symbol, is_member)).or_insert(next)).ok()?;
            }
        }
        Some(Self { runs: starts.into_iter().zip(symbols).collect(), is_bytes: false })
    }

    fn run_of(&self, character: u32) -> usize {
        self.runs.partition_point(|&(start, _)| start <= character) - 1
    }

    pub fn symbol(&self, character: char) -> u8 {
        self.runs[self.run_of(character.into())].1
    }

    pub fn last_symbol(&self) -> u8 {
        self.runs.iter().map(|&(_, symbol)| symbol).max().unwrap_or(0)
    }

    /// The symbols of the characters from `low` to `high`.
    pub fn symbols(&self, (low, high): (u32, u32)) -> impl Iterator<Item = u8> {
        self.runs[self.run_of(low)..=self.run_of(high)].iter().map(|&(_, symbol)| symbol)
    }

    /// The text of one character that has `symbol`, as easy to type as may be.
    pub fn example(&self, symbol: u8) -> Vec<u8> {
        if self.is_bytes {
            return vec![symbol];
        }
        let first = label::unicode_class(&self.ranges(|other| other == symbol)).iter().next().map(|it| it.start());
        let mut easy = ('a'..='z').chain('0'..='9').chain('!'..='~');
        easy.find(|&easy| self.symbol(easy) == symbol).or(first).map(String::from).unwrap_or_default().into_bytes()
    }

    /// The symbols of `text`, each with the offset at which it ends. They stop at a byte that is not UTF-8.
    pub fn read<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = (u8, usize)> + 'a {
        let mut at = 0;
        std::iter::from_fn(move || {
            let (symbol, length) = if self.is_bytes {
                (*text.get(at)?, 1)
            } else {
                let character = first_character(&text[at..])?;
                (self.symbol(character), character.len_utf8())
            };
            at += length;
            Some((symbol, at))
        })
    }

    /// The characters of the symbols that are `chosen`, as a class.
    pub fn label(&self, chosen: impl Fn(u8) -> bool) -> String {
        label::class(&self.ranges(chosen), self.is_bytes)
    }

    pub fn ranges(&self, chosen: impl Fn(u8) -> bool) -> Ranges {
        let mut ranges = Ranges::new();
        for (index, &(start, _)) in self.runs.iter().enumerate().filter(|(_, run)| chosen(run.1)) {
            let end = self.runs.get(index + 1).map_or(if self.is_bytes { 0x100 } else { END }, |next| next.0) - 1;
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == start => last.1 = end,
                _ => ranges.push((start, end)),
            }
        }
        ranges
    }

    /// The rules and conditions of `spec` over this alphabet; `None` if they are over it already.
    pub fn translate(&self, spec: &Spec) -> Option<Spec> {
        let last_symbol = Some(self.last_symbol()).filter(|_| !self.is_bytes)?;
        let pattern = |pattern: &Hir| {
            let Ok(translated) = hir::visit(pattern, Translator { alphabet: self, last_symbol, done: Vec::new() });
            translated
        };
        let rule = |rule: &Rule| Rule {
            head: pattern(&rule.head),
            trail: rule.trail.as_ref().map(pattern),
            conditions: rule.conditions.clone(),
            ..*rule
        };
        Some(Spec {
            options: Options { bytes: true, ..spec.options.clone() },
            conditions: spec.conditions.clone(),
            rules: spec.rules.iter().map(rule).collect(),
            is_bare_pattern: spec.is_bare_pattern,
            ..Spec::default()
        })
    }
}

/// The next character, past the surrogates.
fn after(character: u32) -> u32 {
    if character == 0xD7FF { 0xE000 } else { character + 1 }
}

/// The distinct classes in the patterns, with each literal character as a class of its own.
pub fn character_sets(spec: &Spec) -> BTreeSet<Ranges> {
    let mut sets = BTreeSet::new();
    let mut pending: Vec<&Hir> = spec.rules.iter().flat_map(Rule::parts).collect();
    while let Some(pattern) = pending.pop() {
        match pattern.kind() {
            HirKind::Literal(text) => {
                sets.extend(String::from_utf8_lossy(&text.0).chars().map(|one| vec![(one.into(), one.into())]));
            }
            HirKind::Class(class) => _ = sets.insert(label::ranges(class)),
            other => pending.extend(other.subs()),
        }
    }
    sets
}

struct Translator<'a> {
    alphabet: &'a Alphabet,
    last_symbol: u8,
    /// The parts that wait for the node above them.
    done: Vec<Hir>,
}

impl Translator<'_> {
    /// Numbers past the last symbol go with it, so that they make no states of their own under the default rule.
    fn class(&self, symbols: impl IntoIterator<Item = u8>) -> Hir {
        let range = |symbol| ClassBytesRange::new(symbol, if symbol == self.last_symbol { u8::MAX } else { symbol });
        Hir::class(Class::Bytes(ClassBytes::new(symbols.into_iter().map(range))))
    }
}

impl Visitor for Translator<'_> {
    type Output = Hir;
    type Err = Infallible;

    fn visit_post(&mut self, pattern: &Hir) -> Result<(), Infallible> {
        let parts = self.done.split_off(self.done.len() - pattern.kind().subs().len());
        let alphabet = self.alphabet;
        let translated = match pattern.kind() {
            HirKind::Literal(text) => Hir::concat(
                String::from_utf8_lossy(&text.0).chars().map(|one| self.class([alphabet.symbol(one)])).collect(),
            ),
            HirKind::Class(class) => {
                self.class(label::ranges(class).into_iter().flat_map(|range| alphabet.symbols(range)))
            }
            HirKind::Repetition(repeat) => Hir::repetition(Repetition { sub: Box::new(Hir::concat(parts)), ..*repeat }),
            HirKind::Capture(_) => Hir::capture(Capture { index: 0, name: None, sub: Box::new(Hir::concat(parts)) }),
            HirKind::Alternation(_) => Hir::alternation(parts),
            HirKind::Concat(_) | HirKind::Empty | HirKind::Look(_) => Hir::concat(parts),
        };
        self.done.push(translated);
        Ok(())
    }

    fn finish(self) -> Result<Hir, Infallible> {
        Ok(Hir::concat(self.done))
    }
}
