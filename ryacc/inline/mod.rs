//! Writes out `%inline` rules and forms such as `X?` at each use, as Menhir does. The automaton sees only the copies,
//! and the actions only the rules as written; each copy's [`Step`]s say how it is made of those.
//!
//! [`reach`] finds the symbols that must not be written out, because an action reads them on the stack.

mod reach;

use fixedbitset::FixedBitSet;
pub use reach::Reach;

use super::grammar::{Grammar, Rule, RuleId, SymbolId};
use super::spec::{Inlining, RuleCode, Spec, Step};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, shortened};
use crate::common::limits::Limit;
use crate::common::source::Source;

/// Once an alternative has this many copies, its other forms stay rules of their own.
const MOST_COPIES: usize = 64;

/// One way to write out a rule.
#[derive(Clone, Default)]
struct RuleCopy {
    /// Each symbol, and the index of the written one that it comes from.
    rhs: Vec<(SymbolId, usize)>,
    steps: Vec<Step>,
    precedence: Option<SymbolId>,
}

/// `limit` bounds the steps of all the copies.
pub fn inline(source: &Source, spec: Spec, limit: usize, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
    if spec.sugar.iter().all(|sugar| !sugar.is_inline) {
        return Ok(spec);
    }
    let grammar = &spec.grammar;
    let copies = vec![Vec::new(); grammar.rules.len()];
    let mut inliner = Inliner { spec: &spec, reach: Reach::new(source, &spec), copies, limit, size: 0 };
    for symbol in users_last(&spec).map_err(|error| diagnostics.fail(error))? {
        for &rule in grammar.rules_of(symbol) {
            inliner.copies[rule.index()] = inliner.write_out(rule).map_err(|error| diagnostics.fail(error))?;
        }
    }
    let copies = inliner.copies;
    Ok(assemble(spec, copies))
}

/// The nonterminals, each after the inline ones that its rules use.
fn users_last(spec: &Spec) -> Result<Vec<SymbolId>, Diagnostic> {
    let grammar = &spec.grammar;
    let uses = |user| grammar.right_sides(user).flatten().copied().filter(|it| spec.sugar[it.index()].is_inline);
    let mut order = Vec::new();
    let mut entered = FixedBitSet::with_capacity(grammar.symbols.len());
    let mut left = entered.clone();
    for root in grammar.nonterminals() {
        let mut path = if entered.put(root.index()) { Vec::new() } else { vec![(root, uses(root))] };
        while let Some((symbol, used)) = path.last_mut() {
            match used.next() {
                None => {
                    left.insert(symbol.index());
                    order.push(*symbol);
                    path.pop();
                }
                Some(next) if !entered.put(next.index()) => path.push((next, uses(next))),
                Some(next) if left[next.index()] => {}
                Some(next) => {
                    // Forms alone cannot make a circle, so the message names the user's rule in it.
                    let mut circle = path.iter().map(|(symbol, _)| *symbol).skip_while(|&symbol| symbol != next);
                    let culprit = grammar.symbol(circle.find(|&it| !spec.is_made(it)).unwrap_or(next));
                    let message = format!("`{}` uses itself, so it cannot be `%inline`", shortened(&culprit.name));
                    let error = Diagnostic::error(message).at(culprit.span.unwrap_or_default());
                    return Err(error.help("remove `%inline`: writing it out would never end"));
                }
            }
        }
    }
    Ok(order)
}

struct Inliner<'a> {
    spec: &'a Spec,
    reach: Reach,
    /// By rule.
    copies: Vec<Vec<RuleCopy>>,
    limit: usize,
    size: usize,
}

