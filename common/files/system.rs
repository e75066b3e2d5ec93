//! Where the files of Windows differ from those of Unix.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Component, Path, Prefix};
use std::time::Duration;

use super::is_standard_stream;

/// Whether `path` is a regular file to which `other` also leads, by whatever links. `other` may be `-`.
#[cfg(unix)]
pub fn is_same_file(path: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |file: io::Result<Metadata>| file.ok().filter(Metadata::is_file).map(|it| (it.dev(), it.ino()));
    let other = if is_standard_stream(other) { standard_input() } else { fs::metadata(other) };
    identity(fs::metadata(path)).is_some_and(|it| Some(it) == identity(other))
}

/// Whether `path` is a regular file to which `other` also leads. `other` may be `-`.
///
/// `std` tells no file's number here, so hard links are missed. Replacing one name of a file does leave its others.
#[cfg(windows)]
pub fn is_same_file(path: &Path, other: &Path) -> bool {
    let stamp = |file: io::Result<Metadata>| file.ok().map(|it| (it.len(), it.created().ok(), it.modified().ok()));
    // Some drives, such as RAM disks, cannot give a canonical path.
    let place = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    let is_same = match is_standard_stream(other) {
        true => stamp(fs::metadata(path)) == stamp(standard_input()),
        false => place(path) == place(other),
    };
    is_same && path.is_file()
}

/// Asks the open file, since not every system has a `/dev/stdin` that stands for it.
fn standard_input() -> io::Result<Metadata> {
    #[cfg(unix)]
    let copy = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let copy = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    File::from(copy?).metadata()
}

/// `NUL`, `CON` or a named pipe, which Windows tells by name and for which it may have no metadata.
pub fn is_windows_device(path: &Path) -> bool {
    let Ok(path) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = path.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(name) if name.eq_ignore_ascii_case("pipe") || path.file_name().is_none())
}

/// Windows refuses while a virus scanner or an indexer has either file open, which is seldom for long.
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let is_held = |error: &io::Error| matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION));
    with_patience(|| fs::rename(from, to), |error| cfg!(windows) && is_held(error))
}

/// Tries again while the error `may_pass`, for a quarter of a second.
fn with_patience(mut attempt: impl FnMut() -> io::Result<()>, may_pass: impl Fn(&io::Error) -> bool) -> io::Result<()> {
    for round in 0..8 {
        match attempt() {
            Err(error) if may_pass(&error) => std::thread::sleep(Duration::from_millis(1 << round)),
            outcome => return outcome,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_error_that_may_pass_is_waited_for_and_not_for_ever() {
        let outcome = |failures: usize, may_pass: bool| {
            let mut attempts = 0;
            let attempt = || {
                attempts += 1;
                if attempts > failures { Ok(()) } else { Err(io::Error::other("held")) }
            };
            (with_patience(attempt, |_| may_pass).is_ok(), attempts)
        };
        assert_eq!(
            [outcome(3, true), outcome(3, false), outcome(usize::MAX, true)],
            [(true, 4), (false, 1), (false, 9)]
        );
    }
}
