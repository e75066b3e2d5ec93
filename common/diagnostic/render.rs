//! Spells diagnostics in rustc's style, or one to a line.

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet, Title};

use super::excerpt::excerpts;
use super::{Diagnostic, Diagnostics, Fix, Footer, Severity};
use crate::common::source::{Position, Source, raw_byte};

/// Characters kept in a line of a message.
const LONGEST_LINE: usize = 400;
/// Characters kept in a run without blanks, such as a name quoted from the spec.
const LONGEST_WORD: usize = 160;
const MOST_LINES: usize = 120;
/// Wide enough that annotate-snippets never trims an excerpt again.
const WIDTH: usize = 4000;

impl Diagnostics {
    /// Everything to show, as plain text in rustc's style.
    pub fn render(&self, source: &Source, most: usize) -> String {
        self.arranged(most).iter().map(|item| human(item, Some(source), false) + "\n\n").collect()
    }
}

/// The message, the quoted source with carets, and the footers.
pub fn human(diagnostic: &Diagnostic, source: Option<&Source>, color: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group = Group::with_title(diagnostic.code.iter().fold(level.primary_title(title(diagnostic)), Title::id));
    if let Some(source) = source {
        for excerpt in excerpts(source, &diagnostic.labels) {
            let marks = excerpt.marks.into_iter().map(|(index, range)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                kind.span(range).label(Some(tidy(&diagnostic.labels[index].text)).filter(|text| !text.is_empty()))
            });
            let snippet = Snippet::source(excerpt.text).path(tidy(source.name())).line_start(excerpt.first_line);
            group = group.element(snippet.annotations(marks));
        }
    }
    group = group.elements(diagnostic.footers.iter().map(|footer| match footer {
        Footer::Note(text) => Level::NOTE.message(tidy(text)),
        Footer::Help(text) => Level::HELP.message(tidy(text)),
        Footer::Fix(fix) => Level::HELP.message(with_diff(fix, source, color)),
    }));
    let mut text = if color { Renderer::styled() } else { Renderer::plain() }.term_width(WIDTH).render(&[group]);
    if let Some((source, position)) = locate(diagnostic, source) {
        correct_origin(&mut text, &tidy(source.name()), position);
    }
    text
}

/// The title and the diff. A title such as "did you mean `x`?" says it all, and gets no diff.
fn with_diff(fix: &Fix, source: Option<&Source>, color: bool) -> String {
    let says_all = matches!(&fix.edits[..], [edit] if fix.title.ends_with(&format!("`{}`?", edit.text)));
    let lines = source.filter(|_| !says_all).map(|source| fix.diff(source)).unwrap_or_default();
    let width = lines.iter().filter_map(|line| line.number).max().map_or(0, |last| last.to_string().len());
    let mut text = tidy(&fix.title);
    for line in lines.iter().take(MOST_LINES) {
        let number = line.number.map(|number| number.to_string()).unwrap_or_default();
        let style = match line.sign {
            '-' if color => AnsiColor::Red.on_default(),
            '+' if color => AnsiColor::Green.on_default(),
            _ => Style::new(),
        };
        let shown = tidy(&format!("{number:>width$} {} {}", line.sign, line.text));
        text += &format!("\n{style}{}{style:#}", shown.trim_end());
    }
    if lines.len() > MOST_LINES { text + "\n..." } else { text }
}

/// Corrects `--> file:line:column`. annotate-snippets counts in the excerpt, which may lack a long line's start.
fn correct_origin(text: &mut String, name: &str, Position { line, column }: Position) -> Option<()> {
    let arrow = text.match_indices("--> ").map(|(at, _)| at).find(|&at| text[..at].contains('\n'))?;
    let start = arrow + text[arrow..].find(&format!("{name}:"))? + name.len();
    let length = text[start..].find('\n')?;
    text.replace_range(start..start + length, &format!(":{line}:{column}"));
    Some(())
}

/// `file:line:column: severity: text`. Without a source, `program` stands for the place.
#[cfg(feature = "cli")]
pub fn short(diagnostic: &Diagnostic, source: Option<&Source>, program: &str) -> String {
    let place = match locate(diagnostic, source) {
        Some((source, Position { line, column })) => format!("{}:{line}:{column}", source.name()),
        None => source.map_or(program, Source::name).to_owned(),
    };
    format!("{}: {}: {}", tidy(&place), diagnostic.severity.name(), title(diagnostic)).replace('\n', " ")
}

fn locate<'a>(diagnostic: &Diagnostic, source: Option<&'a Source>) -> Option<(&'a Source, Position)> {
    let source = source?;
    Some((source, source.position(source.clamp(diagnostic.labels.first()?.span).start)))
}

fn title(diagnostic: &Diagnostic) -> String {
    let message = tidy(&diagnostic.message);
    diagnostic.category.map(|category| format!("{message} [-W{category}]")).unwrap_or(message)
}

/// `text` with what is too long cut out, and with nothing in it that a terminal would obey.
pub fn tidy(text: &str) -> String {
    let tidy_line = |line: &str| {
        let words: Vec<String> = line.split(' ').map(|word| abridge(word, LONGEST_WORD)).collect();
        abridge(&words.join(" "), LONGEST_LINE).chars().map(printable).collect::<String>()
    };
    let mut lines = text.split('\n');
    let mut kept: Vec<String> = lines.by_ref().take(MOST_LINES).map(tidy_line).collect();
    kept.extend(lines.next().map(|_| "...".to_owned()));
    kept.join("\n")
}

fn abridge(text: &str, longest: usize) -> String {
    let head = text.char_indices().nth(longest / 2);
    let tail = text.char_indices().nth_back(longest / 2 - 1);
    match (head, tail) {
        (Some((head, _)), Some((tail, _))) if head < tail => format!("{}...{}", &text[..head], &text[tail..]),
        _ => text.to_owned(),
    }
}

fn printable(character: char) -> char {
    match character {
        '\t' => character,
        // These would reverse the text around them.
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() || raw_byte(character).is_some() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::source::Span;

    fn show(text: &str, items: Vec<Diagnostic>) -> String {
        Diagnostics { items }.render(&Source::new("g.y", text), 2)
    }

    #[test]
    fn messages() {
        let at = |start, end| Diagnostic::error("wrong").label(Span::new(start, end), "here");
        let huge = format!("{0}é€{0}\n", "é".repeat(1_000_000));
        let far = format!("a\n{}b\n", "\n".repeat(5000));
        let cases = [
            show("a\tb\nc\n\n\n\n\nd\n", vec![at(10, 11).label(Span::new(2, 3), "first").note("x\n  y").help("z")]),
            show("a\nb\nc\n", vec![at(2, 6), at(6, 6)]),
            show("", vec![at(0, 0), Diagnostic::warning("\x1b[31m").category("other").help("h")]),
            show(&huge, vec![at(2_000_002, 2_000_005), at(1, 9_000_000).note(&huge[..5000])]),
            show(&far, vec![at(5002, 5003).label(Span::new(0, 5003), "all")]),
            show("abcdef", (0..6).rev().map(|start| at(start, start + 1)).collect()),
        ];
        insta::assert_snapshot!(cases.concat());
    }
}
