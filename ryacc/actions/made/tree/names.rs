//! What the types, variants and fields of the tree are called.

use heck::{ToSnakeCase, ToUpperCamelCase};
use rustc_hash::FxHashMap;

use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::common::rust::identifier;
use crate::common::source::{Source, Span};
use crate::ryacc::actions::made::types::{Plain, Type};
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::spec::{Occurrence, Spec};

/// Changing the case drops underscores, and may leave nothing or a digit in front.
fn valid(name: &str) -> String {
    identifier(&if name.starts_with(char::is_alphabetic) { name.to_owned() } else { format!("__{name}") })
}

pub fn type_name(symbol: &str) -> String {
    valid(&symbol.to_upper_camel_case())
}

/// A type as a message spells it.
pub fn in_message(grammar: &Grammar, of: &Type) -> String {
    of.spell(&Plain(|node| type_name(grammar.name(node))))
}

/// What follows `visit_` and `walk_`.
pub fn method_name(symbol: &str) -> String {
    symbol.to_snake_case()
}

pub fn field_name(name: &str) -> String {
    valid(&name.to_snake_case())
}

/// A label that could be a variant's name already is kept, as in `#LT`.
fn label_name(label: &str) -> String {
    let is_camel = label.starts_with(char::is_uppercase) && label.chars().all(char::is_alphanumeric);
    if is_camel { identifier(label) } else { type_name(label) }
}

/// The name of the symbol, or of the `X` of a standard form.
pub fn symbol_name<'a>(spec: &'a Spec, symbol: SymbolId, occurrence: &'a Occurrence) -> Option<&'a str> {
    occurrence.field_name.as_deref().or(spec.grammar.symbol(symbol).identifier())
}

/// Reports nonterminals whose types or functions would have one name.
pub fn check_types(spec: &Spec, nodes: &[SymbolId], diagnostics: &mut Diagnostics) {
    let mut owners: FxHashMap<String, SymbolId> = FxHashMap::default();
    for &node in nodes {
        let (name, span) = (spec.grammar.name(node), spec.grammar.symbol(node).span.unwrap_or_default());
        let method = method_name(name);
        let claims = [type_name(name), format!("walk_{method}"), format!("walk_{method}_mut")];
        let clashes: Vec<_> = claims.iter().filter_map(|it| Some((it, owners.insert(it.clone(), node)?))).collect();
        let name = shortened(name);
        if let Some((claim, rival)) = clashes.first() {
            let rival = spec.grammar.symbol(*rival);
            let message = format!("`{}` and `{name}` would both make `ast::{claim}`", shortened(&rival.name));
            let error = Diagnostic::error(message).at(span).at(rival.span.unwrap_or_default());
            diagnostics.push(error.help("rename one of the nonterminals"));
        } else if matches!(claims[0].as_str(), "Visit" | "VisitMut") {
            let error = Diagnostic::error(format!("`{name}` would make `ast::{}`, which is the visitor", claims[0]));
            diagnostics.push(error.at(span).help(format!("rename the nonterminal, say to `{name}_node`")));
        }
    }
}

/// The name of the variant of each of `rules`. One that needs a label is reported, and has none.
pub fn variant_names(
    source: &Source,
    spec: &Spec,
    rules: &[RuleId],
    diagnostics: &mut Diagnostics,
) -> Vec<Option<String>> {
    let label = |rule: RuleId| spec.rule_code[rule.index()].variant;
    let mut takers: FxHashMap<String, Vec<RuleId>> = FxHashMap::default();
    for &rule in rules.iter().filter(|&&rule| label(rule).is_none()) {
        implied_name(spec, rule).into_iter().for_each(|name| takers.entry(name).or_default().push(rule));
    }
    let place = |rule: RuleId| spec.grammar.rule(rule).span.unwrap_or_default();
    let name = |rule: RuleId| match (label(rule), implied_name(spec, rule)) {
        (Some(label), _) => Ok(label_name(source.slice(label))),
        (None, Err(why)) => Err(needs_label(place(rule), why, name_for_string(spec, rule))),
        (None, Ok(name)) => match takers[&name].iter().find(|&&other| other != rule) {
            Some(&other) => {
                let error = needs_label(place(rule), format!("it would be `{name}`"), None);
                Err(error.label(place(other), "and so would this"))
            }
            None => Ok(name),
        },
    };
    rules.iter().map(|&rule| name(rule).map_err(|error| diagnostics.push(error)).ok()).collect()
}

fn needs_label(alternative: Span, why: String, better: Option<String>) -> Diagnostic {
    let error = Diagnostic::error("this alternative needs a label, to name its variant").label(alternative, why);
    let label = "write a label after its symbols, such as `#Name`";
    match better {
        Some(better) => error.help(better).help(format!("or {label}")),
        None => error.help(label),
    }
}

/// Help for an alternative that starts with a string that is no alias. The scanner is likely to need the name too.
fn name_for_string(spec: &Spec, rule: RuleId) -> Option<String> {
    let mut symbols = spec.grammar.rule(rule).rhs.iter().map(|&symbol| spec.grammar.symbol(symbol));
    let first = symbols.find(|it| it.origin != Origin::MidRule).filter(|it| it.origin == Origin::Literal)?;
    let name = shortened(first.name_in_capitals().as_deref().unwrap_or("NAME"));
    Some(format!("give the string a name, which the variant takes: `%token {name} {}`", shortened(&first.name)))
}

/// The name of an alternative with no label, or why it has none.
fn implied_name(spec: &Spec, id: RuleId) -> Result<String, String> {
    let (rule, code) = (spec.grammar.rule(id), &spec.rule_code[id.index()]);
    let mut symbols = rule.rhs.iter().zip(&code.rhs);
    match symbols.find(|&(&symbol, _)| spec.grammar.symbol(symbol).origin != Origin::MidRule) {
        _ if rule.rhs.contains(&SymbolId::ERROR) => Ok("Error".to_owned()),
        None => Ok("Empty".to_owned()),
        Some((&first, occurrence)) => match symbol_name(spec, first, occurrence) {
            None => Err(format!("it starts with `{}`, which has no name", shortened(spec.grammar.name(first)))),
            Some(name) if name == spec.grammar.name(rule.lhs) => Err("it starts with its own left side".to_owned()),
            Some(name) => Ok(type_name(name)),
        },
    }
}
