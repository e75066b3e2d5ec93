//! What can be checked for Windows and macOS without them. `.ci/run` type-checks the tools themselves.

use std::collections::BTreeSet;

use crate::support::{Sandbox, folders_in, project_path};

const TARGETS: [&str; 2] = ["x86_64-pc-windows-msvc", "aarch64-apple-darwin"];

/// The programs have plain scanners, and parsers that are LR, GLR, repairing and with a tree.
#[test]
#[ignore = "needs Rust for Windows and macOS"]
fn generated_code_compiles_for_windows_and_apple_silicon() {
    for folder in folders_in(&project_path("tests/programs")) {
        println!("{}", folder.display());
        let sandbox = Sandbox::copy_of(&folder);
        for (scanner, parser) in [("--simd", "code"), ("--backend=code", "code"), ("--backend=table", "table")] {
            sandbox.rlex(&[scanner, "scanner.l"]).success();
            if sandbox.path("parser.y").exists() {
                sandbox.ryacc(&[&format!("-Dparse.backend={parser}"), "parser.y"]).success();
            }
            let root = ["main.rs", "parser.rs", "scanner.rs"].into_iter().find(|root| sandbox.path(root).exists());
            for target in TARGETS {
                sandbox.rustc_for(target, root.unwrap(), &["--edition", "2024", "--emit", "metadata"]).success();
            }
        }
    }
}

#[test]
#[ignore = "needs git"]
fn every_file_can_be_checked_out_anywhere() {
    let checkout = project_path("").display().to_string();
    let listing = Sandbox::new().run("git", &["-C", &checkout, "ls-files", "-z"], "").success();
    let mut seen = BTreeSet::new();
    for path in listing.split_terminator('\0') {
        assert!(path.split('/').all(is_a_name_on_windows) && !project_path(path).is_symlink(), "{path}");
        assert!(seen.insert(path.to_lowercase()), "{path} differs from another path only in case");
    }
    assert!(seen.contains("cargo.toml") && !is_a_name_on_windows("Nul.l") && !is_a_name_on_windows("a*.l"));
}

fn is_a_name_on_windows(name: &str) -> bool {
    let stem = name.split('.').next().unwrap().to_lowercase();
    let is_port = stem.strip_suffix(|it: char| it.is_ascii_digit()).is_some_and(|it| it == "com" || it == "lpt");
    let is_device = is_port || ["aux", "con", "nul", "prn"].contains(&stem.as_str());
    !is_device && !name.contains(['<', '>', ':', '"', '\\', '|', '?', '*']) && !name.ends_with(['.', ' '])
}
