//! Tries edits as the user would: applies them to the text, reads it again and builds its table.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::text::written::Written;
use super::version::Version;
use crate::common::diagnostic::fix::apply_within;
use crate::common::diagnostic::{Diagnostics, Edit, Severity};
use crate::common::source::{Source, Span, raw_byte};
use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::conflicts::subject::Subject;
use crate::ryacc::conflicts::trial;
use crate::ryacc::front;
use crate::ryacc::options::Options;

/// The work of reading a byte, where a transition of the automaton costs one.
const BYTE_COST: usize = 2;
/// A grammar that allows fewer trials is so large that each would be felt.
const FEWEST_TRIALS: usize = 8;
/// Kept back for each group: its usual cure is tried alone, and with the others in either order.
const TRIALS_FOR_A_CURE: usize = 3;
/// Only `-Wcounterexamples` explains more groups, and it asks for as many cures as there is work for.
const MOST_GROUPS_PROVIDED_FOR: usize = 10;

pub struct Lab<'a> {
    options: &'a Options,
    most_states: usize,
    /// How many more texts may be read.
    pub trials: usize,
    /// How many of those may go to the search for rewrites, most of which fail.
    pub guesses: usize,
    read: FxHashMap<String, Option<Rc<Version>>>,
}

impl<'a> Lab<'a> {
    /// The lab and the unchanged grammar, unless `work` is too little.
    pub fn open(subject: &Subject<'a>, groups: usize, work: &Work) -> Option<(Self, Rc<Version>)> {
        let cost = trial::cost(subject.automaton) + BYTE_COST * subject.source.text().len();
        // With fewer, the search would use up all its work and still leave groups untried.
        let needed = FEWEST_TRIALS.max(TRIALS_FOR_A_CURE * groups.min(MOST_GROUPS_PROVIDED_FOR));
        let trials = (work.0 / cost).checked_sub(1).filter(|&trials| trials >= needed)?;
        let most_states = trial::most_states(subject.automaton);
        let lab = Self {
            options: &subject.spec.listing.options,
            most_states,
            trials,
            guesses: (trials.saturating_sub(TRIALS_FOR_A_CURE * groups) / 2).max(trials / 8),
            read: FxHashMap::default(),
        };
        let (written, complaints) = lab.check(subject.source.clone())?;
        let version = Version::new(written, subject.automaton.clone(), subject.table.clone(), complaints);
        Some((lab, Rc::new(version)))
    }

    /// `None` if the result is no grammar, or the trials have run out.
    pub fn apply(&mut self, version: &Version, edits: &[Edit]) -> Option<Rc<Version>> {
        // An edit is text, so it cannot hold a byte that is not UTF-8.
        if edits.iter().any(|edit| edit.text.chars().any(|character| raw_byte(character).is_some())) {
            return None;
        }
        let text = apply_within(version.text(), Span::new(0, version.text().len()), edits)?;
        if let Some(known) = self.read.get(&text) {
            return known.clone();
        }
        self.trials = self.trials.checked_sub(1)?;
        let new = self.check(Source::new(version.written.source.name(), &text)).and_then(|(written, complaints)| {
            let settings = &written.spec.settings;
            let (automaton, table) = trial::build(written.grammar(), settings.lr_type, settings, self.most_states)?;
            Some(Rc::new(Version::new(written, automaton, table, complaints)))
        });
        self.read.insert(text, new.clone());
        new
    }

    fn check(&self, source: Source) -> Option<(Written, [usize; 2])> {
        let mut diagnostics = Diagnostics::default();
        let (file, spec) = front::rehearse(&source, self.options, &mut diagnostics).ok()?;
        let count = |severity| diagnostics.items.iter().filter(|item| item.severity == severity).count();
        Some((Written::new(source, file, spec), [Severity::Warning, Severity::Error].map(count)))
    }
}
