//! Splits a pattern into tokens, and finds the blank that ends it.

use super::cursor::{Cursor, MOST_FAULTS};
use super::grammar::{Kind, Node};
use super::tree::Pattern;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::source::Span;

/// The letters of `(?isx:…)`.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub ignore_case: bool,
    pub dot_matches_newline: bool,
    pub skip_blanks: bool,
}

impl Flags {
    /// The flags inside a group that starts with `opener`, such as `(?i-s:`.
    pub fn within(mut self, opener: &str) -> Self {
        let mut on = true;
        for letter in opener.chars() {
            match letter.to_ascii_lowercase() {
                '-' => on = false,
                'i' => self.ignore_case = on,
                's' => self.dot_matches_newline = on,
                'x' => self.skip_blanks = on,
                _ => {}
            }
        }
        self
    }
}

/// Reads the patterns of one file. Tokens take memory, so there is a limit on each pattern and on all together.
pub struct PatternReader<'a> {
    limits: &'a Limits,
    bytes_read: usize,
}

impl<'a> PatternReader<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, bytes_read: 0 }
    }

    /// All of `text`. Whether its blanks and comments are skipped is up to the place where it is used.
    pub fn of_definition(&mut self, cursor: &mut Cursor, text: Span) -> Pattern {
        Pattern { span: text, ..self.read(cursor, text, true).0 }
    }

    /// The pattern at the cursor, and whether it is plainly faulty, so that its end may not be where it was meant to be.
    pub fn of_rule(&mut self, cursor: &mut Cursor) -> (Pattern, bool) {
        let (mut pattern, open_groups) = self.read(cursor, cursor.rest(), false);
        let any = |test: fn(&Node) -> bool| pattern.tokens.iter().any(test);
        // A definition may close the group, and `\p{L}` may be the use of one.
        let is_open = !open_groups.is_empty()
            && !any(|token| matches!(token.kind, Kind::reference | Kind::property | Kind::unicode));
        let runs_away = open_groups.last().is_some_and(|flags| flags.skip_blanks);
        let is_faulty = pattern.is_cut || is_open || runs_away || any(is_malformed);
        if runs_away && !pattern.is_cut {
            let line_end = cursor.rest_of_line().end;
            pattern.tokens.retain(|token| token.span.start < line_end);
            pattern.span.end = pattern.tokens.last().map_or(line_end, |last| last.span.end);
        }
        cursor.at = pattern.span.end;
        (pattern, is_faulty)
    }

    /// Also gives the flags of the groups that are left open.
    fn read(&mut self, cursor: &mut Cursor, within: Span, is_definition: bool) -> (Pattern, Vec<Flags>) {
        const LONGEST_CHARACTER: usize = 4;
        let source = cursor.source;
        let room = self.limits.pattern_size + LONGEST_CHARACTER;
        let end = source.clamp(Span::new(within.start, within.end.min(within.start + room))).end;
        let (mut tokens, mut groups, mut at) = (Vec::new(), Vec::<Flags>::new(), within.start);
        loop {
            let mut run = Node::read(Kind::pattern, source, Span::new(at, end));
            for token in &run.parts {
                match token.kind {
                    Kind::open | Kind::flag_group => {
                        groups.push(groups.last().copied().unwrap_or_default().within(source.slice(token.span)));
                    }
                    Kind::close => drop(groups.pop()),
                    _ => {}
                }
            }
            tokens.append(&mut run.parts);
            at = run.span.end;
            let skips = groups.last().is_some_and(|flags| flags.skip_blanks);
            let Some((kind, length)) = between_runs(source.slice(Span::new(at, end)), skips, is_definition) else {
                break;
            };
            tokens.push(Node::leaf(kind, Span::new(at, at + length)));
            at += length;
        }
        let (span, is_cut) = (Span::new(within.start, at), at == end && end < within.end);
        tokens.truncate(tokens.len().saturating_sub(usize::from(is_cut)));
        self.bytes_read += span.range().len();
        if self.bytes_read / LONGEST_CHARACTER > self.limits.nfa_states.max(self.limits.pattern_size) {
            cursor.guess_from(span.start, too_large(self.limits, span));
            cursor.faults = MOST_FAULTS;
        }
        (Pattern { span, tokens, is_cut }, groups)
    }
}

pub fn too_large(limits: &Limits, pattern: Span) -> Diagnostic {
    Limit::NfaStates
        .refusal(limits.nfa_states, "the NFA is too large")
        .label(pattern, "it passes the limit at this rule")
}

/// The blank or `/*` that `rest` starts with, as a token and its length, unless it ends the pattern.
fn between_runs(rest: &str, skips_blanks: bool, is_definition: bool) -> Option<(Kind, usize)> {
    let goes_on = skips_blanks || is_definition;
    match rest.strip_prefix("/*") {
        // One that is never closed takes its line.
        Some(comment) if goes_on => {
            let closed = comment.find("*/").map(|length| length + "/**/".len());
            Some((Kind::block_comment, closed.or(rest.find('\n')).unwrap_or(rest.len())))
        }
        Some(_) => Some((Kind::slash, 1)),
        None => (goes_on && !rest.is_empty() && !rest[1..].starts_with("%%\n")).then_some((Kind::gap, 1)),
    }
}

fn is_malformed(token: &Node) -> bool {
    match token.kind {
        Kind::string => !token.has(Kind::quote_end),
        Kind::class => !token.has(Kind::class_end),
        kind => kind == Kind::stray,
    }
}

/// What `\n` and its like stand for, given the letter. They are the codes 7 to 13, in this order.
pub fn control_character(letter: char) -> Option<char> {
    "abtnvfr".find(letter).map(|index| char::from(0x07 + index as u8))
}
