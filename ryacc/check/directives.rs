//! What each directive means.

use super::Checker;
use super::declarations::Declaration;
use super::defines::Definition;
use crate::common::diagnostic::{Diagnostic, Severity, closest, shortened};
use crate::common::source::Span;
use crate::ryacc::grammar::Associativity;
use crate::ryacc::spec::Setting;
use crate::ryacc::syntax::tree::{Directive, WordKind};

/// The release of Bison whose language this is.
const BISON_VERSION: [usize; 3] = [3, 8, 2];

#[derive(Clone, Copy)]
enum Meaning {
    Declare(Declaration),
    Start,
    Union,
    Code,
    InitialAction,
    Parameters,
    Define,
    /// Short for this `%define`.
    Defines(&'static str, &'static str),
    Expect,
    ExpectReduceReduce,
    DefaultPrecedence(bool),
    Glr,
    Repair,
    Skeleton,
    Language,
    Require,
    NoLines,
    Locations,
    Verbose,
    Output,
    FilePrefix,
    Yacc,
    /// It takes code and symbols, and is ignored. The text says what Rust does in its place.
    Replaced(&'static str),
    /// It may take a string, and has no meaning in Rust.
    Nothing,
    /// It belongs inside a rule.
    InRule,
    /// It should start a rule. As a directive, it has none after it.
    Head,
}

use Meaning::*;

const DIRECTIVES: &[(&str, Meaning)] = &[
    ("%token", Declare(Declaration::Token)),
    ("%nterm", Declare(Declaration::Nonterminal)),
    ("%type", Declare(Declaration::Type)),
    ("%left", Declare(Declaration::Precedence(Associativity::Left))),
    ("%right", Declare(Declaration::Precedence(Associativity::Right))),
    ("%nonassoc", Declare(Declaration::Precedence(Associativity::NonAssoc))),
    ("%precedence", Declare(Declaration::Precedence(Associativity::Unspecified))),
    ("%start", Start),
    ("%union", Union),
    ("%code", Code),
    ("%initial-action", InitialAction),
    ("%parse-param", Parameters),
    ("%param", Parameters),
    ("%define", Define),
    ("%debug", Defines("parse.trace", "")),
    ("%expect", Expect),
    ("%expect-rr", ExpectReduceReduce),
    ("%default-prec", DefaultPrecedence(true)),
    ("%no-default-prec", DefaultPrecedence(false)),
    ("%glr-parser", Glr),
    ("%nondeterministic-parser", Glr),
    ("%repair", Repair),
    ("%skeleton", Skeleton),
    ("%language", Language),
    ("%require", Require),
    ("%no-lines", NoLines),
    ("%verbose", Verbose),
    ("%output", Output),
    ("%file-prefix", FilePrefix),
    ("%yacc", Yacc),
    ("%destructor", Replaced("a discarded value is dropped; for more, implement `Drop` for its type")),
    ("%printer", Replaced("a trace shows symbols, and not their values")),
    ("%lex-param", Replaced("a scanner keeps its own state: see `%option extra-type`")),
    ("%header", Nothing),
    ("%defines", Nothing),
    ("%locations", Locations),
    ("%token-table", Nothing),
    ("%prec", InRule),
    ("%empty", InRule),
    ("%dprec", InRule),
    ("%merge", InRule),
    ("%rule", Head),
    ("%inline", Head),
];

/// Old spellings, with what to write now.
const DEPRECATED: &[(&str, Meaning, &str)] = &[
    ("%term", Declare(Declaration::Token), "write `%token`"),
    ("%binary", Declare(Declaration::Precedence(Associativity::NonAssoc)), "write `%nonassoc`"),
    ("%error-verbose", Defines("parse.error", "verbose"), "remove it: detailed messages are the default"),
    ("%pure-parser", Nothing, "remove it: no parser has global state"),
    ("%name-prefix", Nothing, "remove it: the parser's module keeps its names apart"),
    ("%fixed-output-files", Yacc, "write `%output \"y.rs\"`"),
];

impl Checker<'_> {
    pub(super) fn directive(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        let span = directive.span();
        match self.meaning(directive.keyword)? {
            Declare(declaration) => self.declare(directive, declaration)?,
            Start => self.declare_starts(directive)?,
            Union => self.code.unions.push(self.qualified_block(directive)?.1),
            Code => self.code_directive(directive)?,
            InitialAction => self.code.initial_actions.push(self.only(directive, WordKind::Code)?.inside()),
            Parameters => self.parameters(directive)?,
            Define => self.define(self.definition(directive)?)?,
            Defines(name, value) => {
                self.at_most(directive, 0)?;
                self.define(Definition { name: name.to_owned(), value: value.to_owned(), ..Definition::at(span) })?;
            }
            Expect => self.settings.expected_shift_reduce = Some((self.count(directive)?, span)),
            ExpectReduceReduce => self.settings.expected_reduce_reduce = Some((self.count(directive)?, span)),
            DefaultPrecedence(on) => self.settings.default_precedence = self.at_most(directive, 0).map(|()| on)?,
            Glr => self.settings.glr = self.at_most(directive, 0).map(|()| Some(span))?,
            Repair => self.declare_repair(directive)?,
            Skeleton => self.skeleton(&Setting { text: self.string(directive)?, span: Some(span) }),
            Language => self.language(directive)?,
            Require => self.require(directive)?,
            NoLines => self.settings.no_line_marks = self.at_most(directive, 0).map(|()| true)?,
            Verbose => self.settings.files.verbose = self.at_most(directive, 0).map(|()| true)?,
            Output => self.settings.files.output = Some(self.string(directive)?),
            FilePrefix => self.settings.files.prefix = Some(self.string(directive)?),
            Yacc => self.settings.files.yacc = self.at_most(directive, 0).map(|()| true)?,
            Replaced(instead) => self.replaced(directive, instead)?,
            Nothing => self.optional_string(directive)?,
            Locations => self.settings.locations = self.optional_string(directive).map(|()| true)?,
            Head => {
                let help = "write `%rule name(X, Y) <Type> : … ;` or `%rule %inline name <Type> : … ;`";
                return Err(self.missing(directive, "a rule after it").help(help));
            }
            InRule => return Err(self.about(directive, "belongs inside a rule, before its `;`")),
        }
        Ok(())
    }

