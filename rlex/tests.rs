//! Specs that are hostile or huge.

use super::*;

/// All that the stages before the emitter say of `text`, and whether they succeed.
fn messages(text: impl AsRef<[u8]>, limits: &Limits) -> (String, bool) {
    let (source, mut diagnostics) = (Source::new("s.l", text), Diagnostics::default());
    let succeeds = analyze(&source, &Options::default(), limits, &mut diagnostics).is_ok();
    assert_eq!(succeeds, diagnostics.check().is_ok());
    (diagnostics.render(&source, limits.messages), succeeds)
}

#[test]
fn hostile_specs_are_refused_in_few_words() {
    let doubling: String = (1..=60).map(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1)).collect();
    let chain: String = (1..=1000).map(|n| format!("D{n} {{D{}}}\n", n - 1)).collect();
    let cases = [
        "%%\n[a-z]+ ;\n(a|b)*a(a|b){40} ;\n\"if\" ;\n".to_owned(),
        "%%\nx+/(a|b){40}a(a|b)* ;\n".into(),
        "%%\n((a{1000}){1000}){1000} ;\n".into(),
        "%%\na{99999999999999999999} ;\n".into(),
        "%%\na ;\n\\p{L}{1000} ;\n".into(),
        format!("D0 a\n{doubling}%%\n{{D60}} ;\n"),
        format!("D0 a\n{chain}%%\n{{D1000}} ;\n"),
        format!("%%\n{} ;\n", "(".repeat(200_000)),
        format!("%%\n{} ;\n", "[".repeat(200_000)),
        format!("%%\n{} ;\n", "{".repeat(200_000)),
        format!("%%\na{} ;\n", "*".repeat(200_000)),
        format!("%%\na {}\n", "{".repeat(200_000)),
        format!("%%\n{}", "<*>{\n".repeat(200_000)),
        format!("%%\n{}", "abcdefghij ;\n".repeat(10_000)),
    ];
    // Lower than the defaults only so that an unoptimised build reaches them quickly.
    let limits = Limits { pattern_size: 20_000, nfa_states: 50_000, dfa_states: 2000, ..Limits::default() };
    let refusals = cases.map(|text| {
        let (said, succeeds) = messages(text, &limits);
        assert!(!succeeds && said.len() < 1000, "{said}");
        said + "\n"
    });
    insta::assert_snapshot!("refusals", refusals.concat());
}

#[test]
fn thousands_of_faults_stay_short() {
    let (said, succeeds) = messages(format!("%%\n{}", "{x} ;\n".repeat(50_000)), &Limits::default());
    assert!(!succeeds && said.len() < 10_000, "{said}");
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let text = format!("%%\n{}b{} ;\n", "(a".repeat(10_000), ")?".repeat(10_000));
    let limits = Limits { nesting: 100_000, ..Limits::default() };
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    assert_eq!(small_stack.spawn(move || messages(text, &limits)).unwrap().join().unwrap(), (String::new(), true));
}

#[test]
fn large_specs_stay_well_within_the_limits() {
    let word = |n: usize| format!("k{:x}", n * 7919);
    let keywords: String = (0..6000).map(|n| format!("{} return {n};\n", word(n))).collect();
    let alternatives: Vec<String> = (0..10_000).map(word).collect();
    let numbers: String = (0..30_000).map(|n| format!("{n} ;\n")).collect();
    for (text, rules) in [
        (format!("%%\n{numbers}"), 30_000),
        (format!("%%\n{keywords}[a-z0-9]+ ;\n"), 6001),
        (format!("%%\n(({})\" \")+ ;\n", alternatives.join("|")), 1),
        (format!("%%\n\\p{{L}}+ ;\n%%\n{}", "// Ten megabytes.\n".repeat(600_000)), 1),
    ] {
        let (source, analysis) = Analysis::from_text(&text);
        assert_eq!(analysis.spec.rules.len(), rules);
        assert!(analysis.render(&source, &mut Diagnostics::default()).is_ok());
    }
}

/// Cuts and splices the other cases, which between them hold every piece of the syntax.
#[test]
fn mangled_specs_never_panic() {
    let files =
        [include_str!("../tests/rlex/run/matching.cases"), include_str!("../tests/rlex/messages/pattern_faults.cases")];
    let cases: Vec<&str> = files
        .iter()
        .flat_map(|file| file.split("\n--- s.l\n").skip(1))
        .filter_map(|case| case.split("\n$ ").next())
        .collect();
    let limits = Limits { pattern_size: 2000, nfa_states: 5000, dfa_states: 500, ..Limits::default() };
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..400 {
        let mut text = rng.choice(&cases).unwrap().as_bytes().to_vec();
        let donor = rng.choice(&cases).unwrap().as_bytes();
        let (at, from) = (rng.usize(..=text.len()), rng.usize(..=donor.len()));
        let cut = at..text.len().min(at + rng.usize(..4));
        text.splice(cut, donor[from..].iter().copied().take(rng.usize(..6)));
        let (said, succeeds) = messages(&text, &limits);
        assert!(succeeds || said.contains("--> s.l:"), "{said}");
    }
}
