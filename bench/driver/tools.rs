//! The generators and compilers, and how each is called. A contestant's executable is always named `run`.

use std::{
    env,
    path::{self, Path, PathBuf},
    process::{Command, Stdio},
    sync::OnceLock,
};

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::folder::{Folder, home, output_of, target};

/// `rlex` or `ryacc`: what `$RLEX` or `$RYACC` names, or else an optimised build of the checkout.
pub fn ours(tool: &str) -> Result<PathBuf> {
    static BUILT: OnceLock<Vec<Artifact>> = OnceLock::new();
    match env::var(tool.to_uppercase()) {
        Ok(path) if path.contains('/') => Ok(path::absolute(path)?),
        Ok(name) => Ok(name.into()),
        Err(_) => executable(cargo_build(&BUILT, &home().join(".."), None)?, tool),
    }
}

pub fn lalrpop() -> Result<PathBuf> {
    executable(peers()?, "lalrpop")
}

/// Writes `scanner.rs` from `scanner.l`. It is generated anew each time, since rlex may have changed.
pub fn rlex(folder: &Folder, flags: &str) -> Result<()> {
    folder.write("scanner.rs", output_of(&mut folder.command(ours("rlex")?, &format!("{flags} -o - scanner.l")))?)
}

/// Writes `parser.rs` from `parser.y`.
pub fn ryacc(folder: &Folder, flags: &str) -> Result<()> {
    folder.write("parser.rs", output_of(&mut folder.command(ours("ryacc")?, &format!("{flags} -o - parser.y")))?)
}

/// Compiles `main.c`, which includes the harness and `others`.
pub fn compile_c(folder: &Folder, others: &[&str]) -> Result<()> {
    folder.copy("harness/harness.h", "harness.h")?;
    folder.make("run", &[&["main.c", "harness.h"], others].concat(), folder.command("gcc", "-O2 -o run main.c"))
}

/// Compiles `main.rs`, whose modules are the harness and `others`.
pub fn compile_rust(folder: &Folder, others: &[&str], libraries: &[&str]) -> Result<()> {
    folder.copy("harness/harness.rs", "harness.rs")?;
    folder.make("run", &[&["main.rs", "harness.rs"], others].concat(), rustc(folder, libraries)?)
}

/// `rustc -O` on `main.rs`, linked against the peers' `libraries`.
pub fn rustc(folder: &Folder, libraries: &[&str]) -> Result<Command> {
    let mut command = folder.command("rustc", "-O --edition 2021 -o run main.rs");
    for &library in libraries {
        let files = peers()?.iter().filter(|artifact| artifact.target.name == library).flat_map(|it| &it.filenames);
        let mut archives = files.filter(|file| file.extension().is_some_and(|extension| extension == "rlib"));
        let archive = archives.next().with_context(|| format!("cargo built no {library}"))?;
        command.arg("--extern").arg(format!("{library}={}", archive.display())).arg("-L").args(archive.parent());
    }
    Ok(command)
}

/// What Cargo says of one crate that it built.
#[derive(Deserialize)]
struct Artifact {
    target: Target,
    filenames: Vec<PathBuf>,
    executable: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
}

fn peers() -> Result<&'static [Artifact]> {
    static BUILT: OnceLock<Vec<Artifact>> = OnceLock::new();
    cargo_build(&BUILT, &home().join("peers"), Some(target()?))
}

fn cargo_build<'a>(
    built: &'a OnceLock<Vec<Artifact>>,
    package: &Path,
    target: Option<PathBuf>,
) -> Result<&'a [Artifact]> {
    if let Some(artifacts) = built.get() {
        return Ok(artifacts);
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--message-format=json-render-diagnostics"]);
    cargo.envs(target.map(|target| ("CARGO_TARGET_DIR", target)));
    let messages = output_of(cargo.current_dir(package).stderr(Stdio::inherit()))?;
    Ok(built.get_or_init(|| messages.lines().filter_map(|line| serde_json::from_str(line).ok()).collect()))
}

fn executable(artifacts: &[Artifact], name: &str) -> Result<PathBuf> {
    let mut named = artifacts.iter().filter(|artifact| artifact.target.name == name);
    named.find_map(|artifact| artifact.executable.clone()).with_context(|| format!("cargo built no {name}"))
}
