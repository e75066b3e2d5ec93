//! Leaves out of a generated file those items of its runtime that nothing reaches.
//!
//! The runtime is our own text, laid out as rustfmt would, so its items are told by their first word and their
//! indentation. An item is reached if reached code has its name. That can keep too much, but never too little.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

/// The line before and the line after a runtime. No user's code holds a NUL.
const FENCE: &str = "\0runtime\0\n";

struct Item<'a> {
    /// With its comments and attributes.
    lines: Range<usize>,
    /// The name that keeps it; for an `impl`, that of its type. An item with none is always kept.
    name: Option<Name<'a>>,
    /// The inherent `impl` around a method.
    parent: Option<usize>,
    has_methods: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name<'a> {
    Plain(&'a str),
    /// After a `.` or a `::`, as a method is named.
    Member(&'a str),
}

/// Marks `code` as a runtime, and takes one level of indentation off it, since it is most of its file.
pub fn fenced(code: &str) -> String {
    let lines = code.split_inclusive('\n').map(|line| line.strip_prefix("    ").unwrap_or(line));
    [FENCE].into_iter().chain(lines).chain([FENCE]).collect()
}

/// `text` without its fences, and without the items between them that are not reached.
pub fn prune(text: String) -> String {
    let Some((before, (runtime, after))) = text.split_once(FENCE).and_then(|it| Some((it.0, it.1.split_once(FENCE)?)))
    else {
        return text;
    };
    let lines: Vec<&str> = runtime.split_inclusive('\n').collect();
    // The tags of the source map stand between NULs, and may part a name from its dot.
    let untagged: String = [before, after].iter().flat_map(|code| code.split('\0').step_by(2)).collect();
    // In a large file most lines are repeats.
    let distinct: FxHashSet<&str> = untagged.lines().collect();
    let outside = || distinct.iter().copied();
    let exports = outside().chain(lines.iter().copied()).filter(|line| line.trim_start().starts_with("pub use "));
    let items = items(&lines, &exports.flat_map(names).collect());
    let mut owners = vec![None; lines.len()];
    items.iter().enumerate().for_each(|(index, item)| owners[item.lines.clone()].fill(Some(index)));

    let own_lines = |owner: Option<usize>, within: Range<usize>| {
        let (lines, owners) = (&lines, &owners);
        within.filter(move |&line| owners[line] == owner).map(|line| lines[line])
    };
    let mut used: FxHashSet<Name> = own_lines(None, 0..lines.len()).flat_map(names).collect();
    // From outside, an item of the runtime is named by a path or imported.
    used.extend(outside().flat_map(|line| {
        let has_path = line.contains("::");
        names(line).filter(move |name| has_path || matches!(name, Name::Member(_)))
    }));
    let mut is_reached = vec![false; items.len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (index, item) in items.iter().enumerate() {
            let is_named = item.name.is_none_or(|name| used.contains(&name));
            if !is_reached[index] && is_named && item.parent.is_none_or(|parent| is_reached[parent]) {
                (is_reached[index], has_grown) = (true, true);
                used.extend(own_lines(Some(index), item.lines.clone()).flat_map(names));
            }
        }
    }

    let mut is_kept: Vec<bool> = items.iter().zip(&is_reached).map(|(item, &it)| it && !item.has_methods).collect();
    items.iter().zip(is_reached).filter_map(|(item, it)| item.parent.filter(|_| it)).for_each(|it| is_kept[it] = true);
    let kept = (0..lines.len()).filter(|&line| owners[line].is_none_or(|owner| is_kept[owner]));
    [before, &without_stray_blanks(kept.map(|line| lines[line])), after].concat()
}

/// The items at the top of the runtime and of its private modules, each inherent `impl` followed by its methods.
fn items<'a>(lines: &[&'a str], exported: &FxHashSet<Name>) -> Vec<Item<'a>> {
    let opened = |(range, head): (Range<usize>, usize)| match lines[head].trim_start().starts_with("mod ") {
        true => split(lines, head + 1..range.end - 1),
        false => vec![(range, head)],
    };
    let top: Vec<_> = split(lines, 0..lines.len()).into_iter().flat_map(opened).collect();
    let types: FxHashMap<&str, bool> = (top.iter().filter_map(|(_, head)| declared(lines[*head])))
        .map(|name| (name, exported.contains(&Name::Plain(name))))
        .collect();
    let mut items = Vec::new();
    for (range, head) in top {
        let Some((is_inherent, subject)) = implemented(lines[head]) else {
            let name = declared(lines[head]).map(Name::Plain);
            items.push(Item { lines: range, name, parent: None, has_methods: false });
            continue;
        };
        let (parent, is_public) = (items.len(), types.get(subject).copied().unwrap_or(true));
        let methods = if is_inherent { split(lines, head + 1..range.end - 1) } else { Vec::new() };
        let name = types.contains_key(subject).then_some(Name::Plain(subject));
        items.push(Item { lines: range, name, parent: None, has_methods: !methods.is_empty() });
        for (range, head) in methods {
            let is_api = is_public && lines[head].trim_start().starts_with("pub ");
            let name = declared(lines[head]).filter(|_| !is_api).map(Name::Member);
            items.push(Item { lines: range, name, parent: Some(parent), has_methods: false });
        }
    }
    items
}

