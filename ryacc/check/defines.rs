//! The variables of `%define`, `-D` and `-F`.

use super::Checker;
use crate::common::diagnostic::{Diagnostic, closest, shortened};
use crate::common::source::Span;
use crate::ryacc::lr::{DefaultReductions, LrType};
use crate::ryacc::options::Define;
use crate::ryacc::spec::{Backend, Setting, Settings};
use crate::ryacc::syntax::literal;
use crate::ryacc::syntax::tree::{Directive, WordKind};

const DEFAULT_REDUCTIONS: [(&str, DefaultReductions); 3] = [
    ("most", DefaultReductions::Most),
    ("consistent", DefaultReductions::Consistent),
    ("accepting", DefaultReductions::Accepting),
];

const BACKENDS: [(&str, Backend); 3] = [("auto", Backend::Auto), ("code", Backend::Code), ("table", Backend::Table)];

type Apply = fn(&Definition, &mut Settings) -> Result<(), Diagnostic>;

const VARIABLES: &[(&str, Apply)] = &[
    ("api.ast", |this, to| this.set_flag(&mut to.ast)),
    ("api.ast.derive", |this, to| this.set_text(&mut to.ast_derive)),
    ("api.error.cause", |this, to| this.set_flag(&mut to.causes)),
    ("api.generics", |this, to| this.set_text(&mut to.generics)),
    ("api.location.type", |this, settings| this.refuse(settings, "locations always have the type `Location`")),
    ("api.no-std", |this, to| this.set_place(&mut to.no_std)),
    ("api.push-pull", |this, to| this.set(&mut to.push, &[("pull", false), ("push", true), ("both", true)])),
    ("api.token.derive", |this, to| this.set_text(&mut to.token_derive)),
    ("api.token.prefix", |this, to| this.set_text(&mut to.token_prefix)),
    ("api.value.type", value_type),
    // Release 0.1.0 accepts any value here, so none is an error.
    ("locations", |this, to| {
        to.locations = this.value != "false";
        Ok(())
    }),
    ("lr.default-reduction", |this, to| {
        this.set(to.default_reductions.insert(DefaultReductions::Most), &DEFAULT_REDUCTIONS)
    }),
    ("lr.keep-unreachable-state", |this, to| this.set_flag(&mut to.keep_unreachable_states)),
    ("lr.type", |this, to| this.set(&mut to.lr_type, &LrType::ALL.map(|it| (it.keyword(), it)))),
    ("parse.backend", |this, to| this.set(&mut to.backend, &BACKENDS)),
    ("parse.error", parse_error),
    ("parse.lac", |this, to| this.set(&mut to.lac, &[("none", false), ("full", true)])),
    ("parse.max-depth", |this, to| this.set_limit(&mut to.max_depth)),
    ("parse.max-forest", |this, to| this.set_limit(&mut to.max_forest)),
    ("parse.repair", |this, to| this.set_place(&mut to.repair)),
    ("parse.trace", |this, to| this.set_flag(&mut to.trace)),
];

/// These shape C, C++, D or Java code, or ask for what a Rust parser always has.
const MEANINGLESS: &[&str] = &[
    "api.filename.type",
    "api.header.include",
    "api.location.file",
    "api.location.include",
    "api.namespace",
    "api.package",
    "api.parser.abstract",
    "api.parser.annotations",
    "api.parser.class",
    "api.parser.extends",
    "api.parser.final",
    "api.parser.implements",
    "api.parser.public",
    "api.parser.strictfp",
    "api.position.type",
    "api.prefix",
    "api.pure",
    "api.symbol.prefix",
    "api.token.constructor",
    "api.token.raw",
    "api.value.automove",
    "api.value.union.name",
    "global_tokens_and_yystype",
    "init_throws",
    "lex_throws",
    "parse.assert",
    "parse.lac.es-capacity-initial",
    "parse.lac.memory-trace",
    "throws",
];

