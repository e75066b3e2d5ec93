//! Every back end, on text from memory and from readers, must find the matches that the NFA simulation finds.

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use super::random::{self, Action};
use crate::common::diagnostic::Diagnostics;
use crate::rlex::Analysis;
use crate::rlex::automata::oracle::Oracle;
use crate::rlex::spec::{Backend, ConditionId, Spec};

const VARIANTS: [(&str, Backend, bool); 3] =
    [("code", Backend::Code, false), ("simd", Backend::Code, true), ("table", Backend::Table, false)];
/// How many specs go into one run of rustc.
const BATCH: u64 = 12;

#[derive(Clone, Copy)]
enum Machine {
    Host,
    /// With the compiler in `$CROSS_RUSTC`, if that is set.
    EmulatedAarch64,
}

impl Machine {
    fn rustc(self) -> Command {
        let Self::EmulatedAarch64 = self else { return Command::new("rustc") };
        let mut rustc = Command::new(std::env::var("CROSS_RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--target", "aarch64-unknown-linux-gnu"]);
        rustc.args(["-C", "linker=aarch64-linux-gnu-gcc", "-C", "target-feature=+crt-static"]);
        rustc
    }

    fn program(self, folder: &Path) -> Command {
        let Self::EmulatedAarch64 = self else { return Command::new(folder.join("main")) };
        let mut qemu = Command::new("qemu-aarch64");
        qemu.arg("main");
        qemu
    }
}

#[test]
fn compiled_scanners_agree_with_the_simulation() {
    compare_all(Machine::Host);
}

#[test]
#[ignore = "needs qemu, and Rust and gcc for AArch64"]
fn compiled_scanners_agree_with_the_simulation_on_aarch64() {
    compare_all(Machine::EmulatedAarch64);
}

fn compare_all(machine: Machine) {
    let Range { start: first, end } = super::seeds(BATCH);
    let batches = (first..end).step_by(BATCH as usize).map(|at| at..end.min(at + BATCH));
    let generated: String = batches.map(|seeds| compare(seeds, machine)).collect();
    for feature in
        ["fn keyword_0", "fn run_0", "fn step_character", "BYTE_RULES_0", "fn wide_class", "fn longest_head", "'again_"]
    {
        assert!(generated.contains(feature), "no spec has `{feature}`");
    }
}

/// Gives all the code that was generated.
fn compare(seeds: Range<u64>, machine: Machine) -> String {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let (mut cases, mut modules, mut all_code) = (Vec::new(), String::new(), String::new());
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let (rules, actions) = random::spec(&mut rng);
        let is_bytes = seed % 3 == 2 && !rules.contains(r"\p");
        let text = format!("%option nomain{}\n{rules}", if is_bytes { " bytes" } else { "" });
        let (source, mut analysis) = Analysis::from_text(&text);
        for (name, backend, simd) in VARIANTS {
            (analysis.spec.options.backend, analysis.spec.options.simd) = (backend, simd);
            let code = analysis.render(&source, &mut Diagnostics::default()).unwrap();
            write(&format!("{name}_{seed}.rs"), &code);
            modules += &format!("{name}_{seed} ");
            all_code += &code;
        }
        let input = random::text(&mut rng, &analysis.automata.dfa, 2500);
        write(&format!("input_{seed}"), &input);
        cases.push((seed, text, simulate(&analysis.spec, &actions, input.as_bytes())));
    }
    write("main.rs", &format!("{}\nscanners!({modules});", include_str!("harness.rs.in")));
    run(folder.path(), machine.rustc(), &["--edition", "2021", "-D", "warnings", "main.rs"]);
    for (seed, text, expected) in cases {
        for (name, ..) in VARIANTS {
            let output = run(
                folder.path(),
                machine.program(folder.path()),
                &[&format!("{name}_{seed}"), &format!("input_{seed}")],
            );
            assert_eq!(output.lines().count(), 4);
            for (reader, line) in output.lines().enumerate() {
                let difference = line.split(' ').zip(expected.split(' ')).find(|(got, wanted)| got != wanted);
                assert!(line == expected, "seed {seed}, {name}, reader {reader}: {difference:?}\n{text}");
            }
        }
    }
    all_code
}

fn run(folder: &Path, mut command: Command, arguments: &[&str]) -> String {
    let output = command.args(arguments).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// What the harness prints. It stops at the first empty token, and where empty matches go round.
fn simulate(spec: &Spec, actions: &[Action], input: &[u8]) -> String {
    let oracle = Oracle::new(spec);
    let starts_character = |byte: &&u8| spec.options.bytes || **byte & 0xC0 != 0x80;
    let place = |offset: usize| {
        let lines = || input[..offset].split(|&byte| byte == b'\n');
        format!("{}:{}", lines().count(), 1 + lines().next_back().unwrap().iter().filter(starts_character).count())
    };
    let (mut log, mut start, mut condition, mut empty_matches) = (String::new(), 0, 0, 0);
    while let Some(found) =
        oracle.best(ConditionId::new(condition), start == 0 || input[start - 1] == b'\n', &input[start..])
    {
        let end = start + found.length;
        let action = actions.get(found.rule.index()).copied().unwrap_or(Action { returns: false, begins: None });
        if action.returns {
            let last = (start..end).rfind(|&at| starts_character(&&input[at])).unwrap_or(start);
            log += &format!("{}@{start}..{end}={}-{} ", found.rule.index() + 1, place(start), place(last));
        }
        empty_matches = if end == start { empty_matches + 1 } else { 0 };
        if end == start && (action.returns || empty_matches > 3) {
            break;
        }
        (start, condition) = (end, action.begins.unwrap_or(condition));
    }
    log
}
