//! Carries out the flags that treat a pattern or an automaton as a language of whole words.

use regex_syntax::hir::Hir;

use super::view_args::{View, ViewArgs};
use crate::common::cli::{Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::source::{Source, Span};
use crate::common::view::{Document, Format, unknown};
use crate::rlex::automata::Overflow;
use crate::rlex::explain::language::build::{self, Given};
use crate::rlex::explain::language::model::Language;
use crate::rlex::explain::language::{expression, file, grammar, operations};
use crate::rlex::explain::theory::{Patterns, Theory};
use crate::rlex::explain::views::verdict;
use crate::rlex::spec::{ActionId, Condition, ConditionId, Options, Rule, Spec};
use crate::rlex::{read, read_pattern};

/// A language after `--complement` and `--intersect`. `--total` is left to each view.
pub struct Subject<'a> {
    args: &'a ViewArgs,
    source: &'a Source,
    pub language: Language,
    /// The language of `--equals`.
    other: Option<Language>,
    /// One bare pattern, which stands for the language where a view needs a spec.
    pub spec: Spec,
}

pub fn start_condition(args: &ViewArgs, spec: &Spec, console: &Console) -> Result<ConditionId, Stop> {
    let name = args.start.as_deref().unwrap_or("INITIAL");
    let names = spec.conditions.iter().map(|condition| &condition.name);
    spec.condition_named(name).ok_or_else(|| console.usage(unknown("start condition", name, names)))
}

impl<'a> Subject<'a> {
    pub fn read(args: &'a ViewArgs, source: &'a Source, flags: &Options, console: &Console) -> Result<Self, Stop> {
        let limits = &console.limits;
        let rules = |source: &Source, is_bare: bool| {
            let parse = if is_bare { read_pattern } else { read };
            console.stages(source, |diagnostics| {
                let spec = parse(source, flags, limits, diagnostics)?;
                diagnostics.items.extend(trailing_context(&spec).filter(|_| !spec.options.no_warnings));
                Ok(Box::new(spec))
            })
        };
        let mut given = vec![match args.automaton {
            Some(_) => Given::Automaton(console.stages(source, |diagnostics| {
                let automaton = file::read(source, limits, diagnostics);
                diagnostics.keep_only_errors_if(flags.no_warnings);
                automaton
            })?),
            None => {
                let spec = rules(source, args.regex.is_some())?;
                let start = start_condition(args, &spec, console)?;
                Given::Rules(spec, start)
            }
        }];
        let others =
            args.intersect.iter().map(|it| ("<intersect>", it)).chain(args.equals.iter().map(|it| ("<equals>", it)));
        for (name, pattern) in others {
            given.push(Given::Rules(rules(&Source::new(name, pattern), true)?, ConditionId::INITIAL));
        }

        let (chosen, note) = args.alphabet.as_deref().map(build::chosen_letters).unzip();
        let mut said = Diagnostics { items: note.flatten().into_iter().collect() };
        let languages = build::languages(&given, chosen.as_ref(), limits, &mut said);
        if let Some(first) = languages.iter().flatten().next().filter(|_| args.complement && chosen.is_none()) {
            let letters = first.alphabet.label(|symbol| first.letters.contains(&symbol));
            let note = Diagnostic::new(Severity::Note, format!("the alphabet is the letters used: {letters}"));
            said.push(note.help("to choose another, add `--alphabet LETTERS`"));
        }
        said.keep_only_errors_if(flags.no_warnings);
        said.items.iter().for_each(|item| console.say(item, None));
        let mut others = languages?;
        let (mut language, other) = (others.remove(0), others.pop_if(|_| args.equals.is_some()));

        for (index, factor) in others.iter().map(Some).chain([None]).enumerate() {
            if args.complement && index == args.products_before_complement {
                language = within_limits(console, operations::complement(&language, limits.dfa_states))?;
            }
            if let Some(factor) = factor {
                language = within_limits(console, operations::product(&language, factor, limits.dfa_states))?;
            }
        }
        let is_own = |spec: &Spec| spec.is_bare_pattern && language.names.is_empty() && spec.rules[0].trail.is_none();
        let spec = match given.swap_remove(0) {
            Given::Rules(spec, _) if is_own(&spec) => *spec,
            _ => stand_in(flags),
        };
        let spec = Spec { options: Options { bytes: language.alphabet.is_bytes, ..spec.options }, ..spec };
        Ok(Self { args, source, language, other, spec })
    }

    /// One rule with no pattern, to go with a DFA that is made from the automaton.
    pub fn blank_spec(&self) -> Spec {
        stand_in(&self.spec.options)
    }

