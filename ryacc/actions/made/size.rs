//! Bounds the code for made-up types, which are spelled out wherever a rule uses them.

use std::rc::Rc;

use super::tree::builds_node;
use super::types::Type;
use crate::common::diagnostic::Diagnostics;
use crate::common::limits::{BYTES_PER_SYMBOL, Limit};
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;

/// A type or variant of the tree comes with its visitors, and counts as so many parts.
const PARTS_PER_VARIANT: usize = 15;
/// After a refusal, smaller types are kept, so that the actions which use them give no false errors.
const LARGEST_KEPT: usize = 100;

/// `types` is by symbol. Past the limit, large ones are dropped, so that nothing spells them.
pub fn check(spec: &Spec, types: &mut [Rc<Type>], diagnostics: &mut Diagnostics) {
    let (grammar, limit) = (&spec.grammar, spec.listing.options.limits.expansion);
    let sizes: Vec<usize> = types.iter().map(|of| size(of)).collect();
    let is_form = |symbol: SymbolId| grammar.symbol(symbol).origin == Origin::Form;
    let mut total = 0;
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let is_variant = builds_node(spec, id);
        let spelled = rule.rhs.iter().filter(|&&symbol| is_variant || is_form(symbol));
        total += spelled.map(|symbol| sizes[symbol.index()]).sum::<usize>();
        total += if is_variant { PARTS_PER_VARIANT } else { 0 };
        if total > limit {
            let error = Limit::Expansion.refusal(limit, "the types that ryacc makes for this grammar are too large");
            diagnostics.push(error.label(rule.span.unwrap_or_default(), "they pass the limit at this rule"));
            let large = grammar.nonterminals().filter(|&it| is_form(it) && sizes[it.index()] > LARGEST_KEPT);
            return large.for_each(|form| types[form.index()] = Rc::new(Type::Unit));
        }
    }
}

/// Its parts, of which a long tag is several.
fn size(of: &Type) -> usize {
    match of {
        Type::Unit => 0,
        Type::Tag(tag, arguments) => {
            let inside = arguments.iter().map(|(name, it)| size(it) * tag.count_of(name));
            1 + tag.text.len() / BYTES_PER_SYMBOL + inside.sum::<usize>()
        }
        _ => 1 + of.parts().into_iter().map(|part| size(part)).sum::<usize>(),
    }
}
