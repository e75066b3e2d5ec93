//! Removes the nonterminals and rules that take part in no sentence, and says why each is useless.

use fixedbitset::FixedBitSet;

use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, shortened};
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId, sets};
use crate::ryacc::spec::{RuleCode, Spec};

/// Fails if a start symbol derives no sentence.
pub fn remove_useless(spec: Spec, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
    let usefulness = Usefulness::new(&spec);
    usefulness.check_starts(diagnostics)?;
    if usefulness.rules.is_full() && spec.grammar.nonterminals().all(|symbol| usefulness.symbols[symbol.index()]) {
        return Ok(spec);
    }
    usefulness.warn(diagnostics);
    let Usefulness { symbols, rules, .. } = usefulness;
    Ok(keep_only(spec, &symbols, &rules))
}

struct Usefulness<'a> {
    grammar: &'a Grammar,
    /// The symbols that derive a string of terminals.
    productive: FixedBitSet,
    /// The terminals, and the productive nonterminals that useful rules reach.
    symbols: FixedBitSet,
    rules: FixedBitSet,
}

impl<'a> Usefulness<'a> {
    fn new(spec: &'a Spec) -> Self {
        let grammar = &spec.grammar;
        let productive = sets::productive(grammar);
        let mut symbols = FixedBitSet::with_capacity(grammar.symbols.len());
        let mut rules = FixedBitSet::with_capacity(grammar.rules.len());
        symbols.insert_range(..grammar.terminal_count + 1);
        let mut pending = vec![grammar.accept_symbol()];
        while let Some(lhs) = pending.pop() {
            // An argument may serve only to give a type.
            let arguments = spec.sugar[lhs.index()].arguments.iter().map(|&(_, symbol)| symbol);
            pending.extend(arguments.filter(|symbol| productive[symbol.index()] && !symbols.put(symbol.index())));
            for &rule in grammar.rules_of(lhs) {
                let rhs = &grammar.rule(rule).rhs;
                if rhs.iter().all(|symbol| productive[symbol.index()]) {
                    rules.insert(rule.index());
                    pending.extend(rhs.iter().filter(|symbol| !symbols.put(symbol.index())));
                }
            }
        }
        Self { grammar, productive, symbols, rules }
    }

    fn name(&self, symbol: SymbolId) -> String {
        shortened(self.grammar.name(symbol))
    }

    /// The first symbol of `rule` that derives no string of terminals.
    fn blocker(&self, rule: RuleId) -> Option<SymbolId> {
        self.grammar.rule(rule).rhs.iter().copied().find(|symbol| !self.productive[symbol.index()])
    }

    fn check_starts(&self, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
        let Some(start) = self.grammar.starts.iter().find(|start| !self.productive[start.symbol.index()]) else {
            return Ok(());
        };
        // Each unproductive symbol waits for another, so following them ends in a loop, or at one with no rules.
        let mut seen = FixedBitSet::with_capacity(self.grammar.symbols.len());
        let mut culprit = start.symbol;
        while !seen.put(culprit.index()) {
            let blockers = self.grammar.rules_of(culprit).iter().filter_map(|&rule| self.blocker(rule));
            culprit = blockers.min_by_key(|&blocker| blocker == culprit).unwrap_or(culprit);
        }
        let message = format!("the start symbol `{}` matches no input", self.name(start.symbol));
        Err(diagnostics.fail(self.explain_unproductive(Diagnostic::error(message), culprit)))
    }

    fn explain_unproductive(&self, diagnostic: Diagnostic, symbol: SymbolId) -> Diagnostic {
        let (name, span) = (self.name(symbol), self.grammar.symbol(symbol).span.unwrap_or_default());
        let rules = self.grammar.rules_of(symbol);
        let is_recursive = |&rule: &RuleId| self.grammar.rule(rule).rhs.contains(&symbol);
        match rules.iter().find(|rule| !is_recursive(rule)).and_then(|&rule| self.blocker(rule)) {
            _ if rules.is_empty() => diagnostic.label(span, format!("`{name}` has no rules")),
            None => diagnostic
                .label(span, format!("every rule of `{name}` needs `{name}` itself"))
                .help(format!("a base case is missing: add an alternative without `{name}`, such as `%empty`")),
            Some(other) => diagnostic
                .label(span, format!("`{name}` needs `{}`, which matches no input either", self.name(other)))
                .help("a base case is missing: one of them needs an alternative that ends the recursion"),
        }
    }

    fn warn(&self, diagnostics: &mut Diagnostics) {
        let grammar = self.grammar;
        let start = self.name(grammar.starts[0].symbol);
        // A form is useless because of a rule or a symbol that is reported itself.
        let is_written = |symbol: SymbolId| grammar.symbol(symbol).origin != Origin::Form;
        for symbol in grammar.nonterminals().filter(|&symbol| !self.symbols[symbol.index()] && is_written(symbol)) {
            let warning = Diagnostic::warning(format!("nonterminal useless in grammar: `{}`", self.name(symbol)));
            if !self.productive[symbol.index()] {
                diagnostics.push(self.explain_unproductive(warning, symbol));
            } else if grammar.symbol(symbol).origin != Origin::MidRule {
                let span = grammar.symbol(symbol).span.unwrap_or_default();
                diagnostics
                    .push(warning.label(span, format!("no useful rule leads here from the start symbol, `{start}`")));
            }
        }
        let is_useful = |lhs: SymbolId| self.symbols[lhs.index()] && is_written(lhs);
        for rule in grammar.rule_ids().filter(|&rule| is_useful(grammar.rule(rule).lhs)) {
            if let Some((blocker, span)) = self.blocker(rule).zip(grammar.rule(rule).span) {
                let reason = format!("`{}` matches no input", self.name(blocker));
                diagnostics.push(Diagnostic::warning("rule useless in grammar").label(span, reason));
            }
        }
    }
}

/// Numbers what is kept afresh, in the same order, and lists the rest for the report.
fn keep_only(spec: Spec, symbols: &FixedBitSet, rules: &FixedBitSet) -> Spec {
    let (mut spec, _) = spec.with_symbols_first(symbols);
    let mut old = spec.grammar;
    let useless = old.symbols.split_off(symbols.count_ones(..));
    spec.listing.useless_nonterminals = useless.into_iter().map(|symbol| symbol.name).collect();
    spec.listing.useless_rules = rules.zeroes().map(|rule| old.rules[rule].clone()).collect();
    spec.tags.truncate(old.symbols.len());
    spec.sugar.truncate(old.symbols.len());
    let kept: Vec<usize> = rules.ones().collect();
    let renumber = |rule: RuleId| RuleId::new(kept.partition_point(|&other| other < rule.index()));
    let code = |&rule: &usize| {
        let code = &spec.rule_code[rule];
        RuleCode { mid_rule: code.mid_rule.map(|(holder, index)| (renumber(holder), index)), ..code.clone() }
    };
    let rule_code = kept.iter().map(code).collect();
    let rules = kept.iter().map(|&rule| old.rules[rule].clone()).collect();
    Spec { grammar: Grammar::new(old.symbols, old.terminal_count, rules, old.starts), rule_code, ..spec }
}
