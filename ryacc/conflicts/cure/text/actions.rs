//! What a cure must know of the user's actions in order to keep what they do.

use super::written::{Plain, Written};
use crate::common::code::{Token, TokenKind, significant_tokens};
use crate::common::diagnostic::Edit;
use crate::common::diagnostic::fix::apply_within;
use crate::common::source::Span;
use crate::ryacc::actions::{Kind, Mention, Target, mentions};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::syntax::tree::{Part, WordKind};

/// Whether it matters when an action runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It only builds a value.
    None,
    /// It gives a value, by way of a function that could do anything.
    Possible,
    Likely,
}

/// A `$n` or an `@n`, however it is spelled.
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    pub position: isize,
    pub is_location: bool,
    pub name: Option<&'a str>,
}

pub enum Renumbered {
    Kept,
    To(isize),
}

fn tokens<'a>(written: &'a Written, action: &Part) -> Vec<Token<'a>> {
    significant_tokens(&written.source, action.word.span, written.file.dialect).collect()
}

fn mentioned(written: &Written, action: &Part) -> Vec<Mention> {
    mentions(&tokens(written, action), &mut Vec::new())
}

/// The text of one part of `plain`, with the references of an action changed. `change` may refuse one.
pub fn renumbered(
    written: &Written,
    plain: Plain,
    part: &Part,
    within: Span,
    change: impl Fn(Reference) -> Option<Renumbered>,
) -> Option<String> {
    let mut edits = Vec::new();
    let mentions = if part.word.kind == WordKind::Code { mentioned(written, part) } else { Vec::new() };
    for mention in &mentions {
        let name_of = |it: &Part| written.slice(it.label.unwrap_or(it.word.span));
        let (position, name) = match mention.target() {
            Some(&Target::Position(position)) => (position, None),
            Some(Target::Name(name)) => match plain.parts.iter().position(|it| name_of(it) == name) {
                Some(index) => (index as isize + 1, Some(name.as_str())),
                None => continue,
            },
            _ => continue,
        };
        let (lead, is_location) = match mention.kind {
            Kind::Value { tag: Some(tag), .. } => (format!("$<{}>", written.slice(tag)), false),
            Kind::Value { .. } => ("$".to_owned(), false),
            _ => ("@".to_owned(), true),
        };
        if let Renumbered::To(new) = change(Reference { position, is_location, name })? {
            edits.push(Edit::replace(mention.span, format!("{lead}{new}")));
        }
    }
    apply_within(written.source.text(), within, &edits)
}

pub fn mentions_name(written: &Written, action: &Part, name: &str) -> bool {
    mentioned(written, action).iter().any(|it| matches!(it.target(), Some(Target::Name(found)) if found == name))
}

/// The type that a mid-rule action gives itself, with its angle brackets.
pub fn own_tag(written: &Written, action: &Part) -> Option<String> {
    let at_result = mentioned(written, action).into_iter().find_map(|mention| match mention.kind {
        Kind::Value { target: Target::Result, tag } => tag,
        _ => None,
    });
    action.tag.map(|tag| tag.inside()).or(at_result).map(|tag| format!("<{}>", written.slice(tag)))
}

/// Whether an action reads under its rule, as `$0` does. Then moving any symbol may change what it finds.
pub fn any_reads_below(written: &Written) -> bool {
    let reads_below = |action: &Part| {
        ["$0", "$-", ">0", ">-", "@0", "@-"].iter().any(|sign| written.slice(action.word.span).contains(sign))
            && mentioned(written, action).iter().any(|it| matches!(it.target(), Some(Target::Position(..=0))))
    };
    written.places().flat_map(|place| written.actions(place)).any(reads_below)
}

/// Whether no action runs while `symbols` are parsed.
pub fn are_silent(written: &Written, symbols: &[SymbolId]) -> bool {
    let grammar = written.grammar();
    let reached = grammar.reached(symbols.iter().copied(), |lhs| grammar.right_sides(lhs).flatten().copied());
    let rules = reached.ones().flat_map(|symbol| grammar.rules_of(SymbolId::new(symbol)));
    !rules.filter_map(|&rule| written.home(rule)).any(|place| written.has_action(place))
}

/// A guess from the tokens, which errs towards an effect. `lhs` is the left side of the action's rule.
pub fn effect(written: &Written, lhs: SymbolId, action: &Part) -> Effect {
    const BUILDERS: [&str; 10] =
        ["new", "from", "into", "default", "clone", "to_owned", "to_string", "vec", "format", "matches"];
    let tokens = tokens(written, action);
    let code = &tokens[1..tokens.len() - 1];
    let Some((_, before_last)) = code.split_last() else { return Effect::None };
    let is_parameter = |word: &str| {
        let mut declared = written.spec.code.parameters.iter().filter_map(|&it| written.slice(it).split(':').next());
        declared.any(|name| name.split_whitespace().last() == Some(word))
    };
    let mut called = code.windows(2).filter(|it| it[0].kind == TokenKind::Word && matches!(it[1].text, "(" | "!"));
    let is_unknown = |it: &[Token]| !it[0].text.starts_with(char::is_uppercase) && !BUILDERS.contains(&it[0].text);
    let is_one_value =
        before_last.iter().all(|token| token.text != ";") && (code[code.len() - 1].text != ";" || code[0].text == "$");
    if !written.has_value(lhs)
        || !is_one_value
        || code.iter().any(|token| token.text == "?" || is_parameter(token.text))
        || called.clone().any(|call| is_unknown(call) && call[1].text == "!")
        || mentioned(written, action).iter().any(|mention| mention.target().is_none())
    {
        return Effect::Likely;
    }
    if called.any(is_unknown) { Effect::Possible } else { Effect::None }
}
