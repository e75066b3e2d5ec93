//! Syntax diagrams, drawn by the railroad crate.

use railroad::{Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart, Terminal};

use super::super::shortened;

/// A diagram with more parts, or deeper ones, is left out. That also bounds the recursion of drawing it.
const MOST_PARTS: usize = 1500;
const DEEPEST: usize = 40;

#[derive(Clone, Debug)]
pub enum Track {
    Terminal(String),
    /// A name that leads to the diagram with that anchor.
    Reference {
        name: String,
        anchor: String,
    },
    Sequence(Vec<Track>),
    Choice(Vec<Track>),
    /// Once or more, with `between` on the way back.
    Repeat {
        body: Box<Track>,
        between: Box<Track>,
    },
}

impl Track {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    fn node(&self, depth: usize, parts: &mut usize) -> Option<Box<dyn Node>> {
        *parts += 1;
        if depth > DEEPEST || *parts > MOST_PARTS {
            return None;
        }
        let mut inner = |track: &Track| track.node(depth + 1, parts);
        Some(match self {
            Self::Terminal(text) => Box::new(Terminal::new(shortened(text))),
            Self::Reference { name, anchor } => {
                Box::new(Link::new(NonTerminal::new(shortened(name)), format!("#{anchor}")))
            }
            Self::Sequence(tracks) | Self::Choice(tracks) if tracks.is_empty() => Box::new(Empty),
            Self::Sequence(tracks) | Self::Choice(tracks) if tracks.len() == 1 => inner(&tracks[0])?,
            Self::Sequence(tracks) => Box::new(Sequence::new(tracks.iter().map(inner).collect::<Option<_>>()?)),
            Self::Choice(tracks) => Box::new(Choice::new(tracks.iter().map(inner).collect::<Option<_>>()?)),
            Self::Repeat { body, between } => Box::new(Repeat::new(inner(body)?, inner(between)?)),
        })
    }
}

#[derive(Clone, Debug)]
pub struct Railroad {
    pub title: String,
    pub anchor: String,
    pub track: Track,
}

impl Railroad {
    /// `None` if it is too large to draw.
    pub(super) fn svg(&self) -> Option<String> {
        let track = self.track.node(0, &mut 0)?;
        let parts: Vec<Box<dyn Node>> = vec![Box::new(SimpleStart), track, Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(parts));
        for (name, length) in [("width", diagram.width()), ("height", diagram.height())] {
            diagram.attr(name.to_string()).or_insert(length.to_string());
        }
        Some(diagram.to_string())
    }
}
