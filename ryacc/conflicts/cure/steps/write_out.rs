//! Puts the alternatives of a nonterminal where it is used, so that the parser need not reduce to it.

use super::step::{Harm, Step};
use crate::ryacc::conflicts::cure::text::actions::{self, Effect, Reference, Renumbered};
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::{Plain, Written};
use crate::ryacc::grammar::{Origin, RuleId, SymbolId};
use crate::ryacc::syntax::tree::Part;

/// A step that writes more alternatives than this is no help.
const MOST_COPIES: usize = 16;

/// For each symbol of a rule: the alternative to put in its place, if any.
type Filling<'a> = Vec<Option<Plain<'a>>>;

/// Writes out the whole nonterminal of `rule`, or that rule alone. It uses plain rules if they can keep the actions,
/// and else `%inline`.
pub fn steps(written: &Written, rule: RuleId) -> Vec<Step> {
    let grammar = written.grammar();
    let symbol = grammar.rule(rule).lhs;
    let (all, is_start) = (grammar.rules_of(symbol), grammar.starts.iter().any(|start| start.symbol == symbol));
    if grammar.symbol(symbol).origin != Origin::Named || is_start {
        return Vec::new();
    }
    let alone = [rule];
    let choices = [all, &alone].into_iter().take(all.len());
    let choices = choices.filter(|chosen| chosen.iter().all(|&it| !grammar.rule(it).rhs.contains(&symbol)));
    choices
        .filter_map(|chosen| by_copies(written, symbol, chosen).or_else(|| by_inline(written, symbol, chosen)))
        .collect()
}

/// The `chosen` rules of `symbol` are the *guests*, and each rule that uses it is a *host*.
fn by_copies(written: &Written, symbol: SymbolId, chosen: &[RuleId]) -> Option<Step> {
    let grammar = written.grammar();
    let guest = |&rule: &RuleId| written.plain(rule).filter(|it| !written.has_action(it.place));
    let guests: Vec<Plain> = chosen.iter().map(guest).collect::<Option<_>>().filter(|_| !written.shapes_a_tree())?;
    let is_whole = chosen.len() == grammar.rules_of(symbol).len();
    let options: Filling = (!is_whole).then_some(None).into_iter().chain(guests.iter().copied().map(Some)).collect();

    let (mut editor, mut room) = (Editor::new(written), MOST_COPIES);
    let mut known: Vec<(SymbolId, Vec<SymbolId>)> = Vec::new();
    for rule in grammar.rule_ids().filter(|&rule| grammar.rule(rule).rhs.contains(&symbol)) {
        let host = written.plain(rule)?;
        let has_actions = written.has_action(host.place);
        let mut copies = Vec::new();
        for filling in
            fillings(host, symbol, &options, room).filter(|it| it.len() == 1 || !has_mid_rule(written, host))?
        {
            let places = host.rhs.iter().zip(&filling);
            let filled = places.flat_map(|(it, guest)| guest.map_or(std::slice::from_ref(it), |it| it.rhs));
            let new = (host.lhs, filled.copied().collect::<Vec<_>>());
            let is_there = |&it: &RuleId| it != rule && !chosen.contains(&it) && grammar.rule(it).rhs == new.1;
            let is_repeated = known.contains(&new) || grammar.rules_of(host.lhs).iter().any(is_there);
            if has_actions || new.1 == host.rhs || !(is_repeated || new.1 == [host.lhs]) {
                copies.push(copy(written, host, &filling)?);
                known.push(new);
            }
        }
        room -= copies.len();
        editor.replace(host.place, copies);
    }
    guests.iter().for_each(|guest| editor.replace(guest.place, Vec::new()));
    let title = if is_whole {
        editor.remove(grammar.name(symbol));
        format!("write out `{}` where it is used", grammar.name(symbol))
    } else {
        format!("write out {} where `{}` is used", written.quoted(guests[0].place), grammar.name(symbol))
    };
    Some(Step::new(title, editor))
}

/// Each copy of a mid-rule action would be a rule of its own, in conflict with the others.
fn has_mid_rule(written: &Written, host: Plain) -> bool {
    host.rhs.iter().any(|&symbol| written.grammar().symbol(symbol).origin == Origin::MidRule)
}

fn fillings<'a>(host: Plain, symbol: SymbolId, options: &Filling<'a>, most: usize) -> Option<Vec<Filling<'a>>> {
    let mut fillings = vec![Vec::new()];
    for &next in host.rhs {
        let options = if next == symbol { &options[..] } else { &[None] };
        if fillings.len() * options.len() > most {
            return None;
        }
        fillings =
            fillings.iter().flat_map(|so_far| options.iter().map(move |it| [&so_far[..], &[*it]].concat())).collect();
    }
    Some(fillings)
}

