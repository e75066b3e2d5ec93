//! A compiler for a small C-like language. `compile` lists its stages, and `--emit` stops after any of them.

mod analysis;
mod front;
mod ir;
mod machine;
mod message;
mod operator;
mod optimise;
mod options;
mod parser;
mod scanner;

use std::{env, fs, io, process::ExitCode};

use analysis::{cfg::Cfg, dataflow, dominators, liveness::Live, reaching::Reaching, warnings};
use front::{check::check, lower::lower, outline};
use message::Message;
use options::{Options, Stage};
use scanner::Scanner;

fn main() -> ExitCode {
    let Some(options) = Options::parse(env::args().skip(1)) else {
        eprintln!("{}", options::USAGE);
        return ExitCode::from(2);
    };
    match fs::read_to_string(&options.path).map(|source| (compile(&source, &options), source)) {
        Ok((Ok(()), _)) => return ExitCode::SUCCESS,
        Ok((Err(errors), source)) => message::report(&options.path, &source, errors),
        Err(error) => eprintln!("{}: {error}", options.path),
    }
    ExitCode::FAILURE
}

fn compile(source: &str, options: &Options) -> Result<(), Vec<Message>> {
    if options.stage == Stage::Tokens {
        return print_tokens(source);
    }

    // `yyrecover` gives what could be parsed as well as the errors, so `--emit ast` has something to show either way.
    let (tree, errors) = parser::yyrecover(Scanner::new(source));
    let tree = tree.unwrap_or_default();
    if options.stage == Stage::Ast {
        tree.iter().for_each(|function| print!("{}", outline::show(function)));
    }
    if options.stage == Stage::Ast || !errors.is_empty() {
        return outcome(errors.into_iter().map(Message::from).collect());
    }

    let tables = check(&tree)?;
    let checked = tree.iter().zip(&tables);
    if options.stage == Stage::Symbols {
        checked.for_each(|(function, symbols)| print!("function {}\n{symbols}", function.signature()));
        return Ok(());
    }

    let mut program: Vec<_> = checked.map(|(function, symbols)| lower(function, symbols)).collect();
    message::report(&options.path, source, program.iter().flat_map(warnings::find).collect());
    if options.optimise {
        program.iter_mut().for_each(optimise::optimise);
    }

    let show: fn(&Cfg) -> String = match options.stage {
        Stage::Run => {
            return machine::run(&program, options.max_frames, &mut io::stdout()).map_err(|error| vec![error]);
        }
        Stage::Cfg => |cfg| cfg.dot(),
        Stage::Dominators => dominators::show,
        Stage::Liveness => dataflow::show::<Live>,
        Stage::Reaching => dataflow::show::<Reaching>,
        _ => |cfg| cfg.function.to_string(),
    };
    program.iter().for_each(|function| print!("{}", show(&Cfg::new(function))));
    Ok(())
}

fn print_tokens(source: &str) -> Result<(), Vec<Message>> {
    let mut scanner = Scanner::new(source);
    let mut errors = Vec::new();
    while let Some(token) = scanner.next() {
        match token {
            Ok(token) => println!("{} {token:?}", scanner.location()),
            Err(error) => errors.push(Message::error(&error.location(), error.message())),
        }
    }
    outcome(errors)
}

fn outcome(errors: Vec<Message>) -> Result<(), Vec<Message>> {
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}
