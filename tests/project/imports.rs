//! No modules import each other in a circle.
//!
//! Of two modules with one parent, the first imports the second if any of its files names anything in the other. So
//! a circle through a folder counts too. A module may use what its parent defines, and test code may use anything.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::support::{files_under, project_path};

/// From the root of the crate.
type Path = Vec<String>;

#[test]
fn there_are_no_circles() {
    let root = project_path("");
    let mut files = Vec::new();
    // Each module that `lib.rs` declares is a file or a folder beside it.
    let lib = std::fs::read_to_string(root.join("lib.rs")).unwrap();
    for top in lib.lines().filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')) {
        if root.join(top).is_dir() {
            files.extend(files_under(&root.join(top)).iter().map(|name| format!("{top}/{name}")));
        } else {
            files.push(format!("{top}.rs"));
        }
    }
    files.retain(|name| name.ends_with(".rs") && !name.contains("/tests") && !name.ends_with("/testing.rs"));
    assert!(files.len() > 100);
    let texts: Vec<String> = files.iter().map(|name| std::fs::read_to_string(root.join(name)).unwrap()).collect();
    let circles = circles(files.iter().map(String::as_str).zip(texts.iter().map(String::as_str)));
    assert!(circles.is_empty(), "these imports are on circles:\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_through_folders_and_renamings() {
    let with = |last| {
        let start = [("a/mod.rs", "pub use self::c::{x, C as D};"), ("a/b/deep.rs", "use crate::{a::D, e};")];
        circles(start.into_iter().chain([("a/b/mod.rs", ""), ("a/c.rs", last)]))
    };
    assert_eq!(with("fn f() { super::b::g() }"), ["a/b/deep.rs uses a::c::C", "a/c.rs uses a::b::g"]);
    assert_eq!(with("use super::Own; #[cfg(test)] mod tests { use crate::a::b; }"), [""; 0]);
}

fn circles<'a>(files: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<String> {
    let module_of = |file: &str| -> Path {
        file.trim_end_matches(".rs").trim_end_matches("/mod").split('/').map(String::from).collect()
    };
    let (mut modules, mut named, mut imported) = (BTreeSet::new(), Vec::new(), BTreeMap::new());
    for (file, text) in files {
        let (module, mut found) = (module_of(file), Vec::new());
        read(text.parse().unwrap(), &[], false, &mut found);
        for (path, name) in found {
            let path = absolute(&module, &path);
            imported.extend(name.map(|name| ([&module[..], &[name]].concat(), path.clone())));
            named.push((file, path));
        }
        modules.insert(module);
    }
    // For each pair of siblings, one reason why the first imports the second.
    let mut edges: BTreeMap<(Path, Path), String> = BTreeMap::new();
    for (file, mut path) in named {
        let is_import =
            |path: &[String]| !modules.contains(path) && imported.get(path).is_some_and(|to| !to.starts_with(path));
        while let Some(length) = (1..=path.len()).find(|&length| is_import(&path[..length])) {
            path = [&imported[&path[..length]], &path[length..]].concat();
        }
        let module = module_of(file);
        let fork = module.iter().zip(&path).position(|(ours, theirs)| ours != theirs);
        if let Some(fork) = fork.filter(|&fork| modules.contains(&path[..=fork])) {
            let pair = (module[..=fork].to_vec(), path[..=fork].to_vec());
            edges.entry(pair).or_insert_with(|| format!("{file} uses {}", path.join("::")));
        }
    }
    let reaches = |from: &Path, goal: &Path| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(module) = pending.pop() {
            pending.extend(edges.keys().filter(|(from, to)| from == module && seen.insert(to)).map(|(_, to)| to));
        }
        seen.contains(goal)
    };
    edges.iter().filter(|((from, to), _)| reaches(to, from)).map(|(_, reason)| reason.clone()).collect()
}

/// A path that starts with a plain name is taken to be in `module`. If it is of another crate, it leads nowhere.
fn absolute(module: &[String], path: &[String]) -> Path {
    path.iter().fold(module.to_vec(), |mut path, segment| {
        match segment.as_str() {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            _ => path.push(segment.clone()),
        }
        path
    })
}

/// Finds each path of several segments, and the name under which a `use` brings it in.
fn read(tokens: TokenStream, prefix: &[String], mut in_use: bool, found: &mut Vec<(Path, Option<String>)>) {
    let mut tokens = tokens.into_iter().peekable();
    let is = |token: &TokenTree, text: &str| !matches!(token, TokenTree::Group(_)) && token.to_string() == text;
    let is_block = |token: &TokenTree| matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
    let mut path = prefix.to_vec();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::Bracket && group.to_string() == "[cfg (test)]" =>
            {
                tokens.find(|token| is(token, ";") || is_block(token));
            }
            TokenTree::Group(group) => read(group.stream(), &path, in_use, found),
            TokenTree::Ident(word) if word == "use" => in_use = true,
            TokenTree::Ident(word) => {
                path.push(word.to_string());
                if tokens.next_if(|next| is(next, ":")).is_some() && tokens.next_if(|next| is(next, ":")).is_some() {
                    continue;
                }
                let renamed = tokens.next_if(|next| in_use && is(next, "as")).and_then(|_| tokens.next());
                let name = renamed.map(|name| name.to_string()).or(path.iter().rfind(|it| *it != "self").cloned());
                found.extend((path.len() > 1).then(|| (path.clone(), name.filter(|_| in_use))));
            }
            other if in_use && is(&other, "*") => found.push((path.clone(), None)),
            other => in_use &= !is(&other, ";") && !is(&other, "<"),
        }
        path = prefix.to_vec();
    }
}
