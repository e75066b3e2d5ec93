//! A folder under `target/` in which one thing is built, redoing only what is out of date.

use std::{
    env,
    ffi::OsStr,
    fs,
    path::{self, Path, PathBuf},
    process::Command,
    time::SystemTime,
};

use anyhow::{Context, Result, ensure};
use serde::Serialize;
use tera::Tera;

/// Where the benchmark's own files are.
pub fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Where everything is built. Checkouts that share `BENCH_TARGET` share the peers and their contestants.
pub fn target() -> Result<PathBuf> {
    Ok(env::var_os("BENCH_TARGET").map_or(Ok(home().join("target")), path::absolute)?)
}

/// The text of one of the benchmark's own files.
pub fn source(name: &str) -> Result<String> {
    fs::read_to_string(home().join(name)).with_context(|| format!("cannot read {name}"))
}

/// Runs a command to its end, and gives what it printed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

pub struct Folder(PathBuf);

impl Folder {
    pub fn new(name: &str) -> Result<Self> {
        let path = target()?.join(name);
        fs::create_dir_all(&path)?;
        Ok(Self(path))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// A command that runs in this folder. `arguments` are separated by blanks.
    pub fn command(&self, program: impl AsRef<OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command
    }

    /// Writes a file, but leaves its date alone if it has these contents already.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        if !fs::read(self.path(name)).is_ok_and(|old| old == contents.as_ref()) {
            fs::write(self.path(name), contents)?;
        }
        Ok(())
    }

    pub fn copy(&self, from: &str, name: &str) -> Result<()> {
        self.write(name, source(from)?)
    }

    pub fn render(&self, template: &str, name: &str, values: &impl Serialize) -> Result<()> {
        let text = Tera::one_off(&source(template)?, &tera::Context::from_serialize(values)?, false);
        self.write(name, text.with_context(|| format!("cannot render {template}"))?)
    }

    /// Runs `command` unless the same command made `output` after the last change to any of `inputs`.
    pub fn make(&self, output: &str, inputs: &[&str], mut command: Command) -> Result<()> {
        let recipe = format!("{output}.command");
        self.write(&recipe, format!("{:?}\n", command.get_args().collect::<Vec<_>>()))?;
        if inputs.iter().chain([&recipe.as_str()]).any(|input| self.date(input) > self.date(output)) {
            eprintln!("building {}", self.path(output).strip_prefix(target()?)?.display());
            output_of(&mut command)?;
        }
        Ok(())
    }

    /// A file that is made again only when `origin`, which describes what it is made from, has changed.
    pub fn cached(&self, name: &str, origin: &str, contents: impl FnOnce() -> Result<Vec<u8>>) -> Result<PathBuf> {
        let record = format!("{name}.origin");
        self.write(&record, origin)?;
        if self.date(&record) > self.date(name) {
            fs::write(self.path(name), contents()?)?;
        }
        Ok(self.path(name))
    }

    /// A missing file counts as older than any other.
    fn date(&self, name: &str) -> Option<SystemTime> {
        fs::metadata(self.path(name)).and_then(|file| file.modified()).ok()
    }
}
