//! An explanation in words.

use std::collections::BTreeSet;

use super::derivation::Form;
use super::draw::{DOT, draw};
use super::explanation::{Cause, Example, Explanation};
use super::fork::{Choice, Kind};
use super::words::{indented, list, path_flag, quoted_rule, sentence, which_copy};
use crate::common::diagnostic::{Diagnostic, Label};
use crate::common::source::Span;
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId, TerminalSet};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::table::{Action, Table};
use crate::ryacc::spec::Spec;

impl Explanation {
    /// The whole explanation as a warning, with the examples drawn in text.
    pub fn diagnostic(&self, spec: &Spec, table: &Table) -> Diagnostic {
        let drawing =
            |it: &Example| format!("{}:{}", self.caption(it, spec, table), indented(draw(spec, &it.derivation)));
        self.with_notes(spec, Some(self.state(&spec.grammar)), self.examples.iter().map(drawing))
    }

    /// The same for a view that draws the examples itself, and links to the states.
    #[cfg(feature = "cli")]
    pub fn outline(&self, spec: &Spec) -> Diagnostic {
        self.with_notes(spec, None, [])
    }

    fn with_notes(&self, spec: &Spec, state: Option<String>, drawings: impl IntoIterator<Item = String>) -> Diagnostic {
        let (grammar, lr_type) = (&spec.grammar, spec.settings.lr_type);
        let kind = Kind::of(self.forks[0]);
        let tokens: BTreeSet<SymbolId> = self.forks.iter().map(|fork| fork.token).collect();
        let tokens = list(tokens.iter().map(|&token| grammar.name(token).to_owned()), "and");
        let title = format!("{} on {tokens}: {}", kind.count(self.forks.len()), self.verdict(lr_type));
        let warning = self.label_rules(spec, Diagnostic::warning(title).category(kind.category()));
        let input = self.input.iter().map(|Form { symbols, dot }| {
            let [read, unread] = [&symbols[..*dot], &symbols[*dot..]].map(|tokens| sentence(grammar, tokens));
            format!(
                "an input that gets there, at the dot:{}",
                indented([format!("{read} {DOT} {unread}").trim().into()])
            )
        });
        let notes = self.likeness().into_iter().chain(input).chain(state).chain([self.reason(spec)]);
        let mut warning = notes.chain(drawings).fold(warning, Diagnostic::note);
        warning.footers.extend(self.advice.iter().cloned());
        warning
    }

    /// The views number the states as textbooks do, and the report as Bison does.
    fn state(&self, grammar: &Grammar) -> String {
        let number = self.forks[0].state;
        match &self.path {
            Some(path) => {
                format!("to see the state: `--show items {}`, or state {number} of `-v`", path_flag(grammar, path))
            }
            None => format!("this is in state {number} of the `-v` report"),
        }
    }

    /// What an example shows.
    pub fn caption(&self, example: &Example, spec: &Spec, table: &Table) -> String {
        let taken = match (example.choice, table.row(self.forks[0].state).action(self.forks[0].token)) {
            (Choice::Shift, Action::Shift(_)) => true,
            (Choice::Reduce(rule), action) => action == Action::Reduce(rule),
            _ => false,
        };
        let choice = self.name(example.choice, spec)
            + if taken && spec.settings.glr.is_none() { ", as the parser does," } else { "" };
        choice + if self.cause == Cause::Ambiguity { " gives" } else { " is right for" }
    }

    fn name(&self, choice: Choice, spec: &Spec) -> String {
        match choice {
            Choice::Shift => "shifting".to_owned(),
            Choice::Reduce(_) if self.forks[0].winner == Choice::Shift => "reducing".to_owned(),
            Choice::Reduce(rule) => format!("reducing by {}", quoted_rule(spec, rule)),
        }
    }

    /// How the other conflicts of the group relate to the one that is shown.
    fn likeness(&self) -> Option<String> {
        let rules: BTreeSet<RuleId> = self.forks.iter().map(|fork| fork.loser).collect();
        let others = match (self.forks.len() - 1, self.forks[0].winner, rules.len()) {
            (0, ..) => return None,
            (_, Choice::Shift, 1) => "all have this rule against a shift".to_owned(),
            (_, Choice::Shift, rules) => format!("all are between operators, in {rules} rules"),
            (_, Choice::Reduce(_), _) => "all are between these two rules".to_owned(),
        };
        Some(format!("one of the {} is shown; {others}", self.forks.len()))
    }

    fn verdict(&self, lr_type: LrType) -> String {
        match self.cause {
            Cause::Ambiguity => "the grammar is ambiguous".to_owned(),
            Cause::Construction(LrType::Ielr) if lr_type == LrType::Lalr => {
                "LALR(1) merges states that differ".to_owned()
            }
            Cause::Construction(_) => format!("{} is too weak for this grammar", lr_type.title()),
            Cause::MidRuleAction => "a mid-rule action forces an early choice".to_owned(),
            Cause::SecondToken(_) => "the parser needs more lookahead".to_owned(),
            Cause::Unknown => "the parser may need more lookahead".to_owned(),
        }
    }

