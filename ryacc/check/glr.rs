//! `%dprec`, `%merge` and `%?{…}`.

use super::Checker;
use super::draft::Draft;
use super::symbols::Class;
use crate::common::diagnostic::Diagnostic;
use crate::ryacc::spec::Setting;
use crate::ryacc::syntax::tree::{Directive, WordKind};

impl Checker<'_> {
    /// `%dprec` or `%merge`. Only a GLR parser looks at them, so their faults are errors only there.
    pub(super) fn glr_modifier(&mut self, modifier: &Directive, draft: &mut Draft) {
        let keyword = self.source.slice(modifier.keyword);
        let warning = Diagnostic::warning(format!("`{keyword}` affects only GLR parsers"));
        self.unless_glr.push(warning.at(modifier.span()));
        let outcome = if self.symbols[draft.lhs].is_inline {
            let error = self.about(modifier, "cannot be in an `%inline` rule");
            Err(error.help("move it to the alternative that uses the rule"))
        } else if keyword == "%dprec" {
            self.dprec(modifier).map(|dprec| draft.code.glr.dprec = dprec)
        } else {
            self.only(modifier, WordKind::Tag).and_then(|tag| self.tag(tag)).map(|span| {
                draft.code.glr.merger = Some(Setting { text: self.source.slice(span).to_owned(), span: Some(span) });
            })
        };
        self.if_glr.extend(outcome.err());
    }

    fn dprec(&self, modifier: &Directive) -> Result<u32, Diagnostic> {
        let dprec = u32::try_from(self.count(modifier)?).ok().filter(|&dprec| dprec > 0);
        dprec.ok_or_else(|| self.missing(modifier, "a number above 0"))
    }

    /// A predicate at the end of `draft` is reduced where the rule would be, so it takes the rule's precedence.
    pub(super) fn rank_last_predicate(&mut self, draft: &Draft) {
        let symbols = draft.rhs.iter().copied().zip(draft.code.rhs.iter().map(|it| it.span));
        let mut tokens = symbols.filter(|&(symbol, _)| self.symbols[symbol].class == Some(Class::Token));
        let precedence = draft.precedence.or(tokens.next_back().filter(|_| self.settings.default_precedence));
        let ranked = precedence.filter(|&(token, _)| self.symbols[token].symbol.precedence.is_some());
        let last = self.drafts.last_mut().filter(|it| it.code.glr.is_predicate && draft.rhs.last() == Some(&it.lhs));
        last.into_iter().for_each(|predicate| predicate.precedence = ranked);
    }
}
