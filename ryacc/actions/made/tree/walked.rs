//! Finds the nodes that stand in the type of a rule with parameters, such as `Vec<X>`, so that visitors reach them.

use std::rc::Rc;

use super::Type;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::ryacc::actions::Spelling;

/// `of`, with each tag that holds nodes read as the standard types that it names.
pub fn with_tags_opened(of: &Rc<Type>, diagnostics: &mut Diagnostics) -> Rc<Type> {
    Rc::new(match &**of {
        _ if !of.holds_node() => return of.clone(),
        Type::Tag(tag, arguments) => match read_tag(tag, arguments) {
            Some(read) => return with_tags_opened(&read, diagnostics),
            None => {
                let warning = Diagnostic::warning("the visitors do not reach the nodes in this type")
                    .at(tag.span.unwrap_or_default())
                    .note("they look through `Vec`, `Option`, `Box` and tuples only");
                diagnostics.push(warning.help("visit these nodes in the method of the one that holds them"));
                Type::Unit
            }
        },
        Type::Option(inner) => Type::Option(with_tags_opened(inner, diagnostics)),
        Type::List(inner) => Type::List(with_tags_opened(inner, diagnostics)),
        Type::Boxed(inner) => Type::Boxed(with_tags_opened(inner, diagnostics)),
        Type::Tuple(parts) => Type::Tuple(parts.iter().map(|part| with_tags_opened(part, diagnostics)).collect()),
        _ => return of.clone(),
    })
}

/// The structure of a rule's type, if its parameters stand only in `Vec`, `Option`, `Box` and tuples.
fn read_tag(tag: &Spelling, arguments: &[(String, Rc<Type>)]) -> Option<Rc<Type>> {
    const DEEPEST: usize = 16;
    fn read(words: &[&str], arguments: &[(String, Rc<Type>)], depth: usize) -> Option<Rc<Type>> {
        let inner = |words| read(words, arguments, depth.checked_sub(1)?);
        let argument = |word: &str| arguments.iter().find(|(name, it)| name == word && it.holds_node());
        Some(Rc::new(match words {
            _ if words.iter().all(|word| argument(word).is_none()) => Type::Unit,
            [parameter] => return Some(argument(parameter)?.1.clone()),
            ["Vec", "<", words @ .., ">"] => Type::List(inner(words)?),
            ["Option", "<", words @ .., ">"] => Type::Option(inner(words)?),
            ["Box", "<", words @ .., ">"] => Type::Boxed(inner(words)?),
            ["(", words @ .., ")"] => {
                let mut open = 0;
                let parts = words.split(|&word| {
                    open += i32::from(matches!(word, "<" | "(" | "[")) - i32::from(matches!(word, ">" | ")" | "]"));
                    open == 0 && word == ","
                });
                let parts: Vec<_> = parts.filter(|part| !part.is_empty()).map(inner).collect::<Option<_>>()?;
                Some(Type::Tuple(parts)).filter(|it| it.parts().len() > 1)?
            }
            _ => return None,
        }))
    }
    read(&tag.key.split(' ').collect::<Vec<_>>(), arguments, DEEPEST)
}
