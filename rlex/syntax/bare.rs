//! A pattern on its own, as `--regex` gives it: blanks are passed over, `ε` is the empty word and `∅` matches nothing.

use super::cursor::Cursor;
use super::grammar::{Kind, Node};
use super::pattern::PatternReader;
use super::tree::{Action, File, Item, Rule, Trigger};
use crate::common::code::Dialect;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};

/// Signs of lecture notes that are letters here, and what to write for their usual meaning.
const NOTES_SIGNS: [(&str, &str); 8] = [
    ("∪∣│", "for a choice, write `|`"),
    ("∗⋆", "for a repeat, write `*`"),
    ("⁺", "for a repeat, write `+`"),
    ("·⋅∘•", "to join patterns, write them side by side"),
    ("λΛɛє∈𝜀𝜖", "the empty word is `ε`"),
    ("ØøφϕΦ⌀", "the empty language is `∅`"),
    ("Σ∑", "for any letter, write `.` and add `--alphabet ab`"),
    ("∩", "use `--intersect PATTERN`"),
];

/// Reads a text that is one pattern, as a file with that rule alone.
pub fn read_pattern(source: &Source, limits: &Limits, diagnostics: &mut Diagnostics) -> File {
    let mut cursor = Cursor::new(source, Dialect::Rust);
    let text = cursor.rest();
    let mut pattern = PatternReader::new(limits).of_definition(&mut cursor, text);
    let rest = source.trimmed(Span::new(pattern.tokens.last().map_or(0, |last| last.span.end), text.end));
    if !pattern.is_cut && !rest.range().is_empty() {
        diagnostics.push(Diagnostic::error("a line `%%` ends the pattern").label(rest, "so this is left over"));
    }
    pattern.tokens = as_in_notes(source, pattern.tokens);
    diagnostics.items.extend(plus_as_choice(&pattern.tokens).into_iter().chain(odd_sign(source, &pattern.tokens)));
    let action = Action::Code(Span::new(text.end, text.end));
    let rule = Rule { prefix: None, trigger: Trigger::Pattern(pattern), action };
    File { items: vec![Item::Rule(rule)], is_bare_pattern: true, ..File::default() }
}

/// Reads the tokens again as lecture notes mean them: without blanks, and with `ε` and `∅`.
fn as_in_notes(source: &Source, tokens: Vec<Node>) -> Vec<Node> {
    let has_flags = tokens.iter().any(|token| token.kind == Kind::flag_group);
    let mut kept: Vec<Node> = Vec::new();
    for token in tokens {
        let span = token.span;
        match token.kind {
            _ if kept.last().is_some_and(|last| last.span.end > span.start) => {}
            Kind::gap => {}
            Kind::plain_run => {
                let plain = |it: Node| if it.kind == Kind::letters { Node::leaf(Kind::plain_run, it.span) } else { it };
                kept.extend(Node::read(Kind::bare_run, source, span).parts.into_iter().map(plain));
            }
            Kind::stray => {
                let count =
                    Node::read(Kind::bare_brace, source, Span::new(span.start, source.text().len())).parts.pop();
                kept.push(count.map_or(token, |count| Node::leaf(Kind::count, count.span)));
            }
            // Only `(?x:…)` has comments.
            Kind::block_comment if !has_flags => kept.extend([
                Node::leaf(Kind::slash, token.prefix(1)),
                Node::leaf(Kind::star, Span::new(span.start + 1, span.start + 2)),
            ]),
            _ => kept.push(token),
        }
    }
    kept
}

/// Many textbooks write `(a+b)*` for `(a|b)*`. A pattern that has any of Flex's own syntax is not from those.
fn plus_as_choice(tokens: &[Node]) -> Option<Diagnostic> {
    let is_operand =
        |token: &Node| matches!(token.kind, Kind::plain_run | Kind::empty_word | Kind::no_word | Kind::open);
    if !tokens.iter().all(|token| is_operand(token) || matches!(token.kind, Kind::close | Kind::star | Kind::plus)) {
        return None;
    }
    let plus = &tokens.windows(2).find(|two| two[0].kind == Kind::plus && is_operand(&two[1]))?[0];
    let note = Diagnostic::new(Severity::Note, "`+` is read as \"one or more\"").at(plus.span);
    Some(note.help("for a choice, write `|`"))
}

fn odd_sign(source: &Source, tokens: &[Node]) -> Option<Diagnostic> {
    let is_raised = |two: &&[Node]| two[0].kind == Kind::caret && matches!(two[1].kind, Kind::star | Kind::plus);
    let raised = tokens.windows(2).find(is_raised).map(|two| (two[0].span, "for a repeat, leave it out"));
    let runs = tokens.iter().filter(|token| token.kind == Kind::plain_run);
    let mut letters =
        runs.flat_map(|run| source.slice(run.span).char_indices().map(|(at, it)| (run.span.start + at, it)));
    let (span, help) = raised.or_else(|| {
        letters.find_map(|(at, letter)| {
            let (_, help) = NOTES_SIGNS.iter().find(|(signs, _)| signs.contains(letter))?;
            Some((Span::new(at, at + letter.len_utf8()), *help))
        })
    })?;
    Some(Diagnostic::warning(format!("`{}` is read as a letter", source.slice(span))).at(span).help(help))
}
