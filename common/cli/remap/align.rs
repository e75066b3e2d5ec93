//! Finds the tokens of a generated line in the line of the spec that it was copied from.
//!
//! The two differ by indentation, by the pattern or rule around the action, and by the emitter's edits. This is a
//! fitting alignment: all of the generated line is laid over the best part of the spec's line.

use rustc_hash::FxHashMap;

use crate::common::source::{Source, Span};

/// A word, a reference such as `$1` or `@name`, or one other character. Strings are not told from code, since a
/// pattern may hold a lone quote.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Piece<'_> {
    pub fn overlaps(&self, span: Span) -> bool {
        self.span.start < span.end && span.start < self.span.end
    }

    pub fn is_word(&self) -> bool {
        word_length(self.text) > 0
    }

    /// The name is of the kind that generated code keeps for itself.
    pub fn is_reserved(&self) -> bool {
        self.text.starts_with("yy") || self.text.starts_with("YY")
    }
}

pub fn pieces(source: &Source, span: Span) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut rest = source.slice(span).trim_start();
    while let Some(first) = rest.chars().next() {
        let length = reference_length(rest).unwrap_or_else(|| word_length(rest).max(first.len_utf8()));
        let start = span.end - rest.len();
        pieces.push(Piece { text: &rest[..length], span: Span::new(start, start + length) });
        rest = rest[length..].trim_start();
    }
    pieces
}

pub fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

fn reference_length(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix(['$', '@'])?;
    if rest.starts_with('<') {
        let mut depth = 0;
        let closes_tag = |&(at, character): &(usize, char)| {
            depth += i32::from(character == '<') - i32::from(character == '>' && !rest[..at].ends_with('-'));
            depth == 0
        };
        rest = &rest[rest.char_indices().find(closes_tag)?.0 + 1..];
    }
    let name = match rest.chars().next()? {
        '$' => 1,
        '[' => rest.find(']')? + 1,
        '-' => 1 + word_length(&rest[1..]),
        _ => Some(word_length(rest)).filter(|&length| length > 0)?,
    };
    Some(text.len() - rest.len() + name)
}

/// How a spec spells the value or location that generated code calls `name`.
pub fn reference_for(name: &str) -> Option<String> {
    let rest = name.strip_prefix("yy")?;
    let (sign, position) = rest.strip_prefix("loc").map_or(('$', rest), |position| ('@', position));
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match (sign, position, position.strip_prefix('_')) {
        ('$', "val", _) | ('@', "", _) => Some(format!("{sign}$")),
        (.., Some(below)) if is_number(below) => Some(format!("{sign}-{below}")),
        _ => is_number(position).then(|| format!("{sign}{position}")),
    }
}

fn corresponds(generated: &str, written: &str) -> bool {
    if generated == written {
        return true;
    }
    // A command such as `BEGIN` or `yyless` becomes a macro such as `yy_begin` or `yy_less`.
    if let Some(command) = generated.strip_prefix("yy_").filter(|command| command.starts_with(char::is_alphabetic)) {
        return command.eq_ignore_ascii_case(written.trim_start_matches(['y', 'Y']).trim_start_matches('_'));
    }
    if !written.starts_with(['$', '@']) || written.len() == 1 {
        return false;
    }
    let Some(reference) = reference_for(generated) else { return false };
    let untagged = written[1..].rsplit('>').next().unwrap_or_default();
    let is_named = untagged.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '[');
    reference[..1] == written[..1] && (is_named || reference[1..] == *untagged)
}

const MATCH: i32 = 4;
/// An emitter may reorder a declaration, so that not all of it can match. The words that rustc points at come first.
const MATCH_IN_FOCUS: i32 = 20;
const GAP: i32 = -1;
/// Lines whose table would be larger are not aligned.
const MOST_CELLS: usize = 4_000_000;

