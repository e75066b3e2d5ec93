//! From a place in a generated file to the place in its spec.

use super::{Kind, Piece};
use crate::common::source::Span;

pub struct SourceMap {
    pub(super) pieces: Vec<Piece>,
}

/// How closely a place in the spec corresponds to one in the generated file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// Both ends are in the user's own text, so a change to the one can be made to the other.
    Exact,
    /// The place takes in the user's text, and some of the tool's.
    Edited,
    /// The code is the tool's own, written on behalf of this place.
    Scaffold,
}

impl SourceMap {
    /// `None` if `span` has nothing to do with the user's code. `lines` is the whole of its lines.
    pub fn origin(&self, span: Span, lines: Span) -> Option<(Span, Fit)> {
        let is_point = span.start == span.end;
        let is_inside = |piece: &&Piece| piece.generated.start < span.end && span.start < piece.generated.end;
        let mut inside = self.touching(span).filter(|piece| piece.kind != Kind::Line && (is_point || is_inside(piece)));
        if let Some(at) = inside.clone().find_map(|piece| piece.offset_in_spec(span.start)).filter(|_| is_point) {
            return Some((Span::new(at, at), Fit::Exact));
        }
        let Some(first) = inside.next() else {
            let line = self.touching(lines).find(|piece| piece.kind == Kind::Line)?;
            return Some((line.origin, Fit::Scaffold));
        };
        let last = inside.next_back().unwrap_or(first);
        let (start, end) = (first.offset_in_spec(span.start), last.offset_in_spec(span.end));
        let origin = Span::new(start.unwrap_or(first.origin.start), end.unwrap_or(last.origin.end));
        Some(match (start, end) {
            _ if first.kind == Kind::MadeUp => (first.origin, Fit::Scaffold),
            _ if origin.end < origin.start => (first.origin, Fit::Edited),
            (Some(_), Some(_)) => (origin, Fit::Exact),
            _ => (origin, Fit::Edited),
        })
    }

    /// The edits that touch `span`: each one's place in the generated file, and in the spec.
    pub fn edits(&self, span: Span) -> impl Iterator<Item = (Span, Span)> {
        self.touching(span).filter(|piece| piece.kind == Kind::Edited).map(|piece| (piece.generated, piece.origin))
    }

    fn touching(&self, span: Span) -> std::slice::Iter<'_, Piece> {
        let from = &self.pieces[self.pieces.partition_point(|piece| piece.generated.end < span.start)..];
        from[..from.partition_point(|piece| piece.generated.start <= span.end)].iter()
    }
}

impl Piece {
    /// The offset in the spec that is the same place as `at`: anywhere in a copy, or at an end of a replacement.
    fn offset_in_spec(&self, at: usize) -> Option<usize> {
        let Self { kind, generated, origin } = *self;
        let is_replacement = kind == Kind::Edited && origin.start < origin.end;
        if kind == Kind::Copied && (generated.start..=generated.end).contains(&at) {
            Some(origin.start + (at - generated.start))
        } else if is_replacement && at == generated.start {
            Some(origin.start)
        } else {
            (is_replacement && at == generated.end).then_some(origin.end)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::code::{Copier, Edit};
    use crate::common::source::Source;
    use crate::common::source_map::Recorded;

    const SPEC: &str = "list(X)\nVec< /* é */ u8>\n{ f($1, x) }";

    fn span_of(text: &str, part: &str) -> Span {
        let start = text.find(part).unwrap();
        Span::new(start, start + part.len())
    }

    fn generated(spec: &Source) -> String {
        let (copier, at) = (Copier { source: spec, line_marks: true }, |part| span_of(SPEC, part));
        let edits = [Edit::replace(at("$1"), "(*yy1)"), Edit::insert(at("x) }").start, "&")];
        let lines = [
            copier.copy(at("f($1, x)"), &edits),
            format!("type A = {};", copier.made_up("Vec< u8>", at("Vec< /* é */ u8>"))),
            format!("type B = {};", copier.made_up("Box<X>", at("list(X)"))),
            format!("give(it){}", copier.span_mark(at("X"))),
            "ours()\n".into(),
        ];
        copier.finish(&lines.join("\n"))
    }

    #[test]
    fn each_kind_of_piece_leads_to_its_origin() {
        let spec = Source::new("a %\n.y", SPEC);
        let code = generated(&spec);
        let recorded = Recorded::read(&code).unwrap();
        assert!(recorded.is_intact && recorded.files == [spec.name()] && !code.contains('\0'), "{code}");
        let (map, file) = (recorded.map_to(&spec).unwrap(), Source::new("", &code));
        let origin = |part| {
            let span = span_of(&code, part);
            let (origin, fit) = map.origin(span, file.line_around(span.start))?;
            Some((spec.slice(origin), fit))
        };
        assert_eq!(origin("(*yy1), &x"), Some(("$1, x", Fit::Exact)));
        assert_eq!(origin("yy1"), Some(("$1", Fit::Edited)));
        assert_eq!(origin("&x"), Some(("x", Fit::Edited)));
        assert_eq!(origin("u8"), Some(("u8", Fit::Exact)));
        assert_eq!(origin("X"), Some(("list(X)", Fit::Scaffold)));
        assert_eq!(origin("it"), Some(("X", Fit::Scaffold)));
        assert_eq!(origin("ours"), None);
    }

    #[test]
    fn a_map_fits_only_the_code_that_was_copied() {
        let code = generated(&Source::new("", SPEC));
        let fits = |text: String| Recorded::read(&code).unwrap().map_to(&Source::new("", text)).is_some();
        assert!(fits(format!("{SPEC}\nmore")) && !fits(format!("\n{SPEC}")) && !fits(SPEC.replace('f', "g")));
        assert!(!Recorded::read(&format!("\n{code}")).unwrap().is_intact);
        // A damaged comment is read without a panic.
        for at in code.rfind("// ").unwrap()..code.len() {
            for junk in ["", "z", "--------------------"] {
                let recorded = Recorded::read(&format!("{}{junk}{}", &code[..at], &code[at + 1..]));
                let _ = recorded.and_then(|recorded| recorded.map_to(&Source::new("", SPEC)));
            }
        }
    }
}
