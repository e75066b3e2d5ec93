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

use std::path::PathBuf;
use std::{env, fs};

use crate::support::{Sandbox, chosen, output_matches, project_path, trimmed};

#[test]
fn pages_are_true() {
    check_pages(false);
}

#[test]
#[ignore = "needs the programs that the pages name"]
fn pages_that_need_other_programs_are_true() {
    check_pages(true);
}

#[test]
fn a_false_page_is_caught() {
    let is_true = |page: &str| run_page(page, false).0.is_empty();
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
fn links_lead_to_files() {
    let mut broken = Vec::new();
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let prose: String = page.split("\n```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        let missing = targets.filter(|target| !target.contains("://") && !path.parent().unwrap().join(target).exists());
        broken.extend(missing.map(|target| format!("{}: {target}", path.display())));
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

fn check_pages(with_other_programs: bool) {
    let mut faults = Vec::new();
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        if with_other_programs && !page.contains(" needs=") {
            continue;
        }
        let (found, corrected) = run_page(&page, with_other_programs);
        if env::var_os("BLESS").is_some() && corrected != page {
            fs::write(&path, corrected).unwrap();
        }
        faults.extend(found.iter().map(|fault| format!("{}:{fault}", path.display())));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(project_path("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs.chain([project_path("README.md")]).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    chosen(pages, |path| path.file_name().unwrap().display().to_string())
}

/// The faults in a page, and the page with its commands' real output.
fn run_page(page: &str, with_other_programs: bool) -> (Vec<String>, String) {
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
        let mut block = Block { words: line[fence.len()..].split_whitespace().collect(), body };
        if with_other_programs || block.value("needs=").is_none() {
            faults.extend(block.run(&sandbox).err().map(|fault| format!("{number}: {fault}")));
        }
        corrected += &format!("{}{fence}\n", block.body);
    }
    (faults, corrected)
}

struct Block<'a> {
    words: Vec<&'a str>,
    body: String,
}

impl Block<'_> {
    fn value(&self, key: &str) -> Option<&str> {
        self.words.iter().find_map(|word| word.strip_prefix(key))
    }

    fn run(&mut self, sandbox: &Sandbox) -> Result<(), String> {
        for word in self.words.iter().skip(1) {
            match word.split_once('=').unwrap_or((word, "")) {
                ("file", name) => sandbox.write(name, &self.body),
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
            if !(succeeded || may_fail) {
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
