//! Precedence declarations to add to a grammar.

use std::collections::BTreeSet;

use super::step::{Settles, Step};
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::Written;
use crate::ryacc::conflicts::fork::{Choice, Fork};
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::grammar::{Associativity, Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::syntax::tree::WordKind;

const KEYWORDS: [&str; 5] = ["%left", "%right", "%nonassoc", "%precedence", "%binary"];

/// Where a line goes, among those that the grammar has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Loosest,
    /// Right above the line of this token.
    Above(SymbolId),
    /// At the end of the line of this token.
    With(SymbolId),
    Tightest,
}

/// A line such as `%left '+' '-'`.
#[derive(Clone)]
pub struct Line {
    pub slot: Slot,
    pub associativity: Associativity,
    pub tokens: Vec<String>,
}

#[derive(Clone)]
pub struct Declarations {
    pub purpose: &'static str,
    pub settles: Settles,
    /// The loosest first.
    pub lines: Vec<Line>,
    /// The rules that get `%prec` with the marker, which is a new token with this name.
    pub marked: BTreeSet<RuleId>,
    pub marker: String,
}

impl Line {
    pub fn text(&self) -> String {
        let keyword = match self.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        format!("{keyword} {}", self.tokens.join(" "))
    }
}

impl Declarations {
    /// None yet. The marker's name starts with `stem`.
    pub fn new(grammar: &Grammar, purpose: &'static str, settles: Settles, stem: &str) -> Self {
        let mut marker = stem.to_owned();
        while grammar.symbols.iter().any(|symbol| symbol.name == marker) {
            marker.push('_');
        }
        Self { purpose, settles, lines: Vec::new(), marked: BTreeSet::new(), marker }
    }

    pub fn step(&self, written: &Written) -> Option<Step> {
        let mut editor = Editor::new(written);
        let existing: Vec<_> = written.directives(&KEYWORDS).map(|directive| directive.span()).collect();
        let line_of = |token: SymbolId| {
            let at = written.spec.listing.precedences[token.index()]?;
            existing.iter().copied().find(|line| line.range().contains(&at.start))
        };
        // What is added to a line must come before the lines that are added below it.
        let (joined, own): (Vec<&Line>, _) = self.lines.iter().partition(|line| matches!(line.slot, Slot::With(_)));
        for line in joined.into_iter().chain(own) {
            match (line.slot, existing.first().zip(existing.last())) {
                (Slot::With(token), _) => editor.insert(line_of(token)?.end, format!(" {}", line.tokens.join(" "))),
                (Slot::Above(token), _) => editor.declare_beside(line_of(token)?, true, &line.text()),
                (Slot::Loosest, Some((&first, _))) => editor.declare_beside(first, true, &line.text()),
                (Slot::Tightest, Some((_, &last))) => editor.declare_beside(last, false, &line.text()),
                (_, None) => editor.declare(&line.text()),
            }
        }
        for place in self.marked.iter().map(|&rule| written.home(rule)).collect::<Option<BTreeSet<_>>>()? {
            let (alternative, text) = (written.alternative(place), format!("%prec {}", self.marker));
            let old = alternative.modifiers.iter().find(|it| written.slice(it.keyword) == "%prec");
            match (old, alternative.parts.last().filter(|last| last.word.kind == WordKind::Code)) {
                (Some(old), _) => editor.edit(old.span(), text),
                (None, Some(action)) => editor.insert(written.extent(action).start, text + " "),
                (None, None) => editor.insert(written.body(place).end, format!(" {text}")),
            }
        }
        Some(Step { settles: self.settles, ..Step::new(self.purpose, editor) })
    }
}

/// How a declaration spells `token`.
pub fn spelling(grammar: &Grammar, token: SymbolId) -> String {
    let is_end = token == SymbolId::END && grammar.symbol(token).origin == Origin::BuiltIn;
    if is_end { "YYEOF" } else { grammar.name(token) }.to_owned()
}

/// Ways to rank the rules of `forks` below their tokens, so that the shifts win, and then one to rank them above.
pub fn take_sides(graph: &Graph, forks: &[Fork]) -> Vec<Declarations> {
    let grammar = graph.grammar;
    if forks.iter().any(|fork| fork.winner != Choice::Shift) {
        return Vec::new();
    }
    let tokens: BTreeSet<SymbolId> = forks.iter().map(|fork| fork.token).collect();
    let rules: BTreeSet<RuleId> = forks.iter().flat_map(|it| it.conflict(graph.table).rules.iter().copied()).collect();
    let is_unranked = |token: &SymbolId| grammar.symbol(*token).precedence.is_none();
    let unranked =
        |it: &BTreeSet<SymbolId>| it.iter().copied().filter(is_unranked).map(|it| spelling(grammar, it)).collect();
    let lines = |looser: Vec<String>, tighter: Vec<String>| {
        let both = [(Slot::Loosest, looser), (Slot::Tightest, tighter)].into_iter().filter(|it| !it.1.is_empty());
        both.map(|(slot, tokens)| Line { slot, associativity: Associativity::Unspecified, tokens }).collect()
    };
    let token = grammar.symbol(forks[0].token);
    let name = if tokens.len() == 1 && token.origin == Origin::Named { &token.name } else { "SHIFT" };
    let start = |purpose, side| Declarations::new(grammar, purpose, Settles::Own, &format!("{side}_THAN_{name}"));
    let shift = start("if shifting is right, say so with precedence", "LOWER");
    let reduce = start("if reducing is right, say so with precedence", "HIGHER");

    // It reads better to rank a rule by its own last token, such as THEN, unless that is mere punctuation.
    let own: Option<BTreeSet<SymbolId>> = rules.iter().map(|&rule| grammar.rule(rule).precedence_symbol).collect();
    let is_punctuation =
        |it: &SymbolId| matches!(grammar.symbol(*it).origin, Origin::Character(c) if !c.is_alphabetic());
    let by_own = own
        .filter(|own| own.is_disjoint(&tokens) && !own.iter().any(|it| is_unranked(it) && is_punctuation(it)))
        .map(|own| Declarations { lines: lines(unranked(&own), unranked(&tokens)), ..shift.clone() });
    let by_marker = [
        Declarations { lines: lines(vec![shift.marker.clone()], unranked(&tokens)), marked: rules.clone(), ..shift },
        Declarations { lines: lines(unranked(&tokens), vec![reduce.marker.clone()]), marked: rules, ..reduce },
    ];
    let mut ways: Vec<_> = by_own.into_iter().filter(|it| !it.lines.is_empty()).chain(by_marker).collect();
    // `f x y` means `(f x) y`.
    let rule = grammar.rule(forks[0].loser);
    if rule.rhs == [rule.lhs; 2] {
        ways.rotate_right(1);
    }
    ways
}
