//! From the syntax tree to a checked [`Spec`]: directives take effect, names are resolved, and all is numbered.
//!
//! 1. [`directives`] applies each directive: [`arguments`] reads what follows it, [`declarations`] enters [`symbols`],
//!    [`defines`] sets variables, and [`repair`] reads `%repair`.
//! 2. [`rules`] makes a [`draft`] of each alternative, with the help of [`mid_rule`], [`forms`] and [`glr`].
//! 3. [`names`] checks the file as a whole, [`number`] numbers it, and [`useless`] removes what is in no sentence.

mod arguments;
mod declarations;
mod defines;
mod directives;
mod draft;
mod forms;
mod glr;
mod mid_rule;
mod names;
mod number;
mod repair;
mod rules;
mod symbols;
mod useless;

use rustc_hash::{FxHashMap, FxHashSet};

use super::options::Options;
use super::spec::{Setting, Settings, Spec, UserCode};
use super::syntax::tree::{File, Item};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};
use defines::Definition;
use draft::Draft;
use forms::Forms;
use symbols::{EntryId, Symbols};

pub fn check(source: &Source, file: &File, options: &Options, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
    if file.is_guessed {
        return Err(Failed);
    }
    let mut checker = Checker::new(source, file, options, diagnostics);
    checker.apply_flags(options);
    checker.gather_templates(file);
    file.items.iter().for_each(|item| checker.item(item));
    checker.read_instances();
    checker.check_whole(file)?;
    let spec = checker.number();
    forms::check_lists(&spec, diagnostics)?;
    useless::remove_useless(spec, diagnostics)
}

/// What has been gathered from the items so far.
struct Checker<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    code: UserCode,
    settings: Settings,
    definitions: FxHashMap<String, Definition>,
    symbols: Symbols<'a>,
    drafts: Vec<Draft>,
    forms: Forms<'a>,
    /// The symbols of `%start`, in order and as a set.
    starts: Vec<(EntryId, Span)>,
    start_set: FxHashSet<EntryId>,
    first_lhs: Option<(EntryId, Span)>,
    precedence_level: usize,
    mid_rule_count: usize,
    /// Whether every empty rule should say `%empty`: a flag asks for it, or one of them does.
    wants_empty: bool,
    unmarked_empty_rules: Vec<Span>,
    /// `%glr-parser` may come later. The errors are reported if it does, and the warnings if it does not.
    if_glr: Vec<Diagnostic>,
    unless_glr: Vec<Diagnostic>,
    /// Each token of a `%repair`, where it is named, and its code.
    repairs: Vec<(EntryId, Span, Span)>,
    /// The directives that have had a note saying that they are ignored.
    ignored: FxHashSet<&'a str>,
    /// Faulty text, whose names are not reported again as undefined.
    skipped: Vec<Span>,
}

impl<'a> Checker<'a> {
    fn new(source: &'a Source, file: &'a File, options: &Options, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            source,
            diagnostics,
            code: UserCode { dialect: file.dialect, epilogue: file.epilogue, ..UserCode::default() },
            settings: Settings {
                no_actions: options.no_actions,
                no_line_marks: options.no_line_marks,
                default_precedence: true,
                ..Settings::default()
            },
            definitions: FxHashMap::default(),
            symbols: Symbols::new(source),
            drafts: Vec::new(),
            forms: Forms::new(file, options.limits),
            starts: Vec::new(),
            start_set: FxHashSet::default(),
            first_lhs: None,
            precedence_level: 0,
            mid_rule_count: 0,
            wants_empty: options.warnings.asks_for("empty-rule"),
            unmarked_empty_rules: Vec::new(),
            if_glr: Vec::new(),
            unless_glr: Vec::new(),
            repairs: Vec::new(),
            ignored: FxHashSet::default(),
            skipped: file.skipped.clone(),
        }
    }

    fn apply_flags(&mut self, options: &Options) {
        for define in &options.defines {
            let outcome = self.define(define.into());
            self.report(outcome);
        }
        if let Some(skeleton) = &options.skeleton {
            self.skeleton(&Setting { text: skeleton.clone(), span: None });
        }
    }

    fn item(&mut self, item: &Item) {
        let outcome = match item {
            Item::Prologue(code) => return self.code.prologue.push(*code),
            Item::Directive(directive) => {
                self.directive(directive).inspect_err(|_| self.skipped.push(directive.span()))
            }
            // A rule with parameters is read for each use.
            Item::Rules(rules) if !rules.parameters.is_empty() => Ok(()),
            Item::Rules(rules) => self.rules(rules),
        };
        self.report(outcome);
    }

    fn check_whole(&mut self, file: &File) -> Result<(), Failed> {
        let Some(first_lhs) = self.first_lhs.or(self.starts.first().copied().filter(|_| !self.drafts.is_empty()))
        else {
            self.diagnostics.check()?;
            return Err(self.diagnostics.fail(no_rules(self.source, file)));
        };
        if self.starts.is_empty() {
            self.starts.push(first_lhs);
        }
        self.check_definitions();
        self.check_starts();
        self.check_labels();
        self.check_token_codes();
        self.check_rule_precedences();
        self.warn_of_dangling_aliases();
        self.check_repairs();
        let waiting = if self.settings.glr.is_some() { &mut self.if_glr } else { &mut self.unless_glr };
        self.diagnostics.items.append(waiting);
        // A rule may be empty only because a faulty part was skipped.
        self.diagnostics.check()?;
        for &span in self.unmarked_empty_rules.iter().filter(|_| self.wants_empty) {
            let warning = Diagnostic::warning("this rule is empty, but does not say `%empty`");
            self.diagnostics.push(warning.at(span).category("empty-rule"));
        }
        Ok(())
    }

    fn report(&mut self, outcome: Result<(), Diagnostic>) {
        self.diagnostics.items.extend(outcome.err());
    }
}

fn no_rules(source: &Source, file: &File) -> Diagnostic {
    let error = Diagnostic::error("the grammar has no rules");
    match (file.separator, file.epilogue) {
        (Some(_), Some(epilogue)) => error
            .label(Span::new(epilogue.start - 2, epilogue.start), "this second `%%` ends the rules")
            .help("the rules go between the first `%%` and the second"),
        (Some(separator), None) => error.at(separator).help("write rules after this, such as `sum: NUM '+' NUM ;`"),
        (None, _) => {
            let end = source.text().trim_end().len();
            error.at(Span::new(end, end)).help("after the declarations, write a line with `%%` and then the rules")
        }
    }
}
