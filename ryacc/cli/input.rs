//! Reads the input that `--run` or `--word` gives, as names of tokens or through `--scanner`.

use std::path::Path;

use super::view_args::ViewArgs;
use crate::common::cli::{Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::files::is_standard_stream;
use crate::common::input::name_of;
use crate::common::source::Source;
use crate::ryacc::explain::run;
use crate::ryacc::explain::run::input::Input;
use crate::ryacc::spec::Spec;

/// `file` is where the grammar came from.
pub fn read(args: &ViewArgs, file: Option<&Path>, spec: &Spec, console: &mut Console) -> Result<Option<Input>, Stop> {
    let paths = [file, args.run.as_deref(), args.scanner.as_deref()];
    if paths.into_iter().flatten().filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(console.usage(Diagnostic::error("only one file can be read from standard input")));
    }
    let mut raw = Vec::new();
    let text = match (&args.word, &args.run) {
        (Some(word), _) => {
            raw.extend(word.bytes());
            Source::new("<word>", word)
        }
        (_, Some(path)) if !is_standard_stream(path) && !path.exists() => {
            let error = Diagnostic::error(format!("there is no file `{}`", path.display()));
            return Err(console.fail(error.help("`--run` names a file; `--word` takes the input itself")));
        }
        (_, Some(path)) if args.scanner.is_some() => {
            raw = console.read_bytes(path)?;
            Source::new(name_of(path), &raw)
        }
        (_, Some(path)) => console.read(path)?,
        (None, None) => return Ok(None),
    };
    let mut diagnostics = Diagnostics::default();
    let input = match &args.scanner {
        None => Input::from_words(&spec.grammar, text, &mut diagnostics),
        Some(scanner) => {
            let scanner = console.read(scanner)?;
            let scanned =
                console.stages(&scanner, |all| run::scanner::scan(&scanner, spec, &raw, &console.limits, all))?;
            run::scanner::input(spec, &scanner, text, scanned, &mut diagnostics)
        }
    };
    console.report(&input.source, &diagnostics);
    Ok(Some(input))
}
