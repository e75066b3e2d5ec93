//! Makes one of two nonterminals that have the same rules.

use std::collections::BTreeSet;

use super::step::Step;
use crate::ryacc::conflicts::cure::text::actions;
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::{Place, Written};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::syntax::tree::{Part, WordKind};

/// Their actions and types must be the same too.
pub fn twins(written: &Written, kept: SymbolId, twin: SymbolId) -> Option<Step> {
    let [name, other] = [kept, twin].map(|symbol| written.grammar().name(symbol));
    let spelled = |place: Place| {
        let parts = written.alternative(place).parts.iter().map(|part| written.slice(written.extent(part)));
        parts.flat_map(str::split_whitespace).map(|word| if word == other { name } else { word }).collect::<Vec<_>>()
    };
    let [rules, other_rules] =
        [name, other].map(|it| written.places_of(it).into_iter().map(spelled).collect::<BTreeSet<_>>());
    if kept == twin
        || rules.is_empty()
        || rules != other_rules
        || written.tag(kept) != written.tag(twin)
        || written.shapes_a_tree()
    {
        return None;
    }

    let mut editor = Editor::new(written);
    let is_use = |part: &&Part| part.word.kind == WordKind::Name && written.slice(part.word.span) == other;
    let removed = written.places_of(other);
    for place in written.places().filter(|place| !removed.contains(place)) {
        let is_named = written.actions(place).any(|action| actions::mentions_name(written, action, other));
        for part in written.alternative(place).parts.iter().filter(is_use) {
            let label = if is_named && part.label.is_none() { format!("[{other}]") } else { String::new() };
            editor.edit(part.word.span, format!("{name}{label}"));
        }
        let forms = written.file.forms.iter().filter(|form| written.body(place).range().contains(&form.span.start));
        forms.flat_map(|form| form.parts()).filter(is_use).for_each(|part| editor.edit(part.word.span, name));
    }
    editor.remove(other);
    Some(Step::new(format!("use `{name}` for `{other}`, which has the same rules"), editor))
}