    /// Where to show one of the rules that the parser can reduce by.
    pub(super) fn place(&self, spec: &Spec, rule: RuleId) -> Option<Span> {
        let span = spec.grammar.rule(rule).span?;
        let example = self.examples.iter().find(|example| example.choice == Choice::Reduce(rule));
        Some(example.map_or(span, |example| example.use_of_form(spec, span)))
    }

    fn label_rules(&self, spec: &Spec, mut diagnostic: Diagnostic) -> Diagnostic {
        let (grammar, fork) = (&spec.grammar, self.forks[0]);
        let token = grammar.name(fork.token);
        let reduce = |rule: RuleId| match grammar.symbol(grammar.rule(rule).lhs) {
            symbol if symbol.origin == Origin::MidRule => {
                format!("run this action, by reducing an empty `{}`", symbol.name)
            }
            symbol if grammar.rule(rule).rhs.is_empty() => format!("reduce an empty `{}`", symbol.name),
            symbol if symbol.origin == Origin::Form => format!("reduce by {}", quoted_rule(spec, rule)),
            symbol => format!("reduce this{} to `{}`", which_copy(spec, rule), symbol.name),
        };
        let leads = [format!("with {token} next, the parser can"), "or it can".to_owned()];
        let mut labels: Vec<_> = fork
            .rules()
            .zip(leads)
            .map(|(rule, lead)| (self.place(spec, rule), format!("{lead} {}", reduce(rule))))
            .collect();
        if let Some(example) = self.examples.iter().find(|example| example.choice == Choice::Shift) {
            let item = example.derivation.item();
            let occurrence = spec.rule_code[item.rule.index()].rhs.get(item.dot as usize);
            let span = grammar.rule(item.rule).span.and(occurrence).map(|it| it.span);
            labels.push((span.map(|span| example.use_of_form(spec, span)), format!("or it can shift this {token}")));
        }
        for (span, text) in labels {
            diagnostic.labels.extend(span.map(|span| Label { span, text }));
        }
        diagnostic
    }

    fn reason(&self, spec: &Spec) -> String {
        let (grammar, lr_type, fork) = (&spec.grammar, spec.settings.lr_type, self.forks[0]);
        let token = grammar.name(fork.token);
        match &self.cause {
            Cause::Ambiguity => "the same symbols can be parsed in two ways".to_owned(),
            Cause::Construction(LrType::Ielr) => {
                "what came earlier decides, but one state serves both contexts, so the parser has forgotten it"
                    .to_owned()
            }
            Cause::Construction(_) if lr_type == LrType::Lr0 => {
                format!("LR(0) reduces whatever comes next, even where {token} cannot follow")
            }
            Cause::Construction(_) => format!("SLR(1) reduces on all of FOLLOW, even where {token} cannot follow"),
            Cause::MidRuleAction => "to run the action, the parser must already know which rule it is in".to_owned(),
            Cause::SecondToken(sets) => {
                let line = |(choice, tokens): (Choice, &TerminalSet)| {
                    let names = tokens.ones().map(|token| grammar.name(SymbolId::new(token)).to_owned());
                    format!("{} means {}", list(names, "or"), self.name(choice, spec))
                };
                let lines = fork.choices().into_iter().zip(sets).map(line);
                format!(
                    "the token after {token} would decide, but the parser sees only one token ahead{}",
                    indented(lines)
                )
            }
            Cause::Unknown => {
                format!("{token} does not decide. The search found no ambiguity, but cannot rule one out")
            }
        }
    }
}

impl Example {
    /// Like forms share their rules, whose `span` lies in the first of them. This is the one that the example uses.
    fn use_of_form(&self, spec: &Spec, span: Span) -> Span {
        let is_made = |rule: RuleId| spec.is_made(spec.grammar.rule(rule).lhs);
        let holds = |outer: Span, inner: Span| outer.start <= inner.start && inner.end <= outer.end;
        let user = self.derivation.enclosing().find(|item| !is_made(item.rule));
        let Some(user) = user.filter(|_| is_made(self.derivation.item().rule)) else { return span };
        let Some(alternative) = spec.grammar.rule(user.rule).span else { return span };
        // A form that comes from an inline rule is written outside the alternative.
        let form = spec.rule_code[user.rule.index()].rhs.get(user.dot as usize).map(|it| it.span);
        let place = form.filter(|&form| holds(alternative, form)).unwrap_or(alternative);
        if holds(place, span) { span } else { place }
    }
}
