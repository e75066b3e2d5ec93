//! The flags: all of Bison's, and a few more.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args as Group, Parser, ValueEnum};

use super::view_args::ViewArgs;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limits;
use crate::ryacc::options::{Define, Options};
use crate::ryacc::report::Details;
use crate::ryacc::warnings::Warnings;

const EXAMPLES: &str = "\
Examples:
  ryacc parser.y                   Write parser.rs
  ryacc -v parser.y                Describe the states in parser.output, too
  ryacc --show table parser.y      Print the parse table
  ryacc --run input.txt parser.y   Parse some tokens, with nothing to compile
  ryacc --grammar 'S -> aSb | ε' --word aabb
                                   Try a grammar as lecture notes write it
  ryacc --remap -- rustc main.rs   Show rustc's errors in parser.y

Bison's -d, -H, --defines, -p, -k, -L and --locations are accepted, and have no meaning in Rust.";

/// Generates an LR parser in Rust from a Bison grammar
#[derive(Debug, Parser)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The grammar; `-` is standard input
    #[arg(required_unless_present = "grammar")]
    pub file: Option<PathBuf>,

    #[command(flatten)]
    pub outputs: OutputArgs,

    #[command(flatten)]
    parser: ParserArgs,

    #[command(flatten)]
    pub views: ViewArgs,

    #[command(flatten)]
    pub bison: BisonArgs,
}

#[derive(Debug, Group)]
#[command(next_help_heading = "Output files")]
pub struct OutputArgs {
    /// Write the parser to FILE; `-` is standard output
    #[arg(short, long, alias = "output-file", value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Name the outputs PREFIX.rs, PREFIX.output and PREFIX.gv
    #[arg(short = 'b', long, value_name = "PREFIX")]
    pub file_prefix: Option<PathBuf>,

    /// As `-b y -Wyacc`
    #[arg(short, long, alias = "fixed-output-files")]
    pub yacc: bool,

    /// Describe the grammar and every state in a .output file
    #[arg(short, long)]
    verbose: bool,

    /// As -v, with these details
    #[arg(short, long, value_name = "THINGS", value_delimiter = ',')]
    report: Vec<Thing>,

    /// Write that description to FILE
    #[arg(long, value_name = "FILE")]
    pub report_file: Option<PathBuf>,

    /// Draw the automaton in a .gv file, for Graphviz
    #[arg(short, long, value_name = "FILE", require_equals = true)]
    pub graph: Option<Option<PathBuf>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Thing {
    #[value(alias = "state")]
    States,
    #[value(alias = "itemset")]
    Itemsets,
    #[value(aliases = ["lookahead", "look-ahead"])]
    Lookaheads,
    Solved,
    #[value(alias = "cex")]
    Counterexamples,
    All,
    None,
}

#[derive(Debug, Group)]
#[command(next_help_heading = "The parser")]
struct ParserArgs {
    /// The kind of table, whatever the file says
    #[arg(long, value_name = "TYPE", value_parser = ["lalr", "ielr", "canonical-lr", "lr1", "slr", "lr0"])]
    lr: Option<String>,

    /// Drop all user code and types, and generate a recogniser
    #[arg(long)]
    no_actions: bool,

    /// Let the parser trace its moves when YYDEBUG is set in the environment
    #[arg(short = 't', long)]
    debug: bool,

    /// Do not end lines of user code in a comment such as `// parser.y:23`
    #[arg(short = 'l', long)]
    no_lines: bool,

    /// As `%define NAME VALUE`
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]")]
    define: Vec<String>,

    /// As -D, and overrides the file
    #[arg(short = 'F', long, value_name = "NAME[=VALUE]")]
    force_define: Vec<String>,

    /// Choose warnings: all, none, error, CATEGORY, no-CATEGORY or error=CATEGORY
    ///
    /// On by default are conflicts-sr, conflicts-rr, deprecated and other. `all` adds empty-rule, midrule-values and
    /// precedence. The rest are counterexamples, dangling-alias and yacc.
    #[arg(short = 'W', long, alias = "warning", value_name = "CATEGORY", value_delimiter = ',')]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "all")]
    warnings: Vec<String>,
}

/// Bison's other flags, which are here for the sake of existing Makefiles.
#[derive(Debug, Group)]
pub struct BisonArgs {
    #[arg(short = 'd', hide = true)]
    _header: bool,
    #[arg(short = 'H', long, alias = "defines", hide = true, require_equals = true)]
    pub header: Option<Option<PathBuf>>,
    #[arg(short = 'p', long = "name-prefix", hide = true)]
    _name_prefix: Option<String>,
    #[arg(short = 'k', long = "token-table", hide = true)]
    _token_table: bool,
    #[arg(long = "locations", hide = true)]
    _locations: bool,
    #[arg(long = "style", hide = true)]
    _style: Option<PathBuf>,
    #[arg(short = 'L', long, hide = true)]
    pub language: Option<String>,
    #[arg(short = 'S', long, hide = true)]
    skeleton: Option<String>,
    #[arg(short = 'M', long, hide = true, value_name = "OLD=NEW", value_parser = prefix_map)]
    pub file_prefix_map: Vec<(String, String)>,
    #[arg(short, long, hide = true, value_delimiter = ',')]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "caret")]
    feature: Vec<String>,
    #[arg(short, long, hide = true, require_equals = true)]
    xml: Option<Option<PathBuf>>,
    #[arg(short = 'T', long, hide = true, require_equals = true)]
    trace: Option<Option<String>>,
    #[arg(short, long, hide = true)]
    update: bool,
    #[arg(long, alias = "print-localedir", hide = true)]
    print_datadir: bool,
}

