//! GLR and repairing parsers for random grammars, held against Bison and against slow twins.
//!
//! `DIFFERENTIAL_COUNT` and `DIFFERENTIAL_SEED` choose the grammars.

mod glr;
mod grammar;
mod repair;
mod specs;

use crate::support::Sandbox;

/// One program for many parsers. Its argument says which to run on each line of the input.
struct Program {
    sandbox: Sandbox,
    modules: String,
    arms: String,
}

impl Program {
    fn new() -> Self {
        Self { sandbox: Sandbox::new(), modules: String::new(), arms: String::new() }
    }

    fn add_parser(&mut self, name: &str, seed: u64, text: &str) {
        self.sandbox.write("parser.y", specs::whole(seed, text));
        self.sandbox.ryacc(&["-Wnone", "-o", &format!("{name}.rs"), "parser.y"]).success();
        self.modules += &format!("mod {name};\n");
    }

    fn add_call(&mut self, seed: u64, call: &str) {
        self.arms += &format!("\"{seed}\" => {call},\n");
    }

    fn compile(&self, helpers: &str) {
        let Self { modules, arms, .. } = self;
        let main = format!("fn main() {{ match &*std::env::args().nth(1).unwrap() {{\n{arms}_ => panic!() }} }}");
        self.sandbox.write(
            "main.rs",
            format!("#![allow(dead_code)]\n{}{helpers}{modules}{main}", include_str!("values.rs.in")),
        );
        self.sandbox.rustc("main.rs", &["--edition", "2021"]).success();
    }

    /// The answer to each input.
    fn run(&self, program: &str, seed: u64, text: &str, inputs: &[String]) -> Vec<String> {
        let outcome = self.sandbox.run(program, &[&seed.to_string()], inputs.join("\n") + "\n");
        assert_eq!(outcome.status, Some(0), "seed {seed}:\n{text}\n{}", outcome.stderr);
        let answers: Vec<String> = outcome.stdout.lines().map(str::to_owned).collect();
        assert_eq!(answers.len(), inputs.len());
        answers
    }
}
