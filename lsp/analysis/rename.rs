//! Renames, and tries the result before it offers it.

use super::check;
use super::document::{Document, Reading};
use super::names::{Mention, Name, Spelling, as_reference, is_literal};
use super::navigate::Project;
use crate::common::diagnostic::fix::apply_within;
use crate::common::diagnostic::{Edit, Severity, quote};
use crate::common::rust::identifier;
use crate::common::source::Span;

/// The name at `offset` and its span, or why it cannot be renamed.
pub fn prepare(project: &Project, offset: usize) -> Result<(Name, Span), String> {
    let (name, span) = project.name_at(offset).ok_or("there is no name here that the spec defines")?;
    let mentions = project.mentions(&name);
    if is_literal(name.text()) || !mentions.iter().any(|(_, mention)| mention.defines) {
        return Err(format!("{} is not a name that the spec defines", quote(name.text())));
    }
    let has_gaps = |file: &Document| match file.reading() {
        Reading::Grammar(grammar) => grammar.has_gaps,
        Reading::Scanner(scanner) => scanner.file.guessed_from.is_some(),
    };
    let concerned = if matches!(name, Name::Symbol(_)) { &project.files[..] } else { &project.files[..1] };
    match concerned.iter().find(|file| has_gaps(file)) {
        Some(file) => Err(format!("a syntax error in {} may hide some uses of the name", quote(file.source.name()))),
        None => Ok((name, span)),
    }
}

/// The edits, by file.
pub fn rename(project: &Project, offset: usize, new: &str) -> Result<Vec<Vec<Edit>>, String> {
    let (name, _) = prepare(project, offset)?;
    let signs = if matches!(name, Name::Definition(_) | Name::Condition(_)) { "_-" } else { "_-." };
    let is_name = new.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
        && new.chars().all(|it| it.is_ascii_alphanumeric() || signs.contains(it));
    if !is_name {
        return Err(format!("{} is not a name", quote(new)));
    }
    let grammar = project.grammar().and_then(Document::grammar);
    let mut edits = vec![Vec::new(); project.files.len()];
    for (file, mention) in project.mentions(&name) {
        let text = match (mention.spelling, grammar) {
            (Spelling::Alias, _) => continue,
            (Spelling::Reference, _) => as_reference(new),
            (Spelling::Identifier, _) => identifier(new),
            (Spelling::Variant, Some(grammar)) => grammar.variant(new),
            _ => new.to_owned(),
        };
        edits[file].push(Edit::replace(mention.span, text));
    }
    for (file, edits) in project.files.iter().zip(&edits).filter(|(_, edits)| !edits.is_empty()) {
        rehearse(file, edits).map_err(|fault| format!("{} cannot be used: {fault}", quote(new)))?;
    }
    Ok(edits)
}

/// The edited file must have no more errors, and the same places must share a name as before.
fn rehearse(file: &Document, edits: &[Edit]) -> Result<(), String> {
    let (text, path) = (file.source.text(), file.source.name());
    let edited = apply_within(text, Span::new(0, text.len()), edits).ok_or("its places overlap")?;
    let edited = Document::new(file.language, path, &edited, file.limits);
    let (before, after) = (&file.names().mentions, &edited.names().mentions);
    let first = before.iter().position(|mention| mention.span == edits[0].span).unwrap_or_default();
    let agrees = |(old, new): (&Mention, &Mention)| (old.name == before[first].name) == (new.name == after[first].name);
    if before.len() != after.len() || !before.iter().zip(after).all(agrees) {
        return Err(format!("it already means something else in {}", quote(path)));
    }
    let errors = |file: &Document| -> Vec<String> {
        let found = check::early(file).diagnostics.into_iter();
        found.filter(|it| it.severity == Severity::Error).map(|it| it.message).collect()
    };
    let (old, new) = (errors(file), errors(&edited));
    match new.iter().find(|error| !old.contains(error)) {
        Some(error) if new.len() > old.len() => Err(error.clone()),
        _ => Ok(()),
    }
}
