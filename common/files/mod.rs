//! Writes output so that no file is ever lost.

#[cfg(feature = "cli")]
mod destination;
mod system;

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[cfg(feature = "cli")]
pub use destination::{Destination, refuse_foreign};
pub use system::is_same_file;

use super::diagnostic::Diagnostic;

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The stem of `spec` as a module can be named, with `extension`, and no folder.
pub fn default_name(spec: &Path, extension: &str) -> PathBuf {
    let stem = spec.file_stem().unwrap_or_default().to_string_lossy().replace(['.', '-'], "_");
    format!("{stem}.{extension}").into()
}

/// Gives `path` these contents, all at once or not at all. Links, devices and pipes are written through.
pub fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    if system::is_windows_device(path) {
        return OpenOptions::new().write(true).open(path)?.write_all(contents);
    }
    let target = follow_links(path);
    match fs::metadata(path) {
        Ok(old) if !old.is_file() || is_descriptor(&target) => {
            OpenOptions::new().append(true).open(path)?.write_all(contents)
        }
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        Ok(old) => replace(&target, contents, Some(old.permissions())),
        Err(error) if error.kind() == io::ErrorKind::NotFound => replace(&target, contents, None),
        Err(error) => Err(error),
    }
}

/// Unlike `canonicalize`, this works for a link whose target is yet to be made.
fn follow_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow =
        |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok().filter(|_| !is_descriptor(link))?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last().unwrap_or_default()
}

/// `/dev/stdout` and its like lead to a file that the shell has open, which a rename would take from under it.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path)).is_ok_and(|folder| folder.starts_with("/proc") || folder.starts_with("/dev/fd"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, contents: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let (temporary, mut file) = create_beside(path)?;
    let written = file.write_all(contents).and_then(|()| permissions.map_or(Ok(()), |it| file.set_permissions(it)));
    drop(file);
    written.and_then(|()| system::rename(&temporary, path)).inspect_err(|_| drop(fs::remove_file(&temporary)))
}

/// A new file in the folder of `path`. The `tempfile` crate would cost every build script seven more dependencies.
fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0_u32;
    loop {
        let name = folder_of(path).join(format!(".tmp{}-{attempt}", std::process::id()));
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists && attempt < u32::from(u16::MAX) => attempt += 1,
            created => return created.map(|file| (name, file)),
        }
    }
}

pub fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    let reason = if folder_of(path).exists() { describe(error) } else { "its folder does not exist".into() };
    Diagnostic::error(format!("cannot write `{}`: {reason}", path.display()))
}

/// The system's words for `error`, without its number.
pub fn describe(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
