//! An explanation in words.

use std::collections::BTreeSet;

use super::cure::Cure;
use super::cure::precedence::{Declarations, Line};
use super::cure::rewrite::{Idea, Rewrite, explicit_precedence};
use super::derivation::Form;
use super::draw::{DOT, draw, rule_text};
use super::explanation::{Cause, Example, Explanation};
use super::fork::Choice;
use super::fork::Kind;
use crate::common::diagnostic::{Diagnostic, Label};
use crate::ryacc::grammar::{Associativity, Grammar, Origin, RuleId, SymbolId, TerminalSet};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::table::{Action, Table};
use crate::ryacc::spec::Spec;

/// A longer list ends in "and 12 more".
const LONGEST_LIST: usize = 5;

impl Explanation {
    /// The whole explanation as a warning, with the examples drawn in text.
    pub fn diagnostic(&self, spec: &Spec, table: &Table) -> Diagnostic {
        let grammar = &spec.grammar;
        let drawing =
            |it: &Example| format!("{}:{}", self.caption(it, grammar, table), indented(draw(grammar, &it.derivation)));
        self.with_notes(spec, self.examples.iter().map(drawing))
    }

    /// The same without the drawings, for a view that draws the examples itself.
    pub fn outline(&self, spec: &Spec) -> Diagnostic {
        self.with_notes(spec, [])
    }

    fn with_notes(&self, spec: &Spec, drawings: impl IntoIterator<Item = String>) -> Diagnostic {
        let (grammar, lr_type) = (&spec.grammar, spec.settings.lr_type);
        let kind = Kind::of(self.forks[0]);
        let tokens: BTreeSet<SymbolId> = self.forks.iter().map(|fork| fork.token).collect();
        let tokens = list(tokens.iter().map(|&token| grammar.name(token).to_owned()), "and");
        let title = format!("{} on {tokens}: {}", kind.count(self.forks.len()), self.verdict(lr_type));
        let warning = self.label_rules(spec, Diagnostic::warning(title).category(kind.category()));
        let state = self.forks[0].state;
        let input = self.input.as_ref().map_or(format!("this is in state {state} of the `-v` report"), |input| {
            format!("an input that gets there (at the dot, in state {state}):{}", indented([sentence(grammar, input)]))
        });
        let notes = self.likeness().into_iter().chain([input, self.reason(grammar, lr_type)]).chain(drawings);
        self.advice(grammar).into_iter().fold(notes.fold(warning, Diagnostic::note), Diagnostic::help)
    }

    /// What an example shows.
    pub fn caption(&self, example: &Example, grammar: &Grammar, table: &Table) -> String {
        let taken = match (example.choice, table.row(self.forks[0].state).action(self.forks[0].token)) {
            (Choice::Shift, Action::Shift(_)) => true,
            (Choice::Reduce(rule), action) => action == Action::Reduce(rule),
            _ => false,
        };
        let choice = self.name(example.choice, grammar) + if taken { ", as the parser does," } else { "" };
        choice + if self.cause == Cause::Ambiguity { " gives" } else { " is right for" }
    }

