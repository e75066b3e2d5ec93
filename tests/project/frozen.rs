//! The frozen suite: what each release shipped is taken from git, and must still work with today's tools.
//!
//! Programs must build, without a warning from rustc, and print what they did. The tools may word their messages and
//! views anew, and may warn of more, but not so that `-Werror` fails.

use std::fs;
use std::path::Path;

use super::docs::{Mode, pages, run_page};
use super::{cargo, examples};
use crate::programs;
use crate::support::{Sandbox, folders_in, project_path};

const RELEASES: [&str; 1] = [
    "aec694d", // 0.1.0
];

fn each_release(check: impl Fn(&Path)) {
    for commit in RELEASES {
        println!("release {commit}");
        let release = Sandbox::new();
        let (checkout, archive) = (project_path("").display().to_string(), release.path("tar").display().to_string());
        release.run("git", &["-C", &checkout, "archive", "-o", &archive, commit], "").success();
        release.run("tar", &["xf", "tar"], "").success();
        check(&release.path(""));
    }
}

fn assert_passes_werror(folder: &Path) {
    let sandbox = Sandbox::copy_of(folder);
    for grammar in sandbox.files().iter().filter(|name| name.ends_with(".y")) {
        sandbox.ryacc(&["-Werror", "-o", "-", grammar]).success();
    }
}

#[test]
#[ignore = "needs git, and the whole history"]
fn programs_print_what_they_did() {
    each_release(|release| {
        for folder in folders_in(&release.join("tests/programs")) {
            programs::Program::generate(&folder).check("2021");
            assert_passes_werror(&folder);
        }
    });
}

#[test]
#[ignore = "needs git, and the whole history"]
fn examples_pass_their_tests() {
    each_release(|release| {
        for folder in examples::with_makefiles(&release.join("examples")) {
            examples::make(&Sandbox::copy_of(&folder), &["test"]).success();
            assert_passes_werror(&folder);
        }
    });
}

#[test]
#[ignore = "needs git, and the whole history"]
fn pages_still_work() {
    each_release(|release| {
        let faults = |path| run_page(&fs::read_to_string(path).unwrap(), Mode::Released).0;
        for path in pages(release) {
            let faults = faults(path.clone());
            assert!(faults.is_empty(), "{}:{}", path.file_name().unwrap().display(), faults.join("\n\n"));
        }
    });
}

#[test]
#[ignore = "needs git and the whole history, and builds the library again"]
fn the_build_script_still_works() {
    each_release(|release| {
        let project = cargo::project(&release.join("examples/cargo-project"));
        let tested = cargo::cargo(&project, "test", &[]).success();
        assert!(tested.contains(" passed") && !tested.contains(" 0 passed"), "{tested}");
    });
}
