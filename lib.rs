//! Flex and Bison for Rust: scanners from `.l` files and LR parsers from `.y` files, as standalone, safe Rust.
//!
//! The package has the commands `rlex` and `ryacc`. This library runs them from a `build.rs`: see [`Build`].
//!
//! # The source
//!
//! | Folder | Holds |
//! |---|---|
//! | `rlex/` | `.l` text → spec → NFA → DFA → minimal DFA → Rust |
//! | `ryacc/` | `.y` text → syntax tree → grammar → LR automaton → table → Rust |
//! | `common/` | source text, diagnostics, the reader of user code, safe output, views; it knows neither tool |
//! | `lsp/` | the language server, which knows both tools |
//! | `templates/` | all generated text |
//!
//! Each tool's `mod.rs` lists its stages, and `docs/architecture.md` is the guide for contributors.
//!
//! # Glossary
//!
//! | Word | Meaning |
//! |---|---|
//! | spec | a `.l` or `.y` file, or its checked form |
//! | action | the user's code for a rule; in an LR table, a shift or a reduction |
//! | condition | a start condition, which selects the scanner's rules that are active |
//! | head, trail | the two parts of a pattern `head/trail`; only the head is consumed |
//! | class | bytes that every state of a DFA treats alike |
//! | hook | code that runs before the action of any rule: `pre-action`, `user-init`, and the lines above the first rule |
//! | command | what an action asks of the scanner, such as `BEGIN` or `yyless`; one *steers* if it may change what is matched next |
//! | held | of a match: copied out of the buffer, because a command may change or refill that |
//! | bare pattern | a spec that is one pattern, with no default rule, as `--regex` gives |
//! | backing up | returning to the last accepting state when a longer match fails |
//! | symbol | a terminal (token) or a nonterminal |
//! | form | `X?`, `X*`, `(a b)` or `name(X)` in a rule; it becomes a nonterminal |
//! | instance | a `%rule` with parameters, applied to one list of arguments |
//! | copy | one way to write out the forms and `%inline` rules of a *written* rule; the automaton sees only copies |
//! | made | made up by ryacc rather than written: the actions and types of forms, and the types of `api.ast` |
//! | item | a grammar rule with a dot that marks how much of it has been seen |
//! | kernel | the items that define an LR state; its closure adds the rest |
//! | lookahead | the next token; for a reduction, the tokens on which it applies |
//! | conflict | a state and a token for which the automaton has more than one action |
//! | cure | an edit of the grammar that removes a conflict |
//! | slip | a likely mistake, which gets a message of its own |
//! | back end | the form of the generated automaton: code or tables |
//! | view | what `--show` prints |

mod build_script;
mod common;
#[cfg(fuzz_targets)]
pub mod fuzzing;
#[cfg(feature = "cli")]
mod lsp;
mod rlex;
mod ryacc;

pub use build_script::{Build, Error};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub fn rlex_main() -> std::process::ExitCode {
    rlex::cli::main(lsp::serve)
}

#[cfg(feature = "cli")]
#[doc(hidden)]
pub fn ryacc_main() -> std::process::ExitCode {
    ryacc::cli::main(lsp::serve)
}