/// The lines of each item in `within`, and its first line of code.
fn split(lines: &[&str], within: Range<usize>) -> Vec<(Range<usize>, usize)> {
    let (mut found, mut next) = (Vec::new(), within.start);
    let is_code = |line: &str| !line.is_empty() && !line.starts_with("//") && !line.starts_with("#[");
    while let Some(head) = (next..within.end).find(|&line| is_code(lines[line].trim())) {
        let start = (next..head).rfind(|&line| lines[line].trim().is_empty()).map_or(next, |blank| blank + 1);
        let margin = &lines[head][..lines[head].len() - lines[head].trim_start().len()];
        let ends = |&line: &usize| {
            let is_outermost =
                line == head || lines[line].strip_prefix(margin).is_some_and(|it| it.starts_with(['}', ']', ')']));
            is_outermost && lines[line].trim_end().ends_with([';', '}'])
        };
        next = (head..within.end).find(ends).map_or(within.end, |last| last + 1);
        found.push((start..next, head));
    }
    found
}

/// The name of the function, constant or type that `head` declares.
fn declared(head: &str) -> Option<&str> {
    let mut words = words(head).map(|(_, word)| word).skip_while(|&word| word == "pub");
    match (words.next()?, words.next()?) {
        ("const", "fn") => words.next(),
        ("fn" | "const" | "static" | "struct" | "enum" | "type", name) => Some(name),
        _ => None,
    }
}

/// For the first line of an `impl`: whether it is inherent, and its type.
fn implemented(head: &str) -> Option<(bool, &str)> {
    let rest = head.trim_start().strip_prefix("impl")?;
    let mut depth = 0;
    let ends_generics = |character| {
        depth += i32::from(character == '<') - i32::from(character == '>');
        depth == 0 && character == ' '
    };
    let (_, rest) = rest.split_once(ends_generics)?;
    let (is_inherent, subject) = rest.rsplit_once(" for ").map_or((true, rest), |(_, subject)| (false, subject));
    Some((is_inherent, words(subject).next()?.1))
}

fn words(line: &str) -> impl Iterator<Item = (usize, &str)> {
    let pieces = line.split(|it: char| !it.is_ascii_alphanumeric() && it != '_').filter(|word| !word.is_empty());
    pieces.map(move |word| (word.as_ptr().addr() - line.as_ptr().addr(), word))
}

/// The names that a line may use. A comment, or a line of a table, uses none.
fn names(line: &str) -> impl Iterator<Item = Name<'_>> {
    let code = line.trim();
    // With no early exit, this is vector code.
    let is_numbers = code.bytes().fold(true, |all, byte| all & matches!(byte, b'0'..=b'9' | b',' | b' '));
    let code = if is_numbers || code.starts_with("//") { "" } else { code };
    words(code).flat_map(move |(at, word)| {
        let (before, after) = (&code[..at], &code[at + word.len()..]);
        let follows_dot = before.ends_with('.') && !before.ends_with("..");
        let is_member = before.ends_with("::") || follows_dot && after.starts_with(['(', ':']);
        [(!follows_dot).then_some(Name::Plain(word)), is_member.then_some(Name::Member(word))].into_iter().flatten()
    })
}

/// With no blank line after another, or next to a brace.
fn without_stray_blanks<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let (mut text, mut owes_blank) = (String::new(), false);
    for line in lines {
        if line.trim().is_empty() {
            owes_blank = !text.is_empty() && !text.ends_with("{\n");
            continue;
        }
        if std::mem::take(&mut owes_blank) && line.trim() != "}" {
            text.push('\n');
        }
        text += line;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_reached_or_public_stays() {
        let runtime = "\
/// Only `idle` names it.
static TABLE: [u8; 2] = [
    1, 2,
];

fn idle() -> u8 {
    TABLE[0]
}

pub struct Api;

impl Api {
    pub fn offered(&self) {}

    fn hidden(&self) {}
}

struct Inner<T>(T);

impl<T: Into<u8>> Inner<T> {
    #[inline]
    pub fn spare(&self) {
        idle();
    }

    pub fn called(&self) {}
}

struct Unused;

impl Drop for Unused {
    fn drop(&mut self) {}
}
";
        let user = "pub use self::Api;\nfn f(spare: u8) { self::Inner(spare).called(); }\n";
        let kept = "pub struct Api;\n\nimpl Api {\n    pub fn offered(&self) {}\n}\n\nstruct Inner<T>(T);\n\n\
                    impl<T: Into<u8>> Inner<T> {\n    pub fn called(&self) {}\n}\n";
        assert_eq!(prune(format!("{user}{FENCE}{runtime}{FENCE}")), format!("{user}{kept}"));
    }
}
