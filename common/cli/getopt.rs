//! Flex and Bison read their flags with getopt. This respells a command line so that clap reads it the same way.

use std::ffi::OsString;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

use crate::common::diagnostic::Diagnostic;

/// Spells out shortened long flags, and puts the `=` that clap wants in `-Wall` and `--color always`.
///
/// Only hidden flags and those in `inherited` can be shortened. They are all Flex's or Bison's, so a flag that we add
/// never makes a working command ambiguous.
pub fn respelled(command: &Command, inherited: &[&str], words: &[OsString]) -> Result<Vec<OsString>, Diagnostic> {
    let mut words = words.iter().cloned().peekable();
    let mut respelled: Vec<OsString> = words.next().into_iter().collect();
    while let Some(word) = words.next_if(|word| word != "--") {
        let Some(text) = word.to_str().filter(|text| text.starts_with('-')) else {
            respelled.push(word);
            continue;
        };
        let (mut text, lacks_value) = match text.strip_prefix("--") {
            Some(long) => long_flag(command, inherited, long)?,
            None => letters(command, text),
        };
        // Bison's `--color` may stand alone before the file, and rustc's takes the next word. Both work.
        let is_choice = |next: &OsString| super::color_choice(&next.to_string_lossy()).is_ok();
        if let Some(choice) = words.next_if(|next| text == "--color" && is_choice(next)) {
            text = format!("{text}={}", choice.display());
        }
        respelled.push(text.into());
        // A value in the next word is passed on as it is, even if it looks like a flag.
        let value_follows = lacks_value.is_some_and(|flag| takes_value(flag) && !flag.is_require_equals_set());
        respelled.extend(words.next_if(|_| value_follows));
    }
    respelled.extend(words);
    Ok(respelled)
}

/// The word in full, and its flag if no value is joined to it.
fn long_flag<'a>(
    command: &'a Command,
    inherited: &[&str],
    word: &str,
) -> Result<(String, Option<&'a Arg>), Diagnostic> {
    let (start, value) = word.split_at(word.find('=').unwrap_or(word.len()));
    let names = |flag: &'a Arg| flag.get_long().into_iter().chain(flag.get_all_aliases().into_iter().flatten());
    let fitting = |flag: &'a Arg| {
        let can_be_shortened = flag.is_hide_set() || flag.get_long().is_some_and(|long| inherited.contains(&long));
        let shortened = || names(flag).find(|name| can_be_shortened && !start.is_empty() && name.starts_with(start));
        Some((names(flag).find(|&name| name == start).or_else(shortened)?, flag))
    };
    let fits: Vec<(&str, &Arg)> = command.get_arguments().filter_map(fitting).collect();
    match (fits.iter().find(|(name, _)| *name == start), &fits[..]) {
        (Some((name, flag)), _) | (None, [(name, flag)]) => {
            Ok((format!("--{name}{value}"), value.is_empty().then_some(flag)))
        }
        (None, []) => Ok((format!("--{word}"), None)),
        (None, _) => {
            let names: Vec<String> = fits.iter().map(|(name, _)| format!("`--{name}`")).collect();
            Err(Diagnostic::error(format!("`--{start}` is ambiguous")).help(format!("write {}", names.join(" or "))))
        }
    }
}

/// As [`long_flag`], for a word such as `-dvgFILE`. The first letter that takes a value has the rest of the word.
fn letters<'a>(command: &'a Command, word: &str) -> (String, Option<&'a Arg>) {
    let with_value = word.char_indices().skip(1).find_map(|(at, letter)| {
        let flag = command.get_arguments().find(|flag| flag.get_short() == Some(letter) && takes_value(flag))?;
        Some((flag, word.split_at(at + letter.len_utf8())))
    });
    match with_value {
        Some((flag, (_, ""))) => (word.into(), Some(flag)),
        Some((flag, (letters, value))) if flag.is_require_equals_set() && !value.starts_with('=') => {
            (format!("{letters}={value}"), None)
        }
        _ => (word.into(), None),
    }
}

fn takes_value(flag: &Arg) -> bool {
    flag.get_action().takes_values()
}

/// Each value that the command line gives to one of the flags `ids`, with its id, from left to right.
pub fn in_order<'a>(matches: &ArgMatches, ids: &[&'a str]) -> Vec<(&'a str, String)> {
    let mut given = Vec::new();
    for &id in ids.iter().filter(|id| matches.value_source(id) == Some(ValueSource::CommandLine)) {
        let values = matches.get_raw(id).into_iter().flatten().map(|value| value.to_string_lossy().into_owned());
        given.extend(matches.indices_of(id).into_iter().flatten().zip(values.map(|value| (id, value))));
    }
    given.sort();
    given.into_iter().map(|(_, flag)| flag).collect()
}

/// The one of `names` that `word` is, or else the only one that it starts.
pub fn spelled_out<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fits: Vec<&str> = names.into_iter().filter(|name| name.starts_with(word)).collect();
    fits.iter().find(|&&name| name == word).or(fits.first().filter(|_| fits.len() == 1)).copied()
}
