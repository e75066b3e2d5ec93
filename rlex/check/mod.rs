//! From the syntax tree to a [`Spec`]: [`options`] are applied, [`conditions`] resolved, and each [`pattern`] is built.

mod bom;
mod conditions;
mod options;
mod pattern;

use super::spec::{ActionId, ConditionId, Options, Rule, Spec};
use super::syntax::MOST_FAULTS;
use super::syntax::tree::{Action, File, Item, Trigger};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::limits::{Limit, Limits};
use crate::common::source::{Source, Span};
use conditions::Conditions;
use pattern::{Built, Decoder, Definitions, Patterns};

/// If it reports an error, the spec lacks the rules at fault, and is good only for questions about the others.
pub fn check(source: &Source, file: &File, flags: &Options, limits: &Limits, diagnostics: &mut Diagnostics) -> Spec {
    let (mut options, mut found) = (flags.clone(), Diagnostics::default());
    let faults = file.settings.iter().filter_map(|&setting| options::apply(source, setting, &mut options).err());
    found.items.extend(faults.take(MOST_FAULTS));
    let definitions = Definitions::new(source, file, &mut found);
    // Where the code is ignored, an escape such as `\xE9` implies `bytes`, and the patterns are read again.
    let mut spec = loop {
        let mut patterns = Patterns::new(Decoder::new(source, &options), &definitions, limits);
        let spec = rules(file, &mut patterns, limits);
        if !patterns.decoder.implies_bytes {
            found.items.append(&mut patterns.decoder.diagnostics.items);
            break spec;
        }
        options.bytes = true;
    };
    spec.options.uses_reject = !options.no_actions && (options.uses_reject || spec.says_reject(source));
    spec.options.skips_bom = bom::is_skipped(source, &spec);
    options::settle_no_std(&mut spec.options, &mut found);
    // A fault in text whose layout was guessed may be the fault of the guess.
    let is_sure = |item: &Diagnostic| file.guessed_from.is_none_or(|from| item.labels[0].span.start < from);
    diagnostics.items.extend(found.items.into_iter().filter(is_sure));
    spec
}

fn rules<'a>(file: &'a File, patterns: &mut Patterns<'a>, limits: &Limits) -> Spec {
    let Decoder { source, options, .. } = patterns.decoder;
    let mut conditions = Conditions::new(source, &file.conditions, &mut patterns.decoder.diagnostics);
    let (mut rules, mut actions) = (Vec::new(), Vec::new());
    let mut scopes: Vec<Vec<ConditionId>> = Vec::new();
    let (mut seen, mut errors) = (0, 0);
    for item in &file.items {
        let diagnostics = &mut patterns.decoder.diagnostics;
        errors += diagnostics.items[seen..].iter().filter(|item| item.severity == Severity::Error).count();
        seen = diagnostics.items.len();
        if errors >= MOST_FAULTS {
            break;
        }
        let around = scopes.last().map_or(&[][..], Vec::as_slice);
        let rule = match item {
            Item::Rule(rule) => rule,
            Item::OpenScope(prefix) if scopes.len() >= limits.nesting => {
                let error = Limit::Nesting.refusal(limits.nesting, "start condition scopes are nested too deeply");
                diagnostics.push(error.at(prefix.span));
                break;
            }
            Item::OpenScope(prefix) => {
                scopes.push(conditions.named(prefix, around, diagnostics));
                continue;
            }
            Item::CloseScope => {
                scopes.pop();
                continue;
            }
            &Item::StrayCode(opener) => {
                let warning = Diagnostic::warning("code between rules is never run, and is left out").at(opener);
                let help = "put it above the first rule, to run on each call of `yylex`, or above the first `%%`";
                diagnostics.items.extend((!options.ignores_code()).then(|| warning.help(help)));
                continue;
            }
        };
        let named = match &rule.prefix {
            Some(prefix) => Some(conditions.named(prefix, around, diagnostics)),
            None => (!around.is_empty()).then(|| around.to_vec()),
        };
        let action = ActionId::new(actions.len());
        if let Action::Code(code) = rule.action {
            actions.push(code);
        }
        match &rule.trigger {
            &Trigger::EndOfInput(span) => conditions.end_with(action, named, span, diagnostics),
            Trigger::Pattern(pattern) => match patterns.build(pattern) {
                Ok(Built { at_line_start, head, trail }) => {
                    let conditions = named.unwrap_or_else(|| conditions.all_where(|condition| !condition.exclusive));
                    // Each condition costs the NFA one ε-move, which is far smaller than a state.
                    patterns.total_size += conditions.len() / 16;
                    rules.push(Rule { span: pattern.span, conditions, at_line_start, head, trail, action });
                }
                Err(error) => {
                    patterns.decoder.report(error);
                    if patterns.total_size > limits.nfa_states {
                        break;
                    }
                }
            },
        }
    }
    // A `|` on the last rule has been reported. It gets an empty action, so that every rule has one.
    actions.extend(file.rules().last().filter(|last| matches!(last.action, Action::Next(_))).map(|_| Span::default()));
    Spec {
        options: options.clone(),
        definitions: file.definitions.iter().map(|definition| definition.name).collect(),
        conditions: conditions.all,
        rules,
        actions,
        code: file.code.clone(),
        is_bare_pattern: file.is_bare_pattern,
    }
}
