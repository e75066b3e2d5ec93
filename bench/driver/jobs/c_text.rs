//! Real C that `parse/c11.grammar` accepts: zlib's example programs, through the preprocessor.
//!
//! Each use of a typedef's name gets a `$` in front, so that no contestant needs a symbol table.

use std::{collections::HashSet, process::Command};

use anyhow::{Context, Result};

use super::repeated;
use crate::folder::output_of;

const FOLDER: &str = "/usr/share/doc/zlib1g-dev/examples";
const PROGRAMS: &str = "enough fitblk gun gzappend gzjoin gzlog gznorm zpipe zran";
/// With no `__GNUC__`, the system's headers keep to standard C.
const FLAGS: &str = "-E -P -std=c99 -U__GNUC__ -D__builtin_va_list=int -D__attribute__(x)= -D__restrict= \
                     -D__builtin_offsetof(t,m)=0";
const TYPE_WORDS: &str = "void char short int long float double signed unsigned _Bool _Complex";
const OTHER_WORDS: &str = "const volatile restrict struct union enum typedef";

/// Each program is followed by two NULs.
pub fn input(bytes: usize) -> Result<Vec<u8>> {
    let preprocessed = |program| {
        let mut gcc = Command::new("gcc");
        let text = output_of(gcc.args(FLAGS.split(' ')).arg(format!("{FOLDER}/{program}.c")));
        Ok(with_marked_types(&text.context("install the package zlib1g-dev")?) + "\0\0")
    };
    Ok(repeated(&PROGRAMS.split(' ').map(preprocessed).collect::<Result<Vec<_>>>()?, bytes).concat().into())
}

fn with_marked_types(text: &str) -> String {
    let is_among = |word: &str, words: &str| words.split(' ').any(|listed| listed == word);
    let (mut types, mut marked) = (HashSet::new(), String::new());
    // `declaring` is the depth of braces at which a typedef's name is awaited.
    let (mut depth, mut declaring, mut previous, mut follows_type) = (0, None, "", false);
    for piece in pieces(text) {
        let is_word = piece.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let is_name = is_word && !is_among(piece, TYPE_WORDS) && !is_among(piece, OTHER_WORDS);
        let is_tag = is_among(previous, "struct union enum");
        let is_type = is_name && types.contains(piece) && !is_tag && !follows_type && !is_among(previous, ". >");
        match piece {
            "{" => depth += 1,
            "}" => depth -= 1,
            "typedef" => declaring = Some(depth),
            _ if is_type => marked.push('$'),
            _ if is_name && !is_tag && declaring == Some(depth) => {
                types.insert(piece);
                declaring = None;
            }
            _ => {}
        }
        marked.push_str(piece);
        if !piece.trim().is_empty() {
            let ends_typedef_body = piece == "}" && declaring == Some(depth);
            (previous, follows_type) =
                (piece, is_type || is_tag && is_name || ends_typedef_body || is_among(piece, TYPE_WORDS));
        }
    }
    marked
}

/// Words, quoted text and single characters.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let length = if first == '"' || first == '\'' {
            let mut is_escaped = true;
            let closes = |next| {
                !std::mem::replace(&mut is_escaped, false) && {
                    is_escaped = next == '\\';
                    next == first
                }
            };
            text.find(closes)? + 1
        } else if is_in_word(first) {
            text.find(|next| !is_in_word(next)).unwrap_or(text.len())
        } else {
            first.len_utf8()
        };
        let piece;
        (piece, text) = text.split_at(length);
        Some(piece)
    })
}
