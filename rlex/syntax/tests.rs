use super::tree::{Item, Rule, Trigger};
use super::tree::{Kind, Pattern};
use super::*;

/// The names in the tree of `text`, in a line, and how many errors it has.
fn outline(text: &str) -> (String, usize) {
    let (source, mut diagnostics) = (Source::new("s.l", text), Diagnostics::default());
    let file = read(&source, false, &Limits::default(), &mut diagnostics);
    let uses = |pattern: &Pattern| -> String {
        pattern.tokens.iter().filter(|token| token.kind == Kind::reference).map(|it| source.slice(it.span)).collect()
    };
    let mut words: Vec<String> = file.conditions.iter().map(|it| format!("%{}", source.slice(it.name))).collect();
    words.extend(file.definitions.iter().map(|it| format!("{}={}", source.slice(it.name), uses(&it.pattern))));
    for item in &file.items {
        let (prefix, pattern) = match item {
            Item::Rule(Rule { prefix, trigger: Trigger::Pattern(pattern), .. }) => (prefix.as_ref(), uses(pattern)),
            Item::OpenScope(prefix) => (Some(prefix), String::new()),
            _ => continue,
        };
        let names = prefix.iter().flat_map(|prefix| &prefix.names).map(|&name| format!("<{}>", source.slice(name)));
        words.push(names.collect::<String>() + &pattern);
    }
    words.retain(|word| !word.is_empty());
    (words.join(" "), diagnostics.items.len())
}

const SPEC: &str = "%{\nuse std::fmt;\n%}\nD [0-9]\nN {D}+\n%x S T\n%%\n{D} {\n    f(\"a\");\n}\n<S>{\n  (?x: {N} \"{D}\" ) { g() }\n  \
                    <T>[{D}]{N} h(1);\n}\n<S,T>{D}{N} ;\n%%\nfn main() {}\n";
const OUTLINE: &str = "%S %T D= N={D} {D} <S> {N} <T>{N} <S><T>{D}{N}";

#[test]
fn the_tree_has_every_name_and_use() {
    assert_eq!(outline(SPEC), (OUTLINE.into(), 0));
}

#[test]
fn one_fault_leaves_the_rest_of_the_tree() {
    for (right, wrong) in [
        ("%}\n", ""),
        ("%x S T\n", "%x S T\n%nonsense\n"),
        ("%x S T\n", "%x S T\n/* open\n"),
        ("T\n%%\n", "T\n"),
        ("f(\"a\");\n}", "f(\"a\");"),
        ("f(\"a\");", "if x { f();"),
        ("f(\"a\")", "f(\"a)"),
        ("{ g() }", "{ g() } }"),
        ("h(1);", "h(1; /*"),
        ("<S>{\n", "<S c ;\n<S>{\n"),
        ("{N} ;\n%%", "{N} ;\n  %%"),
    ] {
        assert_eq!(outline(&SPEC.replacen(right, wrong, 1)), (OUTLINE.into(), 1), "{wrong:?} for {right:?}");
    }
}

#[test]
fn a_spec_that_is_being_typed_can_be_checked() {
    for end in 0..SPEC.len() {
        let (source, mut diagnostics) = (Source::new("s.l", &SPEC[..end]), Diagnostics::default());
        let file = read(&source, false, &Limits::default(), &mut diagnostics);
        let spec = crate::rlex::check::check(&source, &file, &Default::default(), &Limits::default(), &mut diagnostics);
        assert!(spec.rules.iter().all(|rule| rule.action.index() < spec.actions.len()));
        assert!(diagnostics.check().is_err() || SPEC[..end].contains("%%"), "{}", &SPEC[..end]);
    }
}
