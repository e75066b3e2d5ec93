//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;

/// With links followed, so that two ways to one file compare equal.
pub fn real(path: &Path) -> PathBuf {
    // A file that is not saved yet gets the real path that it will have once it is.
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}

pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.eq_lowercase("file"))?;
    Some(PathBuf::from(if cfg!(windows) { windows_path(uri) } else { decoded_path(uri) }))
}

pub fn from_path(path: &Path) -> Option<Uri> {
    let path = path.to_str()?;
    if cfg!(windows) { file_uri(&from_windows(path)) } else { file_uri(path) }
}

fn decoded_path(uri: &Uri) -> String {
    uri.path().as_estr().decode().into_string_lossy().into_owned()
}

/// `file:///C:/x` is on a drive, and `file://host/share/x` on the network.
fn windows_path(uri: &Uri) -> String {
    // Only a path can be decoded, so the host is read as one.
    let host =
        uri.authority().and_then(|host| host.as_str().parse().ok()).map_or(String::new(), |it| decoded_path(&it));
    let path = decoded_path(uri);
    let is_on_drive = path.starts_with('/') && path.get(2..3) == Some(":");
    let path = match host.as_str() {
        _ if is_on_drive => path[1..].to_owned(),
        "" => path,
        _ => format!("//{host}{path}"),
    };
    path.replace('/', r"\")
}

/// What follows `file://`. A real path starts with `\\?\`, and that of a network drive names its share.
fn from_windows(path: &str) -> String {
    let local = path.strip_prefix(r"\\?\").unwrap_or(path);
    let shared = path.strip_prefix(r"\\?\UNC\").or(local.strip_prefix(r"\\"));
    shared.map_or(format!("/{local}"), String::from).replace('\\', "/")
}

fn file_uri(host_and_path: &str) -> Option<Uri> {
    let escaped = host_and_path.bytes().map(|byte| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' | b':' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    format!("file://{}", escaped.collect::<String>()).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_has_drives_and_shares() {
        let path_of = |uri: &str| windows_path(&uri.parse().unwrap());
        let uri_of = |path: &str| file_uri(&from_windows(path)).unwrap().as_str().to_owned();
        for (uri, path, real) in [
            ("file:///C:/my%20%C3%A9/a.y", r"C:\my é\a.y", r"\\?\C:\my é\a.y"),
            ("file://host/share/a.y", r"\\host\share\a.y", r"\\?\UNC\host\share\a.y"),
            ("file://wsl%24/Debian/a.y", r"\\wsl$\Debian\a.y", r"\\?\UNC\wsl$\Debian\a.y"),
        ] {
            assert_eq!([path_of(uri), uri_of(path), uri_of(real)], [path, uri, uri]);
        }
        let others = ["file:///c%3A/a.y", "file://localhost/c:/a.y", "file:////host/share/a.y"];
        assert_eq!(others.map(path_of), [r"c:\a.y", r"c:\a.y", r"\\host\share\a.y"]);
    }
}
