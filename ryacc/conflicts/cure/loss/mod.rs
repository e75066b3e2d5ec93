//! Looks for an input that a cure would shut out. No search can prove that there is none.

mod accept;
mod samples;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::version::Version;
use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::conflicts::explanation::Explanation;
use crate::ryacc::grammar::SymbolId;

/// For running one version on all the sentences.
const STEPS: usize = 400_000;

pub struct Losses<'a> {
    original: Rc<Version>,
    groups: &'a [Explanation],
    /// Of the original grammar. Many runs never need them.
    sentences: OnceCell<Vec<Vec<SymbolId>>>,
    runs: RefCell<Vec<Run>>,
}

/// What is known so far of the sentences that one version takes, with some choice at each conflict.
struct Run {
    version: Rc<Version>,
    /// Its numbers for the terminals of the original.
    numbers: Vec<SymbolId>,
    takes: FxHashMap<usize, Option<bool>>,
    work: Work,
}

impl<'a> Losses<'a> {
    pub fn new(original: Rc<Version>, groups: &'a [Explanation]) -> Self {
        Self { original, groups, sentences: OnceCell::new(), runs: RefCell::default() }
    }

    /// The shortest sentence known that `before` takes and `after` does not.
    pub fn first(&self, before: &Rc<Version>, after: &Rc<Version>) -> Option<Vec<SymbolId>> {
        let is_lost =
            |&index: &usize| self.takes(after, index) == Some(false) && self.takes(before, index) == Some(true);
        (0..self.sentences().len()).find(is_lost).map(|index| self.sentences()[index].clone())
    }

    /// Whether `after` takes so little of the language that one lost input would understate the loss.
    pub fn loses_most(&self, before: &Rc<Version>, after: &Rc<Version>) -> bool {
        const TRIED: usize = 24;
        let taken: Vec<usize> =
            (0..self.sentences().len()).filter(|&it| self.takes(before, it) == Some(true)).take(TRIED).collect();
        4 * taken.iter().filter(|&&index| self.takes(after, index) != Some(false)).count() < taken.len()
    }

    fn sentences(&self) -> &[Vec<SymbolId>] {
        let groups = self.groups.iter().map(|group| &group.forks[..]);
        self.sentences.get_or_init(|| samples::sentences(&self.original.graph(), groups))
    }

    /// `None` if the work has run out.
    fn takes(&self, version: &Rc<Version>, sentence: usize) -> Option<bool> {
        let (mut runs, grammar) = (self.runs.borrow_mut(), version.written.grammar());
        let index = runs.iter().rposition(|run| Rc::ptr_eq(&run.version, version)).unwrap_or_else(|| {
            let by_name: FxHashMap<&str, SymbolId> = grammar.terminals().map(|it| (grammar.name(it), it)).collect();
            let old = self.original.written.grammar();
            let numbers = old.terminals().map(|it| by_name.get(old.name(it)).copied().unwrap_or(SymbolId::UNDEFINED));
            let (version, numbers) = (version.clone(), numbers.collect());
            runs.push(Run { version, numbers, takes: FxHashMap::default(), work: Work(STEPS) });
            runs.len() - 1
        });
        let Run { numbers, takes, work, .. } = &mut runs[index];
        let tokens = self.sentences()[sentence].iter().map(|token| numbers[token.index()]);
        *takes.entry(sentence).or_insert_with(|| accept::is_accepted(grammar, &version.table, tokens, work))
    }
}
