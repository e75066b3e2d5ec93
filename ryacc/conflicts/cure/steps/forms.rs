//! Changes to forms such as `option(X)` and `X?`.

use super::step::Step;
use crate::ryacc::conflicts::cure::text::editor::Editor;
use crate::ryacc::conflicts::cure::text::written::Written;
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::syntax::tree::{Form, Shape};

const MOST_COPIES: usize = 8;

/// `option(X)` becomes `X?` and `list(X)` becomes `X*`, wherever they stand for `symbol`.
pub fn without_empty_rule(written: &Written, symbol: SymbolId) -> Option<Step> {
    let squeezed = |text: &str| text.replace(char::is_whitespace, "");
    let wanted = squeezed(written.grammar().name(symbol));
    let shorter = |form: &Form| {
        let Shape::Use { name, arguments } = &form.shape else { return None };
        let (_, sign) = [("option", '?'), ("list", '*')].into_iter().find(|it| it.0 == written.slice(*name))?;
        let is_standard = written
            .blocks()
            .all(|(_, it)| it.keyword.is_none() || written.slice(it.lhs.word.span) != written.slice(*name));
        let [argument] = &arguments[..] else { return None };
        let inner = written.slice(written.extent(argument.first()?).to(written.extent(argument.last()?)));
        is_standard.then(|| if argument.len() == 1 { format!("{inner}{sign}") } else { format!("({inner}){sign}") })
    };
    let (mut editor, mut new) = (Editor::new(written), None);
    for form in written.file.forms.iter().filter(|form| squeezed(written.slice(form.span)) == wanted) {
        editor.edit(form.span, new.insert(shorter(form)?).as_str());
    }
    Some(Step::new(format!("write `{}`, which needs no empty rule", new?), editor))
}

/// Writes out an alternative that has one copy twice, as `ID? ID?` has, with each copy once. It must give no value.
pub fn spell_out(written: &Written, rule: RuleId) -> Option<Step> {
    let (grammar, (place, copies)) = (written.grammar(), written.copies(rule)?);
    let has_code = |symbol: SymbolId| written.has_value(symbol) || written.shapes_a_tree();
    let has_user_inline = written.blocks().any(|(_, block)| block.inline.is_some());
    if copies.len() > MOST_COPIES || written.has_action(place) || has_code(grammar.rule(rule).lhs) || has_user_inline {
        return None;
    }
    let mut alternatives: Vec<String> = Vec::new();
    for rhs in copies.iter().map(|&copy| &grammar.rule(copy).rhs) {
        let words = rhs.iter().map(|&symbol| grammar.name(symbol).to_owned()).collect();
        let alternative = written.respell(place, words, None);
        if !alternatives.contains(&alternative) {
            alternatives.push(alternative);
        }
    }
    let (mut editor, is_shorter) = (Editor::new(written), alternatives.len() < copies.len());
    editor.replace(place, alternatives);
    is_shorter.then(|| Step::new(format!("write out {}, with each reading once", written.quoted(place)), editor))
}
