//! What both commands do alike: help, exit statuses, message formats and limits.

use std::process::{Command, Stdio};

use crate::support::{RLEX, RYACC, Sandbox};

/// Each tool, its name, and a spec with one fault at line 2, column 5.
const TOOLS: [(&str, &str, &str); 2] = [(RLEX, "rlex", "%%\nabcd{x} ;\n"), (RYACC, "ryacc", "%%\ns : x ;\n")];

#[test]
fn help_version_completions_and_manual() {
    for (tool, name, _) in TOOLS {
        let print = |arguments: &[&str]| Sandbox::new().run(tool, arguments, "").success();
        assert_eq!(print(&["--version"]), format!("{name} {}\n", env!("CARGO_PKG_VERSION")));
        assert!(print(&["--help"]).contains("Example"));
        assert!(print(&["--man"]).contains(&format!(".TH {name} 1")));
        for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
            let script = print(&["--completions", shell]);
            assert!(script.contains(name) && script.contains("error-format"), "{shell}");
        }
    }
}

#[test]
fn wrong_usage_is_status_2() {
    let wrong: [&[&str]; 5] =
        [&["--nonsense"], &["--remap"], &["--limit", "x=1", "s"], &["--limit", "nesting=-1", "s"], &["--color=x", "s"]];
    for (tool, ..) in TOOLS {
        for arguments in wrong {
            assert!(Sandbox::new().run(tool, arguments, "").failure(2).starts_with("error: "));
        }
    }
}

#[test]
fn messages_have_three_formats() {
    for (tool, _, spec) in TOOLS {
        let say = |format| Sandbox::with("spec", spec).run(tool, &["--error-format", format, "spec"], "").failure(1);
        assert!(say("human").contains(" --> spec:2:5\n"));
        let short = say("short");
        let object: serde_json::Value = serde_json::from_str(&say("json")).unwrap();
        let text = |key: &str| object[key].as_str().map_or(object[key].to_string(), str::to_owned);
        let [file, line, column, severity, message] = ["file", "line", "column", "severity", "message"].map(text);
        assert_eq!(short, format!("{file}:{line}:{column}: {severity}: {message}\n"));
        assert!(short.starts_with("spec:2:5: error: "));
    }
}

#[test]
fn colour_follows_the_flag_and_then_the_environment() {
    for (tool, _, spec) in TOOLS {
        let is_coloured = |environment: &str, flags: &str| {
            let script = format!("unset NO_COLOR CLICOLOR_FORCE; {environment} \"$0\" {flags} spec");
            Sandbox::with("spec", spec).run("sh", &["-c", &script, tool], "").failure(1).contains('\x1B')
        };
        assert!(["--color", "--color always", "--color=always"].iter().all(|flags| is_coloured("NO_COLOR=1", flags)));
        assert!(is_coloured("CLICOLOR_FORCE=1", "") && !is_coloured("CLICOLOR_FORCE=1", "--color never"));
        assert!(!is_coloured("", "") && !is_coloured("CLICOLOR_FORCE=1 NO_COLOR=1", ""));
    }
}

#[test]
fn thousands_of_faults_and_huge_lines_stay_short() {
    let numbered = |each: fn(usize) -> String| (0..3000).map(each).collect::<String>();
    let huge = "x".repeat(300_000);
    for (tool, spec) in [
        (RLEX, format!("%%\n{}", numbered(|n| format!("{{d{n}}} ;\n")))),
        (RLEX, format!("%%\n{{{huge}}} ;\n")),
        (RYACC, format!("%%\ns :{} ;\n", numbered(|n| format!(" x{n}")))),
        (RYACC, format!("%%\ns : {huge} ;\n")),
    ] {
        let messages = Sandbox::with("spec", spec).run(tool, &["spec"], "").failure(1);
        assert!(messages.len() < 15_000, "{}", messages.len());
    }
}

#[test]
fn an_endless_file_meets_the_size_limit() {
    for (tool, ..) in TOOLS {
        let outcome = Sandbox::new().run("sh", &["-c", "yes | \"$0\" --limit file-size=1000 -", tool], "");
        assert!(outcome.failure(1).contains("--limit file-size=2000"));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for (tool, spec) in [(RLEX, "%%\na ;\n"), (RYACC, "%%\ns : 'a' ;\n")] {
        let sandbox = Sandbox::with("spec", spec);
        for flags in [["-o", "-"], ["--show", "summary"], ["--show", "report"], ["--help", "--help"]] {
            let (_, closed) = std::io::pipe().unwrap();
            let mut command = Command::new(tool);
            let output =
                command.args(flags).arg(sandbox.path("spec")).stdin(Stdio::null()).stdout(closed).output().unwrap();
            assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr)), (Some(0), "".into()));
        }
    }
}

#[test]
fn a_spec_given_to_the_wrong_tool_gets_one_error() {
    let sandbox = Sandbox::with("g.y", "%token NUM\n%left '+'\n%%\ne : NUM | e '+' e ;\n");
    sandbox.write("s.l", "%option main\nD [0-9]\n%%\n{D}+ return 1;\n");
    for (outcome, help) in
        [(sandbox.rlex(&["g.y"]), "give it to `ryacc`"), (sandbox.ryacc(&["s.l"]), "give it to `rlex`")]
    {
        let errors = outcome.failure(1);
        assert!(errors.contains(help) && errors.matches("error:").count() == 1, "{errors}");
    }
}
