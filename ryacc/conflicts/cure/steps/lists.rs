//! Makes a list left-recursive.

use super::step::{Harm, Step};
use crate::ryacc::conflicts::cure::text::actions::{self, Renumbered};
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::{Place, Plain, Written};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::syntax::tree::Part;

/// With more kinds of item than this, the items get a nonterminal.
const MOST_KINDS: usize = 2;

/// `list: item | item sep list` becomes `item | list sep item`, and `%empty | item list` becomes `%empty | list item`.
/// The actions would have to change, so it is no cure for a list that [`has_code`].
pub fn turn(written: &Written, list: SymbolId) -> Option<Step> {
    let &[first, second] = written.grammar().rules_of(list) else { return None };
    let (first, second) = (written.plain(first)?, written.plain(second)?);
    [(first, second), (second, first)].into_iter().find_map(|(base, longer)| {
        longer.rhs.strip_suffix(&[list]).filter(|it| it.starts_with(base.rhs) && !it.contains(&list))?;
        let (words, item) = (words(written, longer.parts), base.rhs.len());
        let turned = [&words[words.len() - 1..], &words[item..words.len() - 1], &words[..item]].concat();
        let mut editor = Editor::new(written);
        editor.replace(longer.place, vec![written.respell(longer.place, turned, None)]);
        Some(Step::new(format!("make `{}` left-recursive", written.grammar().name(list)), editor))
    })
}

pub fn has_code(written: &Written, list: SymbolId) -> bool {
    let places = written.places_of(written.grammar().name(list));
    written.shapes_a_tree() || written.tag(list).is_some() || places.iter().any(|&place| written.has_action(place))
}

/// Makes `list: list sep list`, which can group its items in any way, take one item at a time.
pub fn one_at_a_time(written: &Written, rule: RuleId) -> Option<Step> {
    let joining = written.plain(rule).filter(|_| !written.shapes_a_tree())?;
    let (list, name) = (joining.lhs, written.grammar().name(joining.lhs));
    let has_separator = !joining.rhs.strip_prefix(&[list])?.strip_suffix(&[list])?.is_empty();
    let mut others = written.places_of(name);
    others.retain(|&place| place != joining.place);
    // An empty item adds nothing to a list with no separator, but the list can then start empty.
    let is_empty = |place: &Place| written.alternative(*place).parts.len() == written.actions(*place).count();
    let (empty, items): (Vec<Place>, Vec<Place>) = others.iter().partition(|it| !has_separator && is_empty(it));

    let mut editor = Editor::new(written);
    let title = format!("let `{name}` grow by one item at a time, from the left");
    if !has_code(written, list) && items.len() <= MOST_KINDS {
        let lead = words(written, &joining.parts[..joining.parts.len() - 1]);
        let longer = |&item: &Place| [lead.clone(), words(written, &written.alternative(item).parts)].concat();
        editor
            .replace(joining.place, items.iter().map(|it| written.respell(joining.place, longer(it), None)).collect());
        items.iter().filter(|_| !empty.is_empty()).for_each(|&item| editor.replace(item, Vec::new()));
        return Some(Step::new(title, editor));
    }
    let item = written.fresh(&format!("{name}_item"));
    let bodies: Vec<String> = items.iter().map(|&place| written.slice(written.body(place)).to_owned()).collect();
    editor.define(joining.place, &item, written.tag(list), &bodies);
    editor.replace(joining.place, vec![with_last(written, joining, &item)?]);
    items.iter().for_each(|&place| editor.replace(place, Vec::new()));
    if empty.is_empty() {
        editor.replace(*items.first()?, vec![item]);
    }
    let step = Step::new(title, editor);
    let is_noted = !empty.is_empty() && joining.action.is_some();
    Some(if is_noted { step.noting(Harm::None, "the first item is then joined to an empty list") } else { step })
}

fn with_last(written: &Written, rule: Plain, name: &str) -> Option<String> {
    let last = rule.parts.len() as isize;
    let change =
        |it: actions::Reference| Some(if it.position == last { Renumbered::To(last) } else { Renumbered::Kept });
    let mut words = words(written, &rule.parts[..rule.parts.len() - 1]);
    words.push(name.to_owned());
    let action = match rule.action {
        Some(action) => Some(actions::renumbered(written, rule, action, written.extent(action), change)?),
        None => None,
    };
    Some(written.respell(rule.place, words, action))
}

fn words(written: &Written, parts: &[Part]) -> Vec<String> {
    parts.iter().map(|part| written.slice(written.extent(part)).to_owned()).collect()
}
