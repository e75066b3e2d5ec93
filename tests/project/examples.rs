//! The folders of `examples/`, each copied alone and built by its Makefile.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};
use std::{fs, sync, thread};

use crate::support::{Outcome, RLEX, RYACC, Sandbox, folders_in, project_path};

pub fn make(sandbox: &Sandbox, arguments: &[&str]) -> Outcome {
    let tools = [format!("RLEX='{RLEX}'"), format!("RYACC='{RYACC}'")];
    sandbox.run("make", &[&[&tools[0], &tools[1], "RUSTFLAGS=-D warnings"], arguments].concat(), "")
}

pub fn with_makefiles(examples: &Path) -> Vec<PathBuf> {
    let mut folders = folders_in(examples);
    folders.retain(|folder| folder.join("Makefile").exists());
    assert!(!folders.is_empty());
    folders
}

pub fn built(example: &str) -> Sandbox {
    let sandbox = Sandbox::copy_of(&project_path("examples").join(example));
    make(&sandbox, &["clean"]).success();
    make(&sandbox, &[]).success();
    sandbox
}

#[test]
fn every_example_passes_its_test_and_cleans_up() {
    for folder in with_makefiles(&project_path("examples")) {
        println!("{}", folder.display());
        let sandbox = Sandbox::copy_of(&folder);
        make(&sandbox, &["clean"]).success();
        let sources = sandbox.files();
        let tested = make(&sandbox, &["-j2", "test"]);
        assert!(!tested.stderr.contains("warning"), "{}", tested.stderr);
        tested.success();
        make(&sandbox, &["--question"]).success();
        // These two count or copy each carriage return, as they should.
        if !folder.ends_with("word-count") && !folder.ends_with("includes") {
            sandbox.write("input", sandbox.read("input").replace("\r\n", "\n").replace('\n', "\r\n"));
            make(&sandbox, &["test"]).success();
        }
        make(&sandbox, &["clean"]).success();
        assert_eq!(sandbox.files(), sources);
    }
}

#[test]
fn calc_answers_before_its_input_ends_and_rebuilds_only_what_changed() {
    let sandbox = built("calc");
    let mut calc = Command::new(sandbox.path("calc")).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut questions, output) = (calc.stdin.take().unwrap(), BufReader::new(calc.stdout.take().unwrap()));
    let (sender, answers) = sync::mpsc::channel();
    thread::spawn(move || output.lines().try_for_each(|line| sender.send(line.unwrap())));
    let answer = || answers.recv_timeout(Duration::from_secs(120)).unwrap();
    write!(questions, "x = 6\nx * 7\n").unwrap();
    assert_eq!(answer(), "42");
    write!(questions, "x + 1").unwrap();
    drop(questions);
    assert_eq!(answer(), "7");
    assert!(calc.wait().unwrap().success());

    let scanner = fs::File::options().write(true).open(sandbox.path("scanner.rs")).unwrap();
    scanner.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(1)).unwrap();
    let commands = make(&sandbox, &["--dry-run"]).success();
    assert!(commands.contains("scanner.l") && !commands.contains("parser.y"), "{commands}");
}

#[test]
fn json_is_strict() {
    let sandbox = built("json");
    let run = |text: &[u8]| sandbox.run("./json", &[], text);
    for (text, printed) in
        [(" 0 ", "0"), ("\u{FEFF}1\r\n", "1"), ("-0.0E+1", "-0.0E+1"), (r#""\u0000\ud800\/""#, "\"\\u0000\u{FFFD}/\"")]
    {
        assert_eq!(run(text.as_bytes()).success().trim_end(), printed);
    }
    let scalars = ["", "01", "-", "+1", "1.", ".5", "1e", "0x1", "NaN", "True", "nul", "nulll", "1 2", "\x0C1"];
    let strings = ["'a'", "\"a", "\"\t\"", "\"\n\"", r#""\x41""#, r#""\u12""#, r#""\'""#];
    let lists =
        ["[", "[1,]", "[,1]", "[1 2]", "[1]]", "[1]//", "{1:2}", "{a:1}", r#"{"a"}"#, r#"{"a":1,}"#, "[}", "[]\0"];
    for text in scalars.iter().chain(&strings).chain(&lists) {
        assert!(run(text.as_bytes()).failure(1).starts_with("1:"), "{text}");
    }
    assert!(run(b"\"\xFF\"").failure(1).contains("UTF-8"));

    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    run(nested(512).as_bytes()).success();
    for depth in [513, 1_000_000] {
        assert!(run(nested(depth).as_bytes()).failure(1).contains("nested more than 512 deep"));
    }
}

#[test]
#[ignore = "needs python3 and iso-codes"]
fn json_agrees_with_python_on_iso_codes() {
    let sandbox = built("json");
    let script = "import json, sys; print(json.dumps(json.load(sys.stdin.buffer), indent=2, ensure_ascii=False))";
    let files: Vec<_> = fs::read_dir("/usr/share/iso-codes/json").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty());
    for file in files {
        let text = fs::read(&file).unwrap();
        let python = sandbox.run("python3", &["-X", "utf8", "-c", script], &text).success();
        assert!(sandbox.run("./json", &[], &text).success() == python, "{}", file.display());
    }
}
