//! Whole programs from `tests/programs/`, generated, compiled with plain rustc and run.

use crate::support::{Sandbox, project_folders};

/// Each program with its Rust generated, its name, and its crate root.
fn programs() -> impl Iterator<Item = (Sandbox, String, &'static str)> {
    let folders = project_folders("tests/programs");
    folders.into_iter().map(|folder| {
        let sandbox = Sandbox::copy_of(&folder);
        sandbox.rlex(&["scanner.l"]).success();
        if sandbox.path("parser.y").exists() {
            sandbox.ryacc(&["parser.y"]).success();
        }
        let root = ["main.rs", "parser.rs", "scanner.rs"].into_iter().find(|root| sandbox.path(root).exists());
        (sandbox, folder.display().to_string(), root.unwrap())
    })
}

fn check_edition(edition: &str) {
    for (sandbox, name, root) in programs() {
        let compiled = sandbox.rustc(root, &["--edition", edition, "-F", "unsafe_code"]);
        assert_eq!(compiled.status, Some(0), "{name}\n{}", compiled.stderr);
        assert_eq!(sandbox.run("./program", &[], sandbox.read("input")).success(), sandbox.read("expected"), "{name}");
    }
}

#[test]
fn edition_2015() {
    check_edition("2015");
}

#[test]
fn edition_2021() {
    check_edition("2021");
}

#[test]
fn edition_2024() {
    check_edition("2024");
}

#[test]
#[ignore = "needs clippy"]
fn clippy_has_nothing_to_say() {
    for (sandbox, name, root) in programs() {
        let linted = sandbox.run("clippy-driver", &["--edition", "2024", "--emit", "metadata", root], "");
        assert_eq!((linted.status, linted.stderr.as_str()), (Some(0), ""), "{name}");
    }
}
