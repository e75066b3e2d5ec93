//! The first section: definitions, start conditions, options and code.

use super::code;
use super::cursor::Cursor;
use super::grammar::{Kind, Node};
use super::pattern::PatternReader;
use super::tree::{Condition, Definition, File, Setting};
use crate::common::code::significant_tokens;
use crate::common::diagnostic::{Diagnostic, closest, quote};
use crate::common::source::{Source, Span};

/// Reads up to where the rules start.
pub fn read(cursor: &mut Cursor, patterns: &mut PatternReader, file: &mut File) {
    while !cursor.is_done() {
        let item = cursor.item(Kind::declaration);
        match item.kind {
            Kind::separator => return cursor.skip_line(),
            Kind::code_open => file.code.prologue.push(code::block(cursor, item.span)),
            Kind::top_open => file.code.top.push(code::braced(cursor)),
            Kind::indentation => indented(cursor, item.span, &mut file.code.prologue),
            Kind::options => {
                file.settings.extend(item.parts.iter().filter_map(|option| setting(cursor, option)));
                end_of_directive(cursor);
            }
            Kind::conditions => conditions(cursor, &item, &mut file.conditions),
            Kind::definition => file.definitions.extend(definition(cursor, patterns, &item)),
            Kind::block_comment => code::comment(cursor, item.span),
            Kind::table_size | Kind::line_comment | Kind::line_directive => cursor.skip_line(),
            Kind::blank_line => {}
            _ => {
                let word = first_word(cursor, item.span);
                match unknown_line(cursor.source, word) {
                    Some(error) => cursor.report(error),
                    None => return start_rules(cursor, first_rule(cursor, file).unwrap_or(word), file),
                }
            }
        }
    }
    if !cursor.ahead().is_empty() {
        return;
    }
    if let Some(rule) = first_rule(cursor, file) {
        return start_rules(cursor, rule, file);
    }
    let end = cursor.source.text().trim_end().len();
    let message = if end == 0 { "the file is empty" } else { "the file has no `%%` line, and so no rules" };
    let help = "a scanner is its definitions, a line `%%`, and rules such as `[0-9]+ println!(\"number\");`";
    cursor.report(Diagnostic::error(message).at(Span::new(end, end)).help(help));
}

fn indented(cursor: &mut Cursor, indentation: Span, prologue: &mut Vec<Span>) {
    let line = cursor.ahead();
    if line.starts_with('%') && !code::continues(prologue, indentation) || line.starts_with("%%") {
        let error = Diagnostic::error("a line that starts with `%` must not be indented");
        return cursor.report(error.label(indentation, "an indented line is code").help("move it to the first column"));
    }
    code::indented(cursor, indentation, prologue);
}

fn setting(cursor: &mut Cursor, option: &Node) -> Option<Setting> {
    if let Some(error) = option.spans_of(Kind::word).find_map(|value| cursor.source.explain_stray(value)) {
        cursor.report(error);
        return None;
    }
    Some(Setting { name: option.parts.first()?.span, value: option.parts.get(1).map(|value| value.span) })
}

/// Reads the rest of the line, where only a comment may stand.
fn end_of_directive(cursor: &mut Cursor) {
    let rest = cursor.rest_of_line_trimmed();
    let text = cursor.source.slice(rest);
    if text.is_empty() || text.starts_with("/*") || text.starts_with("//") {
        cursor.at = rest.start;
        return;
    }
    cursor.skip_line();
    let mut error = Diagnostic::error(format!("unexpected {}", quote(text))).at(rest);
    if text.contains('"') {
        error = error.help("a value is written `name=\"text\"`, on one line, with no `\"` inside");
    }
    cursor.report(cursor.source.explain_stray(rest).unwrap_or(error));
}

