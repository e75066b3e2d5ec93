//! A token such as `const PLUS: i32 = 43;` cannot be told from the `'+'` that `return yytext[0];` may give.

use crate::common::diagnostic::{Diagnostic, quote};
use crate::rlex::actions::Actions;
use crate::rlex::actions::value::{Return, Value};
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::spec::{RuleId, Spec};

/// The warning for the first such token.
pub fn character_as_number(spec: &Spec, actions: &Actions, dfa: &Dfa) -> Option<Diagnostic> {
    let gives_first = |rule: RuleId| {
        let flow = &actions.flows[spec.rules.get(rule.index())?.action.index()];
        flow.returns.iter().find(|it| it.value == Value::FirstCharacter).map(|it| it.span)
    };
    // Without blocks the code may be C, where characters are bytes and tokens start above them.
    actions.blocks.as_ref()?;
    (0..spec.rules.len()).map(RuleId::new).find_map(gives_first)?;
    let mut is_seen = vec![false; dfa.state_count()];
    actions.flows.iter().flat_map(|flow| &flow.returns).find_map(|Return { value, span, .. }| {
        let Value::Number(code, written) = value else { return None };
        let character = char::from_u32(*code)?;
        let bytes =
            if spec.options.bytes { vec![u8::try_from(*code).ok()?] } else { character.to_string().into_bytes() };
        let starts = dfa.starts.iter().flat_map(|start| [start.mid_line, start.line_start]);
        let mut pending: Vec<_> = starts.filter_map(|start| dfa.walk(start, bytes.iter().copied())).collect();
        let first = loop {
            let state = pending.pop()?;
            if let Some(span) = dfa.winner(state).and_then(gives_first) {
                break span;
            } else if !std::mem::replace(&mut is_seen[state.index()], true) {
                pending.extend(dfa.moves(state).map(|(_, target)| target));
            }
        };
        let warning =
            Diagnostic::warning(format!("the character {character:?} would pass for the token {}", quote(written)));
        let warning =
            warning.label(first, format!("for {character:?} this gives {code}")).label(*span, "and so does this");
        Some(warning.help(
            "match only the characters that are tokens, as in `[-+*/]`, or use an `enum` with `%option token-type`",
        ))
    })
}