impl Inliner<'_> {
    fn copies_of(&self, symbol: SymbolId) -> impl Iterator<Item = &RuleCopy> {
        self.spec.grammar.rules_of(symbol).iter().flat_map(|rule| &self.copies[rule.index()])
    }

    /// A GLR parser applies `%dprec` and `%merge` when it reduces to the symbol, so it must remain.
    fn settles_ambiguity(&self, symbol: SymbolId) -> bool {
        let mut rules = self.spec.grammar.rules_of(symbol).iter().map(|rule| &self.spec.rule_code[rule.index()].glr);
        rules.any(|glr| glr.merger.is_some() || glr.dprec != 0)
    }

    /// Which symbols of the right side to write out. The user's `%inline` rules go first, since precedence may depend on them.
    fn choose(&self, rule: &Rule) -> Vec<bool> {
        let is_free = self.reach.unread(&rule.rhs);
        let can_inline = |&index: &usize| {
            let symbol = rule.rhs[index];
            self.spec.sugar[symbol.index()].is_inline
                && is_free[index]
                && !self.reach.reads_under(symbol)
                && !self.settles_ambiguity(symbol)
        };
        let is_start = rule.lhs == self.spec.grammar.accept_symbol();
        let mut candidates: Vec<usize> = (0..rule.rhs.len()).filter(|it| !is_start && can_inline(it)).collect();
        candidates.sort_by_key(|&index| self.spec.is_made(rule.rhs[index]));
        let (mut chosen, mut count) = (vec![false; rule.rhs.len()], 1);
        for index in candidates {
            if count < MOST_COPIES {
                chosen[index] = true;
                count *= self.copies_of(rule.rhs[index]).count();
            }
        }
        chosen
    }

    fn write_out(&mut self, id: RuleId) -> Result<Vec<RuleCopy>, Diagnostic> {
        let (grammar, code) = (&self.spec.grammar, &self.spec.rule_code[id.index()]);
        let (rule, mut size) = (grammar.rule(id), self.size);
        let chosen = self.choose(rule);
        let mut copies = vec![RuleCopy::default()];
        for (index, &symbol) in rule.rhs.iter().enumerate() {
            let precedence =
                Some(symbol).filter(|&it| grammar.is_terminal(it) && self.spec.settings.default_precedence);
            let itself = RuleCopy { rhs: vec![(symbol, 0)], steps: vec![Step::Symbol], precedence };
            let endings: Vec<&RuleCopy> = if chosen[index] { self.copies_of(symbol).collect() } else { vec![&itself] };
            let mut longer = Vec::new();
            for start in copies {
                size += start.steps.len() * (endings.len() - 1);
                size += endings.iter().map(|ending| ending.steps.len()).sum::<usize>();
                if size > self.limit && chosen.contains(&true) {
                    let error = Limit::Expansion.refusal(self.limit, "writing out the forms makes too many rules");
                    return Err(error.at(rule.span.unwrap_or_default()).help("give some of them rules of their own"));
                }
                for (mut copy, ending) in std::iter::repeat_n(start, endings.len()).zip(&endings) {
                    copy.rhs.extend(ending.rhs.iter().map(|&(symbol, _)| (symbol, index)));
                    copy.steps.extend(&ending.steps);
                    copy.precedence = ending.precedence.or(copy.precedence);
                    longer.push(copy);
                }
            }
            copies = longer;
        }
        let is_copied = copies.len() > 1 || self.spec.sugar[rule.lhs.index()].is_inline;
        if let Some((_, span)) = code.expected_shift_reduce.or(code.expected_reduce_reduce).filter(|_| is_copied) {
            let error = Diagnostic::error("a rule that is written out in copies cannot count its own conflicts");
            return Err(error.at(span).help("count them for the whole grammar, above the first `%%`"));
        }
        for copy in &mut copies {
            copy.steps.push(Step::Rule(id));
            copy.precedence = if code.has_prec { rule.precedence_symbol } else { copy.precedence };
        }
        self.size = if chosen.contains(&true) { size } else { self.size };
        Ok(copies)
    }
}

/// The spec of the copies. Symbols that no copy holds are numbered last, so both grammars agree on the others.
fn assemble(spec: Spec, copies: Vec<Vec<RuleCopy>>) -> Spec {
    let copies_of = |lhs| spec.grammar.rules_of(lhs).iter().flat_map(|rule| &copies[rule.index()]);
    let used = |lhs| copies_of(lhs).flat_map(|copy| &copy.rhs).map(|&(symbol, _)| symbol);
    let mut kept = spec.grammar.reached([spec.grammar.accept_symbol()], used);
    kept.insert_range(..spec.grammar.terminal_count);
    let (written, numbers) = spec.with_symbols_first(&kept);
    let count = kept.count_ones(..);

    let (mut rules, mut rule_code, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    // By symbol: the first copy that holds it, and where. That becomes the holder of a mid-rule action.
    let mut holders = vec![None; count];
    for ((rule, code), copies) in written.grammar.rules.iter().zip(&written.rule_code).zip(copies) {
        for copy in copies.into_iter().filter(|_| rule.lhs.index() < count) {
            let rhs: Vec<SymbolId> = copy.rhs.iter().map(|(symbol, _)| numbers[symbol.index()]).collect();
            for (index, symbol) in rhs.iter().enumerate() {
                holders[symbol.index()].get_or_insert((RuleId::new(rules.len()), index));
            }
            rules.push(Rule { rhs, precedence_symbol: copy.precedence, ..*rule });
            let rhs = copy.rhs.iter().map(|&(_, index)| code.rhs[index].clone()).collect();
            rule_code.push(RuleCode { rhs, ..code.clone() });
            steps.push(copy.steps);
        }
    }
    for (rule, code) in rules.iter().zip(&mut rule_code) {
        code.mid_rule = code.mid_rule.and(holders[rule.lhs.index()]);
    }
    let Grammar { symbols, terminal_count, starts, .. } = &written.grammar;
    Spec {
        grammar: Grammar::new(symbols[..count].to_vec(), *terminal_count, rules, starts.clone()),
        rule_code,
        inlining: Some(Box::new(Inlining { written: written.clone(), steps })),
        ..written
    }
}
