//! Works out the type of each form from those of its symbols, and which forms need a value at all.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::tree::in_message;
use super::types::Type;
use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::common::source::Span;
use crate::ryacc::actions::Spelling;
use crate::ryacc::grammar::{Origin, RuleId, SymbolId};
use crate::ryacc::spec::{Made, Spec};

/// A type can double with each rule that passes an argument on, as `pair(X) <(X, X)>` does.
const MOST_PARTS: usize = 2000;

/// The indices of the symbols whose values go into that of a form's rule.
pub fn operands(made: Made, length: usize) -> Vec<usize> {
    match made {
        Made::Absent | Made::NoItems => Vec::new(),
        Made::Present | Made::FirstItem | Made::Boxed | Made::Located => vec![0],
        Made::NextItem => vec![0, length - 1],
        Made::Same(index) => vec![index],
        Made::Tuple => (0..length).collect(),
    }
}

/// The symbols in `read`, and those whose values the forms among them are made of. No other form builds a value.
///
/// A group reads a token only if no nonterminal or other named token stands beside it. Otherwise
/// `api.value.type` would give a value to every keyword, as to the `ELSE` of `(ELSE statement)?`.
pub fn read_through_forms(spec: &Spec, read: impl IntoIterator<Item = SymbolId>) -> FixedBitSet {
    let grammar = &spec.grammar;
    let has_name = |it: &&SymbolId| matches!(grammar.symbol(**it).origin, Origin::Named | Origin::Form);
    let read_by = |&rule: &RuleId| {
        let (made, rhs) = (spec.rule_code[rule.index()].made?, &grammar.rule(rule).rhs);
        let mut used: Vec<SymbolId> = operands(made, rhs.len()).into_iter().map(|index| rhs[index]).collect();
        if made == Made::Tuple && used.iter().filter(has_name).count() > 1 {
            used.retain(|&it| !grammar.is_terminal(it));
        }
        Some(used)
    };
    grammar.reached(read, |symbol| grammar.rules_of(symbol).iter().map_while(read_by).flatten())
}

/// Fills in the forms, innermost first. `types` has the other symbols, and the tag of each rule with parameters.
/// A group whose alternatives differ has no value; that is an error if it is in `needed`.
pub fn type_forms(spec: &Spec, types: &mut [Rc<Type>], needed: &FixedBitSet, diagnostics: &mut Diagnostics) {
    let grammar = &spec.grammar;
    let mut forms: Vec<SymbolId> =
        grammar.nonterminals().filter(|&it| grammar.symbol(it).origin == Origin::Form).collect();
    forms.sort_by_key(|form| spec.sugar[form.index()].order);
    let mut faulty = FixedBitSet::with_capacity(types.len());
    for form in forms {
        let typer = Typer { spec, types };
        let outcome = match &*types[form.index()] {
            Type::Tag(tag, _) if !spec.is_made(form) => Ok(typer.of_instance(form, tag)),
            Type::Tag(..) => typer.check_tagged(form).map(|()| types[form.index()].clone()),
            _ if spec.is_made(form) => typer.of_form(form),
            _ => continue,
        };
        let made_of = grammar.right_sides(form).filter(|_| spec.is_made(form)).flatten();
        let mut inner = made_of.chain(spec.sugar[form.index()].arguments.iter().map(|(_, symbol)| symbol));
        // A fault inside the form has been reported, and may be the cause of this one.
        let has_faulty_part = inner.any(|symbol| faulty.contains(symbol.index()));
        let error = match outcome {
            Ok(found) if weight(&found) <= MOST_PARTS => {
                faulty.set(form.index(), has_faulty_part);
                types[form.index()] = found;
                continue;
            }
            Ok(_) => Some(too_large(grammar.symbol(form).span.unwrap_or_default())),
            Err(error) => (needed[form.index()] || spec.tags[form.index()].is_some()).then_some(error),
        };
        diagnostics.items.extend(error.filter(|_| !has_faulty_part));
        faulty.insert(form.index());
        types[form.index()] = Rc::new(Type::Unit);
    }
}

fn too_large(form: Span) -> Diagnostic {
    let error = Diagnostic::error(format!("the type of this form has more than {MOST_PARTS} parts"));
    error.at(form).help("give a part of it a rule and a type of its own")
}

/// How many parts a type has when it is spelled out. The types inside it have passed the limit's check, so it is quick.
fn weight(of: &Type) -> usize {
    match of {
        Type::Tag(tag, arguments) => {
            1 + arguments.iter().map(|(name, it)| weight(it) * tag.count_of(name)).sum::<usize>()
        }
        _ => 1 + of.parts().into_iter().map(|part| weight(part)).sum::<usize>(),
    }
}

