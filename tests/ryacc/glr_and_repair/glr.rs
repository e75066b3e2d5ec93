use super::Program;
use super::grammar::Grammar;
use super::specs::{Glr, seeds, values};

#[test]
fn every_tree_is_found_and_each_action_runs_once() {
    let (mut program, mut cases) = (Program::new(), Vec::new());
    for seed in seeds(6) {
        let glr = Glr::new(seed);
        program.add_parser(&format!("parser{seed}"), seed, &glr.text);
        program.add_call(seed, &format!("verdict(parser{seed}::parse)"));
        cases.push((seed, glr));
    }
    program.compile("");
    let (mut ambiguous, mut recovered) = (0, 0);
    for (seed, mut glr) in cases {
        let inputs = glr.grammar.inputs(9, (0..60).map(|number| number % 3));
        for (input, answer) in inputs.iter().zip(program.run("./program", seed, &glr.text, &inputs)) {
            assert!(glr.allows(input, &answer), "seed {seed} gives `{answer}` on {input:?}:\n{}", glr.text);
            ambiguous += usize::from(glr.grammar.count(input) > Some(1));
            recovered += usize::from(answer.ends_with("recovered"));
        }
    }
    assert!(ambiguous > 50 && recovered > 0, "{ambiguous} ambiguous and {recovered} recovered inputs prove little");
}

/// Rules with `%dprec`, `%merge`, mid-rule actions and locations, valid both as C and as Rust.
fn decorated(grammar: &mut Grammar) -> String {
    let precedences = if grammar.random.u8(..3) == 0 { grammar.precedences() } else { String::new() };
    let mut random = grammar.random.fork();
    let has_dprec: Vec<bool> = grammar.rules.iter().map(|_| random.bool()).collect();
    let rules = grammar.text(|number, lhs, rhs| {
        let dprec = if has_dprec[lhs] && random.u8(..12) > 0 { random.u8(1..=3) } else { 0 };
        // Whether Bison minds an ambiguity between readings that both lose depends on the order in which it meets them.
        let merge = match random.u8(..8) {
            0 if dprec == 3 || !has_dprec[lhs] => "",
            1 if dprec == 3 || !has_dprec[lhs] => "%merge <most>",
            _ => "%merge <plus>",
        };
        let dprec = if dprec > 0 { format!("%dprec {dprec}") } else { String::new() };
        let sum = values(rhs).fold(format!("mix({number}, at(&@$))"), |sum, it| format!("mix({sum}, {it})"));
        match !rhs.is_empty() && random.u8(..6) == 0 {
            true => format!("<v>{{ $$ = make({sum}); }} {{ $$ = make(of(&${})); }} {dprec} {merge}", rhs.len() + 1),
            false => format!("{dprec} {merge} {{ $$ = make({sum}); }}"),
        }
    });
    format!("%glr-parser\n{}{precedences}%%\ntop: n0 {{ FINISH }} ;\n{rules}", grammar.declarations())
}

#[test]
#[ignore = "needs bison and gcc"]
fn verdicts_values_and_ambiguities_are_bisons() {
    let (mut program, mut cases, mut calls) = (Program::new(), Vec::new(), String::new());
    let mut gcc: Vec<String> = ["-w", "-o", "bison-parsers", "main.c"].map(str::to_owned).into();
    for seed in seeds(8) {
        // Bison can lose a reading of the empty text. The count of trees covers such grammars.
        let mut grammars = (0..).map(|attempt| Grammar::random(seed + (attempt << 32), 3, false));
        let mut grammar = grammars.find(|it| !it.has_ambiguous_empty()).unwrap();
        let (text, name) = (decorated(&mut grammar), format!("parser{seed}"));
        let at = "%code { fn at(it: &Location) -> u64 { (it.first_column * 100 + it.last_column) as u64 } }\n";
        program.add_parser(&name, seed, &format!("{at}%type <v> top\n{}", text.replace("FINISH", "$1")));
        program.add_call(seed, &format!("verdict({name}::parse)"));
        let head = include_str!("bison.y").replace("NAME", &name);
        program.sandbox.write("c.y", head + &text.replace("FINISH", "result = $1;"));
        program.sandbox.run("bison", &["-Wnone", "-o", &format!("{name}.c"), "c.y"], "").success();
        gcc.push(format!("{name}.c"));
        calls += &format!("void {name}(void); if (atoi(argv[1]) == {seed}) {name}();\n");
        cases.push((seed, grammar, text));
    }
    program.compile("");
    program.sandbox.write("main.c", format!("#include <stdlib.h>\nint main(int argc, char **argv) {{\n{calls}}}"));
    program.sandbox.run("gcc", &gcc.iter().map(String::as_str).collect::<Vec<_>>(), "").success();
    let (mut kinds, mut disputed) = (std::collections::BTreeMap::new(), 0);
    for (seed, mut grammar, text) in cases {
        let inputs = grammar.inputs(6, (0..60).map(|number| number % 3 / 2));
        let [ours, bisons] = ["./program", "./bison-parsers"].map(|it| program.run(it, seed, &text, &inputs));
        for ((input, ours), bisons) in inputs.iter().zip(ours).zip(bisons) {
            // At a syntax error each goes on with a stack of its own choice, which may hold an ambiguity.
            let is_wrong = ours.starts_with("error") || bisons.starts_with("error");
            let is_open = bisons == "memory exhausted" || is_wrong && (ours == "ambiguous" || bisons == "ambiguous");
            // Of three or more readings, Bison can merge one twice, or one that has lost by `%dprec` further down.
            if ours != bisons && !is_open && grammar.count(input) > Some(2) && !is_wrong {
                disputed += 1;
                continue;
            }
            assert!(ours == bisons || is_open, "seed {seed}, {input:?}: {ours}, but Bison has {bisons}\n{text}");
            let is_merged = ours.starts_with("value") && grammar.count(input) > Some(1);
            let kind = if is_open {
                "open"
            } else if is_merged {
                "settled"
            } else {
                &ours[..5]
            };
            *kinds.entry(kind.to_owned()).or_insert(0) += 1;
        }
    }
    println!("{kinds:?}, {disputed} disputed");
    assert!(disputed * 20 < kinds["settled"], "Bison's slips cannot explain {disputed} differences");
    assert!(["value", "settled", "ambig", "error"].iter().all(|&kind| kinds.get(kind) > Some(&10)), "{kinds:?}");
}