/// `None` if an action would miss a value or a location.
fn copy(written: &Written, host: Plain, filling: &Filling) -> Option<String> {
    if filling.iter().all(Option::is_none) {
        return Some(written.slice(written.body(host.place)).to_owned());
    }
    // With no action, a guest's value is that of its first symbol.
    let passes_value = |guest: Plain| guest.rhs.first().is_some_and(|&it| written.tag(it) == written.tag(guest.lhs));
    let may_pass_first =
        |it: &Plain| written.has_value(host.lhs) && (host.action.is_none() || written.has_value(it.lhs));
    if filling[0].filter(may_pass_first).is_some_and(|first| !passes_value(first)) {
        return None;
    }
    let guest_parts = || filling.iter().flatten().flat_map(|guest| guest.parts);
    let change = |Reference { position, is_location, name }: Reference| {
        let index = usize::try_from(position - 1).ok()?;
        let new = 1 + filling.get(..index)?.iter().map(|it| it.map_or(1, |guest| guest.rhs.len())).sum::<usize>();
        let is_clear = |name| !guest_parts().any(|part| written.slice(part.word.span) == name);
        match *filling.get(index)? {
            Some(guest) if is_location && guest.rhs.len() != 1 => None,
            Some(guest) if !is_location && !passes_value(guest) => None,
            None if name.is_some_and(is_clear) => Some(Renumbered::Kept),
            _ => Some(Renumbered::To(new as isize)),
        }
    };
    let spell = |part: &Part| actions::renumbered(written, host, part, written.extent(part), change);
    let mut words = Vec::new();
    for (part, guest) in host.parts.iter().zip(filling) {
        match guest {
            Some(guest) => words.extend(guest.parts.iter().map(|it| written.slice(it.word.span).to_owned())),
            None => words.push(spell(part)?),
        }
    }
    let action = match host.action {
        Some(action) => Some(spell(action)?),
        None => None,
    };
    Some(written.respell(host.place, words, action))
}

/// An inlined action runs just before that of its user, and so after those of the symbols that follow it there.
fn by_inline(written: &Written, symbol: SymbolId, chosen: &[RuleId]) -> Option<Step> {
    let (grammar, name) = (written.grammar(), written.grammar().name(symbol));
    let places = written.places_of(name);
    let block = written.block(places.first()?.item);
    let is_whole = chosen.len() == grammar.rules_of(symbol).len();
    if block.keyword.is_some() || block.alternatives.len() != places.len() || chosen.len() > MOST_COPIES {
        return None;
    }
    let moved =
        if is_whole { places } else { vec![written.plain(chosen[0]).filter(|_| !written.shapes_a_tree())?.place] };
    let after_use =
        grammar.rules.iter().filter_map(|it| Some(&it.rhs[it.rhs.iter().position(|&it| it == symbol)? + 1..]));
    let overtaken: Vec<SymbolId> = after_use.flatten().copied().collect();
    let effects = moved.iter().flat_map(|&place| written.actions(place)).map(|it| actions::effect(written, symbol, it));
    let effect = effects.max().filter(|_| !actions::are_silent(written, &overtaken)).unwrap_or(Effect::None);

    let mut editor = Editor::new(written);
    let tag = written.tag(symbol).map(|tag| format!(" {tag}")).unwrap_or_default();
    let head = written.extent(&block.lhs);
    let label = block.lhs.label.map(|label| format!("[{}]", written.slice(label))).unwrap_or_default();
    editor.untype(name);
    let title = if is_whole {
        editor.edit(head, format!("%rule %inline {name}{label}{tag}"));
        format!("have `{name}` written out where it is used")
    } else {
        let (rest, body) = (written.fresh(&format!("other_{name}")), written.slice(written.body(moved[0])));
        editor.edit(head, format!("%rule %inline {name}{label}{tag} : {body} | {rest} ;\n{rest}{label}{tag}"));
        editor.replace(moved[0], Vec::new());
        format!("have {} written out where `{name}` is used", written.quoted(moved[0]))
    };
    let step = Step::new(title, editor);
    match effect {
        Effect::None => Some(step),
        Effect::Possible => Some(step.noting(
            Harm::Actions,
            format!("the value of `{name}` is then made later, just before the action of the rule that uses it"),
        )),
        Effect::Likely => None,
    }
}