/// The pairs of pieces that correspond, in order. Of several equally good places the `occurrence`th is taken.
pub fn align<'a, 'b>(
    generated: &[Piece<'a>],
    written: &[Piece<'b>],
    focus: Span,
    occurrence: usize,
) -> Vec<(Piece<'a>, Piece<'b>)> {
    if generated.len().saturating_mul(written.len()) > MOST_CELLS {
        return Vec::new();
    }
    let matches = |row: usize, column: usize| corresponds(generated[row - 1].text, written[column - 1].text);
    let in_focus = |piece: Piece| piece.is_word() && piece.overlaps(focus) && !piece.text.starts_with("yy_");
    let reward = |row: usize| if in_focus(generated[row - 1]) { MATCH_IN_FOCUS } else { MATCH };
    // `scores[row][column]` is for the first `row` generated pieces, laid so as to end before written piece `column`.
    let mut scores = vec![vec![0; written.len() + 1]; generated.len() + 1];
    for row in 1..=generated.len() {
        scores[row][0] = scores[row - 1][0] + GAP;
        for column in 1..=written.len() {
            let skip = scores[row - 1][column].max(scores[row][column - 1]) + GAP;
            scores[row][column] =
                if matches(row, column) { skip.max(scores[row - 1][column - 1] + reward(row)) } else { skip };
        }
    }
    let last = &scores[generated.len()];
    let best = last.iter().max();
    let ends: Vec<usize> = (0..last.len()).filter(|&column| last.get(column) == best).collect();
    let (mut row, mut column) = (generated.len(), ends[occurrence % ends.len()]);
    let mut pairs = Vec::new();
    while row > 0 && column > 0 {
        if matches(row, column) && scores[row][column] == scores[row - 1][column - 1] + reward(row) {
            (row, column) = (row - 1, column - 1);
            pairs.push((row, column));
        } else if scores[row][column] == scores[row - 1][column] + GAP {
            row -= 1;
        } else {
            column -= 1;
        }
    }
    pair_closers(&mut pairs, generated, written);
    pairs.into_iter().map(|(row, column)| (generated[row], written[column])).collect()
}

/// Puts `pairs` in order. In `))` one may be the emitter's: the user's own is that whose `(` is.
fn pair_closers(pairs: &mut Vec<(usize, usize)>, generated: &[Piece], written: &[Piece]) {
    let (ours, theirs) = (partners(generated), partners(written));
    let rows: FxHashMap<usize, usize> = pairs.iter().map(|&(row, column)| (column, row)).collect();
    for (row, column) in pairs.iter_mut().filter(|pair| generated[pair.0].text == ")") {
        let closer = theirs[*column].and_then(|opener| ours[*rows.get(&opener)?]);
        let is_in_same_run = |&closer: &usize| (closer.min(*row)..closer.max(*row)).all(|at| generated[at].text == ")");
        *row = closer.filter(is_in_same_run).unwrap_or(*row);
    }
    pairs.sort_unstable();
    pairs.dedup_by_key(|pair| pair.0);
}

/// For each parenthesis, the one that goes with it.
fn partners(pieces: &[Piece]) -> Vec<Option<usize>> {
    let (mut partners, mut open) = (vec![None; pieces.len()], Vec::new());
    for (index, piece) in pieces.iter().enumerate() {
        if piece.text == "(" {
            open.push(index);
        } else if let Some(opener) = open.pop_if(|_| piece.text == ")") {
            (partners[opener], partners[index]) = (Some(index), Some(opener));
        }
    }
    partners
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `written`, with a caret under each piece that was found.
    fn found(generated: &str, written: &str, occurrence: usize) -> String {
        let [generated, written] = [generated, written].map(|text| Source::new("", text));
        let whole = |source| pieces(source, Span::new(0, Source::text(source).len()));
        let mut carets = String::new();
        for (_, piece) in align(&whole(&generated), &whole(&written), Span::default(), occurrence) {
            carets = format!("{carets:0$}{1}", piece.span.start, "^".repeat(piece.text.len()));
        }
        carets
    }

    #[test]
    fn references_are_found_under_their_generated_names() {
        let written = "e: e[a] '+' e { $$ = $a + $<Vec<T>>3 + @[b.c]; }";
        let expected = "              ^ ^^ ^ ^^ ^ ^^^^^^^^^^ ^ ^^^^^^^ ^";
        assert_eq!(found("{ yyval = yy1 + (*yy3) + yyloc2; }", written, 0), expected);
    }

    #[test]
    fn the_action_is_preferred_to_a_pattern_that_resembles_it() {
        assert_eq!(found("f(x);", r#""f("x   f(x);"#, 0), "        ^^^^^");
    }

    #[test]
    fn equal_actions_on_one_line_are_told_apart_by_order() {
        assert_eq!(found("{ x }", "a {x} | b {x}", 0), "  ^^^");
        assert_eq!(found("{ x }", "a {x} | b {x}", 1), "          ^^^");
    }
}
