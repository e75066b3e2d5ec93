//! The flags: all of Bison's, and a few more.

use std::path::{Path, PathBuf};

use clap::{ArgMatches, Args as Group, Parser};

use super::view_args::ViewArgs;
use super::words::{self, Features};
use crate::common::cli::Flags;
use crate::common::cli::getopt::in_order;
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

Bison's -d, -H, --defines, -p, -k and -L are accepted, and have no meaning in Rust.";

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

    /// As -v, with details: itemsets, lookaheads, solved, counterexamples, all or none
    #[arg(short, long, value_name = "THINGS", value_delimiter = ',', value_parser = words::report_word)]
    report: Vec<String>,

    /// Write that description to FILE
    #[arg(long, value_name = "FILE")]
    pub report_file: Option<PathBuf>,

    /// Draw the automaton in a .gv file, for Graphviz
    #[arg(short, long, value_name = "FILE", require_equals = true)]
    pub graph: Option<Option<PathBuf>>,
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
    /// On by default are conflicts-sr, conflicts-rr, deprecated, pitfalls and other. `all` adds empty-rule,
    /// midrule-values and precedence. The rest are counterexamples, dangling-alias and yacc.
    #[arg(short = 'W', long, alias = "warning", value_name = "CATEGORY", value_delimiter = ',')]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "all")]
    warnings: Vec<String>,

    /// What -D, -F, -t and --lr say, from left to right.
    #[arg(skip)]
    defines: Vec<Define>,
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
    locations: bool,
    #[arg(long = "style", hide = true)]
    _style: Option<PathBuf>,
    #[arg(short = 'L', long, hide = true)]
    pub language: Option<String>,
    #[arg(short = 'S', long, hide = true)]
    skeleton: Option<String>,
    #[arg(short = 'M', long, hide = true, value_name = "OLD=NEW", value_parser = prefix_map)]
    pub file_prefix_map: Vec<(String, String)>,
    #[arg(short, long, hide = true, value_delimiter = ',', value_parser = words::feature_word)]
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

impl Flags for Args {
    #[rustfmt::skip]
    const INHERITED: &[&str] = &[
        "color", "debug", "define", "file-prefix", "force-define", "graph", "html", "no-lines", "output", "report",
        "report-file", "verbose", "warnings", "yacc",
    ];

    /// A flag that stands for a value of another takes its place among those values.
    fn with_order(mut self, matches: &ArgMatches) -> Self {
        let merged = |list, flag, meaning: &str| -> Vec<String> {
            let given = in_order(matches, &[list, flag]).into_iter();
            given.map(|(id, value)| if id == flag { meaning.to_owned() } else { value }).collect()
        };
        self.outputs.report = merged("report", "verbose", "states");
        self.parser.warnings = merged("warnings", "yacc", "yacc");
        let define = |(id, value): (&str, String)| match id {
            "lr" => Define::new(&format!("lr.type={}", value.replace("lr1", "canonical-lr")), true),
            "debug" => Define::new("parse.trace", true),
            "locations" => Define::new("locations", true),
            _ => Define::new(&value, id == "force_define"),
        };
        let defining = in_order(matches, &["define", "force_define", "lr", "debug", "locations"]);
        self.parser.defines = defining.into_iter().map(define).collect();
        self
    }
}

impl Args {
    /// Reports on the text of `--grammar` are named as those on standard input are.
    pub fn path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("-"))
    }

    pub fn options(&self, limits: Limits) -> Result<Options, Diagnostic> {
        let ParserArgs { no_actions, no_lines, warnings: words, defines, .. } = &self.parser;
        let mut warnings = Warnings::default();
        for word in words {
            let full = words::warning_word(word);
            warnings.set(&full).map_err(|valid| Diagnostic::error(format!("there is no `-W{word}`")).help(valid))?;
        }
        let defines = defines.clone();
        let skeleton = self.bison.skeleton.clone();
        Ok(Options { defines, skeleton, no_actions: *no_actions, no_line_marks: *no_lines, warnings, limits })
    }
}

impl OutputArgs {
    /// The details asked for, if a report is.
    pub fn details(&self) -> Option<Details> {
        words::details(&self.report)
    }

    /// Whether `-v`, `-r` or `-g` asks for a description of the parser.
    pub fn describes_parser(&self) -> bool {
        self.details().is_some() || self.graph.is_some()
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
            (self.features().fixit, "-ffixit", "`--error-format json` gives each fix, under the key `fixes`"),
        ];
        let first = refused.into_iter().find(|&(is_given, ..)| is_given);
        first.map_or(Ok(()), |(_, flag, instead)| Err(refusal(flag, instead)))
    }

    pub fn features(&self) -> Features {
        words::features(&self.feature)
    }
}
