//! The flags: rlex's own, and every one of Flex's.

use std::path::{Path, PathBuf};

use super::view_args::ViewArgs;
use crate::common::cli::Flags;
use crate::common::diagnostic::Diagnostic;
use crate::rlex::spec::{Backend, Options, ParserPath};

const EXAMPLES: &str = "\
Examples:
  rlex scanner.l && rustc scanner.rs     Generate a scanner and compile it
  rlex --run input.txt scanner.l         See which rule matches what, without compiling
  rlex --regex '(a|b)*abb' --show dfa    See the minimal DFA of a pattern

Flex's other flags are accepted and do nothing, or are refused by name.";

/// Generates a Rust scanner from a Flex specification
#[derive(clap::Parser)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The .l file, or several that are read as one; `-` or none reads standard input
    pub file: Vec<PathBuf>,

    /// Write to FILE, not to the spec's name with .rs; `-` is standard output
    #[arg(short, long, value_name = "FILE", aliases = ["output", "out"])]
    pub outfile: Option<PathBuf>,

    /// Write to standard output
    #[arg(short = 't', long)]
    pub stdout: bool,

    /// Match bytes, as Flex does, not UTF-8 characters
    #[arg(long)]
    bytes: bool,

    /// Ignore case in patterns
    #[arg(short = 'i', long)]
    case_insensitive: bool,

    /// Make text that no rule matches an error, instead of echoing it
    #[arg(short = 's', long)]
    nodefault: bool,

    /// Make the scanner print each match to standard error
    #[arg(short, long)]
    debug: bool,

    /// Generate direct code or compact tables; auto takes code unless the automaton is very large
    #[arg(long, value_name = "KIND", value_enum, overrides_with_all = ["full", "compression"])]
    backend: Option<Backend>,

    /// The same as --backend code
    #[arg(short, short_alias = 'F', long, alias = "fast", overrides_with = "compression")]
    full: bool,

    /// -Cf and -CF mean --backend code, and any other -C means --backend table
    #[arg(short = 'C', value_name = "LETTERS", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    #[arg(value_parser = compression_letters)]
    compression: Vec<String>,

    /// Permit a few lines of unsafe code for vector loops
    #[arg(long)]
    simd: bool,

    /// Drop all user code and types, and generate a recogniser
    #[arg(long)]
    no_actions: bool,

    /// Leave out the comments that give the line of each piece of user code
    #[arg(short = 'L', long)]
    noline: bool,

    /// Read patterns as POSIX does: ab{3} repeats ab
    #[arg(short = 'X', long, alias = "posix")]
    posix_compat: bool,

    /// As -X, and expand definitions without parentheses
    #[arg(short, long)]
    lex_compat: bool,

    /// Show no warnings
    #[arg(short = 'w', long)]
    nowarn: bool,

    /// Print a summary of the scanner to standard error
    #[arg(short, long)]
    verbose: bool,

    /// List the states that make the scanner back up, in lex.backup
    #[arg(short, long)]
    backup: bool,

    /// As -b, in FILE
    #[arg(long, value_name = "FILE")]
    pub backup_file: Option<PathBuf>,

    #[command(flatten)]
    rare: RareFlags,

    #[command(flatten)]
    pub views: ViewArgs,
}

/// Flags of Flex that Makefiles seldom need.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
struct RareFlags {
    #[arg(long, hide = true, overrides_with = "nomain")]
    main: bool,
    #[arg(long, hide = true)]
    nomain: bool,
    #[arg(long, hide = true)]
    bison_bridge: bool,
    #[arg(long, hide = true)]
    reject: bool,
    #[arg(long, hide = true)]
    yylineno: bool,

    // Each of these only undoes an earlier flag.
    #[arg(long, hide = true, overrides_with = "debug")]
    nodebug: bool,
    #[arg(long, hide = true, overrides_with = "nodefault")]
    default: bool,
    #[arg(long, hide = true, overrides_with = "nowarn")]
    warn: bool,
    #[arg(long, hide = true, overrides_with = "reject")]
    noreject: bool,
    #[arg(long, hide = true, overrides_with = "yylineno")]
    noyylineno: bool,

    // These tune the C that Flex writes, or ask for what rlex always does.
    #[arg(short = '8', long = "8bit", hide = true, aliases = C_ONLY)]
    #[arg(short_aliases = ['7', 'B', 'I', 'R', 'c', 'n', 'p'])]
    c_only: bool,
    #[arg(short = 'P', long, hide = true)]
    prefix: Option<String>,
    #[arg(long, hide = true)]
    preproc: Option<u8>,
    #[arg(long, hide = true, alias = "header", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    header_file: Option<String>,

