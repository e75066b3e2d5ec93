//! A scratch folder in which tests run the tools, rustc and the programs that come out.

mod cross;
mod shell;

use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
pub use shell::{output_matches, trimmed};

pub const RLEX: &str = env!("CARGO_BIN_EXE_rlex");
pub const RYACC: &str = env!("CARGO_BIN_EXE_ryacc");

/// A path in the checkout.
pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// Those of `cases` whose name holds the text in `$CASE`, or all of them. There must be one.
#[track_caller]
pub fn chosen<T>(cases: impl IntoIterator<Item = T>, name: impl Fn(&T) -> String) -> Vec<T> {
    let wanted = std::env::var("CASE").unwrap_or_default();
    let cases: Vec<T> = cases.into_iter().filter(|case| name(case).contains(&wanted)).collect();
    assert!(!cases.is_empty(), "this test has no case with `{wanted}` in its name");
    cases
}

/// How a command ended.
#[derive(Debug, Clone, PartialEq)]
pub struct Outcome {
    /// `None` when it was killed.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The standard output of a command that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}\n{}", self.stdout, self.stderr);
        self.stdout
    }

    /// The standard error of a command that must have exited with `status`.
    #[track_caller]
    pub fn failure(self, status: i32) -> String {
        assert_eq!(self.status, Some(status), "{}\n{}", self.stdout, self.stderr);
        self.stderr
    }
}

pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A sandbox that holds one file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, contents);
        sandbox
    }

    /// A sandbox that holds a copy of `folder`, without any `target` folder.
    pub fn copy_of(folder: &Path) -> Self {
        let sandbox = Self::new();
        for name in files_under(folder) {
            sandbox.write(&name, std::fs::read(folder.join(&name)).unwrap());
        }
        sandbox
    }

    /// The names of all files here, in order.
    pub fn files(&self) -> Vec<String> {
        files_under(self.0.path())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A command that runs here. `./name` is a program in the sandbox. The time limit only turns a hang into a failure.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program.strip_prefix("./").map_or(program.into(), |name| self.path(name)));
        command.current_dir(self.0.path()).env("NO_COLOR", "1").timeout(Duration::from_secs(600));
        command
    }

    pub fn run(&self, program: &str, args: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
        let output = self.command(program).args(args).write_stdin(stdin.as_ref()).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    pub fn rlex(&self, args: &[&str]) -> Outcome {
        self.run(RLEX, args, "")
    }

    pub fn ryacc(&self, args: &[&str]) -> Outcome {
        self.run(RYACC, args, "")
    }

    /// Compiles `root` to `./program`, with warnings denied.
    pub fn rustc(&self, root: &str, flags: &[&str]) -> Outcome {
        self.run("rustc", &[&["-D", "warnings", "-o", "program", root], flags].concat(), "")
    }
}

/// The chosen folders in `parent`, in order.
pub fn folders_in(parent: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(parent).unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<PathBuf> = entries.filter(|path| path.is_dir()).collect();
    folders.sort();
    chosen(folders, |folder| folder.file_name().unwrap().display().to_string())
}

/// The files in `root` and its folders, in order, without any `target` folder.
pub fn files_under(root: &Path) -> Vec<String> {
    let (mut folders, mut names) = (vec![root.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if !path.is_dir() {
                names.push(path.strip_prefix(root).unwrap().display().to_string());
            } else if !path.ends_with("target") {
                folders.push(path);
            }
        }
    }
    names.sort();
    names
}