fn conditions(cursor: &mut Cursor, line: &Node, conditions: &mut Vec<Condition>) {
    let (source, exclusive) = (cursor.source, line.has(Kind::exclusive));
    if !line.has(Kind::word) && source.explain_stray(cursor.rest_of_line()).is_none() {
        cursor.report(Diagnostic::error("this line declares no start condition").at(line.span));
    }
    for name in line.spans_of(Kind::word) {
        let text = source.slice(name);
        let is_name = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
        if is_name && !text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            conditions.push(Condition { name, exclusive });
            continue;
        }
        let error = Diagnostic::error(format!("{} cannot name a start condition", quote(text))).at(name);
        let error = error.help("a name has ASCII letters, digits and `_`, and does not start with a digit");
        cursor.report(source.explain_stray(name).unwrap_or(error));
    }
    end_of_directive(cursor);
}

fn definition(cursor: &mut Cursor, patterns: &mut PatternReader, line: &Node) -> Option<Definition> {
    let (name, rest) = (line.parts.first()?.span, line.parts.get(1)?.span);
    let mut text = cursor.trim(rest);
    // A blank after a backslash is part of the pattern.
    let backslashes = cursor.source.slice(text).bytes().rev().take_while(|&byte| byte == b'\\').count();
    if backslashes % 2 == 1 && text.end < rest.end {
        text.end += 1;
    }
    if text.range().is_empty() {
        let error = Diagnostic::error(format!("the definition of {} has no pattern", quote(cursor.source.slice(name))));
        cursor.report(error.at(name).help("write the name and its pattern on one line, as in `DIGIT [0-9]`"));
        return None;
    }
    Some(Definition { name, pattern: patterns.of_definition(cursor, text) })
}

fn first_word(Cursor { source, .. }: &Cursor, line: Span) -> Span {
    let text = source.slice(line).split_ascii_whitespace().next().unwrap_or(source.slice(line));
    let start = line.start + source.slice(line).find(text).unwrap_or(0);
    Span::new(start, start + text.len())
}

/// What is wrong with a line that starts with `word` and is no declaration. `None` if it may be a rule.
fn unknown_line(source: &Source, word: Span) -> Option<Diagnostic> {
    let text = source.slice(word);
    if let Some(error) = source.explain_stray(word).filter(|_| !text.starts_with(['"', '['])) {
        return Some(error);
    }
    if text.starts_with(['#', '}']) {
        let error = Diagnostic::error("code must not start in the first column here").at(word);
        return Some(error.help("put it between `%{` and `%}`, or indent it"));
    }
    if !text.starts_with('%') {
        return None;
    }
    let error = Diagnostic::error(format!("unknown directive {}", quote(text))).at(word);
    Some(match (text, closest(text, ["%option", "%top", "%array", "%pointer"])) {
        ("%}", _) => Diagnostic::error("this `%}` closes nothing").at(word),
        ("%token" | "%type" | "%union" | "%left" | "%right" | "%define" | "%code", _) => {
            error.help("it belongs in a grammar, which ryacc reads")
        }
        (_, Some(meant)) => error.did_you_mean(word, meant),
        _ => error.note("the directives are `%option`, `%s`, `%x`, `%top{` and `%{`"),
    })
}

/// The first definition that is really a rule, such as `while return WHILE;`.
fn first_rule(cursor: &Cursor, file: &File) -> Option<Span> {
    let has_action = |definition: &&Definition| {
        let last = significant_tokens(cursor.source, definition.pattern.span, cursor.dialect).last();
        let text = cursor.source.slice(definition.pattern.span);
        last.is_some_and(|last| last.text == ";" && text.len() > 1 || last.text == "}" && text.contains([';', ' ']))
    };
    file.definitions.iter().find(has_action).map(|definition| definition.name)
}

/// Goes on as if there were a `%%` above `rule`.
fn start_rules(cursor: &mut Cursor, rule: Span, file: &mut File) {
    let error = Diagnostic::error("a `%%` line is missing before the rules")
        .label(rule, "this looks like a rule, but it is among the definitions")
        .help("add a line `%%` above the first rule; a definition starts with a name, as in `DIGIT [0-9]`");
    cursor.guess_from(rule.start, error);
    cursor.at = rule.start;
    file.definitions.retain(|definition| definition.name.start < rule.start);
}