    // These ask for what rlex cannot do.
    #[arg(short = '+', long = "c++", hide = true)]
    cpp: bool,
    #[arg(long, hide = true)]
    yyclass: Option<String>,
    #[arg(short = 'S', long, hide = true)]
    skel: Option<String>,
    #[arg(short = 'D', hide = true)]
    define: Option<String>,
    #[arg(short = 'T', long, hide = true)]
    trace: bool,
    #[arg(long, hide = true, alias = "tables-verify", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    tables_file: Option<String>,

    #[arg(short = '?', hide = true, action = clap::ArgAction::Help)]
    usage: Option<bool>,
}

#[rustfmt::skip]
const C_ONLY: [&str; 57] = [
    "7bit", "align", "always-interactive", "array", "batch", "bison-locations", "ecs", "hex", "interactive",
    "meta-ecs", "never-interactive", "noalign", "noansi-definitions", "noansi-prototypes", "noecs",
    "nometa-ecs", "noreentrant", "nostdinit", "nounistd", "nounput", "noyy_pop_state", "noyy_push_state",
    "noyy_scan_buffer", "noyy_scan_bytes", "noyy_scan_string", "noyy_top_state", "noyyget_debug", "noyyget_extra",
    "noyyget_in", "noyyget_leng", "noyyget_lineno", "noyyget_lloc", "noyyget_lval", "noyyget_out", "noyyget_text",
    "noyymore", "noyyset_debug", "noyyset_extra", "noyyset_in", "noyyset_lineno", "noyyset_lloc",
    "noyyset_lval", "noyyset_out", "noyywrap", "perf-report", "pointer", "read", "reentrant", "stack", "stdinit",
    "yymore", "yywrap", "noinput", "noyyalloc", "noyyfree", "noyyrealloc",
    "unsafe-no-m4-sect3-escape",
];

fn compression_letters(letters: &str) -> Result<String, &'static str> {
    let is_valid = letters.chars().all(|letter| "aefFmr".contains(letter));
    if is_valid { Ok(letters.into()) } else { Err("the letters are a, e, f, F, m and r") }
}

impl Flags for Args {
    #[rustfmt::skip]
    const INHERITED: &[&str] = &[
        "backup", "backup-file", "case-insensitive", "debug", "full", "lex-compat", "nodefault", "noline", "nowarn",
        "outfile", "posix-compat", "stdout", "verbose",
    ];

    fn with_order(mut self, matches: &clap::ArgMatches) -> Self {
        let products = matches.indices_of("intersect").into_iter().flatten();
        let complement = matches.index_of("complement");
        self.views.products_before_complement = products.filter(|&at| Some(at) < complement).count();
        self
    }
}

impl Args {
    /// The spec's files. The first names the output.
    pub fn files(&self) -> Vec<&Path> {
        if self.file.is_empty() { vec![Path::new("-")] } else { self.file.iter().map(PathBuf::as_path).collect() }
    }

    /// What the flags say of the spec, or the refusal of one of them.
    pub fn options(&self) -> Result<Options, Diagnostic> {
        self.rare.refuse()?;
        let wants_code = self.full || self.compression.iter().any(|letters| letters.contains(['f', 'F']));
        let implied = match (wants_code, self.compression.is_empty()) {
            (true, _) => Some(Backend::Code),
            (false, false) => Some(Backend::Table),
            (false, true) => None,
        };
        Ok(Options {
            parser: self.rare.bison_bridge.then_some(ParserPath::Sibling),
            bytes: self.bytes,
            main: (self.rare.main || self.rare.nomain).then_some(self.rare.main),
            backend_flag: self.backend.or(implied),
            simd: self.simd,
            no_default: self.nodefault,
            debug: self.debug,
            no_line_marks: self.noline,
            no_actions: self.no_actions,
            uses_reject: self.rare.reject,
            counts_lines: self.rare.yylineno,
            case_insensitive: self.case_insensitive,
            posix_compat: self.posix_compat,
            lex_compat: self.lex_compat,
            verbose: self.verbose,
            backup: self.backup || self.backup_file.is_some(),
            no_warnings: self.nowarn,
            ..Options::default()
        })
    }
}

impl RareFlags {
    fn refuse(&self) -> Result<(), Diagnostic> {
        let no_class = "rlex writes a Rust `Scanner`, which already is an object";
        let refusals = [
            (self.cpp, "-+ (--c++)", no_class),
            (self.yyclass.is_some(), "--yyclass", no_class),
            (self.skel.is_some(), "-S (--skel)", "the templates are built into rlex"),
            (self.define.is_some(), "-D", "Rust has no preprocessor: use a `const`, or give `--cfg` to rustc"),
            (self.trace, "-T (--trace)", "`--show nfa`, `--show subsets` and `--show dfa` print the automata"),
            (self.tables_file.is_some(), "--tables-file", "the automaton is always part of the generated file"),
        ];
        match refusals.into_iter().find(|(given, ..)| *given) {
            Some((_, flag, help)) => Err(Diagnostic::error(format!("Flex's flag {flag} is not supported")).help(help)),
            None => Ok(()),
        }
    }
}