    fn meaning(&mut self, keyword: Span) -> Result<Meaning, Diagnostic> {
        let written = self.source.slice(keyword);
        let name = written.replace('_', "-");
        let (meaning, advice) = if let Some(&(_, meaning)) = DIRECTIVES.iter().find(|(known, _)| *known == name) {
            (meaning, (name != written).then(|| format!("write `{name}`")))
        } else if let Some(&(_, meaning, advice)) = DEPRECATED.iter().find(|(known, ..)| *known == name) {
            (meaning, Some(advice.to_owned()))
        } else {
            let error = Diagnostic::error(format!("there is no directive `{}`", shortened(written))).at(keyword);
            return Err(match closest(&name, DIRECTIVES.iter().map(|&(known, _)| known)) {
                _ if matches!(written, "%option" | "%x" | "%s") => error.help("it belongs in a scanner, for rlex"),
                Some(known) => error.did_you_mean(keyword, known),
                None => error,
            });
        };
        if let Some(advice) = advice {
            let warning = Diagnostic::warning(format!("`{written}` is deprecated")).category("deprecated");
            self.diagnostics.push(warning.at(keyword).help(advice));
        }
        Ok(meaning)
    }

    /// The name, if any, and the code of `%directive name { code }`.
    fn qualified_block(&self, directive: &Directive) -> Result<(Option<Span>, Span), Diagnostic> {
        let name = directive.arguments.first().filter(|first| first.kind == WordKind::Name);
        let rest = Directive { arguments: directive.arguments[usize::from(name.is_some())..].to_vec(), ..*directive };
        Ok((name.map(|name| name.span), self.only(&rest, WordKind::Code)?.inside()))
    }

    fn code_directive(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        let (qualifier, code) = self.qualified_block(directive)?;
        match qualifier.map(|qualifier| (self.source.slice(qualifier), qualifier)) {
            Some(("top" | "imports", _)) => self.code.top.push(code),
            Some(("requires" | "provides", _)) | None => self.code.prologue.push(code),
            Some((other, span)) => {
                let error = Diagnostic::error(format!("`%code {}` has no place in a Rust parser", shortened(other)));
                self.settings.caveats.push(error.at(span).help("the places are `top`, `requires` and `provides`"));
            }
        }
        Ok(())
    }

    fn parameters(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        const WANTED: &str = "`{name: Type}`";
        for &word in &directive.arguments {
            let parameter = self.source.trimmed(word.inside());
            if word.kind != WordKind::Code || parameter.range().is_empty() {
                return Err(self.unwanted(directive, word, WANTED));
            }
            self.code.parameters.push(parameter);
        }
        if directive.arguments.is_empty() { Err(self.missing(directive, WANTED)) } else { Ok(()) }
    }

    pub(super) fn skeleton(&mut self, Setting { text, span }: &Setting) {
        match text.as_str() {
            "yacc.c" | "lalr1.cc" | "lalr1.d" | "lalr1.java" => {}
            "glr.c" | "glr.cc" | "glr2.cc" => self.settings.glr = Some(span.unwrap_or_default()),
            _ => {
                let error = Diagnostic::error(format!("the skeleton `{}` cannot be used", shortened(text)));
                let error = span.iter().fold(error, |error, &span| error.at(span));
                self.settings.caveats.push(error.note("ryacc writes Rust from templates of its own"));
            }
        }
    }

    fn language(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        if !self.string(directive)?.eq_ignore_ascii_case("rust") {
            self.ignore(directive, "the parser is in Rust");
        }
        Ok(())
    }

    fn require(&self, directive: &Directive) -> Result<(), Diagnostic> {
        let version: Result<Vec<usize>, _> = self.string(directive)?.split('.').map(str::parse).collect();
        match version {
            Ok(version) if version[..] <= BISON_VERSION[..] => Ok(()),
            Ok(_) => {
                Err(self.about(directive, "asks for a later Bison").note("ryacc reads the language of Bison 3.8.2"))
            }
            Err(_) => Err(self.unwanted(directive, directive.arguments[0], "a version such as `\"3.2\"`")),
        }
    }

    fn replaced(&mut self, directive: &Directive, instead: &str) -> Result<(), Diagnostic> {
        if directive.arguments.first().is_none_or(|first| first.kind != WordKind::Code) {
            return Err(self.missing(directive, "code in braces"));
        }
        for &word in directive.arguments.iter().filter(|word| word.is_symbol()) {
            self.symbols.mention(word)?;
        }
        self.ignore(directive, instead);
        Ok(())
    }

    /// Notes the first directive of its kind.
    fn ignore(&mut self, directive: &Directive, instead: &str) {
        let keyword = self.source.slice(directive.keyword);
        if self.ignored.insert(keyword) {
            let note = Diagnostic::new(Severity::Note, format!("`{keyword}` is ignored"));
            self.settings.caveats.push(note.at(directive.keyword).help(instead));
        }
    }
}
