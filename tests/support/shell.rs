//! Shell commands, and the output that a case or a page expects of them.

use std::env;
use std::path::Path;

use super::{RLEX, RYACC, Sandbox, project_path};

impl Sandbox {
    /// Runs `command` with the tools on `PATH` and the checkout in `$CHECKOUT`. Gives its status, which is `None` if
    /// it was killed, and all that it printed.
    pub fn shell(&self, command: &str) -> (Option<i32>, String) {
        let tools = [RLEX, RYACC].map(|tool| Path::new(tool).parent().unwrap().to_owned());
        let path = env::join_paths(tools.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap();
        let mut sh = self.command("sh");
        sh.env("PATH", path).env("CHECKOUT", project_path("")).env("LC_ALL", "C.UTF-8");
        sh.env_remove("MAKEFLAGS").env_remove("MAKELEVEL").env_remove("RUSTFLAGS").env_remove("RUST_BACKTRACE");
        let output = sh.args(["-c", &format!("exec 2>&1\n{command}")]).write_stdin("").output().unwrap();
        (output.status.code(), String::from_utf8_lossy(&output.stdout).into_owned())
    }
}

/// The lines of `text`, without the blanks that end them or the text.
pub fn trimmed(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

/// In `expected`, a line `...` stands for any lines, and `[..]` for any text in a line.
pub fn output_matches(expected: &str, actual: &str) -> bool {
    lines_match(&trimmed(expected), &trimmed(actual))
}

fn lines_match(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skipped| lines_match(rest, &actual[skipped..])),
        ([pattern, expected @ ..], [line, actual @ ..]) => line_matches(pattern, line) && lines_match(expected, actual),
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((head, rest)) = pattern.split_once("[..]") else { return pattern == line };
    let Some(tail) = line.strip_prefix(head) else { return false };
    (0..=tail.len()).filter_map(|skipped| tail.get(skipped..)).any(|tail| line_matches(rest, tail))
}
