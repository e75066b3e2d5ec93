//! Asks for another kind of parser, and leaves the rules as they are.

use super::step::Step;
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::Written;
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::table::Table;

pub fn construction(written: &Written, lr_type: LrType) -> Step {
    let (mut editor, line) = (Editor::new(written), format!("%define lr.type {}", lr_type.keyword()));
    let mut defines = written.directives(&["%define"]);
    match defines.find(|it| it.arguments.first().is_some_and(|name| written.slice(name.span) == "lr.type")) {
        Some(directive) => editor.edit(directive.span(), line),
        None => editor.declare(&line),
    }
    Step::new(format!("ask for {}; the rules need no change", lr_type.title()), editor)
}

/// `%glr-parser` unless the file has it, and with `expected` the numbers of that table's conflicts.
pub fn glr(written: &Written, expected: Option<&Table>) -> Step {
    let mut editor = Editor::new(written);
    let is_glr = written.spec.settings.glr.is_some();
    if !is_glr {
        editor.declare("%glr-parser");
    }
    let counts = expected.map(|it| [("%expect", it.shift_reduce()), ("%expect-rr", it.reduce_reduce())]);
    for (keyword, count) in counts.into_iter().flatten() {
        match written.directives(&[keyword]).next() {
            Some(directive) => editor.edit(directive.span(), format!("{keyword} {count}")),
            None if count > 0 => editor.declare(&format!("{keyword} {count}")),
            None => {}
        }
    }
    let title = match is_glr {
        true => "a GLR parser follows both choices, so say that this is expected",
        false => "use `%glr-parser`, which follows both choices until one fails; the rules need no change",
    };
    Step::new(title, editor)
}
