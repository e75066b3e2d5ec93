//! Which flags go with which view. Each tool has views of its own, and the rules are the same.

use std::path::Path;

use clap::ValueEnum;

use crate::common::diagnostic::Diagnostic;
use crate::common::files::is_standard_stream;

/// A value of `--show`.
pub trait Showable: ValueEnum + Copy + PartialEq {
    /// The HTML page, which has no other format and may have an input.
    const REPORT: Self;

    fn needs_input(self) -> bool;

    fn takes_path(self) -> bool;
}

/// Which flags are given.
pub struct ViewFlags {
    /// The one that gives the input.
    pub run: Option<&'static str>,
    pub path: bool,
    pub format: bool,
    pub html: bool,
}

impl ViewFlags {
    /// Fails if a flag would have no effect on `view`, or if one that it needs is missing.
    pub fn check<V: Showable>(&self, view: Option<V>) -> Result<(), Diagnostic> {
        let Some(view) = view else {
            if !self.format {
                return Ok(());
            }
            let error = Diagnostic::error("`--format` is the format of a view, and none is asked for");
            let help = format!("add `--show` with one of {}", names::<V>(|_| true));
            return Err(error.help(help));
        };
        let name = names(|other: V| other == view);
        let takes_input = |view: V| view.needs_input() || view == V::REPORT;
        let misfit = |flag: &str, fits: fn(V) -> bool| {
            let error = Diagnostic::error(format!("`{flag}` does not apply to the view `{name}`"));
            Err(error.note(format!("it applies to {}", names(fits))))
        };
        if self.run.is_none() && view.needs_input() {
            Err(Diagnostic::error(format!("the view `{name}` needs an input")).help("add `--run FILE`, or `--run -`"))
        } else if let Some(flag) = self.run.filter(|_| !takes_input(view) && !self.html) {
            misfit(flag, takes_input)
        } else if self.path && !view.takes_path() {
            misfit("--path", V::takes_path)
        } else if self.format && view == V::REPORT {
            misfit("--format", |view| view != V::REPORT)
        } else {
            Ok(())
        }
    }
}

fn names<V: Showable>(wanted: impl Fn(V) -> bool) -> String {
    let values = V::value_variants().iter().filter(|&&view| wanted(view)).filter_map(V::to_possible_value);
    values.map(|value| value.get_name().to_owned()).collect::<Vec<_>>().join(", ")
}

/// Refuses `-o` with a view. Otherwise adding `--show` to a Makefile's command would overwrite the generated code.
pub fn refuse_output(output: Option<&Path>) -> Result<(), Diagnostic> {
    let Some(path) = output.filter(|path| !is_standard_stream(path)) else { return Ok(()) };
    let error = Diagnostic::error("`-o` names the generated code, and a view is printed in its place");
    Err(error.help(format!("to keep the view, write `> {}`", path.display())))
}
