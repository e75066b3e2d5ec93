//! `%option`: each of Flex's does its job, has no meaning in Rust, or is refused by name.

use crate::common::diagnostic::{Diagnostic, Diagnostics, closest, quote};
use crate::common::source::{Source, Span};
use crate::rlex::spec::{Backend, Options, ParserPath};
use crate::rlex::syntax::tree::Setting;

#[derive(Clone, Copy)]
enum Meaning {
    /// On, or off after `no`.
    Switch(fn(&mut Options, bool, Span)),
    Value(fn(&mut Options, Span)),
    Backend,
    /// It asks for what rlex cannot generate, for this reason.
    Refused(&'static str),
    /// It tunes the C that Flex writes, or asks for what rlex always does.
    Nothing,
    NothingWithValue,
}

const NO_CPP: &str = "rlex writes a Rust `Scanner`, which already is an object; remove the option";
const NO_TABLES_FILE: &str = "the automaton is always part of the generated file; remove the option";

const OPTIONS: &[(&str, Meaning)] = &[
    ("backend", Meaning::Backend),
    ("backup", Meaning::Switch(|options, on, _| options.backup = on)),
    ("bison-bridge", Meaning::Switch(bison_bridge)),
    ("bytes", Meaning::Switch(|options, on, _| options.bytes = on)),
    ("c++", Meaning::Refused(NO_CPP)),
    ("case-insensitive", Meaning::Switch(|options, on, _| options.case_insensitive = on)),
    ("case-sensitive", Meaning::Switch(|options, on, _| options.case_insensitive = !on)),
    ("caseful", Meaning::Switch(|options, on, _| options.case_insensitive = !on)),
    ("caseless", Meaning::Switch(|options, on, _| options.case_insensitive = on)),
    ("debug", Meaning::Switch(|options, on, _| options.debug = on)),
    ("default", Meaning::Switch(|options, on, _| options.no_default = !on)),
    ("extra-type", Meaning::Value(|options, value| options.extra_type = Some(value))),
    ("fast", Meaning::Switch(prefer_code)),
    ("full", Meaning::Switch(prefer_code)),
    ("header", Meaning::NothingWithValue),
    ("header-file", Meaning::NothingWithValue),
    ("keep-bom", Meaning::Switch(|options, on, _| options.bom_option = Some(!on))),
    ("lex-compat", Meaning::Switch(|options, on, _| options.lex_compat = on)),
    ("line", Meaning::Switch(|options, on, _| options.no_line_marks = !on)),
    ("main", Meaning::Switch(|options, on, _| options.main = Some(on))),
    ("outfile", Meaning::Value(|options, value| options.outfile = Some(value))),
    ("parser", Meaning::Value(|options, value| options.parser = Some(ParserPath::Written(value)))),
    ("posix-compat", Meaning::Switch(|options, on, _| options.posix_compat = on)),
    ("pre-action", Meaning::Value(|options, value| options.pre_action = Some(value))),
    ("prefix", Meaning::NothingWithValue),
    ("reject", Meaning::Switch(|options, on, _| options.uses_reject = on)),
    ("send", Meaning::Switch(|options, on, _| options.send = on)),
    ("simd", Meaning::Switch(|options, on, _| options.simd = on)),
    ("skip-bom", Meaning::Switch(|options, on, _| options.bom_option = Some(on))),
    ("std", Meaning::Switch(|options, on, span| options.no_std = (!on).then_some(span))),
    ("stdout", Meaning::Switch(|options, on, _| options.to_stdout = on)),
    ("tables-file", Meaning::Refused(NO_TABLES_FILE)),
    ("tables-verify", Meaning::Refused(NO_TABLES_FILE)),
    ("token-type", Meaning::Value(|options, value| options.token_type = Some(value))),
    ("user-init", Meaning::Value(|options, value| options.user_init = Some(value))),
    ("verbose", Meaning::Switch(|options, on, _| options.verbose = on)),
    ("warn", Meaning::Switch(|options, on, _| options.no_warnings = !on)),
    ("yyclass", Meaning::Refused(NO_CPP)),
    ("yylineno", Meaning::Switch(|options, on, _| options.counts_lines = on)),
    ("zero-copy", Meaning::Switch(|options, on, span| options.zero_copy = on.then_some(span))),
];

/// The switches that mean [`Meaning::Nothing`].
const C_ONLY: &str = "7bit 8bit align always-interactive array batch bison-locations \
    ecs input interactive meta-ecs never-interactive perf-report pointer read reentrant stack stdinit unistd unput \
    yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string yy_top_state yyalloc yyfree yyget_column \
    yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text \
    yymore yyrealloc yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out yywrap";

fn bison_bridge(options: &mut Options, on: bool, _: Span) {
    if !matches!(options.parser, Some(ParserPath::Written(_))) {
        options.parser = on.then_some(ParserPath::Sibling);
    }
}

fn prefer_code(options: &mut Options, on: bool, _: Span) {
    if on && options.backend == Backend::Auto {
        options.backend = Backend::Code;
    }
}

fn all_options() -> impl Iterator<Item = (&'static str, Meaning)> {
    OPTIONS.iter().copied().chain(C_ONLY.split(' ').map(|name| (name, Meaning::Nothing)))
}

pub fn apply(source: &Source, Setting { name, value }: Setting, options: &mut Options) -> Result<(), Diagnostic> {
    let written = source.slice(name).to_ascii_lowercase().replace("no-std", "nostd").replace("no_std", "nostd");
    let stem = written.trim_start_matches("no");
    // As in Flex, each `no` in front turns the option round.
    let on = ((written.len() - stem.len()) / "no".len()).is_multiple_of(2);
    let fault = |what: &str| Diagnostic::error(format!("option {} {what}", quote(source.slice(name)))).at(name);
    let Some((_, meaning)) = all_options().find(|(known, _)| *known == stem) else {
        let error = Diagnostic::error(format!("unknown option {}", quote(source.slice(name)))).at(name);
        return Err(match closest(stem, all_options().map(|(known, _)| known)) {
            Some(meant) => error.did_you_mean(name, &format!("{}{meant}", if on { "" } else { "no" })),
            None => error,
        });
    };
    let text = value.map(|value| source.slice(value).trim());
    let is_path = |path: &str| path.chars().all(|it| it.is_alphanumeric() || "_:# ".contains(it));
    if let Some(value) = value.filter(|_| stem == "parser" && !text.is_some_and(is_path)) {
        let error = Diagnostic::error("`parser` names a Rust module, not a file").at(value);
        return Err(error.help("for `mod parser;` in the crate's main file, write `parser=\"crate::parser\"`"));
    }
    match (meaning, value) {
        (Meaning::Refused(reason), _) if on && !options.ignores_code() => {
            return Err(fault("is not supported").help(reason));
        }
        (Meaning::Refused(_), _) | (Meaning::Nothing, None) => {}
        (Meaning::Switch(set), None) => set(options, on, name),
        (Meaning::Switch(_) | Meaning::Nothing, Some(_)) => return Err(fault("takes no value")),
        _ if !on => return Err(fault("does not exist").help(format!("to do without `{stem}`, leave it out"))),
        (Meaning::NothingWithValue, Some(_)) => {}
        (Meaning::Value(set), Some(value)) if text != Some("") => set(options, value),
        (Meaning::Backend, Some(value)) => {
            options.backend = match text {
                Some("auto") => Backend::Auto,
                Some("code") => Backend::Code,
                Some("table") => Backend::Table,
                _ => return Err(Diagnostic::error("the back end is `auto`, `code` or `table`").at(value)),
            }
        }
        _ => return Err(fault("needs a value").help(format!("write `{stem}=\"…\"`"))),
    }
    Ok(())
}

/// Makes the changes that `no-std` implies, and refuses the options that it rules out.
pub fn settle_no_std(options: &mut Options, diagnostics: &mut Diagnostics) {
    let Some(no_std) = options.no_std else { return };
    for (name, _) in [("main", options.main == Some(true)), ("debug", options.debug)].into_iter().filter(|it| it.1) {
        let error = Diagnostic::error(format!("`{name}` needs `std`, for its input and output"));
        diagnostics.push(error.label(no_std, "this leaves `std` out"));
    }
    (options.main, options.no_default) = (Some(false), true);
}