struct Typer<'a> {
    spec: &'a Spec,
    types: &'a [Rc<Type>],
}

impl Typer<'_> {
    /// An argument that matches no input has been removed from the grammar, and has no value.
    fn of(&self, symbol: SymbolId) -> Rc<Type> {
        self.types.get(symbol.index()).cloned().unwrap_or_else(|| Rc::new(Type::Unit))
    }

    fn of_instance(&self, form: SymbolId, tag: &Spelling) -> Rc<Type> {
        let named = self.spec.sugar[form.index()].arguments.iter().filter(|(name, _)| tag.count_of(name) > 0);
        match &named.map(|(name, symbol)| (name.clone(), self.of(*symbol))).collect::<Vec<_>>()[..] {
            [(name, argument)] if *name == tag.key && !argument.is_unit() => argument.clone(),
            arguments => Rc::new(Type::Tag(tag.clone(), arguments.to_vec())),
        }
    }

    fn check_tagged(&self, form: SymbolId) -> Result<(), Diagnostic> {
        let rule = self.spec.grammar.rule(self.spec.grammar.rules_of(form)[0]);
        if self.spec.is_made(rule.rhs[0]) || !self.of(rule.rhs[0]).is_unit() {
            return Ok(());
        }
        let error = Diagnostic::error("this rule has no type for the tag to repeat").at(rule.span.unwrap_or_default());
        Err(error.help("give the type where the rule is defined: `%rule name(X) <Type> : … ;`"))
    }

    /// `None` for the empty rule of an option or a list, which fits any item type.
    fn of_rule(&self, rule: RuleId) -> Option<Rc<Type>> {
        let rhs = &self.spec.grammar.rule(rule).rhs;
        Some(Rc::new(match self.spec.rule_code[rule.index()].made? {
            Made::Absent | Made::NoItems => return None,
            Made::Same(index) => return Some(self.of(rhs[index])),
            Made::Present => Type::Option(self.of(rhs[0])),
            Made::FirstItem | Made::NextItem => Type::List(self.of(rhs[rhs.len() - 1])),
            Made::Boxed => Type::Boxed(self.of(rhs[0])),
            Made::Located => Type::Tuple(vec![self.of(rhs[0]), Rc::new(Type::Location)]),
            Made::Tuple => {
                match &rhs.iter().map(|&it| self.of(it)).filter(|it| !it.is_unit()).collect::<Vec<_>>()[..] {
                    [] => Type::Unit,
                    [only] => return Some(only.clone()),
                    parts => Type::Tuple(parts.to_vec()),
                }
            }
        }))
    }

    fn of_form(&self, form: SymbolId) -> Result<Rc<Type>, Diagnostic> {
        let grammar = &self.spec.grammar;
        let mut typed = grammar.rules_of(form).iter().filter_map(|&rule| Some((rule, self.of_rule(rule)?)));
        let Some((first_rule, first)) = typed.next() else { return Ok(self.of_empty(form)) };
        let spell = |it: &Type| in_message(grammar, it);
        let key = |it: &Type| spell(it).replace(' ', "");
        let Some((other_rule, other)) = typed.find(|(_, other)| key(other) != key(&first)) else { return Ok(first) };
        let gives = |rule: RuleId, it: &Type| {
            let names: Vec<&str> = grammar.rule(rule).rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
            let symbols = if names.is_empty() { "%empty".to_owned() } else { shortened(&names.join(" ")) };
            let value = if it.is_unit() { "no value".to_owned() } else { format!("`{}`", shortened(&spell(it))) };
            format!("`{symbols}` gives {value}")
        };
        Err(Diagnostic::error("the value of this group is read, but its alternatives differ in type")
            .label(
                grammar.symbol(form).span.unwrap_or_default(),
                format!("{}, and {}", gives(first_rule, &first), gives(other_rule, &other)),
            )
            .help("make it a rule of its own, `%rule %inline name <Type> : … ;`, and give each alternative an action"))
    }

    /// Its item matches no input, so only the empty rule is left.
    fn of_empty(&self, form: SymbolId) -> Rc<Type> {
        let made = self.spec.rule_code[self.spec.grammar.rules_of(form)[0].index()].made;
        let unit = Rc::new(Type::Unit);
        Rc::new(if made == Some(Made::Absent) { Type::Option(unit) } else { Type::List(unit) })
    }
}
