//! Random specs, each built by Flex and by both back ends of rlex, must print the same on every input.
//!
//! `DIFFERENTIAL_COUNT` and `DIFFERENTIAL_SEED` choose the specs.

mod spec;

use std::ops::Range;

use crate::support::Sandbox;
use spec::Spec;

const BACKENDS: [&str; 2] = ["code", "table"];
/// How many specs go into one run of each compiler.
const BATCH: u64 = 40;

#[test]
#[ignore = "needs flex and gcc"]
fn scanners_behave_as_flexs() {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let first = setting("DIFFERENTIAL_SEED", 0);
    let end = first + setting("DIFFERENTIAL_COUNT", BATCH);
    let logs: String = (first..end).step_by(BATCH as usize).map(|at| compare(at..end.min(at + BATCH))).collect();
    println!("{} matches agree", logs.matches('<').count());
    for step in ["reject", "more", "less", "unput", "input", "begin", "push", "pop", "end", "token"] {
        assert!(logs.contains(&format!("({step}")), "no scanner did `{step}`");
    }
}

/// Gives all that Flex's scanners printed.
fn compare(seeds: Range<u64>) -> String {
    let specs: Vec<Spec> = seeds.map(Spec::random).collect();
    let sandbox = Sandbox::new();
    build_with_flex(&sandbox, &specs);
    build_with_rlex(&sandbox, &specs);
    let mut logs = String::new();
    for spec in &specs {
        for input in &spec.inputs {
            let expected = sandbox.run("./flex-scanners", &[&spec.name], input).success();
            for backend in BACKENDS {
                let actual = sandbox.run("./program", &[&format!("{}_{backend}", spec.name)], input).success();
                let same = expected.bytes().zip(actual.bytes()).take_while(|(a, b)| a == b).count();
                let near = |log: &str| log[same.saturating_sub(80)..log.len().min(same + 40)].to_owned();
                let (name, text) = (&spec.name, &spec.rust);
                assert!(
                    actual == expected,
                    "{name}, {backend}:\n{text}\nflex: {:?}\nrlex: {:?}",
                    near(&expected),
                    near(&actual)
                );
            }
            logs += &expected;
        }
    }
    logs
}

fn build_with_flex(sandbox: &Sandbox, specs: &[Spec]) {
    let (mut files, mut calls) = (vec!["main.c".to_owned()], String::new());
    for Spec { name, c, .. } in specs {
        sandbox.write("c.l", c);
        files.push(format!("{name}.c"));
        let warnings = sandbox.run("flex", &["-P", name, "-o", &format!("{name}.c"), "c.l"], "").failure(0);
        assert!(!warnings.contains("dangerous"), "{c}\n{warnings}");
        calls += &format!("if (!strcmp(v[1], \"{name}\")) {{ int {name}lex(void); scan = {name}lex; }}\n");
    }
    let scan = "for (int token; (token = scan());) printf(\"(token %d)\", token);";
    let includes = "#include <stdio.h>\n#include <string.h>";
    sandbox.write("main.c", format!("{includes}\nint main(int n, char **v) {{ int (*scan)(void);\n{calls}{scan} }}"));
    let files: Vec<&str> = files.iter().map(String::as_str).collect();
    sandbox.run("gcc", &[&["-w", "-o", "flex-scanners"], &files[..]].concat(), "").success();
}

fn build_with_rlex(sandbox: &Sandbox, specs: &[Spec]) {
    let (mut modules, mut calls) = (String::new(), String::new());
    for Spec { name, rust, .. } in specs {
        sandbox.write("rust.l", rust);
        for backend in BACKENDS {
            let module = format!("{name}_{backend}");
            sandbox.rlex(&["-w", "--backend", backend, "-o", &format!("{module}.rs"), "rust.l"]).success();
            modules += &format!("mod {module};\n");
            calls += &format!("if name == \"{module}\" {{ {module}::scan() }}\n");
        }
    }
    sandbox.write("main.rs", format!("{modules}fn main() {{ let name = std::env::args().nth(1).unwrap();\n{calls} }}"));
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
}
