//! The commands that an action can give, and how Flex spells them.

use heck::ToSnakeCase;
use serde::Serialize;

/// Each stands for a macro in `templates/rlex/commands.rs.tera`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    Begin,
    Start,
    PushState,
    PopState,
    TopState,
    AtBol,
    First,
    Echo,
    Error,
    More,
    Less,
    /// `yyless` in an action whose match is held.
    LessHeld,
    Input,
    Unput,
    PushBuffer,
    PopBuffer,
    Restart,
    Reject,
    Terminate,
    /// Stands after `return` where errors may be waiting.
    AfterErrors,
    /// Stands around a condition's name that may also be a token of the parser.
    TokenOrCondition,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `ECHO`, or `ECHO()`.
    Bare,
    /// `yymore()`.
    Empty,
    /// `yyless(n)`.
    Argument,
}

impl Command {
    pub fn spelled(name: &str) -> Option<(Self, Form)> {
        Some(match name {
            "BEGIN" => (Self::Begin, Form::Argument),
            "YY_START" | "YYSTATE" => (Self::Start, Form::Bare),
            "yy_push_state" => (Self::PushState, Form::Argument),
            "yy_pop_state" => (Self::PopState, Form::Empty),
            "yy_top_state" => (Self::TopState, Form::Empty),
            "YY_AT_BOL" => (Self::AtBol, Form::Empty),
            "ECHO" => (Self::Echo, Form::Bare),
            "yyerror" => (Self::Error, Form::Argument),
            "yymore" => (Self::More, Form::Empty),
            "yyless" => (Self::Less, Form::Argument),
            "input" | "yyinput" => (Self::Input, Form::Empty),
            "unput" => (Self::Unput, Form::Argument),
            "yypush_buffer" => (Self::PushBuffer, Form::Argument),
            "yypop_buffer" => (Self::PopBuffer, Form::Empty),
            "yyrestart" => (Self::Restart, Form::Argument),
            "REJECT" => (Self::Reject, Form::Bare),
            "yyterminate" => (Self::Terminate, Form::Empty),
            _ => return None,
        })
    }

    /// `yy_push_state!` for `PushState`.
    pub fn macro_name(self) -> String {
        format!("yy_{}!", format!("{self:?}").to_snake_case())
    }

    pub fn switches_buffer(self) -> bool {
        matches!(self, Self::PushBuffer | Self::PopBuffer | Self::Restart)
    }

    pub fn changes_input(self) -> bool {
        self == Self::Unput || self.switches_buffer()
    }

    /// It may change or refill the buffer, so the match must be copied out first.
    pub fn needs_hold(self) -> bool {
        self == Self::Input || self.changes_input()
    }

    /// It may change what is matched next.
    pub fn steers(self) -> bool {
        use Command::{Begin, Less, More, PopState, PushState, Reject, Terminate};
        // Popping a buffer has an effect only after a push, which already counts.
        self.needs_hold() && self != Self::PopBuffer
            || matches!(self, Begin | PushState | PopState | More | Less | Reject | Terminate)
    }

    pub fn may_fail(self) -> bool {
        self.needs_hold() || matches!(self, Self::PopState | Self::TopState | Self::Echo | Self::Error | Self::Less)
    }
}

/// Whether this function of Flex's makes the scanner read another input.
pub fn switches_buffer_in_c(name: &str) -> bool {
    matches!(
        name,
        "yy_switch_to_buffer" | "yypush_buffer_state" | "yy_scan_string" | "yy_scan_bytes" | "yy_scan_buffer"
    )
}

/// For a name of Flex's C interface that has no counterpart, what to write instead.
pub fn advice_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "yyin" => "give the reader to `Scanner::from_reader`, or to `yyrestart(reader)` in an action",
        "yyout" => "write `ECHO` or `print!`; `scanner.set_output(writer)` redirects `ECHO`",
        "yylloc" | "yylocp" => "the parser takes each token's location from the scanner by itself",
        _ if switches_buffer_in_c(name)
            || matches!(name, "yy_create_buffer" | "yy_new_buffer" | "YY_CURRENT_BUFFER") =>
        {
            "write `yypush_buffer(reader)` or `yyrestart(reader)`"
        }
        "yy_delete_buffer" | "yypop_buffer_state" => "write `yypop_buffer()`",
        "yy_flush_buffer" | "YY_FLUSH_BUFFER" | "YY_NEW_FILE" => "write `yyrestart(reader)`",
        "yy_set_bol" => "`^` always follows the text; use a start condition instead",
        "YY_FATAL_ERROR" => "write `yyerror(text); yyterminate();`",
        "yyget_extra" | "yyset_extra" => "the state is `yyextra`, a `&mut` to the `extra-type`",
        "yyscanner" => "leave it out: an action always belongs to its scanner",
        "YY_NULL" => "write `yyterminate();`",
        _ => return None,
    })
}
