//! Real text to scan, from Debian's packages.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};

use crate::folder::Folder;

const SIZE: usize = 16_000_000;

pub struct Language {
    pub name: &'static str,
    package: &'static str,
    folder: &'static str,
    extension: &'static str,
}

pub const C: Language = Language { name: "c", package: "libc6-dev", folder: "/usr/include", extension: "h" };
pub const JSON: Language =
    Language { name: "json", package: "iso-codes", folder: "/usr/share/iso-codes/json", extension: "json" };
pub const SQL: Language =
    Language { name: "sql", package: "postgresql", folder: "/usr/share/postgresql", extension: "sql" };
pub const LUA_FILES: [Language; 3] = [
    Language { name: "lua", package: "nmap-common", folder: "/usr/share/nmap", extension: "lua" },
    Language { name: "lua", package: "nmap-common", folder: "/usr/share/nmap", extension: "nse" },
    Language { name: "lua", package: "lua-penlight or luarocks", folder: "/usr/share/lua/5.1", extension: "lua" },
];

impl Language {
    /// A file of about [`SIZE`] bytes: a sample of the installed files, repeated if they are too few.
    pub fn input(&self) -> Result<PathBuf> {
        Folder::new(&format!("scan/{}", self.name))?.cached("input", self.folder, || {
            let mut input = Vec::new();
            while input.len() < SIZE {
                let before = input.len();
                for text in self.texts()? {
                    input.extend_from_slice(text.as_bytes());
                    if input.len() >= SIZE {
                        break;
                    }
                }
                ensure!(input.len() > before, self.advice());
            }
            Ok(input)
        })
    }

    /// The installed files that are UTF-8 without NUL, in a shuffled but repeatable order.
    pub fn texts(&self) -> Result<impl Iterator<Item = String>> {
        let mut files = files_under(Path::new(self.folder)).with_context(|| self.advice())?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == self.extension));
        ensure!(!files.is_empty(), self.advice());
        files.sort();
        fastrand::Rng::with_seed(1).shuffle(&mut files);
        Ok(files.into_iter().filter_map(|file| fs::read_to_string(file).ok()).filter(|text| !text.contains('\0')))
    }

    fn advice(&self) -> String {
        format!("no .{} text in {}: install the package {}", self.extension, self.folder, self.package)
    }
}

fn files_under(root: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![root.to_path_buf()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if entry.file_type()?.is_dir() { &mut folders } else { &mut files }.push(entry.path());
        }
    }
    Ok(files)
}
