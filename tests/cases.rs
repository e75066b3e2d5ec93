//! Runs every `.cases` file under `tests/`. A case is files, commands and what the commands print:
//!
//! ```text
//! === a title
//! --- s.l
//! %%
//! ( ;
//! $ rlex s.l
//! error: [..]
//! ...
//! [status 1]
//! ```
//!
//! - Each case gets an empty folder, with the tools on `PATH` and the checkout in `$CHECKOUT`.
//! - Above the first case there may be prose, and then files and commands with which every case starts.
//! - A command goes on after a line that ends in `\`. Its status is shown unless it is 0.
//! - In output, a line `...` stands for any lines, and `[..]` for any text in a line.
//! - `<0xE9>` is that byte, for what an editor would hide and for a line that would look like one of the three marks.
//!   A file whose last line ends in `<no newline>` has none.

use std::sync::Mutex;
use std::{env, fs, thread};

use crate::support::{Sandbox, chosen, files_under, output_matches, project_path, trimmed};

const MARKS: [&str; 3] = ["=== ", "--- ", "$ "];

#[test]
fn all() {
    let faults = check_files();
    assert!(faults.is_empty(), "\n{}\n`BLESS=1` accepts the new output.", faults.join("\n"));
}

#[test]
fn a_false_case_is_caught_and_corrected() {
    let case = "=== t\n--- a\n<0x24> 1<no newline>\n$ cat a \\\n a; exit 2\n";
    let right = format!("{case}<0x24> 1$ 1\n[status 2]\n");
    assert_eq!(run_case("", &right), (Vec::new(), right.clone()));
    for wrong in ["", "<0x24> 1$ 1\n", "2\n[status 2]\n"] {
        let (faults, corrected) = run_case("", &format!("{case}{wrong}"));
        assert_eq!((faults.len(), &corrected), (1, &right));
    }
    assert_eq!(run_case("", "=== no command\n--- a\n").0.len(), 1);
    assert_eq!(run_case("$ false\n", "=== t\n$ true\n").0.len(), 1);
}

fn check_files() -> Vec<String> {
    let names = files_under(&project_path("tests")).into_iter().filter(|name| name.ends_with(".cases"));
    let files = names.map(|name| (fs::read_to_string(project_path("tests").join(&name)).unwrap(), name));
    let files: Vec<(String, String)> = files.collect();
    // Part 0 of each file is what stands above its first case.
    let mut parts: Vec<Vec<String>> =
        files.iter().map(|(text, _)| split_before(text, &MARKS[..1]).into_iter().map(String::from).collect()).collect();
    let mut cases = Vec::new();
    for ((_, name), parts) in files.iter().zip(&mut parts) {
        let (start, rest) = parts.split_first_mut().unwrap();
        assert!(!rest.is_empty(), "{name} has no case");
        for case in rest {
            let title = format!("{name}: {}", &case.lines().next().unwrap()[MARKS[0].len()..]);
            cases.push((title, &*start, case));
        }
    }
    let queue = Mutex::new(chosen(cases, |(title, ..)| title.clone()).into_iter());
    let faults = Mutex::new(Vec::new());
    let work = || {
        while let Some((title, start, case)) = { queue.lock().unwrap().next() } {
            let (found, corrected) = run_case(start, case);
            faults.lock().unwrap().extend(found.iter().map(|fault| format!("=== {title}\n{fault}")));
            *case = corrected;
        }
    };
    let workers = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| (0..workers).for_each(|_| drop(scope.spawn(work))));
    for ((text, name), parts) in files.iter().zip(&parts) {
        if env::var_os("BLESS").is_some() && *text != parts.concat() {
            fs::write(project_path("tests").join(name), parts.concat()).unwrap();
        }
    }
    faults.into_inner().unwrap()
}

/// The faults of a case, and the case with its commands' real output.
fn run_case(start: &str, case: &str) -> (Vec<String>, String) {
    let (sandbox, mut faults) = (Sandbox::new(), Vec::new());
    if !case.contains("\n$ ") {
        faults.push("this case has no command".into());
    }
    let mut run = |text| -> String {
        split_before(text, &MARKS[1..]).into_iter().map(|step| run_step(step, &sandbox, &mut faults)).collect()
    };
    run(start);
    let corrected = run(case);
    (faults, corrected)
}

/// Writes a file or runs a command, and gives the step as it should read.
fn run_step(step: &str, sandbox: &Sandbox, faults: &mut Vec<String>) -> String {
    if let Some((name, contents)) = step.strip_prefix("--- ").and_then(|file| file.split_once('\n')) {
        sandbox.write(name, unescaped(contents.strip_suffix("<no newline>\n").unwrap_or(contents)));
    }
    let Some(rest) = step.strip_prefix("$ ") else { return step.into() };
    let end = rest.match_indices('\n').map(|(at, _)| at).find(|&at| !rest[..at].ends_with('\\'));
    let (command, expected) = end.map_or((rest, ""), |end| (&rest[..end], &rest[end + 1..]));
    let (status, output) = sandbox.shell(command);
    let mut actual: String = trimmed(&output).into_iter().map(escaped).collect();
    match status {
        Some(0) => {}
        Some(status) => actual += &format!("[status {status}]\n"),
        None => actual += "[killed]\n",
    }
    // A last `...` must not hide a failure.
    let status_line = |text: &str| trimmed(text).pop().filter(|line| is_status(line)).map(String::from);
    if output_matches(expected, &actual) && status_line(expected) == status_line(&actual) {
        return step.into();
    }
    faults.push(format!("$ {command}\n{}", difference(expected, &actual)));
    format!("$ {command}\n{actual}{}", if step.ends_with("\n\n") { "\n" } else { "" })
}

fn is_status(line: &str) -> bool {
    line.starts_with("[status ") || line == "[killed]"
}

fn difference(expected: &str, actual: &str) -> String {
    let expected = expected.trim_end().to_owned() + "\n";
    similar::TextDiff::from_lines(expected.as_str(), actual).unified_diff().header("expected", "printed").to_string()
}

/// Cuts `text` before each line that starts with one of `marks`. The first part may be empty.
fn split_before<'a>(text: &'a str, marks: &[&str]) -> Vec<&'a str> {
    let lines = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let marked = lines.filter(|&at| marks.iter().any(|mark| text[at..].starts_with(mark)));
    let cuts: Vec<usize> = [0].into_iter().chain(marked).chain([text.len()]).collect();
    cuts.windows(2).map(|cut| &text[cut[0]..cut[1]]).collect()
}

fn escaped(line: &str) -> String {
    if MARKS.iter().any(|mark| line.starts_with(mark)) {
        format!("<0x{:02X}>{}\n", line.as_bytes()[0], &line[1..])
    } else {
        format!("{line}\n")
    }
}

fn unescaped(text: &str) -> Vec<u8> {
    let mut parts = text.split("<0x");
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for (hex, rest) in parts.map(|part| part.split_once('>').unwrap()) {
        bytes.push(u8::from_str_radix(hex, 16).unwrap());
        bytes.extend(rest.bytes());
    }
    bytes
}
