//! Runs the code in `README.md` and `docs/`.
//!
//! Each page gets an empty folder, with the tools on `PATH` and the checkout in `$CHECKOUT`. Its fenced blocks, also
//! those hidden in HTML comments, run from top to bottom as the words after the fence say:
//!
//! | Words | Meaning |
//! |---|---|
//! | `file=NAME` | Write the block to this file. |
//! | `from=PATH` | The block is an excerpt of this file of the checkout. |
//! | `lex check`, `yacc check` | The block is a whole spec, whose Rust compiles without a warning. |
//! | `console` | Run each `$ command`, which must succeed and print the lines below it. A line `...` stands for any lines, and `[..]` for any text in a line. |
//! | `console fails` | The same, but some command must fail. |
//! | `console needs=PROGRAM` | The same, but only among the ignored tests. |
//!
//! `CASE=tutorial` runs one page. `BLESS=1` puts the real output into the page wherever it differs.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::{Map, Value};

use crate::support::{Sandbox, chosen, output_matches, project_path, trimmed};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Plain,
    WithOtherPrograms,
    /// The page is an old one, so the tools may now say things in other words.
    Released,
}

#[test]
fn pages_are_true() {
    check_pages(Mode::Plain);
}

#[test]
#[ignore = "needs the programs that the pages name"]
fn pages_that_need_other_programs_are_true() {
    check_pages(Mode::WithOtherPrograms);
}

#[test]
fn a_false_page_is_caught() {
    let is_true = |page: &str| run_page(page, Mode::Plain).0.is_empty();
    assert!(is_true("```text file=a\n1\n2\nx y z\n```\n```console\n$ cat \\\n a\n...\nx [..] z\n```\n"));
    assert!(is_true("```console fails\n$ echo no >&2; false\nno\n```\n"));
    assert!(!is_true("<!--\n```console\n$ echo 1\n2\n```\n-->\n"));
    assert!(!is_true("```console\n$ echo 1; echo 2\n...\n1\n```\n"));
    assert!(!is_true("```console\n$ false\n```\n"));
    assert!(!is_true("```console fails\n$ true\n```\n"));
    assert!(!is_true("```toml from=Cargo.toml\nnot there\n```\n"));
    assert!(!is_true("```lex chekc\n%%\n```\n"));
}

#[test]
fn a_released_page_may_differ_only_in_what_the_tools_say() {
    let holds = |words, lines: &str| run_page(&format!("```{words}\n{lines}\n```\n"), Mode::Released).0.is_empty();
    assert!(holds("console", "$ rlex --version\nold words") && !holds("console", "$ rlex --gone\nold words"));
    assert!(holds("console", "$ echo ./1\n./1") && !holds("console", "$ echo ./1\n./2"));
    assert!(holds("console fails", "$ false\nerror: old") && !holds("console fails", "$ false\n$ false\nerror"));
    let json = |old| holds("console", &format!("$ echo '{{\"a\":1,\"b\":2}}'\n{old}"));
    assert!(json("{\"a\":1}") && !json("{\"c\":1}"));
}

#[test]
fn links_lead_to_files_and_headings() {
    let (mut broken, mut count) = (Vec::new(), 0);
    for path in pages(&project_path("")) {
        let page = fs::read_to_string(&path).unwrap();
        let prose: String = page.split("\n```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (name, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if name.is_empty() { path.clone() } else { path.parent().unwrap().join(name) };
            let is_there = target.contains("://") || file.exists() && (anchor.is_empty() || has_anchor(&file, anchor));
            broken.extend((!is_there).then(|| format!("{}: {target}", path.display())));
            count += 1;
        }
    }
    assert!(broken.is_empty() && count > 0, "{broken:#?}");
}

/// As GitHub makes them from headings.
fn has_anchor(page: &Path, anchor: &str) -> bool {
    let is_kept = |character: char| character.is_alphanumeric() || matches!(character, ' ' | '-' | '_');
    let anchor_of = |heading: &str| heading.trim().to_lowercase().replace(|it| !is_kept(it), "").replace(' ', "-");
    let page = fs::read_to_string(page).unwrap();
    page.lines().filter(|line| line.starts_with('#')).any(|line| anchor_of(line.trim_start_matches('#')) == anchor)
}

