//! Refuses what an action cannot mean, where rustc would say something puzzling or nothing at all.

use super::commands::{Command, Form, advice_for};
use super::reading::{Call, Reading};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::rlex::spec::Options;

/// `has_match` is false for code that runs without one: at the head of the rules, or at the end of input.
pub fn check(
    reading: &Reading,
    has_match: bool,
    options: &Options,
    is_defined: &impl Fn(&str) -> bool,
    diagnostics: &mut Diagnostics,
) {
    let shape = &reading.shape;
    for call in &reading.calls {
        if let Some(error) = check_call(reading, call, has_match, options) {
            diagnostics.push(error);
        }
        if let Some(warning) = unformatted_message(reading, call).filter(|_| !options.no_warnings) {
            diagnostics.push(warning);
        }
    }
    if has_match && !options.no_warnings {
        diagnostics.items.extend(unreturned_token(reading, is_defined));
    }
    for returned in reading.returns.iter().filter(|returned| returned.is_empty()) {
        let error = Diagnostic::error("`return` needs a token").at(shape.tokens[returned.start - 1].span);
        diagnostics.push(error.help("write `yyterminate();` to end the scan, or `continue;` to go on with it"));
    }
    for index in (0..shape.tokens.len()).filter(|&index| shape.is_free_name(index)) {
        let token = shape.tokens[index];
        if let Some(advice) = advice_for(token.text).filter(|_| !is_defined(token.text)) {
            diagnostics.push(Diagnostic::error(format!("rlex has no `{}`", token.text)).at(token.span).help(advice));
        } else if shape.reads(index.wrapping_sub(2), &["&", "mut", "yylineno"]) {
            let error = Diagnostic::error("a change through `&mut yylineno` would not last").at(token.span);
            diagnostics.push(error.help("assign to it: `yylineno = line;`"));
        }
    }
}

/// `NUM(value);` as an action's last statement compiles, and drops the token.
fn unreturned_token(reading: &Reading, is_defined: &impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let shape = &reading.shape;
    let end = (0..shape.tokens.len()).rfind(|&index| shape.text(index) != ";")? + 1;
    let start = shape.siblings(0..end).filter(|&index| shape.text(index) == ";").last().map_or(0, |index| index + 1);
    let name = (start..end).step_by(3).find(|&index| !shape.reads(index + 1, &[":", ":"]))?;
    let is_whole = name + 1 == end || (shape.text(name + 1) == "(" && shape.closer(name + 1) + 1 == end);
    let word = shape.text(name);
    let is_variant = word.starts_with(char::is_uppercase) && !is_defined(word) && Command::spelled(word).is_none();
    let is_character = shape.reads(start, &["yytext", "[", "0", "]"]) && start + 4 == end;
    (is_whole && is_variant || is_character).then(|| {
        let warning = Diagnostic::warning("this token is made, but not returned").at(shape.span(start..end));
        warning.help("a scanner's action gives its token with `return …;`")
    })
}

/// `yyerror("bad {yytext}")` compiles, and shows the braces.
fn unformatted_message(reading: &Reading, call: &Call) -> Option<Diagnostic> {
    let [message] = &reading.shape.tokens[call.argument.clone()] else { return None };
    (call.command == Command::Error && message.text.contains("{yy")).then(|| {
        Diagnostic::warning("`yyerror` does not fill in `{…}`").at(message.span).help("write `yyerror(format!(…))`")
    })
}

fn check_call(reading: &Reading, call: &Call, has_match: bool, options: &Options) -> Option<Diagnostic> {
    let name = reading.shape.tokens[call.name];
    let error = |fault: &str| Diagnostic::error(format!("`{}` {fault}", name.text)).at(name.span);
    let takes_argument = Command::spelled(name.text)?.1 == Form::Argument;
    let is_second_argument = |end: usize| reading.shape.text(end) == "," && end + 1 < call.argument.end;
    if takes_argument
        && (call.argument.is_empty() || is_second_argument(reading.shape.expression_end(call.argument.start)))
    {
        let error = error("takes one argument");
        return Some(if call.command == Command::Error { error.help("write `yyerror(format!(…))`") } else { error });
    }
    if !takes_argument && !call.argument.is_empty() {
        return Some(error("takes no argument"));
    }
    if call.command == Command::Reject && !has_match {
        return Some(error("has no match to reject here"));
    }
    if matches!(call.command, Command::Reject | Command::Terminate) && reading.shape.is_nested(call.name) {
        return Some(error("leaves the action, so it cannot stand in a closure or a nested `fn`"));
    }
    let option = options.zero_copy.filter(|_| call.command.changes_input())?;
    Some(error("would change the input, which `zero-copy` tokens borrow").label(option, "asked for here"))
}
