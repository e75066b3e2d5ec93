//! Lines that do not mean what they seem to: a blank in a pattern, single quotes, an indented rule.

use crate::common::code::{TokenKind, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics, quote};
use crate::common::source::{Source, Span};
use crate::rlex::spec::{Rule, Spec};

/// Words that may start an action and be followed at once by a block or by `return`.
const BLOCK_WORDS: [&str; 6] = ["loop", "unsafe", "do", "try", "const", "async"];

pub fn check(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) {
    diagnostics.items.extend(indented_rule(source, spec));
    for rule in &spec.rules {
        diagnostics.items.extend(blank_in_pattern(source, spec, rule).or_else(|| single_quotes(source, rule)));
    }
}

fn blank_in_pattern(source: &Source, spec: &Spec, rule: &Rule) -> Option<Diagnostic> {
    let action = spec.actions[rule.action.index()];
    let between = source.text().get(rule.span.end..action.start)?;
    if !between.bytes().all(|byte| byte == b' ' || byte == b'\t') {
        return None;
    }
    let line = source.slice(action).lines().next()?;
    let (word, rest) = line.split_at(pattern_length(line));
    let rest = rest.trim_start();
    let is_name = word.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_rest_of_pattern = if is_name {
        !BLOCK_WORDS.contains(&word)
            && (rest.starts_with('{') || rest.starts_with("return ") || rest.starts_with("ECHO"))
            && word != "return"
    } else {
        looks_like_pattern(source, spec, word) && !rest.is_empty() && !rest.starts_with(['=', '.'])
    };
    let pattern = source.slice(rule.span);
    is_rest_of_pattern.then(|| {
        let (joined, with_blank) = (quote(&format!("{pattern}{word}")), quote(&format!("{pattern}\" \"{word}")));
        Diagnostic::warning(format!("a blank ends the pattern, so it is only {}", quote(pattern)))
            .label(Span::new(action.start, action.start + word.len()), "this is read as the start of the action")
            .help(format!("write {joined}, or {with_blank} to match the blank too"))
    })
}

/// Up to the first blank outside quotes and brackets.
fn pattern_length(line: &str) -> usize {
    let mut closer = None;
    let mut is_escaped = false;
    let is_end = |character: char| {
        match (std::mem::take(&mut is_escaped), closer, character) {
            (true, ..) => {}
            (_, _, '\\') => is_escaped = true,
            (_, None, '"') => closer = Some('"'),
            (_, None, '[') => closer = Some(']'),
            (_, None, ' ' | '\t') => return true,
            _ => closer = closer.filter(|&closer| closer != character),
        }
        false
    };
    line.find(is_end).unwrap_or(line.len())
}

/// Whether `word` is a likely pattern and an unlikely start of a statement.
fn looks_like_pattern(source: &Source, spec: &Spec, word: &str) -> bool {
    let reference = word.trim_start_matches('(').strip_prefix('{').and_then(|rest| rest.split_once('}'));
    let is_defined = |name| spec.definitions.iter().any(|&defined| source.slice(defined) == name);
    let is_operator = matches!(word, "*" | "+" | "?" | "." | "$");
    let is_choice = word.starts_with('(') && word.contains('|') && !word.contains("||");
    let starts_oddly = word.starts_with(['"', '[', '\\']) || word.starts_with(".*") || word.starts_with(".+");
    (is_operator || is_choice || starts_oddly || reference.is_some_and(|(name, _)| is_defined(name)))
        && !word.starts_with("[[fallthrough")
        && !word.ends_with(';')
}

/// A grammar spells a character `'+'`. In a pattern, those quotes are matched too.
fn single_quotes(source: &Source, rule: &Rule) -> Option<Diagnostic> {
    let inside = source.slice(rule.span).strip_prefix('\'')?.strip_suffix('\'')?;
    let word = inside.trim_start_matches(['#', '@', '%']);
    let is_word = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    // With a dot, a class or an escape, the pattern may well be meant for quoted text.
    let is_operator = !inside.is_empty() && inside.chars().all(|c| "+-*/%=<>!&|^~:;,?@#".contains(c));
    let is_sign = inside.len() == 1 && inside != "." && inside != "'";
    (is_word || is_sign || is_operator).then(|| {
        Diagnostic::warning("single quotes are ordinary characters in a pattern")
            .label(rule.span, "this matches text with apostrophes in it")
            .help(format!("to match {} itself, write {}", quote(inside), quote(&format!("\"{inside}\""))))
    })
}

fn indented_rule(source: &Source, spec: &Spec) -> Option<Diagnostic> {
    spec.code.entry.iter().find_map(|&code| {
        let first = significant_tokens(source, code, spec.code.dialect).next()?;
        let line = source.slice(Span::new(first.span.start, code.end)).lines().next()?;
        let word = &line[..pattern_length(line)];
        let is_rule = first.kind == TokenKind::Punct('<') || looks_like_pattern(source, spec, word);
        is_rule.then(|| {
            Diagnostic::warning("an indented line above the first rule is code, not a rule")
                .at(Span::new(first.span.start, first.span.start + word.len()))
                .help("start the pattern in the first column")
        })
    })
}
