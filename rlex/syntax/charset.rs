//! Sets of characters: brackets, POSIX classes, Unicode properties and ignoring case.
//!
//! With `bytes`, the characters up to U+00FF stand for the bytes.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::grammar::{Node, Rule};
use super::reader::{Reader, quote};
use crate::common::diagnostic::{Diagnostic, Severity, closest};

pub type CharSet = ClassUnicode;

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

pub fn range(low: char, high: char) -> CharSet {
    CharSet::new([ClassUnicodeRange::new(low, high)])
}

impl Reader<'_> {
    pub fn complement(&self, set: &CharSet) -> CharSet {
        let mut rest = range('\0', if self.spec.options.bytes { '\u{FF}' } else { char::MAX });
        rest.difference(set);
        rest
    }

    /// `set` with the other cases of its letters. An ASCII letter never maps to another kind, as `k` does to the kelvin sign.
    pub fn fold_case(&self, set: &CharSet) -> CharSet {
        // Keywords are folded a letter at a time, and Unicode's tables are slow.
        if let [only] = set.ranges()
            && only.start() == only.end()
            && only.start().is_ascii()
        {
            let cases = [only.start().to_ascii_uppercase(), only.start().to_ascii_lowercase()];
            return CharSet::new(cases.map(|case| ClassUnicodeRange::new(case, case)));
        }
        let fold_within = |bounds: CharSet| {
            let mut part = set.clone();
            part.intersect(&bounds);
            part.case_fold_simple();
            part.intersect(&bounds);
            part
        };
        let mut folded = fold_within(range('\0', '\x7F'));
        if self.spec.options.bytes {
            folded.union(set);
        } else if !set.is_ascii() {
            folded.union(&fold_within(range('\u{80}', char::MAX)));
        }
        folded
    }

    pub fn set_pattern(&self, set: CharSet) -> Hir {
        if !self.spec.options.bytes {
            return Hir::class(Class::Unicode(set));
        }
        let ranges = set.iter().map(|range| ClassBytesRange::new(range.start() as u8, range.end() as u8));
        Hir::class(Class::Bytes(ClassBytes::new(ranges)))
    }

    pub fn brackets(&mut self, class: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
        if class.child(Rule::class_end).is_none() {
            let error = Diagnostic::error("this `[` is never closed").at(class.prefix(1));
            return Err(error.help("add `]`; to match the character, write `\"[\"`"));
        }
        self.check_brackets(class);
        let mut members = Vec::new();
        for item in class.children() {
            let set = match item.rule() {
                Rule::caret | Rule::class_end => continue,
                Rule::posix => self.posix_class(&item, ignore_case)?,
                Rule::property => self.property(&item, ignore_case)?,
                Rule::range => self.character_range(&item, ignore_case)?,
                _ => {
                    let set =
                        CharSet::new(self.characters(&item)?.into_iter().map(|one| ClassUnicodeRange::new(one, one)));
                    if ignore_case { self.fold_case(&set) } else { set }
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
        Ok(if class.child(Rule::caret).is_some() { self.complement(&set) } else { set })
    }

    /// Warns of brackets that are valid, but seldom what was meant.
    fn check_brackets(&mut self, class: &Node) {
        let text = class.text();
        let name = text.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
        if name.is_some_and(|name| POSIX_CLASSES.iter().any(|(known, _)| *known == name)) {
            let warning =
                Diagnostic::warning(format!("`{text}` matches a colon or one of the letters between the colons"));
            self.report(warning.at(class.span()).help(format!("a POSIX class goes inside brackets: write `[{text}]`")));
        }
        let characters: Vec<char> = text.chars().collect();
        let is_range = |three: &[char]| {
            three[0].is_ascii_alphanumeric() && "‐‑‒–—−".contains(three[1]) && three[2].is_ascii_alphanumeric()
        };
        if text.starts_with("[ˆ") || characters.windows(3).any(is_range) {
            let warning = self.source.explain_stray(class.span());
            warning.into_iter().for_each(|warning| self.report(Diagnostic { severity: Severity::Warning, ..warning }));
        } else if self.spec.options.bytes && !text.is_ascii() && self.source.explain_encoding(class.span()).is_none() {
            let warning = Diagnostic::warning("with `bytes`, brackets match one byte, not one character")
                .label(class.span(), "each byte of a character that is not ASCII is a member on its own")
                .help("write the characters as a choice, as in `(é|ñ)`, or do without `bytes`");
            self.report(warning);
        }
    }

    fn character_range(&mut self, item: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
        // With `bytes` an end may be several bytes, of which the range takes the nearest, as in Flex.
        let mut ends = Vec::new();
        for end in item.children() {
            ends.push(self.characters(&end)?);
        }
        let members = ends.concat();
        let (low, high) = (members[ends[0].len() - 1], members[ends[0].len()]);
        if low > high {
            let error = Diagnostic::error(format!("the range {} runs backwards", quote(item.text()))).at(item.span());
            return Err(error.help("put the lower end first; to match `-`, write it last in the brackets"));
        }
        let mut set = CharSet::new(members.iter().map(|&one| ClassUnicodeRange::new(one, one)));
        set.union(&range(low, high));
        if !ignore_case {
            return Ok(set);
        }
        // Flex ignores case only in a range from a letter to a letter of the same case.
        let mut folded = self.fold_case(&set);
        let both = |test: fn(&char) -> bool| test(&low) && test(&high);
        if !both(char::is_ascii_lowercase) && !both(char::is_ascii_uppercase) {
            let mut added = folded.clone();
            added.difference(&set);
            added.intersect(&range('\0', '\x7F'));
            if !added.ranges().is_empty() {
                let warning = Diagnostic::warning(format!("case is not ignored in the range {}", quote(item.text())));
                self.report(warning.at(item.span()).help("give the letters a range of their own, as in `a-z`"));
                folded.difference(&added);
            }
        }
        Ok(folded)
    }

    fn posix_class(&mut self, item: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
        let name = item.child(Rule::posix_name).map_or(String::new(), |name| name.text().to_ascii_lowercase());
        let names = POSIX_CLASSES.map(|(name, _)| name);
        let Some((_, test)) = POSIX_CLASSES.iter().find(|(known, _)| *known == name) else {
            let error = Diagnostic::error(format!("unknown POSIX class {}", quote(item.text()))).at(item.span());
            return Err(match closest(&name, names) {
                Some(meant) => error.help(format!("did you mean `[:{meant}:]`?")),
                None => error.note(format!("the classes are {}", names.join(", "))),
            });
        };
        let set = CharSet::new((0..0x80).filter(test).map(|byte| ClassUnicodeRange::new(byte.into(), byte.into())));
        let folded = if ignore_case { self.fold_case(&set) } else { set.clone() };
        if item.child(Rule::caret).is_none() {
            return Ok(folded);
        }
        if folded != set {
            let warning = Diagnostic::warning(format!("`{}` matches nothing when case is ignored", item.text()));
            self.report(warning.at(item.span()).help("write `[:^alpha:]`, or put the class inside `(?-i:…)`"));
            return Ok(CharSet::empty());
        }
        Ok(self.complement(&set))
    }

    /// `\p{Greek}` or `\P{Greek}`.
    pub fn property(&mut self, item: &Node, ignore_case: bool) -> Result<CharSet, Diagnostic> {
        if self.spec.options.bytes {
            return Err(super::lexeme::needs_unicode(item));
        }
        let positive =
            regex_syntax::parse(&item.text().replacen('P', "p", usize::from(item.text().starts_with("\\P"))));
        let set = match positive.map(Hir::into_kind) {
            Ok(HirKind::Class(Class::Unicode(set))) => set,
            Ok(HirKind::Literal(one)) => {
                CharSet::new(String::from_utf8_lossy(&one.0).chars().map(|one| ClassUnicodeRange::new(one, one)))
            }
            _ => {
                let error =
                    Diagnostic::error(format!("unknown Unicode property {}", quote(item.text()))).at(item.span());
                return Err(
                    error.note("a property is a category, script or flag, such as `L`, `Nd`, `Greek` or `XID_Start`")
                );
            }
        };
        let set = if ignore_case { self.fold_case(&set) } else { set };
        Ok(if item.text().starts_with("\\P") { self.complement(&set) } else { set })
    }
}
