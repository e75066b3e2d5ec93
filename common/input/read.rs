//! Reads a file within the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::common::diagnostic::Diagnostic;
use crate::common::files::{describe, is_standard_stream};
use crate::common::limits::{Limit, Limits};
use crate::common::source::Source;

impl Source {
    /// Reads a spec; `-` is standard input.
    pub fn read(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let source = Self::new(name_of(path), read_bytes(path, limits)?);
        let Some(nul) = source.text().find('\0') else { return Ok(source) };
        let line = source.line(nul);
        Err(Diagnostic::error(format!("`{}` is a binary file, not text", source.name()))
            .note(format!("line {line} holds a NUL byte"))
            .help("save the file as plain text in UTF-8, and write `\\0` where a NUL is meant"))
    }
}

/// The bytes of a file, exactly; `-` is standard input.
pub fn read_bytes(path: &Path, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let name = name_of(path);
    let unreadable = |error: io::Error| Diagnostic::error(format!("cannot read `{name}`: {}", describe(&error)));
    let reader: Box<dyn Read> =
        if is_standard_stream(path) { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(unreadable)?) };
    let mut bytes = Vec::new();
    reader.take(limits.file_size as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > limits.file_size {
        return Err(Limit::FileSize.refusal(limits.file_size, format!("`{name}` holds too many bytes")));
    }
    Ok(bytes)
}

/// What messages call the file.
pub fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}