    fn name(&self, choice: Choice, grammar: &Grammar) -> String {
        match choice {
            Choice::Shift => "shifting".to_owned(),
            Choice::Reduce(_) if self.forks[0].winner == Choice::Shift => "reducing".to_owned(),
            Choice::Reduce(rule) => format!("reducing by {}", quoted_rule(grammar, rule)),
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

    fn label_rules(&self, spec: &Spec, mut diagnostic: Diagnostic) -> Diagnostic {
        let (grammar, fork) = (&spec.grammar, self.forks[0]);
        let token = grammar.name(fork.token);
        let reduce = |rule: RuleId| match grammar.symbol(grammar.rule(rule).lhs) {
            symbol if symbol.origin == Origin::MidRule => {
                format!("run this action, by reducing an empty `{}`", symbol.name)
            }
            symbol if grammar.rule(rule).rhs.is_empty() => format!("reduce an empty `{}`", symbol.name),
            symbol => format!("reduce this to `{}`", symbol.name),
        };
        let leads = [format!("with {token} next, the parser can"), "or it can".to_owned()];
        let mut labels: Vec<_> = fork
            .rules()
            .zip(leads)
            .map(|(rule, lead)| (grammar.rule(rule).span, format!("{lead} {}", reduce(rule))))
            .collect();
        if let Some(example) = self.examples.iter().find(|example| example.choice == Choice::Shift) {
            let item = example.derivation.item();
            let occurrence = spec.rule_code[item.rule.index()].rhs.get(item.dot as usize);
            let span = grammar.rule(item.rule).span.and(occurrence).map(|it| it.span);
            labels.push((span, format!("or it can shift this {token}")));
        }
        for (span, text) in labels {
            diagnostic.labels.extend(span.map(|span| Label { span, text }));
        }
        diagnostic
    }

    fn reason(&self, grammar: &Grammar, lr_type: LrType) -> String {
        let fork = self.forks[0];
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
                    format!("{} means {}", list(names, "or"), self.name(choice, grammar))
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

    fn advice(&self, grammar: &Grammar) -> Vec<String> {
        let is_action = |rule| grammar.symbol(grammar.rule(rule).lhs).origin == Origin::MidRule;
        let rules: Vec<_> =
            self.forks[0].rules().map(|rule| (grammar.rule(rule).lhs, &grammar.rule(rule).rhs)).collect();
        let general = match (&self.cause, &self.cure) {
            _ if rules.first() == rules.get(1) => Some("the two rules are the same: remove one"),
            (Cause::Ambiguity, None) => Some("rewrite the rules so that only one of the two derivations remains"),
            (Cause::Ambiguity, Some(Cure::KeepShift(_))) => {
                Some("or rewrite the rules so that only one derivation remains")
            }
            (_, None) if self.forks[0].rules().any(is_action) => {
                Some("a mid-rule action is involved: try to run it later")
            }
            (_, None) => Some("share what the rules have in common, so that the choice comes after what decides it"),
            _ => None,
        };
        self.cure.iter().map(|cure| prescribe(grammar, cure)).chain(general.map(str::to_owned)).collect()
    }
}

fn prescribe(grammar: &Grammar, cure: &Cure) -> String {
    match cure {
        Cure::Construction(lr_type) => format!("add `%define lr.type {}`; the rules need no change", lr_type.keyword()),
        Cure::Operators(lines) => {
            declare(grammar, "rank the operators (later lines bind tighter; this order is a guess)", lines)
        }
        Cure::KeepShift(lines) => declare(grammar, "if shifting is right, say so", lines),
        Cure::Rewrite(rewrite) => rewritten(grammar, rewrite),
    }
}

fn declare(grammar: &Grammar, purpose: &str, declarations: &Declarations) -> String {
    let Declarations { above, below, marked, marker } = declarations;
    let spell = |line: &Line| {
        let names = line.tokens.iter().map(|token| declarations.name(grammar, *token));
        names.fold(directive(line.associativity).to_owned(), |text, name| text + " " + name)
    };
    let has_lines = grammar.symbols.iter().any(|symbol| symbol.precedence.is_some());
    let existing = has_lines.then(|| "/* the precedence lines that you have */".to_owned());
    let lines = above.iter().map(spell).chain(existing).chain(below.iter().map(spell));
    let mut text = format!("{purpose}, before the first `%%`:{}", indented(lines));
    if !marked.is_empty() {
        let rules = marked.iter().map(|&rule| grammar.rule(rule));
        let rules = rules.map(|rule| format!("{} %prec {marker}", rule_text(grammar, rule.lhs, &rule.rhs)));
        text += &format!("\nand among the rules:{}", indented(rules));
    }
    text
}

fn directive(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::NonAssoc => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}

fn rewritten(grammar: &Grammar, rewrite: &Rewrite) -> String {
    let quoted = |symbol: &SymbolId| format!("`{}`", grammar.name(*symbol));
    let purpose = match &rewrite.idea {
        Idea::MoveActions => return "move the action's work to the end of its rule".to_owned(),
        Idea::RecurseLeft(list) => format!("make {} left-recursive", quoted(list)),
        Idea::Inline(symbols) => {
            format!("do without {}, so that the choice comes later", list(symbols.iter().map(quoted), "and"))
        }
        Idea::ExposeOperators(symbol) => format!("precedence cannot see into {}, so do without it", quoted(symbol)),
    };
    let lines = rewrite.changes.iter().flat_map(|(rule, sides)| {
        let rule = grammar.rule(*rule);
        let mark =
            explicit_precedence(grammar, rule).map(|it| format!(" %prec {}", grammar.name(it))).unwrap_or_default();
        let new = sides.iter().map(move |rhs| format!("+ {}{mark}", rule_text(grammar, rule.lhs, rhs)));
        std::iter::once(format!("- {}", rule_text(grammar, rule.lhs, &rule.rhs))).chain(new)
    });
    format!("{purpose}:{}", indented(lines))
}

fn quoted_rule(grammar: &Grammar, rule: RuleId) -> String {
    format!("`{}`", rule_text(grammar, grammar.rule(rule).lhs, &grammar.rule(rule).rhs))
}

/// The tokens as `--run` takes them, with the dot among them.
fn sentence(grammar: &Grammar, input: &Form) -> String {
    let is_typed =
        |&&token: &&SymbolId| token != SymbolId::END && grammar.symbol(token).origin != Origin::StartSelector;
    let names = |tokens: &[SymbolId]| tokens.iter().filter(is_typed).map(|&it| grammar.name(it)).collect::<Vec<_>>();
    [names(&input.symbols[..input.dot]), vec![DOT], names(&input.symbols[input.dot..])].concat().join(" ")
}

fn indented(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().flat_map(|line| ["\n  ".to_owned(), line]).collect()
}

fn list(words: impl Iterator<Item = String>, conjunction: &str) -> String {
    let mut words: Vec<String> = words.collect();
    if words.len() > LONGEST_LIST {
        let more = words.split_off(LONGEST_LIST - 1).len();
        words.push(format!("{more} more"));
    }
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} {conjunction} {last}", words.join(", ")) }
}
