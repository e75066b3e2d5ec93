//! The standard forms, each as the rules that it stands for.

use crate::ryacc::spec::Made;

/// A symbol in the rules of a form.
#[derive(Clone, Copy)]
pub enum Piece {
    Argument(usize),
    Itself,
    /// Another form, with the same arguments.
    Form(&'static Standard),
}

pub struct Standard {
    /// Empty if only the sign spells it.
    pub name: &'static str,
    pub sign: Option<char>,
    /// As the manual names them. `X` is the one that gives the value.
    pub parameters: &'static [&'static str],
    pub is_inline: bool,
    pub rules: &'static [(&'static [Piece], Made)],
}

use Piece::{Argument, Form, Itself};

const fn inline(
    name: &'static str,
    parameters: &'static [&'static str],
    rules: &'static [(&'static [Piece], Made)],
) -> Standard {
    Standard { name, sign: None, parameters, is_inline: true, rules }
}

const OPTION: Standard = inline("option", &["X"], &[(&[], Made::Absent), (&[Argument(0)], Made::Present)]);

const NONEMPTY: Standard = Standard {
    sign: Some('+'),
    is_inline: false,
    ..inline("nonempty_list", &["X"], &[(&[Argument(0)], Made::FirstItem), (&[Itself, Argument(0)], Made::NextItem)])
};

const SEPARATED: Standard = Standard {
    is_inline: false,
    ..inline(
        "separated_nonempty_list",
        &["S", "X"],
        &[(&[Argument(1)], Made::FirstItem), (&[Itself, Argument(0), Argument(1)], Made::NextItem)],
    )
};

const NO_ITEMS: (&[Piece], Made) = (&[], Made::NoItems);

pub const ALL: &[Standard] = &[
    Standard { is_inline: false, ..OPTION },
    Standard { name: "ioption", sign: Some('?'), ..OPTION },
    Standard { is_inline: false, ..inline("list", &["X"], &[NO_ITEMS, (&[Itself, Argument(0)], Made::NextItem)]) },
    Standard { sign: Some('*'), ..inline("", &["X"], &[NO_ITEMS, (&[Form(&NONEMPTY)], Made::Same(0))]) },
    NONEMPTY,
    inline("separated_list", &["S", "X"], &[NO_ITEMS, (&[Form(&SEPARATED)], Made::Same(0))]),
    SEPARATED,
    inline(
        "trailing_list",
        &["S", "X"],
        &[NO_ITEMS, (&[Form(&SEPARATED)], Made::Same(0)), (&[Form(&SEPARATED), Argument(0)], Made::Same(0))],
    ),
    inline("preceded", &["A", "X"], &[(&[Argument(0), Argument(1)], Made::Same(1))]),
    inline("terminated", &["X", "B"], &[(&[Argument(0), Argument(1)], Made::Same(0))]),
    inline("delimited", &["A", "X", "B"], &[(&[Argument(0), Argument(1), Argument(2)], Made::Same(1))]),
    inline("boxed", &["X"], &[(&[Argument(0)], Made::Boxed)]),
    inline("located", &["X"], &[(&[Argument(0)], Made::Located)]),
];

impl Standard {
    /// Which argument gives the value.
    pub fn subject(&self) -> usize {
        self.parameters.iter().position(|&name| name == "X").unwrap_or_default()
    }
}
