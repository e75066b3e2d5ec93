//! One change to a grammar, and what it costs the user.

use crate::common::diagnostic::Edit;
use crate::ryacc::conflicts::cure::text::editor::Editor;

/// What a step gives up, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Harm {
    None,
    /// Actions may run at another time or not at all. The step's note says how.
    Actions,
    /// Some input is no longer accepted.
    Input,
}

/// Which conflicts a step means to have settled by precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Settles {
    Nothing,
    /// Those of its group, and any between operators.
    Operators,
    /// Only those of its group.
    Own,
}

#[derive(Clone)]
pub struct Step {
    /// An instruction, such as "make `list` left-recursive".
    pub title: String,
    pub edits: Vec<Edit>,
    pub note: Option<String>,
    pub harm: Harm,
    pub settles: Settles,
}

impl Step {
    pub fn new(title: impl Into<String>, editor: Editor) -> Self {
        Self { title: title.into(), edits: editor.finish(), note: None, harm: Harm::None, settles: Settles::Nothing }
    }

    pub fn noting(self, harm: Harm, note: impl Into<String>) -> Self {
        Self { harm, note: Some(note.into()), ..self }
    }
}