fn check_pages(mode: Mode) {
    let pages = pages(&project_path("")).into_iter().map(|path| (fs::read_to_string(&path).unwrap(), path));
    let needs_more = |page: &str| page.lines().any(|line| line.starts_with("```") && line.contains(" needs="));
    let pages: Vec<_> = pages.filter(|(page, _)| mode == Mode::Plain || needs_more(page)).collect();
    assert!(!pages.is_empty(), "no page has a block for this test");
    let mut faults = Vec::new();
    for (page, path) in pages {
        let (found, corrected) = run_page(&page, mode);
        if env::var_os("BLESS").is_some() && corrected != page {
            fs::write(&path, corrected).unwrap();
        }
        faults.extend(found.iter().map(|fault| format!("{}:{fault}", path.display())));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

pub fn pages(checkout: &Path) -> Vec<PathBuf> {
    let docs = fs::read_dir(checkout.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs.chain([checkout.join("README.md")]).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    chosen(pages, |path| path.file_name().unwrap().display().to_string())
}

/// The faults in a page, and the page with its commands' real output.
pub fn run_page(page: &str, mode: Mode) -> (Vec<String>, String) {
    let sandbox = Sandbox::new();
    let (mut faults, mut corrected) = (Vec::new(), String::new());
    let mut lines = page.split_inclusive('\n').zip(1..);
    while let Some((line, number)) = lines.next() {
        corrected.push_str(line);
        let fence = &line[..line.len() - line.trim_start_matches('`').len()];
        if fence.len() < 3 {
            continue;
        }
        let body = lines.by_ref().map(|(line, _)| line).take_while(|line| line.trim_end() != fence).collect();
        let mut block = Block { words: line[fence.len()..].split_whitespace().collect(), body, mode };
        if mode != Mode::Plain || block.value("needs=").is_none() {
            faults.extend(block.run(&sandbox).err().map(|fault| format!("{number}: {fault}")));
        }
        corrected += &format!("{}{fence}\n", block.body);
    }
    (faults, corrected)
}

struct Block<'a> {
    words: Vec<&'a str>,
    body: String,
    mode: Mode,
}

impl Block<'_> {
    fn value(&self, key: &str) -> Option<&str> {
        self.words.iter().find_map(|word| word.strip_prefix(key))
    }

    fn run(&mut self, sandbox: &Sandbox) -> Result<(), String> {
        for word in self.words.iter().skip(1) {
            match word.split_once('=').unwrap_or((word, "")) {
                ("file", name) => sandbox.write(name, &self.body),
                ("from", _) if self.mode == Mode::Released => {}
                ("from", path) => self.find_in(path)?,
                ("check", _) => self.compile()?,
                ("fails" | "needs", _) => {}
                _ => return Err(format!("`{word}` means nothing after a fence")),
            }
        }
        if self.words.first() == Some(&"console") { self.run_commands(sandbox) } else { Ok(()) }
    }

    fn find_in(&self, path: &str) -> Result<(), String> {
        let file = fs::read_to_string(project_path(path)).map_err(|error| format!("{path}: {error}"))?;
        if file.contains(&self.body) { Ok(()) } else { Err(format!("this is not in {path}")) }
    }

    /// Dead code is allowed, since a library never calls its `main`.
    fn compile(&self) -> Result<(), String> {
        let tool = if self.words[0] == "lex" { "rlex" } else { "ryacc" };
        let rustc = "rustc --edition 2021 --crate-type lib --emit metadata -D warnings -A dead_code spec.rs";
        let (status, output) = Sandbox::with("spec", &self.body).shell(&format!("{tool} spec && {rustc}"));
        if status == Some(0) { Ok(()) } else { Err(output) }
    }

    /// Leaves the real output in the block.
    fn run_commands(&mut self, sandbox: &Sandbox) -> Result<(), String> {
        let may_fail = self.words.contains(&"fails");
        let (mut faults, mut corrected, mut any_failed) = (Vec::new(), String::new(), false);
        let mut lines = self.body.split_inclusive('\n').peekable();
        while let Some(line) = lines.next() {
            let mut command = line.strip_prefix("$ ").ok_or("a console block starts with `$ `")?.to_owned();
            while let Some(more) = lines.next_if(|_| command.ends_with("\\\n")) {
                command.push_str(more);
            }
            let mut expected: String = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("$ "))).collect();
            let (status, output) = sandbox.shell(&command);
            let succeeded = status == Some(0);
            any_failed |= !succeeded;
            if self.mode == Mode::Released {
                let is_kept = (succeeded || may_fail && (expected.contains("error") || command.contains("./")))
                    && keeps_promises(&command, &expected, &output);
                // What is compared with a file of the checkout is a picture for the page.
                if !is_kept && !command.contains("$CHECKOUT") {
                    faults.push(format!("$ {command}printed:\n{expected}but now gives {status:?} and:\n{output}"));
                }
            } else if !(succeeded || may_fail) {
                faults.push(format!("$ {command}failed:\n{output}"));
            } else if !output_matches(&expected, &output) {
                faults.push(format!("$ {command}should print:\n{expected}but printed:\n{output}"));
                expected = trimmed(&output).iter().flat_map(|line| [line, "\n"]).collect();
            }
            corrected += &format!("$ {command}{expected}");
        }
        self.body = corrected;
        faults.extend((may_fail && !any_failed).then(|| "no command failed".to_owned()));
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
    }
}

/// A built program prints what it did, perhaps after new warnings from the tools, and JSON has the keys that it had.
fn keeps_promises(command: &str, released: &str, output: &str) -> bool {
    let keys = |text: &str| -> BTreeSet<String> {
        let objects = text.lines().filter_map(|line| serde_json::from_str::<Map<String, Value>>(line).ok());
        objects.flatten().map(|(key, _)| key).collect()
    };
    let warnings = if command.contains("rlex ") || command.contains("ryacc ") { "...\n" } else { "" };
    if command.contains("./") {
        output_matches(&format!("{warnings}{released}"), output)
    } else {
        keys(released).is_subset(&keys(output))
    }
}
