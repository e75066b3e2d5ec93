//! Renders the tera templates that are built into the tools.

use std::fmt::Write;

use serde::Serialize;
use tera::{Context, Kwargs, State, Tera};

use super::diagnostic::Diagnostic;
use super::no_std;
use super::prune::{fenced, prune};

/// Lists templates under `templates/` as (name, text) pairs for [`Templates::new`].
macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/", $name, ".tera")))),*]
    };
}

pub(crate) use built_in;

/// A set of templates that may include each other. Values are escaped only in those whose name ends in `.html`.
///
/// A line that holds nothing but one `{% tag %}` or `{# comment #}` leaves no blank line behind. The filter
/// `rust_string` spells any text as a Rust string literal, and `comment` makes any text safe inside a `//` comment.
/// What goes through `runtime` is [pruned](prune) of the items that the rest of the file does not reach.
pub struct Templates(Tera);

impl Templates {
    #[cfg(any(feature = "cli", test))]
    pub fn new(templates: &[(&str, &str)]) -> Result<Self, Diagnostic> {
        Self::for_code(templates, None)
    }

    /// With a `stand_in`, the templates name that module in place of `std`. So does the text that goes through the
    /// filter `made_up`.
    pub fn for_code(templates: &[(&str, &str)], stand_in: Option<&'static str>) -> Result<Self, Diagnostic> {
        let mut tera = Tera::new();
        tera.register_filter("made_up", move |text: &str, _: Kwargs, _: &State| no_std::paths(text, stand_in));
        tera.register_filter("rust_string", |text: &str, _: Kwargs, _: &State| format!("{text:?}"));
        tera.register_filter("comment", |text: &str, _: Kwargs, _: &State| comment_text(text));
        tera.register_filter("runtime", |text: &str, _: Kwargs, _: &State| fenced(text));
        let prepared = |&(name, text)| (name, without_tag_lines(&no_std::template(text, stand_in)));
        tera.add_raw_templates(templates.iter().map(prepared)).map_err(internal_error)?;
        Ok(Self(tera))
    }

    pub fn render(&self, name: &str, context: &impl Serialize) -> Result<String, Diagnostic> {
        let context = Context::from_serialize(context).map_err(internal_error)?;
        self.0.render(name, &context).map(prune).map_err(internal_error)
    }
}

/// `text` on one line, with nothing that rustc would refuse or lint in a comment.
pub fn comment_text(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_ascii_graphic() || character == ' ' || character.is_alphanumeric() {
            safe.push(character);
        } else {
            let _ = write!(safe, "{}", character.escape_debug());
        }
    }
    safe
}

fn without_tag_lines(template: &str) -> String {
    let is_one = |line: &str, open, close| line.starts_with(open) && line.find(close) == Some(line.len() - 2);
    let is_tag = |line: &str| is_one(line, "{%", "%}") || is_one(line, "{#", "#}");
    template.split_inclusive('\n').map(|line| if is_tag(line.trim()) { line.trim() } else { line }).collect()
}

fn internal_error(error: tera::Error) -> Diagnostic {
    Diagnostic::error("internal error: a built-in template failed").note(error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tag_lines_vanish_and_values_stay_text() {
        let template = "  {% for x in xs %}\n  {{ x | rust_string }} // {{ x | comment }}\n  {% endfor %}\nend";
        let context = std::collections::BTreeMap::from([("xs", ["a\"\n{{"])]);
        let rendered = Templates::new(&[("t.rs", template)]).unwrap().render("t.rs", &context).unwrap();
        assert_eq!(rendered, "  \"a\\\"\\n{{\" // a\"\\n{{\nend");
    }
}
