//! Replaces each mention in an action with Rust.

use super::binding::Bindings;
use crate::common::code::{Copier, Edit, Token, TokenKind};
use crate::common::source::Span;
use crate::ryacc::actions::{Action, Command, Kind, Target, TypeId};

pub fn value_name(target: &Target) -> String {
    position_suffix(target).map_or("yyval".to_owned(), |suffix| format!("yy{suffix}"))
}

pub fn location_name(target: &Target) -> String {
    format!("yyloc{}", position_suffix(target).unwrap_or_default())
}

fn position_suffix(target: &Target) -> Option<String> {
    let Target::Position(position) = target else { return None };
    Some(position.to_string().replace('-', "_"))
}

/// The code between the braces, unless there is none. `accepted` is the type of what `YYACCEPT` is given.
pub fn rewrite(copier: Copier, action: &Action, bindings: &Bindings, accepted: Option<TypeId>) -> Option<String> {
    let edits = action.mentions.iter().map(|mention| {
        let (before, after) = (&action.code.tokens[..mention.tokens.start], &action.code.tokens[mention.tokens.end..]);
        let text = match &mention.kind {
            Kind::Value { target: target @ Target::Position(position), .. } if bindings.is_borrowed(*position) => {
                in_place(&value_name(target), before, after)
            }
            Kind::Value { target, .. } => value_name(target),
            Kind::Location { target } if is_moved(before, after) => format!("{}.clone()", location_name(target)),
            Kind::Location { target } => location_name(target),
            Kind::Command(command) => spelling(*command, accepted),
        };
        let touches_word =
            before.last().is_some_and(|it| it.kind == TokenKind::Word && it.span.end == mention.span.start);
        Edit::replace(mention.span, if touches_word { format!(" {text}") } else { text })
    });
    let inside = copier.source.slice(action.inside);
    let start = action.inside.end - inside.trim_start().len();
    let end = action.inside.start + inside.trim_end().len();
    (start < end).then(|| copier.copy(Span::new(start, end), &edits.collect::<Vec<_>>()))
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

/// Whether a location, or its `span`, is used by value. It is then cloned, so that it can be used freely, as in C.
fn is_moved(before: &[Token], after: &[Token]) -> bool {
    let texts: Vec<&str> = after.iter().take(4).map(|token| token.text).collect();
    let is_borrowed = before.last().is_some_and(|previous| matches!(previous.text, "&" | "mut"));
    match texts.strip_prefix(&[".", "span"]).unwrap_or(&texts) {
        [".", ..] => false,
        ["=", next, ..] => *next == "=",
        _ => !is_borrowed,
    }
}

fn spelling(command: Command, accepted: Option<TypeId>) -> String {
    let fixed = match (command, accepted) {
        (Command::AcceptValue, Some(stack)) => return format!("return yyvalues.accepted{stack}.accept"),
        (Command::Accept | Command::AcceptValue, _) => "return yyparser::accept()",
        (Command::Abort, _) => "return yyparser::abort()",
        (Command::Error, _) => "return yyparser::error()",
        (Command::ErrOk, _) => "yy.end_recovery()",
        (Command::ClearIn, _) => "yy.clear_lookahead()",
        (Command::Recovering, _) => "yy.is_recovering()",
        (Command::ErrorCount, _) => "yy.error_count",
        (Command::Report, _) => "yy.error_at(&yyloc, ",
    };
    fixed.to_owned()
}
