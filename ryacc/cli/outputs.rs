//! Where each output goes. A flag overrides a directive, and `-o` overrides a prefix.

use std::path::{Path, PathBuf};

use super::args::Args;
use crate::common::diagnostic::{Diagnostic, Severity};
use crate::common::files::{Destination, default_name, is_standard_stream};
use crate::ryacc::spec::Files;

const C_EXTENSIONS: [&str; 6] = ["c", "cc", "cpp", "cxx", "c++", "C"];

pub struct Outputs {
    pub code: Destination,
    /// If `--html` is given.
    pub html: Option<Destination>,
    /// The path of the reports, without an extension.
    stem: PathBuf,
}

impl Outputs {
    pub fn new(all: &Args, files: &Files) -> Self {
        let (spec, args) = (all.path(), &all.outputs);
        let yacc_prefix = |is_yacc: bool| is_yacc.then(|| PathBuf::from("y"));
        let flag_prefix = args.file_prefix.clone().or(yacc_prefix(args.yacc));
        let named = args.output.as_deref().or(files.output.as_deref().filter(|_| flag_prefix.is_none()).map(Path::new));
        let prefix = flag_prefix.or(files.prefix.as_ref().map(PathBuf::from)).or(yacc_prefix(files.yacc));
        let by_default = |path| Destination::Default { path, flag: "-o " };
        let code = match (named, &prefix) {
            (Some(path), _) if args.output.is_none() => by_default(path.to_owned()),
            (None, Some(prefix)) => by_default(prefix.with_file_name(default_name(&extended(prefix, "y"), "rs"))),
            _ => Destination::for_code(spec, named),
        };
        let is_ordinary = |path: &&Path| !is_standard_stream(path) && (path.is_file() || !path.exists());
        let of_spec = spec.file_stem().filter(|_| !is_standard_stream(spec)).unwrap_or("y".as_ref());
        let outputs =
            Self { code, html: None, stem: named.filter(is_ordinary).map(stem).or(prefix).unwrap_or(of_spec.into()) };
        Self {
            html: all.views.html.as_ref().map(|named| outputs.report(named.as_deref(), "html", "--html=")),
            ..outputs
        }
    }

    /// The file that `flag` has `named`, or else the one beside the parser.
    pub fn report(&self, named: Option<&Path>, extension: &str, flag: &'static str) -> Destination {
        named.map_or_else(|| Destination::Default { path: extended(&self.stem, extension), flag }, Destination::named)
    }

    /// A Makefile for Bison names a C file. It gets that file, and a word on what is in it.
    pub fn note_on_c_name(&self) -> Option<Diagnostic> {
        let path = self.code.path()?;
        C_EXTENSIONS.contains(&path.extension()?.to_str()?).then(|| {
            Diagnostic::new(Severity::Note, format!("`{}` holds Rust, not C", path.display())).help(format!(
                "rustc wants a name such as `{}`",
                default_name(&extended(&stem(path), "y"), "rs").display()
            ))
        })
    }
}

/// `parser` for `parser.rs` and for `parser.tab.c`.
fn stem(path: &Path) -> PathBuf {
    let stem = path.with_extension("");
    if stem.extension().is_some_and(|extension| extension == "tab") { stem.with_extension("") } else { stem }
}

fn extended(stem: &Path, extension: &str) -> PathBuf {
    let mut name = stem.as_os_str().to_owned();
    name.extend([".".as_ref(), std::ffi::OsStr::new(extension)]);
    name.into()
}
