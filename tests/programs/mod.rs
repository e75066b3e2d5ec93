//! Whole programs from `tests/programs/`, generated, compiled with plain rustc and run.

use std::path::Path;

use crate::support::{Sandbox, folders_in, project_path};

/// A folder with its Rust generated.
pub struct Program {
    sandbox: Sandbox,
    name: String,
    root: &'static str,
}

impl Program {
    pub fn generate(folder: &Path) -> Self {
        let sandbox = Sandbox::copy_of(folder);
        sandbox.rlex(&["scanner.l"]).success();
        if sandbox.path("parser.y").exists() {
            sandbox.ryacc(&["parser.y"]).success();
        }
        let root = ["main.rs", "parser.rs", "scanner.rs"].into_iter().find(|root| sandbox.path(root).exists());
        Self { sandbox, name: folder.display().to_string(), root: root.unwrap() }
    }

    fn compile(&self, edition: &str, emit: &str) {
        let compiled = self.sandbox.rustc(self.root, &["--edition", edition, "--emit", emit, "-F", "unsafe_code"]);
        assert_eq!(compiled.status, Some(0), "{}\n{}", self.name, compiled.stderr);
    }

    pub fn check(&self, edition: &str) {
        let Self { sandbox, name, .. } = self;
        self.compile(edition, "link");
        assert_eq!(sandbox.run("./program", &[], sandbox.read("input")).success(), sandbox.read("expected"), "{name}");
    }
}

fn programs() -> impl Iterator<Item = Program> {
    folders_in(&project_path("tests/programs")).into_iter().map(|folder| Program::generate(&folder))
}

/// The cases of scanners and parsers are run in the oldest edition.
#[test]
fn each_prints_what_it_should_in_the_newest_edition_and_compiles_in_older_ones() {
    for program in programs() {
        program.check("2024");
        ["2015", "2021"].into_iter().for_each(|edition| program.compile(edition, "metadata"));
    }
}

#[test]
#[ignore = "needs clippy"]
fn clippy_has_nothing_to_say() {
    for Program { sandbox, name, root } in programs() {
        let linted = sandbox.run("clippy-driver", &["--edition", "2024", "--emit", "metadata", root], "");
        assert_eq!((linted.status, linted.stderr.as_str()), (Some(0), ""), "{name}");
    }
}