fn prefix_map(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(old, new)| (old.to_owned(), new.to_owned())).ok_or("write OLD=NEW")
}

impl Args {
    /// Reports on the text of `--grammar` are named as those on standard input are.
    pub fn path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("-"))
    }

    pub fn options(&self, limits: Limits) -> Result<Options, Diagnostic> {
        let ParserArgs { lr, no_actions, debug, no_lines, define, force_define, warnings: words } = &self.parser;
        let mut warnings = Warnings::default();
        for word in self.outputs.yacc.then_some("yacc").into_iter().chain(words.iter().map(String::as_str)) {
            warnings.set(word).map_err(|valid| Diagnostic::error(format!("there is no `-W{word}`")).help(valid))?;
        }
        let implied = lr
            .iter()
            .map(|lr| format!("lr.type={}", lr.replace("lr1", "canonical-lr")))
            .chain(debug.then(|| "parse.trace".to_owned()));
        let forced = force_define.iter().cloned().chain(implied).map(|text| Define::new(&text, true));
        let defines = define.iter().map(|text| Define::new(text, false)).chain(forced).collect();
        let skeleton = self.bison.skeleton.clone();
        Ok(Options { defines, skeleton, no_actions: *no_actions, no_line_marks: *no_lines, warnings, limits })
    }
}

impl OutputArgs {
    /// The details asked for, if a report is.
    pub fn details(&self) -> Option<Details> {
        let things = self.report.rsplit(|&thing| thing == Thing::None).next().unwrap_or_default();
        let has = |thing| things.contains(&thing) || things.contains(&Thing::All);
        (self.verbose || !things.is_empty()).then(|| Details {
            itemsets: has(Thing::Itemsets),
            lookaheads: has(Thing::Lookaheads),
            solved: has(Thing::Solved),
            counterexamples: has(Thing::Counterexamples),
        })
    }
}

impl BisonArgs {
    /// Fails on a flag that asks for what ryacc does not do.
    pub fn refuse_unsupported(&self) -> Result<(), Diagnostic> {
        let refusal = |flag: &str, instead: &str| Diagnostic::error(format!("`{flag}` is not supported")).help(instead);
        let refused = [
            (self.xml.is_some(), "--xml", "scripts can read `--show VIEW --format json`"),
            (self.update, "--update", "ryacc never changes a grammar; each warning says what to write"),
            (self.trace.is_some(), "--trace", "`-t` traces the parser, and `-v` describes its states"),
            (self.print_datadir, "--print-datadir", "ryacc has no data or locale folder: all is built in"),
        ];
        if let Some((_, flag, instead)) = refused.into_iter().find(|&(is_given, ..)| is_given) {
            return Err(refusal(flag, instead));
        }
        let works = ["caret", "diagnostics-show-caret", "syntax-only", "no-fixit"];
        self.feature.iter().find(|feature| !works.contains(&feature.as_str())).map_or(Ok(()), |feature| {
            Err(refusal(&format!("-f{feature}"), "`--error-format short` or `json` changes the form of messages"))
        })
    }

    pub fn is_syntax_only(&self) -> bool {
        self.feature.iter().any(|feature| feature == "syntax-only")
    }
}

/// getopt joins an optional value to its letter, as in `-Wall` and `-dgFILE`. clap wants an `=` between them.
pub fn with_equals(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    const OPTIONAL_VALUE: [char; 6] = ['W', 'g', 'H', 'f', 'x', 'T'];
    const NO_VALUE: [char; 7] = ['d', 'v', 't', 'l', 'y', 'k', 'u'];
    let respell = |argument: &str| {
        let value = argument.strip_prefix('-')?.trim_start_matches(NO_VALUE).strip_prefix(OPTIONAL_VALUE)?;
        let flags = argument.strip_suffix(value)?;
        (!value.is_empty() && !value.starts_with('=')).then(|| format!("{flags}={value}").into())
    };
    let mut arguments = arguments.peekable();
    let mut respelled = Vec::new();
    while let Some(argument) = arguments.next_if(|argument| argument != "--") {
        respelled.push(argument.to_str().and_then(respell).unwrap_or(argument));
    }
    respelled.extend(arguments);
    respelled
}
