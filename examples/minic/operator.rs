//! The binary operators. The optimiser and the interpreter share `apply`, so they cannot disagree.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
}

use Operator::*;

impl Operator {
    /// Arithmetic wraps, and a comparison gives 1 or 0. `None` is a division by zero.
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        Some(match self {
            Divide | Remainder if right == 0 => return None,
            Add => left.wrapping_add(right),
            Subtract => left.wrapping_sub(right),
            Multiply => left.wrapping_mul(right),
            Divide => left.wrapping_div(right),
            Remainder => left.wrapping_rem(right),
            Less => (left < right).into(),
            Greater => (left > right).into(),
            AtMost => (left <= right).into(),
            AtLeast => (left >= right).into(),
            Equal => (left == right).into(),
            Unequal => (left != right).into(),
        })
    }

    /// For a comparison, the one that holds exactly when it does not.
    pub fn opposite(self) -> Option<Self> {
        match self {
            Add | Subtract | Multiply | Divide | Remainder => None,
            Less => Some(AtLeast),
            Greater => Some(AtMost),
            AtMost => Some(Greater),
            AtLeast => Some(Less),
            Equal => Some(Unequal),
            Unequal => Some(Equal),
        }
    }

    pub fn is_comparison(self) -> bool {
        self.opposite().is_some()
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Add => "+",
            Subtract => "-",
            Multiply => "*",
            Divide => "/",
            Remainder => "%",
            Less => "<",
            Greater => ">",
            AtMost => "<=",
            AtLeast => ">=",
            Equal => "==",
            Unequal => "!=",
        })
    }
}
