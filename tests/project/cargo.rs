//! The ways in which Cargo brings the tools to a user: a build script, `cargo install --git` and the package.

use std::path::{Path, PathBuf};

use crate::support::{Outcome, RYACC, Sandbox, project_path};

/// Kept between runs, so that the dependencies are built once.
fn target_folder() -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("cargo").display().to_string()
}

fn checkout() -> String {
    project_path("").display().to_string()
}

pub fn cargo(sandbox: &Sandbox, subcommand: &str, arguments: &[&str]) -> Outcome {
    sandbox.run("cargo", &[&[subcommand, "--target-dir", &target_folder()], arguments].concat(), "")
}

/// A copy of a package that has the library as a build dependency. It resolves to the versions of the checkout.
pub fn project(folder: &Path) -> Sandbox {
    let sandbox = Sandbox::copy_of(folder);
    sandbox.write("Cargo.toml", sandbox.read("Cargo.toml").replace("\"../..\"", &format!("{:?}", checkout())));
    sandbox.write("Cargo.lock", std::fs::read(project_path("Cargo.lock")).unwrap());
    sandbox
}

#[test]
#[ignore = "builds the library again"]
fn a_build_script_generates_warns_fails_and_is_remapped() {
    let sandbox = project(&project_path("examples/cargo-project"));
    let edit = |name: &str, old: &str, new: &str| {
        assert!(sandbox.read(name).contains(old), "{old}");
        sandbox.write(name, sandbox.read(name).replace(old, new));
    };
    let remapped = |subcommand, input| {
        let command = ["--remap", "--", "cargo", subcommand, "-q", "--target-dir", &target_folder()];
        sandbox.run(RYACC, &command, input)
    };

    assert!(cargo(&sandbox, "test", &[]).success().contains("2 passed"));
    assert!(!sandbox.read("Cargo.lock").contains("clap") && !sandbox.read("Cargo.lock").contains("tempfile"));
    assert_eq!(remapped("run", "a = 1;").success(), "{\n    \"a\": Number(\n        1,\n    ),\n}\n");
    assert!(remapped("run", "a").failure(1).contains("1:2: syntax error"));
    assert!(!cargo(&sandbox, "build", &[]).failure(0).contains("Compiling"));

    edit("src/scanner.l", "%%\n", "%%\n[a-z_]+ ;\n");
    let warned = cargo(&sandbox, "build", &[]);
    assert!(warned.stderr.contains("warning: ") && warned.stderr.contains("--> src/scanner.l:4:1"), "{warned:?}");
    warned.success();

    edit("src/parser.y", "Value::Text($1)", "Value::Number($1)");
    let message = remapped("build", "").failure(101);
    let (place, summary) = (message.find("--> src/parser.y:18:57"), message.find("could not compile"));
    assert!(place.is_some() && place < summary && !message.contains("parser.rs"), "{message}");

    let events = sandbox.run(
        RYACC,
        &["--remap", "--", "cargo", "build", "--target-dir", &target_folder(), "--message-format=json"],
        "",
    );
    assert!(events.stdout.contains(r#"{"file_name":"src/parser.y","line_start":18,"#), "{events:?}");

    edit("src/parser.y", "| TEXT ", "| TXET ");
    assert!(cargo(&sandbox, "build", &[]).failure(101).contains("--> src/parser.y:18:12"));

    edit("build.rs", "parser.y\")", "parser.y\").output(\"scanner.rs\")");
    assert!(cargo(&sandbox, "build", &[]).failure(101).contains("it was generated from `src/scanner.l`"));

    edit("build.rs", "scanner.l\")", "scanner.l\").limit(\"file-size\", 1)");
    assert!(cargo(&sandbox, "build", &[]).failure(101).contains("holds too many bytes"));
}

/// Installs from `origin`, and builds the calculator with nothing else of the checkout.
fn install_and_build_calc(origin: &[&str]) {
    let calc = Sandbox::copy_of(&project_path("examples/calc"));
    let root = calc.path("installed").display().to_string();
    cargo(&calc, "install", &[&["--debug", "--locked", "--root", &root], origin].concat()).success();
    calc.run("sh", &["-c", "PATH=\"$0/bin:$PATH\"; make clean && make test", &root], "").success();
}

#[test]
#[ignore = "needs git, and builds the tools again"]
fn tools_installed_from_git_build_the_calculator() {
    install_and_build_calc(&["--git", &format!("file://{}", checkout()), "rlex-ryacc"]);
}

#[test]
#[ignore = "builds the tools again"]
fn tools_installed_from_the_package_build_the_calculator() {
    let (sandbox, manifest) = (Sandbox::new(), format!("{}/Cargo.toml", checkout()));
    cargo(&sandbox, "package", &["--no-verify", "--allow-dirty", "--manifest-path", &manifest]).success();
    let name = concat!(env!("CARGO_PKG_NAME"), "-", env!("CARGO_PKG_VERSION"));
    sandbox.run("tar", &["xzf", &format!("{}/package/{name}.crate", target_folder())], "").success();
    install_and_build_calc(&["--path", &sandbox.path(name).display().to_string()]);
}
