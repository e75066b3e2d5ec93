//! Keeps a mid-rule action from forcing a choice, and keeps its turn among the other actions.

use super::step::{Harm, Step};
use crate::ryacc::conflicts::cure::text::actions::{self, Reference, Renumbered};
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::Written;
use crate::ryacc::grammar::RuleId;
use crate::ryacc::syntax::tree::Part;

const FURTHEST: usize = 4;

/// One marker rule for those of `rules` that are the same action as the first.
pub fn share(written: &Written, rules: &[RuleId]) -> Option<Step> {
    // The action as a rule of its own, which finds its symbols under it.
    let standing_alone = |rule: RuleId| {
        let (holder, index) = written.spec.rule_code[rule.index()].mid_rule?;
        let holder = written.plain(holder)?;
        let action = &holder.parts[index];
        let change =
            |it: Reference| (it.position <= index as isize).then(|| Renumbered::To(it.position - index as isize));
        let code = actions::renumbered(written, holder, action, action.word.span, change)?;
        Some((holder, action, code, actions::own_tag(written, action)))
    };
    let mut all = rules.iter().filter_map(|&rule| standing_alone(rule));
    let (holder, first, code, tag) = all.next()?;
    let same = all.filter(|it| it.2.split_whitespace().eq(code.split_whitespace()) && it.3 == tag);
    let others: Vec<&Part> = same.map(|it| it.1).collect();
    if others.is_empty() || written.shapes_a_tree() {
        return None;
    }
    let (mut editor, marker) = (Editor::new(written), written.fresh("marker"));
    for action in others.into_iter().chain([first]) {
        editor.edit(action.tag.unwrap_or(action.word).span.to(action.word.span), &marker);
    }
    editor.define(holder.place, &marker, tag.as_deref(), &[format!("{} {code}", written.empty())]);
    Some(Step::new("give the alternatives one marker rule for the action that they share", editor))
}

/// Moves the action of `rule` past one symbol, past two, and so on, as long as no other action runs in them.
pub fn postpone(written: &Written, rule: RuleId) -> Vec<Step> {
    let step = |distance: usize| {
        let (holder, index) = written.spec.rule_code[rule.index()].mid_rule?;
        // With no final action, the rule's value is `$1`, which must stay the same.
        let holder =
            written.plain(holder).filter(|it| index > 0 || it.action.is_some() || !written.has_value(it.lhs))?;
        let passed = holder.rhs.get(index + 1..=index + distance).filter(|it| actions::are_silent(written, it))?;
        let (old, new) = (index as isize + 1, (index + distance) as isize + 1);
        let change = |it: Reference| match it.position {
            _ if it.name.is_some() => Some(Renumbered::Kept),
            position if position == old => Some(Renumbered::To(new)),
            position if (old..=new).contains(&position) => Some(Renumbered::To(position - 1)),
            _ => Some(Renumbered::Kept),
        };
        let spell = |part: &Part| actions::renumbered(written, holder, part, written.extent(part), change);
        let mut words: Vec<String> = holder.parts.iter().map(spell).collect::<Option<_>>()?;
        words[index..=index + distance].rotate_left(1);
        // At the very end it would become the final action, and give the rule's value.
        let is_last = index + distance + 1 == words.len();
        let gives_value =
            written.has_value(holder.lhs) || written.shapes_a_tree() || words[index + distance].contains("$$");
        let action = holder.action.and_then(spell).or((is_last && gives_value).then(|| "{}".to_owned()));

        let mut editor = Editor::new(written);
        editor.replace(holder.place, vec![written.respell(holder.place, words, action)]);
        let last = written.grammar().name(passed[distance - 1]);
        let note = "no other action runs in between, but the scanner has read further when this one does";
        Some(Step::new(format!("run the action after {last}"), editor).noting(Harm::None, note))
    };
    (1..=FURTHEST).map_while(step).collect()
}