/// Old names, with the present ones.
const RENAMED: &[(&str, &str)] = &[
    ("abstract", "api.parser.abstract"),
    ("annotations", "api.parser.annotations"),
    ("api.push_pull", "api.push-pull"),
    ("api.tokens.prefix", "api.token.prefix"),
    ("extends", "api.parser.extends"),
    ("filename_type", "api.filename.type"),
    ("final", "api.parser.final"),
    ("implements", "api.parser.implements"),
    ("lex_symbol", "api.token.constructor"),
    ("location_type", "api.location.type"),
    ("lr.default-reductions", "lr.default-reduction"),
    ("lr.keep-unreachable-states", "lr.keep-unreachable-state"),
    ("lr.keep_unreachable_states", "lr.keep-unreachable-state"),
    ("namespace", "api.namespace"),
    ("package", "api.package"),
    ("parser_class_name", "api.parser.class"),
    ("public", "api.parser.public"),
    ("strictfp", "api.parser.strictfp"),
    ("stype", "api.value.type"),
    ("variant", "api.value.type"),
];

/// A variable and its value. It has spans unless it came from the command line.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub name: String,
    /// Without braces or quotes.
    pub value: String,
    pub is_braced: bool,
    pub span: Option<Span>,
    pub name_span: Option<Span>,
    pub value_span: Option<Span>,
    /// Given with `-F`, so the file cannot change it.
    pub is_forced: bool,
}

impl From<&Define> for Definition {
    fn from(define: &Define) -> Self {
        let inside = |open, close| define.value.strip_prefix(open)?.strip_suffix(close);
        let value = inside('{', '}').or(inside('"', '"')).unwrap_or(&define.value).trim().to_owned();
        let is_braced = inside('{', '}').is_some();
        Self { name: define.name.clone(), value, is_braced, is_forced: define.force, ..Self::default() }
    }
}

impl Definition {
    pub fn at(span: Span) -> Self {
        Self { span: Some(span), ..Self::default() }
    }

    fn located(&self, diagnostic: Diagnostic) -> Diagnostic {
        match self.span {
            Some(span) => diagnostic.at(span),
            None => diagnostic.note("it is set on the command line"),
        }
    }

    fn invalid(&self, wanted: &str) -> Diagnostic {
        let message = match self.value.as_str() {
            "" => format!("`{}` needs a value", self.name),
            value => format!("`{}` cannot be `{}`", self.name, shortened(value)),
        };
        self.located(Diagnostic::error(message)).help(format!("it takes {wanted}"))
    }

    fn set<T: Copy>(&self, setting: &mut T, choices: &[(&str, T)]) -> Result<(), Diagnostic> {
        let names = || choices.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        let chosen = choices.iter().find(|(name, _)| *name == self.value);
        *setting = chosen.ok_or_else(|| self.invalid(&format!("one of {}", names())))?.1;
        Ok(())
    }

    fn set_flag(&self, flag: &mut bool) -> Result<(), Diagnostic> {
        *flag = true;
        if self.value.is_empty() { Ok(()) } else { self.set(flag, &[("true", true), ("false", false)]) }
    }

    /// A flag that messages point at keeps the place where it is turned on.
    fn set_place(&self, place: &mut Option<Span>) -> Result<(), Diagnostic> {
        let mut is_on = false;
        self.set_flag(&mut is_on)?;
        *place = is_on.then_some(self.span.unwrap_or_default());
        Ok(())
    }

    fn set_text(&self, setting: &mut Option<Setting>) -> Result<(), Diagnostic> {
        *setting = Some(Setting { text: self.value.clone(), span: self.value_span });
        Ok(())
    }

    fn set_limit(&self, limit: &mut Option<usize>) -> Result<(), Diagnostic> {
        let number = self.value.replace('_', "").parse::<u32>().ok().filter(|&number| number > 0);
        *limit = Some(number.ok_or_else(|| self.invalid("a number from 1 to 4294967295"))? as usize);
        Ok(())
    }

    /// The grammar can still be analysed, and made into a recogniser.
    fn refuse(&self, settings: &mut Settings, instead: &str) -> Result<(), Diagnostic> {
        let error = Diagnostic::error(format!("`{}` cannot be `{}` in Rust", self.name, shortened(&self.value)));
        settings.caveats.push(self.located(error).help(instead));
        Ok(())
    }
}

