//! The sets that brackets, POSIX classes and Unicode properties stand for.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::charset::{CharSet, complement, fold_case, of_characters, range};
use super::decoder::Decoder;
use crate::common::diagnostic::{Diagnostic, Severity, closest, quote};
use crate::rlex::syntax::tree::{Kind, Node};

type Test = fn(&u8) -> bool;

const POSIX_CLASSES: [(&str, Test); 12] = [
    ("alnum", u8::is_ascii_alphanumeric),
    ("alpha", u8::is_ascii_alphabetic),
    ("blank", |byte| matches!(byte, b' ' | b'\t')),
    ("cntrl", u8::is_ascii_control),
    ("digit", u8::is_ascii_digit),
    ("graph", u8::is_ascii_graphic),
    ("lower", u8::is_ascii_lowercase),
    ("print", |byte| matches!(byte, b' '..=b'~')),
    ("punct", u8::is_ascii_punctuation),
    ("space", |byte| matches!(byte, b' ' | b'\t'..=b'\r')),
    ("upper", u8::is_ascii_uppercase),
    ("xdigit", u8::is_ascii_hexdigit),
];

pub fn brackets(decoder: &mut Decoder, class: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
    if !class.has(Kind::class_end) {
        let error = Diagnostic::error("this `[` is never closed").at(class.prefix(1));
        return Err(error.help("add `]`; to match the character, write `\"[\"`"));
    }
    check_brackets(decoder, class);
    let mut members = Vec::new();
    for item in class.parts.iter() {
        let set = match item.kind {
            Kind::caret | Kind::class_end => continue,
            Kind::posix => posix_class(decoder, item, ignore_case)?,
            Kind::property => property(decoder, item, ignore_case)?,
            Kind::range => character_range(decoder, item, ignore_case)?,
            _ => {
                let set = of_characters(decoder.characters(item)?);
                if ignore_case { fold_case(&set, decoder.options.bytes) } else { set }
            }
        };
        members.extend(set.iter());
        // Joining now and then bounds the memory that `[\p{L}\p{L}…]` takes.
        if members.len() >= members.capacity().max(1 << 14) / 4 * 3 {
            members = CharSet::new(members).ranges().to_vec();
            members.reserve(members.len());
        }
    }
    let set = CharSet::new(members);
    Ok(if class.has(Kind::caret) { complement(&set, decoder.options.bytes) } else { set })
}

/// Warns of brackets that are valid, but seldom what was meant.
fn check_brackets(decoder: &mut Decoder, class: &Node) {
    let text = decoder.text(class);
    let name = text.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
    if name.is_some_and(|name| POSIX_CLASSES.iter().any(|(known, _)| *known == name)) {
        let warning = Diagnostic::warning(format!("`{text}` matches a colon or one of the letters between the colons"));
        decoder.report(warning.at(class.span).help(format!("a POSIX class goes inside brackets: write `[{text}]`")));
    }
    let characters: Vec<char> = text.chars().collect();
    let is_range = |three: &[char]| {
        three[0].is_ascii_alphanumeric() && "‐‑‒–—−".contains(three[1]) && three[2].is_ascii_alphanumeric()
    };
    if text.starts_with("[ˆ") || characters.windows(3).any(is_range) {
        let warning = decoder.source.explain_stray(class.span);
        warning.into_iter().for_each(|warning| decoder.report(Diagnostic { severity: Severity::Warning, ..warning }));
    } else if decoder.options.bytes && !text.is_ascii() && decoder.source.explain_encoding(class.span).is_none() {
        let warning = Diagnostic::warning("with `bytes`, brackets match one byte, not one character")
            .label(class.span, "each byte of a character that is not ASCII is a member on its own")
            .help("write the characters as a choice, as in `(é|ñ)`, or do without `bytes`");
        decoder.report(warning);
    }
}

fn character_range(decoder: &mut Decoder, item: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
    // With `bytes` an end may be several bytes, of which the range takes the nearest, as in Flex.
    let ends: Vec<Vec<char>> = item.parts.iter().map(|end| decoder.characters(end)).collect::<Result<_, _>>()?;
    let members = ends.concat();
    let (low, high) = (members[ends[0].len() - 1], members[ends[0].len()]);
    if low > high {
        let error = Diagnostic::error(format!("the range {} runs backwards", quote(decoder.text(item)))).at(item.span);
        return Err(error.help("put the lower end first; to match `-`, write it last in the brackets"));
    }
    let mut set = of_characters(members);
    set.union(&range(low, high));
    if !ignore_case {
        return Ok(set);
    }
    // Flex ignores case only in a range from a letter to a letter of the same case.
    let mut folded = fold_case(&set, decoder.options.bytes);
    let both = |test: fn(&char) -> bool| test(&low) && test(&high);
    if !both(char::is_ascii_lowercase) && !both(char::is_ascii_uppercase) {
        let mut added = folded.clone();
        added.difference(&set);
        added.intersect(&range('\0', '\x7F'));
        if !added.ranges().is_empty() {
            let warning =
                Diagnostic::warning(format!("case is not ignored in the range {}", quote(decoder.text(item))));
            decoder.report(warning.at(item.span).help("give the letters a range of their own, as in `a-z`"));
            folded.difference(&added);
        }
    }
    Ok(folded)
}

fn posix_class(decoder: &mut Decoder, item: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
    let text = decoder.text(item);
    let name = text.trim_matches(['[', ':', '^', ']']).to_ascii_lowercase();
    let names = POSIX_CLASSES.map(|(name, _)| name);
    let Some((_, test)) = POSIX_CLASSES.iter().find(|(known, _)| *known == name) else {
        let error = Diagnostic::error(format!("unknown POSIX class {}", quote(text))).at(item.span);
        return Err(match closest(&name, names) {
            Some(meant) => error.did_you_mean(item.span, &text.to_ascii_lowercase().replace(&name, meant)),
            None => error.note(format!("the classes are {}", names.join(", "))),
        });
    };
    let set = of_characters((0..0x80).filter(test).map(char::from));
    let folded = if ignore_case { fold_case(&set, decoder.options.bytes) } else { set.clone() };
    if !text.contains('^') {
        return Ok(folded);
    }
    if folded != set {
        let warning = Diagnostic::warning(format!("`{text}` matches nothing when case is ignored"));
        decoder.report(warning.at(item.span).help("write `[:^alpha:]`, or put the class inside `(?-i:…)`"));
        return Ok(CharSet::empty());
    }
    Ok(complement(&set, decoder.options.bytes))
}

/// `\p{Greek}` or `\P{Greek}`.
pub fn property(decoder: &mut Decoder, item: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
    if decoder.options.bytes {
        return Err(decoder.needs_unicode(item));
    }
    let text = decoder.text(item);
    let set = match regex_syntax::parse(&format!("\\p{}", &text[2..])).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(set))) => set,
        Ok(HirKind::Literal(one)) => of_characters(String::from_utf8_lossy(&one.0).chars()),
        _ => {
            let error = Diagnostic::error(format!("unknown Unicode property {}", quote(text))).at(item.span);
            let note = "a property is a category, script or flag, such as `L`, `Nd`, `Greek` or `XID_Start`";
            return Err(error.note(note));
        }
    };
    let set = if ignore_case { fold_case(&set, decoder.options.bytes) } else { set };
    Ok(if text.starts_with("\\P") { complement(&set, decoder.options.bytes) } else { set })
}
