//! The command line.

pub const USAGE: &str = "\
usage: minic [--emit STAGE] [-O] [--max-frames N] FILE
stages: tokens ast symbols ir cfg dominators liveness reaching optimised run (the default)";

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Tokens,
    Ast,
    Symbols,
    Ir,
    Cfg,
    Dominators,
    Liveness,
    Reaching,
    Optimised,
    Run,
}

pub struct Options {
    pub path: String,
    pub stage: Stage,
    pub optimise: bool,
    pub max_frames: usize,
}

impl Options {
    /// `None` for wrong usage.
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Option<Self> {
        let (mut path, mut stage, mut optimise, mut max_frames) = (None, Stage::Run, false, 10_000);
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--emit" => stage = Stage::named(&arguments.next()?)?,
                "--max-frames" => max_frames = arguments.next()?.parse().ok()?,
                "-O" => optimise = true,
                _ if argument.starts_with('-') || path.is_some() => return None,
                _ => path = Some(argument),
            }
        }
        Some(Self { path: path?, stage, optimise: optimise || stage == Stage::Optimised, max_frames })
    }
}

impl Stage {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "tokens" => Self::Tokens,
            "ast" => Self::Ast,
            "symbols" => Self::Symbols,
            "ir" => Self::Ir,
            "cfg" => Self::Cfg,
            "dominators" => Self::Dominators,
            "liveness" => Self::Liveness,
            "reaching" => Self::Reaching,
            "optimised" => Self::Optimised,
            "run" => Self::Run,
            _ => return None,
        })
    }
}