fn value_type(this: &Definition, settings: &mut Settings) -> Result<(), Diagnostic> {
    match this.value.as_str() {
        // These ask Bison to read tags as types or as fields of `%union`. ryacc always does.
        "union" | "variant" | "union-directive" if !this.is_braced => Ok(()),
        value if this.is_braced && !value.is_empty() => this.set_text(&mut settings.value_type),
        _ => Err(this.invalid("a type in braces, such as `{f64}`")),
    }
}

fn parse_error(this: &Definition, settings: &mut Settings) -> Result<(), Diagnostic> {
    settings.custom_errors = (this.value == "custom").then_some(this.span.unwrap_or_default());
    this.set(
        &mut settings.simple_errors,
        &[("simple", true), ("detailed", false), ("verbose", false), ("custom", false)],
    )
}

impl Checker<'_> {
    pub(super) fn definition(&self, directive: &Directive) -> Result<Definition, Diagnostic> {
        let name = match directive.arguments.first() {
            Some(&name) if name.kind == WordKind::Name => self.source.slice(name.span).to_owned(),
            Some(&other) => return Err(self.unwanted(directive, other, "the name of a variable")),
            None => return Err(self.missing(directive, "the name of a variable")),
        };
        self.at_most(directive, 2)?;
        let mut definition =
            Definition { name, name_span: Some(directive.arguments[0].span), ..Definition::at(directive.span()) };
        if let Some(&word) = directive.arguments.get(1) {
            let span = self.source.trimmed(word.inside());
            definition.value = match word.kind {
                WordKind::String => literal::string(self.source, word)?,
                WordKind::Name | WordKind::Number | WordKind::Code => self.source.slice(span).to_owned(),
                _ => return Err(self.unwanted(directive, word, "a word, a string, or code in braces")),
            };
            definition.is_braced = word.kind == WordKind::Code;
            definition.value_span = Some(span);
        }
        Ok(definition)
    }

    pub(super) fn define(&mut self, mut definition: Definition) -> Result<(), Diagnostic> {
        self.modernise(&mut definition);
        let name = definition.name.as_str();
        let apply = VARIABLES.iter().find(|(known, _)| *known == name).map(|(_, apply)| apply);
        if apply.is_none() && !MEANINGLESS.contains(&name) {
            let error = definition.located(Diagnostic::error(format!("there is no variable `{}`", shortened(name))));
            let known = closest(name, VARIABLES.iter().map(|&(known, _)| known).chain(MEANINGLESS.iter().copied()));
            return Err(match (known, definition.name_span) {
                (Some(known), Some(span)) => error.did_you_mean(span, known),
                (Some(known), None) => error.help(format!("did you mean `{known}`?")),
                (None, _) => error,
            });
        }
        // Flags come first, and a later flag replaces an earlier one.
        match self.definitions.get(name).filter(|_| definition.span.is_some()) {
            Some(earlier) if earlier.is_forced || earlier.value == definition.value => return Ok(()),
            Some(earlier) => {
                let error = definition.located(Diagnostic::error(format!("`{name}` is given two values")));
                return Err(match earlier.span {
                    Some(span) => error.label(span, "the first value"),
                    None => error.help("`-D` sets it too; use `-F` to override the file"),
                });
            }
            None => {}
        }
        apply.map_or(Ok(()), |apply| apply(&definition, &mut self.settings))?;
        self.definitions.insert(name.to_owned(), definition);
        Ok(())
    }

    fn modernise(&mut self, definition: &mut Definition) {
        if let Some(&(old, new)) = RENAMED.iter().find(|(old, _)| *old == definition.name) {
            let warning = Diagnostic::warning(format!("`{old}` is deprecated")).category("deprecated");
            self.diagnostics.push(definition.located(warning).help(format!("the variable is now `{new}`")));
            definition.name = new.to_owned();
            match old {
                "variant" => definition.value = old.to_owned(),
                "stype" => definition.is_braced = true,
                _ => {}
            }
        }
        if definition.name == "lr.default-reduction" && definition.value == "all" {
            definition.value = "most".to_owned();
        }
    }
}
