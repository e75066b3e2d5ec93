//! Deletes an alternative.

use super::derives::Reduced;
use super::step::{Harm, Step};
use crate::ryacc::conflicts::cure::text::actions;
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::Written;
use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::grammar::{RuleId, SymbolId};

/// The steps of proof for one rule.
const STEPS_EACH: usize = 4000;
const MOST_STEPS: usize = 3;

/// Deletes those of `suspects` whose input the other rules match too. `unused` are the rules that are never reduced.
pub fn covered(written: &Written, suspects: &[RuleId], unused: &[RuleId], work: &mut Work) -> Vec<Step> {
    let grammar = written.grammar();
    let mut suspects = suspects.to_vec();
    let is_dead = |&symbol: &SymbolId| {
        !grammar.is_terminal(symbol) && grammar.rules_of(symbol).iter().all(|it| unused.contains(it))
    };
    let is_idle = |rule: &RuleId| unused.contains(rule) || grammar.rule(*rule).rhs.iter().any(is_dead);
    suspects.sort_by_key(|rule| !is_idle(rule));
    let step = |rule: RuleId| {
        let (place, copies) = written.copies(rule).filter(|(_, copies)| copies[0] == rule)?;
        let reduced = Reduced { grammar, without: &copies };
        if !work.share(STEPS_EACH, |work| reduced.keeps_nonterminal(work) || reduced.keeps_users(work)) {
            return None;
        }
        let (step, loses_actions) = delete(written, &copies, "the other rules match all that it does")?;
        let others_act = format!("what matched {} then gets the actions of the other rules", written.quoted(place));
        let step = match loses_actions {
            false if is_idle(&rule) || actions::are_silent(written, &[grammar.rule(rule).lhs]) => step,
            false => step.noting(Harm::None, others_act),
            true if copies.iter().all(is_idle) => {
                step.noting(Harm::None, format!("the code for {} never runs as it is", written.quoted(place)))
            }
            // What a list does for its first item, it also does for any other.
            true => step.noting(if is_first_item(written, rule) { Harm::None } else { Harm::Actions }, others_act),
        };
        Some((step, loses_actions))
    };
    let mut steps: Vec<(Step, bool)> = suspects.into_iter().filter_map(step).take(MOST_STEPS).collect();
    steps.sort_by_key(|(step, loses_actions)| (step.harm, *loses_actions));
    steps.into_iter().map(|(step, _)| step).collect()
}

/// Deletes a rule that loses every conflict. The parser stays as it is, but the grammar no longer promises more.
pub fn unused(written: &Written, rule: RuleId) -> Option<Step> {
    let (_, copies) = written.copies(rule).filter(|(_, copies)| copies.len() == 1)?;
    let (step, _) = delete(written, &copies, "the parser never reduces by it")?;
    Some(Step { harm: Harm::Input, ..step })
}

/// Also gives whether code goes with the rules.
fn delete(written: &Written, copies: &[RuleId], reason: &str) -> Option<(Step, bool)> {
    let (grammar, place) = (written.grammar(), written.home(copies[0])?);
    let mut editor = Editor::new(written);
    editor.replace(place, Vec::new());
    let unreached = editor.remove_unreached(copies);
    let mut places = unreached.iter().flat_map(|&symbol| written.places_of(grammar.name(symbol))).chain([place]);
    let loses_actions = written.shapes_a_tree() || places.any(|place| written.has_action(place));
    Some((Step::new(format!("delete {}, as {reason}", written.quoted(place)), editor), loses_actions))
}

/// Whether `rule` is the `list: item` of a list that may also be empty, or the `item: %empty` of any list.
fn is_first_item(written: &Written, rule: RuleId) -> bool {
    let grammar = written.grammar();
    let (lhs, rhs) = (grammar.rule(rule).lhs, &grammar.rule(rule).rhs[..]);
    let mut siblings = grammar.right_sides(lhs);
    rhs.is_empty() || siblings.any(|it| it.strip_prefix(&[lhs]) == Some(rhs) || it.strip_suffix(&[lhs]) == Some(rhs))
}
