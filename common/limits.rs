//! Bounds on the work that a spec can ask for, so that a runaway one is refused in seconds.

use std::str::FromStr;

use super::diagnostic::Diagnostic;

/// So much Rust counts as one symbol for [`Limit::Expansion`].
pub const BYTES_PER_SYMBOL: usize = 16;

/// One thing that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Bytes in a spec, or in the input of `--run`.
    FileSize,
    /// Depth of the brackets and definitions in a pattern, or of the forms in a rule.
    Nesting,
    /// Nodes in a pattern once its definitions and counted repeats are written out.
    PatternSize,
    NfaStates,
    DfaStates,
    /// Symbols in the rules that forms, `%rule` and `%inline` stand for, and parts of the types that ryacc makes.
    Expansion,
    LrStates,
    /// Symbols in the grammar that a transform makes.
    TransformSize,
    /// Steps in finding every parse tree of an input.
    ForestSize,
    /// Bytes in the report of `ryacc -v`, in the graph of `-g`, or in the page of `--html`.
    ReportSize,
    /// Errors, and warnings, shown in one run.
    Messages,
}

impl Limit {
    pub const ALL: [Self; 11] = [
        Self::FileSize,
        Self::Nesting,
        Self::PatternSize,
        Self::NfaStates,
        Self::DfaStates,
        Self::Expansion,
        Self::LrStates,
        Self::TransformSize,
        Self::ForestSize,
        Self::ReportSize,
        Self::Messages,
    ];

    /// What `--limit` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::FileSize => "file-size",
            Self::Nesting => "nesting",
            Self::PatternSize => "pattern-size",
            Self::NfaStates => "nfa-states",
            Self::DfaStates => "dfa-states",
            Self::Expansion => "expansion",
            Self::LrStates => "lr-states",
            Self::TransformSize => "transform-size",
            Self::ForestSize => "forest-size",
            Self::ReportSize => "report-size",
            Self::Messages => "messages",
        }
    }

    /// The error for going past `value`. The caller adds a label at the rule or pattern at fault.
    pub fn refusal(self, value: usize, message: impl Into<String>) -> Diagnostic {
        let (name, raised) = (self.name(), value.saturating_mul(2).max(1));
        Diagnostic::error(message).help(format!("the limit is {value}; raise it with `--limit {name}={raised}`"))
    }
}

/// The value of each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub file_size: usize,
    pub nesting: usize,
    pub pattern_size: usize,
    pub nfa_states: usize,
    pub dfa_states: usize,
    pub expansion: usize,
    pub lr_states: usize,
    pub transform_size: usize,
    pub forest_size: usize,
    pub report_size: usize,
    pub messages: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_size: 64 << 20,
            nesting: 250,
            pattern_size: 1_000_000,
            nfa_states: 2_000_000,
            dfa_states: 500_000,
            expansion: 500_000,
            lr_states: 200_000,
            transform_size: 1_000_000,
            forest_size: 5_000_000,
            report_size: 128 << 20,
            messages: 25,
        }
    }
}

impl Limits {
    pub fn set(&mut self, Setting { limit, value }: Setting) {
        *match limit {
            Limit::FileSize => &mut self.file_size,
            Limit::Nesting => &mut self.nesting,
            Limit::PatternSize => &mut self.pattern_size,
            Limit::NfaStates => &mut self.nfa_states,
            Limit::DfaStates => &mut self.dfa_states,
            Limit::Expansion => &mut self.expansion,
            Limit::LrStates => &mut self.lr_states,
            Limit::TransformSize => &mut self.transform_size,
            Limit::ForestSize => &mut self.forest_size,
            Limit::ReportSize => &mut self.report_size,
            Limit::Messages => &mut self.messages,
        } = value;
    }
}

/// The `NAME=N` of `--limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub limit: Limit,
    pub value: usize,
}

impl Setting {
    /// States and nodes are numbered with 32 bits.
    const LARGEST: usize = i32::MAX as usize;

    pub fn new(name: &str, value: usize) -> Result<Self, String> {
        let Some(limit) = Limit::ALL.into_iter().find(|limit| limit.name() == name) else {
            return Err(format!("no limit is named `{name}`; there are {}", Limit::ALL.map(Limit::name).join(", ")));
        };
        if value > Self::LARGEST {
            return Err(format!("a limit is at most {}", Self::LARGEST));
        }
        Ok(Self { limit, value })
    }
}

impl FromStr for Setting {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, value) = text.split_once('=').ok_or("write NAME=N, such as `dfa-states=500000`")?;
        Self::new(name, value.parse().map_err(|error| format!("`{value}` is not a count: {error}"))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_gives_every_default() {
        let manual = include_str!("../docs/limits.md");
        let mut documented = Limits::default();
        for name in Limit::ALL.map(Limit::name) {
            let (_, row) = manual.split_once(&format!("| `{name}` | ")).expect(name);
            documented.set(format!("{name}={}", row.split(' ').next().unwrap().replace(',', "")).parse().unwrap());
        }
        assert_eq!(documented, Limits::default());
    }
}
