//! Replaces each mention in an action with Rust.

use std::collections::{BTreeMap, BTreeSet};

use super::binding::Bindings;
use super::names::{location_name, value_name};
use crate::common::code::{Copier, Edit, NodeKind, Token, TokenKind};
use crate::common::source::Span;
use crate::ryacc::actions::{Action, Command, Kind, Mention, Target, TypeId, may_change, moves};

/// The code between the braces, unless there is none. `accepted` is the type of what `YYACCEPT` is given.
pub fn rewrite(copier: Copier, action: &Action, bindings: &Bindings, accepted: Option<TypeId>) -> Option<String> {
    let is_shared = action.shares_context();
    let edit = |mention: &Mention| {
        let (before, after) = (&action.code.tokens[..mention.tokens.start], &action.code.tokens[mention.tokens.end..]);
        let text = match &mention.kind {
            Kind::Value { target: target @ Target::Position(position), .. } if bindings.is_borrowed(*position) => {
                in_place(&value_name(target), before, after)
            }
            Kind::Value { target, .. } => value_name(target),
            // It is cloned, so that it can be used freely, as in C.
            Kind::Location { target } if moves(action.node(mention)) => format!("{}.clone()", location_name(target)),
            Kind::Location { target } => location_name(target),
            Kind::Command(Command::ErrorCount) if is_shared && !may_change(action.node(mention)) => {
                "yy.error_count()".to_owned()
            }
            Kind::Command(Command::ErrorCount) if is_shared => "yy.0.borrow_mut().error_count".to_owned(),
            Kind::Command(command) => spelling(*command, accepted),
        };
        let touches_word =
            before.last().is_some_and(|it| it.kind == TokenKind::Word && it.span.end == mention.span.start);
        Edit::replace(mention.span, if touches_word { format!(" {text}") } else { text })
    };
    let mut edits = copies_for_closures(action);
    edits.extend(action.mentions.iter().map(edit));
    edits.sort_by_key(|edit| edit.span);
    let inside = copier.source.slice(action.inside);
    let start = action.inside.end - inside.trim_start().len();
    let end = action.inside.start + inside.trim_end().len();
    (start < end).then(|| copier.copy(Span::new(start, end), &edits))
}

/// What a reference points to, in brackets only where they are needed, since rustc warns of the others.
fn in_place(reference: &str, before: &[Token], after: &[Token]) -> String {
    let binds_tighter = match after {
        [first, second, ..] if first.text == "." => second.text != ".",
        _ => after.first().is_some_and(|next| matches!(next.text, "[" | "(" | "?")),
    };
    // `/*` would open a comment.
    let follows_slash = before.last().is_some_and(|previous| previous.text == "/");
    if binds_tighter || follows_slash { format!("(*{reference})") } else { format!("*{reference}") }
}

/// Gives a `move` closure a copy of each location that it takes and that is needed again.
fn copies_for_closures(action: &Action) -> Vec<Edit> {
    if !action.code.has("move") {
        return Vec::new();
    }
    let name = |mention: &Mention| match &mention.kind {
        Kind::Location { target } => Some(location_name(target)),
        kind => (*kind == Kind::Command(Command::Report)).then(|| location_name(&Target::Result)),
    };
    let uses = || action.mentions.iter().filter_map(|mention| Some((name(mention)?, mention)));
    let mut last_uses: BTreeMap<String, usize> = uses().map(|(name, mention)| (name, mention.span.end)).collect();
    if action.may_change_own_location() {
        last_uses.insert(location_name(&Target::Result), usize::MAX);
    }
    let mut copies: BTreeMap<Span, BTreeSet<String>> = BTreeMap::new();
    for (name, mention) in uses() {
        for node in action.node(mention).ancestors() {
            let takes = matches!(node.kind(), NodeKind::Closure { is_move: true } | NodeKind::Async { is_move: true });
            if takes && (last_uses[&name] > node.span().end || node.is_conditional()) {
                copies.entry(node.span()).or_default().insert(name.clone());
            }
        }
    }
    let wrap = |(closure, names): (Span, BTreeSet<String>)| {
        let copy = |name: String| format!("#[allow(unused_mut)] let mut {name} = yyparser::copy(&{name}); ");
        let opening = format!("{{ {}", names.into_iter().map(copy).collect::<String>());
        [Edit::insert(closure.start, opening), Edit::insert(closure.end, " }")]
    };
    copies.into_iter().flat_map(wrap).collect()
}

fn spelling(command: Command, accepted: Option<TypeId>) -> String {
    let fixed = match (command, accepted) {
        (Command::AcceptValue, Some(stack)) => return format!("return yyvalues.accepted{stack}.accept"),
        (Command::Accept | Command::AcceptValue, _) => "return yyparser::accept()",
        (Command::Abort, _) => "return yyparser::abort()",
        (Command::Error, _) => "return yyparser::start_recovery()",
        (Command::ErrOk, _) => "yy.end_recovery()",
        (Command::ClearIn, _) => "yy.clear_lookahead()",
        (Command::Recovering, _) => "yy.is_recovering()",
        (Command::ErrorCount, _) => "yy.error_count",
        (Command::Report, _) => "yy.error_at(&yyloc, ",
    };
    fixed.to_owned()
}
