//! The conflicts of a table, keyed by spelling, since an edit changes the numbers of rules and states.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::text::written::Written;
use crate::ryacc::conflicts::fork::{Choice, Fork};
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::lr::resolve::Verdict;
use crate::ryacc::lr::table::Table;

/// Only the first few rules of a conflict are paired with each of the others.
const MOST_PAIRED: usize = 4;

/// A token and two choices, as hashes of how they are spelled. A shift has none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    token: u64,
    winner: Option<u64>,
    loser: u64,
}

pub type Keys = FxHashSet<Key>;

pub struct Tally {
    symbols: Vec<u64>,
    rules: Vec<u64>,
    /// One for each conflict that Bison counts.
    pub forks: Vec<Fork>,
    /// By fork: its [`keys`](Self::keys).
    fork_keys: Vec<Vec<Key>>,
    /// Any two choices that compete. Of three, Bison counts two pairs, and the third shows once a rule is gone.
    contests: Keys,
    /// What precedence has settled.
    pub verdicts: FxHashMap<Key, Verdict>,
    /// The same, keyed by the left side, the rule's token and the next token. Those stay when a rule is copied.
    pub rankings: FxHashSet<[u64; 3]>,
}

impl Tally {
    pub fn new(written: &Written, table: &Table) -> Self {
        let grammar = written.grammar();
        let symbols: Vec<u64> = (grammar.symbols.iter())
            .map(|symbol| match symbol.span.filter(|_| symbol.origin == Origin::MidRule) {
                // An edit can renumber a mid-rule action and its `$n`, so it is known by its text without digits.
                Some(action) => hash(written.slice(action).replace(|it: char| it.is_ascii_digit(), "")),
                None => hash(&symbol.name),
            })
            .collect();
        let spelled = |it: &SymbolId| symbols[it.index()];
        let rules =
            grammar.rules.iter().map(|it| hash((spelled(&it.lhs), it.rhs.iter().map(spelled).collect::<Vec<_>>())));
        let (rules, forks) = (rules.collect(), Fork::all(table).collect());
        let (fork_keys, contests, verdicts, rankings) = Default::default();
        let mut tally = Self { symbols, rules, forks, fork_keys, contests, verdicts, rankings };
        tally.fork_keys = tally.forks.iter().map(|&fork| tally.keys(table, fork)).collect();
        tally.contests = tally.fork_keys.iter().flatten().copied().collect();
        for (state, row) in table.state_ids().zip(&table.rows) {
            for it in &row.resolutions {
                let key = tally.key(Fork { state, token: it.token, winner: Choice::Shift, loser: it.rule });
                tally.verdicts.insert(key, it.verdict);
                let rule = grammar.rule(it.rule);
                let ranking = [rule.lhs, rule.precedence_symbol.unwrap_or(it.token), it.token];
                tally.rankings.insert(ranking.map(|symbol| tally.symbols[symbol.index()]));
            }
        }
        tally
    }

    pub fn key(&self, fork: Fork) -> Key {
        let (token, loser) = (self.symbols[fork.token.index()], self.rules[fork.loser.index()]);
        let winner = if let Choice::Reduce(rule) = fork.winner { Some(self.rules[rule.index()]) } else { None };
        Key { token, winner, loser }
    }

    /// The key of `fork`, and those that would take its place if another rule of its conflict were gone.
    pub fn keys(&self, table: &Table, fork: Fork) -> Vec<Key> {
        let rules = fork.conflict(table).rules.iter().copied().take(MOST_PAIRED);
        match fork.winner {
            Choice::Shift => rules.map(|loser| self.key(Fork { loser, ..fork })).collect(),
            Choice::Reduce(_) => {
                let earlier = rules.filter(|&rule| rule < fork.loser).map(Choice::Reduce);
                earlier.map(|winner| self.key(Fork { winner, ..fork })).collect()
            }
        }
    }

    pub fn has_any(&self, keys: &Keys) -> bool {
        !keys.is_disjoint(&self.contests)
    }

    pub fn among(&self, keys: &Keys) -> impl Iterator<Item = Fork> {
        self.forks.iter().copied().filter(|&fork| keys.contains(&self.key(fork)))
    }

    /// The conflicts that are among `keys`, or that `before` did not have.
    pub fn unwanted(&self, before: &Self, keys: &Keys) -> impl Iterator<Item = Fork> {
        let is_unwanted = |key: Key| keys.contains(&key) || !before.contests.contains(&key);
        self.forks.iter().copied().filter(move |&fork| is_unwanted(self.key(fork)))
    }

    /// Whether the conflicts of `keys` are gone, and none has come in their place.
    pub fn improves_on(&self, before: &Self, keys: &Keys) -> bool {
        let stays = |own: &&Vec<Key>| !keys.contains(&own[0]) && own.iter().any(|key| self.contests.contains(key));
        !self.has_any(keys)
            && self.unwanted(before, keys).next().is_none()
            && self.forks.len() <= before.fork_keys.iter().filter(stays).count()
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
