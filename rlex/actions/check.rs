//! Refuses what an action cannot mean, where rustc would say something puzzling or nothing at all.

use super::commands::{Command, Form, advice_for};
use super::reading::{Call, Reading};
use crate::common::code::NodeKind;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::rlex::spec::Options;

pub fn check(reading: &Reading, options: &Options, is_defined: &impl Fn(&str) -> bool, diagnostics: &mut Diagnostics) {
    let outline = &reading.outline;
    for call in &reading.calls {
        if let Some(error) = check_call(reading, call, options) {
            diagnostics.push(error);
        }
        if let Some(warning) = unformatted_message(reading, call).filter(|_| !options.no_warnings) {
            diagnostics.push(warning);
        }
    }
    if reading.role.has_match() && reading.constant.is_none() && !options.no_warnings {
        diagnostics.items.extend(unreturned_token(reading, is_defined));
    }
    for returned in reading.returns.iter().filter(|returned| returned.is_empty()) {
        let error = Diagnostic::error("`return` needs a token").at(outline.tokens[returned.start - 1].span);
        diagnostics.push(error.help("write `yyterminate();` to end the scan, or `continue;` to go on with it"));
    }
    for index in (0..outline.tokens.len()).filter(|&index| outline.is_free_name(index)) {
        let token = outline.tokens[index];
        if let Some(advice) = advice_for(token.text).filter(|_| !is_defined(token.text)) {
            diagnostics.push(Diagnostic::error(format!("rlex has no `{}`", token.text)).at(token.span).help(advice));
        } else if outline.reads(index.wrapping_sub(2), &["&", "mut", "yylineno"]) {
            let error = Diagnostic::error("a change through `&mut yylineno` would not last").at(token.span);
            diagnostics.push(error.help("assign to it: `yylineno = line;`"));
        }
    }
}

/// `NUM(value);` as an action's last statement compiles, and drops the token.
fn unreturned_token(reading: &Reading, is_defined: &impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let outline = &reading.outline;
    let last = Some(outline).filter(|_| !reading.is_empty())?.root().children().next_back()?.child(0)?;
    let word = last.name();
    let is_variant = word.starts_with(char::is_uppercase) && !is_defined(word) && Command::spelled(word).is_none();
    let is_made = matches!(last.kind(), NodeKind::Path | NodeKind::Call) && is_variant;
    (is_made || last.is(&["yytext", "[", "0", "]"])).then(|| {
        let warning = Diagnostic::warning("this token is made, but not returned").at(last.span());
        warning.help("a scanner's action gives its token with `return …;`")
    })
}

/// `yyerror("bad {yytext}")` compiles, and shows the braces.
fn unformatted_message(reading: &Reading, call: &Call) -> Option<Diagnostic> {
    let [message] = &reading.outline.tokens[call.argument.clone()] else { return None };
    (call.command == Command::Error && message.text.contains("{yy")).then(|| {
        Diagnostic::warning("`yyerror` does not fill in `{…}`").at(message.span).help("write `yyerror(format!(…))`")
    })
}

fn check_call(reading: &Reading, call: &Call, options: &Options) -> Option<Diagnostic> {
    let name = reading.outline.tokens[call.name];
    let error = |fault: &str| Diagnostic::error(format!("`{}` {fault}", name.text)).at(name.span);
    let takes_argument = Command::spelled(name.text)?.1 == Form::Argument;
    let callee = reading.outline.node_at(call.name).parent().filter(|_| call.has_parentheses);
    let has_several = callee.is_some_and(|node| node.kind() == NodeKind::Call && node.children().len() > 2);
    if takes_argument && (call.argument.is_empty() || has_several) {
        let error = error("takes one argument");
        return Some(if call.command == Command::Error { error.help("write `yyerror(format!(…))`") } else { error });
    }
    if !takes_argument && !call.argument.is_empty() {
        return Some(error("takes no argument"));
    }
    if call.command == Command::Reject && !reading.role.has_match() {
        return Some(error("has no match to reject here"));
    }
    if matches!(call.command, Command::Reject | Command::Terminate) && reading.is_nested(call.name) {
        return Some(error("leaves the action, so it cannot stand in a closure or a nested `fn`"));
    }
    if let Some(option) = options.no_std.filter(|_| call.command == Command::Echo || call.command.switches_buffer()) {
        return Some(error("needs `std`, for its input and output").label(option, "this leaves `std` out"));
    }
    let option = options.zero_copy.filter(|_| call.command.changes_input())?;
    Some(error("would change the input, which `zero-copy` tokens borrow").label(option, "asked for here"))
}
