//! The tokens that a scanner would give a parser, as far as its actions show.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Event, Fault, Run};
use crate::common::code::significant_tokens;
use crate::common::diagnostic::Diagnostics;
use crate::common::source::{Source, Span};
use crate::rlex::Analysis;
use crate::rlex::actions::flow::Flow;
use crate::rlex::actions::value::Value;
use crate::rlex::spec::{ActionId, ConditionId};

#[derive(Clone)]
pub enum Kind {
    /// The name that the action returns. The grammar may not know it.
    Named(String),
    Character(char),
    /// A token that the action's text does not show.
    Unknown,
    /// Text that no rule matches, which the scanner would echo.
    Echoed,
    Fault(Fault),
    /// The last of all. The scanner may go on for ever with the tokens of its `<<EOF>>` actions.
    End {
        is_endless: bool,
    },
}

pub struct Scanned {
    pub kind: Kind,
    /// Bytes of the input.
    pub range: Range<usize>,
    /// The last code in the spec whose effect has had to be guessed, up to here.
    pub guess: Option<Span>,
}

/// Scans `input`. `is_token` says whether the grammar has a token of some name.
///
/// `diagnostics` gets a warning, about `source`, for each action that is needed and is too involved to follow.
pub fn scan(
    source: &Source,
    analysis: &Analysis,
    input: &[u8],
    is_token: &dyn Fn(&str) -> bool,
    diagnostics: &mut Diagnostics,
) -> Vec<Scanned> {
    let spec = &analysis.spec;
    let mut run = Run { calls_again: false, ..Run::new(analysis, input, ConditionId::INITIAL) };
    let last_named = |span| {
        let names = significant_tokens(source, span, spec.code.dialect).filter(|token| is_token(token.text));
        names.last().map(|token| Value::Name(token.text.into()))
    };
    let mut values: FxHashMap<ActionId, (Option<Value>, Option<Span>)> = FxHashMap::default();
    let mut scanned = Vec::new();
    let mut is_endless = false;
    loop {
        let (action, range, is_echoed) = match run.next() {
            Some(Event::Match(found)) => {
                let rule = spec.rules.get(found.rule.index());
                (rule.map(|rule| rule.action), found.range, rule.is_none() && !spec.options.no_default)
            }
            Some(_) => (None, 0..0, false),
            None => {
                let Some((action, repeats)) = run.end_action() else { break };
                is_endless = repeats;
                ((!repeats).then_some(action), input.len()..input.len(), false)
            }
        };
        let flow = action.and_then(|action| Some((action, analysis.actions.flows.get(action.index())?)));
        let (value, guess) = flow.map_or(&(None, None), |(action, flow)| {
            values.entry(action).or_insert_with(|| returned(flow, is_token, &last_named))
        });
        if let Some(span) = *guess {
            run.warn(span, "this action is too involved to infer its token", || describe(value.as_ref()));
        }
        let kind = match value {
            None => is_echoed.then_some(Kind::Echoed),
            Some(Value::Name(name)) => Some(Kind::Named(name.clone())),
            Some(Value::Character(character)) => Some(Kind::Character(*character)),
            Some(Value::FirstCharacter) if run.is_over => None,
            Some(Value::FirstCharacter) => Some(Kind::Character(run.first_character(&range))),
            Some(Value::End) => break,
            Some(_) => Some(Kind::Unknown),
        };
        let fault = run.faults.recent.take().map(|(fault, range)| (Kind::Fault(fault), range));
        let both = fault.into_iter().chain(kind.map(|kind| (kind, range)));
        scanned.extend(both.map(|(kind, range)| Scanned { kind, range, guess: run.guess }));
    }
    scanned.push(Scanned { kind: Kind::End { is_endless }, range: run.at..run.at, guess: run.guess });
    diagnostics.items.append(&mut run.warnings.items);
    scanned
}

/// What an action returns, and the code at fault if that is a guess.
fn returned(
    flow: &Flow,
    is_token: &dyn Fn(&str) -> bool,
    last_named: &dyn Fn(Span) -> Option<Value>,
) -> (Option<Value>, Option<Span>) {
    let Some(taken) = flow.likely.map(|index| &flow.returns[index]) else {
        let hidden = flow.macro_call.and_then(last_named);
        let guess = flow.returns.last().map(|last| last.span).or(flow.macro_call.filter(|_| hidden.is_some()));
        return (hidden, guess);
    };
    let plain = match &taken.value {
        Value::Name(name) if name == "EOF" && !is_token(name) => Some(Value::End),
        Value::MaybeName(name) | Value::Number(_, name) => {
            let mut spellings = [name.as_str()].into_iter().chain(name.strip_prefix("make_"));
            spellings.find(|name| is_token(name)).map(|name| Value::Name(name.into()))
        }
        Value::Unknown => None,
        value => Some(value.clone()),
    };
    let guess = (plain.is_none() || !flow.is_certain).then_some(taken.span);
    let value = (plain.or_else(|| last_named(taken.span)))
        .or(taken.passes_first.then_some(Value::FirstCharacter))
        .or_else(|| last_named(taken.helper?));
    (value.or(Some(Value::Unknown)), guess)
}

fn describe(value: Option<&Value>) -> String {
    match value {
        Some(Value::Name(name)) => format!("it is taken to return `{name}`"),
        Some(Value::Character(character)) => format!("it is taken to return {character:?}"),
        Some(Value::FirstCharacter) => "it is taken to return its first character".into(),
        Some(Value::End) => "it is taken to end the scan".into(),
        Some(_) => "this names no token of the grammar".into(),
        None => "it is taken to return nothing".into(),
    }
}
