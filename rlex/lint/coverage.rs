//! Rules that can never match, and input that no rule covers.

use crate::common::diagnostic::{Diagnostic, Diagnostics, quote};
use crate::common::limits::Limits;
use crate::common::source::Source;
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::automata::fragment::text_of_path;
use crate::rlex::automata::sample;
use crate::rlex::automata::thompson::{self, Direction};
use crate::rlex::spec::{Rule, RuleId, Spec};

pub fn check(source: &Source, spec: &Spec, dfa: &Dfa, limits: &Limits, diagnostics: &mut Diagnostics) {
    // With `REJECT` a hidden rule gets its turn, which only an automaton built for `REJECT` shows.
    // A bare pattern may well be `ε` or `∅`.
    if !spec.is_bare_pattern && (spec.options.uses_reject || !spec.says_reject(source)) {
        let mut can_match = vec![false; spec.rules.len() + 1];
        let is_entered = dfa.entered_states();
        for state in dfa.states().filter(|state| is_entered[state.index()]) {
            dfa.accepts[state.index()].iter().for_each(|rule| can_match[rule.index()] = true);
        }
        for index in (0..spec.rules.len()).filter(|&index| !can_match[index]) {
            diagnostics.push(never_matches(source, spec, dfa, RuleId::new(index), limits));
        }
    }
    if spec.options.no_default && !spec.is_bare_pattern {
        check_uncovered(spec, dfa, diagnostics);
    }
}

fn never_matches(source: &Source, spec: &Spec, dfa: &Dfa, id: RuleId, limits: &Limits) -> Diagnostic {
    let rule = &spec.rules[id.index()];
    let warning = Diagnostic::warning(format!("the rule {} can never match", quote(source.slice(rule.span))));
    let nfa = thompson::pattern(rule.parts(), id, Direction::Forward, limits.nfa_states).ok();
    let Some((example, winner)) = nfa.as_ref().and_then(sample::accepted_by).and_then(|example| {
        let winner = spec.rules.get(winner_on(dfa, rule, &example)?.index())?;
        Some((example, winner))
    }) else {
        return warning.label(rule.span, "it matches no text of one character or more");
    };
    let (own, other) = (source.slice(rule.span), source.slice(winner.span));
    let help = if own == other {
        "the two patterns are the same: remove one, or give them different start conditions".into()
    } else {
        format!("swap them: put {} above {}", quote(own), quote(other))
    };
    warning
        .label(rule.span, "earlier rules match all that this one does")
        .label(winner.span, format!("this rule takes {}", shown(spec, &example)))
        .note("of the rules that match the longest text, the first wins")
        .help(help)
}

/// The rule that takes all of `text` where `rule` is active.
fn winner_on(dfa: &Dfa, rule: &Rule, text: &[u8]) -> Option<RuleId> {
    let start = dfa.starts[rule.conditions.first()?.index()].state(rule.at_line_start);
    dfa.winner(dfa.walk(start, text.iter().copied())?)
}

fn check_uncovered(spec: &Spec, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let longest = if spec.options.bytes { 1 } else { char::MAX.len_utf8() };
    for (index, (condition, start)) in spec.conditions.iter().zip(&dfa.starts).enumerate() {
        let is_default = |state| dfa.winner(state) == Some(spec.default_rule());
        let Some(example) = sample::reaching(dfa, start.mid_line, longest, is_default) else { continue };
        let (place, prefix) = match (spec.conditions.len(), index) {
            (1, _) => Default::default(),
            _ => (format!(" in start condition {}", quote(&condition.name)), format!("<{}>", condition.name)),
        };
        let mut warning = Diagnostic::warning(format!("no rule matches the input {}{place}", shown(spec, &example)));
        let last_rule = spec.rules.iter().rfind(|rule| rule.conditions.iter().any(|active| active.index() == index));
        if let Some(span) = last_rule.map(|rule| rule.span).or(condition.span) {
            warning =
                warning.label(span, if last_rule.is_some() { "this is the last rule" } else { "it has no rules" });
        }
        let note = if example == b"\n" { "`.` does not match a line end, and with" } else { "with" };
        let warning = warning.note(format!("{note} `nodefault` such input is an error"));
        diagnostics.push(warning.help(format!("to catch all that is left, end with a rule for `{prefix}.|\\n`")));
    }
}

fn shown(spec: &Spec, text: &[u8]) -> String {
    match spec.options.bytes {
        true => quote(&text.escape_ascii().to_string()),
        false => quote(&text_of_path(text).escape_debug().to_string()),
    }
}