    /// The automaton as it is, or made total.
    pub fn patterns(&self, console: &Console) -> Result<Patterns<'_>, Stop> {
        let language = match self.args.total {
            true => within_limits(console, operations::total(&self.language, console.limits.dfa_states))?,
            false => self.language.clone(),
        };
        Ok(Patterns::of_language(self.source, &self.spec, language))
    }

    /// A scan ends where there is no move, so `--run` has no use for the sink.
    pub fn theory(&self, console: &Console) -> Result<Theory<'_>, Stop> {
        let patterns = Patterns::of_language(self.source, &self.spec, self.language.clone());
        let sink = Some(&self.language.letters[..]).filter(|_| self.args.total && self.args.run.is_none());
        within_limits(console, Theory::of(patterns, sink, &console.limits))
    }

    /// The views that only a language has, and whether the answer is yes.
    pub fn answer(&self, view: View, console: &Console) -> Result<Option<(Document, bool)>, Stop> {
        let (language, limits) = (&self.language, &console.limits);
        let document = match (&self.args.word, &self.other, view) {
            (Some(word), ..) => return self.word(word, view, console).map(Some),
            (_, Some(other), _) => {
                let witness = within_limits(console, operations::witness(language, other, limits.dfa_states))?;
                return Ok(Some((verdict::equality(witness.as_ref()), witness.is_none())));
            }
            (.., View::Regex) => expression::document(language, limits),
            (.., View::Grammar) if language.names.is_empty() => {
                let (dfa, names) = within_limits(console, operations::deterministic(language, limits.dfa_states))?;
                grammar::document(&language.with_dfa("", &dfa, names), limits)
            }
            (.., View::Grammar) => grammar::document(language, limits),
            _ => return Ok(None),
        };
        document.map(|document| Some((document, true))).map_err(|error| console.fail(error))
    }

    /// Tries `word` on the automaton that `view` names.
    fn word(&self, word: &str, view: View, console: &Console) -> Result<(Document, bool), Stop> {
        let Language { alphabet, letters, .. } = &self.language;
        let patterns = if view == View::Nfa {
            self.patterns(console)?
        } else {
            let theory = self.theory(console)?;
            let (dfa, names) = match view {
                View::Subsets => {
                    (&theory.subsets.dfa, theory.subsets.dfa.states().map(|it| theory.subset_name(it)).collect())
                }
                _ => (&theory.minimal, theory.minimal.states().map(|it| theory.state_name(it)).collect()),
            };
            Patterns::of_language(self.source, &self.spec, self.language.with_dfa("", dfa, names))
        };
        let is_empty = ["ε", "ϵ"].contains(&word) && alphabet.read(word.as_bytes()).any(|it| !letters.contains(&it.0));
        if ["ε", "ϵ"].contains(&word) && !is_empty {
            let note =
                Diagnostic::new(Severity::Note, format!("`{word}` is read as a letter, since there are moves on it"));
            console.say(&note.help("for the empty word, write `--word ''`"), None);
        }
        let is_picture = matches!(self.args.format, Some(Format::Dot | Format::Svg));
        let answer = verdict::word(&patterns, letters, if is_empty { "" } else { word }, is_picture, &console.limits);
        answer.map_err(|error| console.fail(error))
    }
}

/// Reports an overflow with no place in the spec: where automata are combined, no one rule is at fault.
pub fn within_limits<T>(console: &Console, built: Result<T, Overflow>) -> Result<T, Stop> {
    built.map_err(|overflow| console.fail(overflow.refusal(&Spec::default(), &console.limits)))
}

fn trailing_context(spec: &Spec) -> Option<Diagnostic> {
    let rule = spec.rules.iter().find(|rule| rule.trail.is_some())?;
    let warning = Diagnostic::warning("what must follow this pattern counts as part of its words").at(rule.span);
    Some(warning.help("`$` stands for a line end; a word is always matched whole, so it needs no `^` or `$`"))
}

/// A spec of one rule that matches nothing.
fn stand_in(flags: &Options) -> Spec {
    let (span, conditions, action) = (Span::default(), vec![ConditionId::INITIAL], ActionId::new(0));
    Spec {
        options: Options { no_warnings: true, ..flags.clone() },
        conditions: vec![Condition::initial()],
        rules: vec![Rule { span, conditions, at_line_start: false, head: Hir::fail(), trail: None, action }],
        actions: vec![span],
        is_bare_pattern: true,
        ..Spec::default()
    }
}
