//! The rows of the table as the parser sees them, with chains of renamings cut short.
//!
//! A renaming is a rule such as `sum: product` that has nothing to do. In a grammar with a nonterminal for each level
//! of precedence, most moves are those. How far a chain goes depends on the token and on the state underneath. So the
//! token picks a column of the goto table, and each state underneath has the end of its own chain in that column.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::successors;

use super::Paths;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::table::{Action, RowId, Table};

/// Renamings can go round in a circle.
const LONGEST_CHAIN: usize = 24;
/// How many entries the shortcuts may add to the goto table, for each state of the parser.
const GOTOS_PER_STATE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Plain(Action),
    /// Replaces the state with the goto of the one underneath, in this column.
    Rename(usize),
}

pub struct ShortRow {
    /// For tokens that the table's row does not list.
    shortcuts: Vec<(SymbolId, Move)>,
    pub default: Move,
    /// Sorted by column.
    pub gotos: Vec<(usize, RowId)>,
}

pub struct Renamings<'a, F> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub paths: &'a Paths,
    pub is_renaming: F,
}

/// The states that a token passes if none of them lists it, and the states underneath for which that is so.
type Chains = BTreeMap<Vec<RowId>, Vec<RowId>>;

impl<F: Fn(RuleId) -> bool> Renamings<'_, F> {
    /// A goto to a state that can only rename goes straight to where that leads.
    pub fn rows(&self) -> Vec<ShortRow> {
        let row = |from: RowId| {
            let row = self.table.row(from);
            let settled = |state| self.chain(from, state).find(|&it| self.must_stop_at(it)).unwrap_or(state);
            ShortRow {
                shortcuts: Vec::new(),
                default: self.as_move(row.default),
                gotos: row.gotos.iter().map(|&(symbol, state)| (self.column(symbol), settled(state))).collect(),
            }
        };
        self.table.state_ids().map(row).collect()
    }

    /// All that `state` lists, in no order.
    pub fn moves(&self, state: RowId, rows: &[ShortRow]) -> impl Iterator<Item = (SymbolId, Move)> {
        let listed = self.table.row(state).actions.iter().map(|&(token, action)| (token, self.as_move(action)));
        listed.chain(rows[state.index()].shortcuts.iter().copied())
    }

    /// Makes one move of all the renamings that a token calls for in a row.
    pub fn add_shortcuts(&self, rows: &mut [ShortRow]) {
        let mut room = GOTOS_PER_STATE * rows.len();
        for state in self.table.state_ids().filter(|&state| self.can_start_shortcut(state)) {
            let mut chains = Chains::new();
            for under in self.paths.under(&[state]) {
                chains.entry(self.chain(under, state).skip(1).collect()).or_default().push(under);
            }
            if chains.keys().any(|chain| chain.len() > 1) && !chains.contains_key(&Vec::new()) {
                self.shorten(state, &chains, rows, &mut room);
            }
        }
    }

    /// A state that can find an error keeps its row, since the message tells what that lists.
    fn can_start_shortcut(&self, state: RowId) -> bool {
        let row = self.table.row(state);
        row.reads_token()
            && self.renamed_to(row.default).is_some()
            && row.actions.iter().all(|entry| entry.1 != Action::Error)
    }

    fn shorten(&self, state: RowId, chains: &Chains, rows: &mut [ShortRow], room: &mut usize) {
        let lists = |state: RowId, token| self.table.row(state).actions.binary_search_by_key(&token, |it| it.0).is_ok();
        let passed: BTreeSet<RowId> = chains.keys().flat_map(|chain| &chain[..chain.len() - 1]).copied().collect();
        let tokens: BTreeSet<SymbolId> =
            passed.iter().flat_map(|&it| &self.table.row(it).actions).map(|entry| entry.0).collect();

        let first_step = rows[state.index()].default;
        let mut known: BTreeMap<Vec<RowId>, Move> = BTreeMap::new();
        let mut shortcut = |token: Option<SymbolId>, rows: &mut [ShortRow]| {
            let end = |chain: &Vec<RowId>| {
                let stop = chain.iter().find(|&&it| token.is_some_and(|token| lists(it, token)));
                *stop.unwrap_or(&chain[chain.len() - 1])
            };
            let found = known.entry(chains.keys().map(end).collect());
            *found.or_insert_with_key(|ends| self.column_for(ends, chains, rows, room).map_or(first_step, Move::Rename))
        };
        let default = shortcut(None, rows);
        let others = tokens.into_iter().filter(|&token| !lists(state, token));
        let others: Vec<(SymbolId, Move)> = others.map(|token| (token, shortcut(Some(token), rows))).collect();

        let row = &mut rows[state.index()];
        row.shortcuts.extend(others.into_iter().filter(|entry| entry.1 != default));
        row.default = default;
    }

    /// A column in which the states under each chain lead to its end. It is that of some end's own nonterminal, which
    /// most of those states have as it should be, and the others lack.
    fn column_for(&self, ends: &[RowId], chains: &Chains, rows: &mut [ShortRow], room: &mut usize) -> Option<usize> {
        let wanted = || chains.values().zip(ends).flat_map(|(unders, &end)| unders.iter().map(move |&it| (it, end)));
        let missing = |column: usize| {
            wanted().try_fold(0, |count, (under, end)| match rows[under.index()].goto(column) {
                Ok(target) => (target == end).then_some(count),
                Err(_) => Some(count + 1),
            })
        };
        let own: BTreeSet<usize> =
            ends.iter().filter_map(|&end| self.paths.symbol(end)).map(|it| self.column(it)).collect();
        let spare = self.grammar.nonterminals().count()..;
        let cheapest = own.into_iter().filter_map(|column| Some((missing(column)?, column))).min();
        let (count, column) = cheapest.or_else(|| spare.into_iter().find_map(|it| Some((missing(it)?, it))))?;
        *room = room.checked_sub(count)?;
        for (under, end) in wanted() {
            if let Err(place) = rows[under.index()].goto(column) {
                rows[under.index()].gotos.insert(place, (column, end));
            }
        }
        Some(column)
    }

    /// `state`, and those that its default renamings lead to while `under` is underneath.
    fn chain(&self, under: RowId, state: RowId) -> impl Iterator<Item = RowId> {
        let next = move |&state: &RowId| self.table.row(under).goto(self.renamed_to(self.table.row(state).default)?);
        successors(Some(state), next).take(LONGEST_CHAIN)
    }

    fn must_stop_at(&self, state: RowId) -> bool {
        let row = self.table.row(state);
        row.reads_token() || self.renamed_to(row.default).is_none()
    }

    fn as_move(&self, action: Action) -> Move {
        self.renamed_to(action).map_or(Move::Plain(action), |left| Move::Rename(self.column(left)))
    }

    fn renamed_to(&self, action: Action) -> Option<SymbolId> {
        match action {
            Action::Reduce(rule) if (self.is_renaming)(rule) => Some(self.grammar.rule(rule).lhs),
            _ => None,
        }
    }

    fn column(&self, nonterminal: SymbolId) -> usize {
        nonterminal.index() - self.grammar.terminal_count
    }
}

impl ShortRow {
    /// The entry in `column`, or else where it would go.
    fn goto(&self, column: usize) -> Result<RowId, usize> {
        self.gotos.binary_search_by_key(&column, |entry| entry.0).map(|index| self.gotos[index].1)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::ryacc::lr::LrType;
    use crate::ryacc::lr::tests::{random::grammar_text, table};

    /// Where the parser stops renaming, what it does there, and after how many moves.
    fn walk(
        rows: &[ShortRow],
        listed: impl Fn(RowId) -> Option<Move>,
        under: RowId,
        mut state: RowId,
    ) -> Option<((RowId, Action), usize)> {
        for count in 0..LONGEST_CHAIN {
            match listed(state).unwrap_or(rows[state.index()].default) {
                Move::Plain(action) => return Some(((state, action), count)),
                Move::Rename(column) => state = rows[under.index()].goto(column).unwrap(),
            }
        }
        None
    }

    /// Holds the rows against the table, on every token after every goto. Gives the most moves with and without them.
    fn most_moves(text: &str) -> [usize; 2] {
        let grammar = &Grammar::from_text(text);
        let table = &table(grammar, LrType::Lalr);
        let is_renaming = |rule| grammar.rule(rule).rhs.len() == 1;
        let renamings = Renamings { grammar, table, paths: &Paths::new(grammar, table), is_renaming };
        let mut rows = renamings.rows();
        renamings.add_shortcuts(&mut rows);
        let mut most = [0; 2];
        for (under, token) in table.state_ids().flat_map(|it| grammar.terminals().map(move |token| (it, token))) {
            for &(symbol, first) in &table.row(under).gotos {
                let next = |&it: &RowId| table.row(under).goto(renamings.renamed_to(table.row(it).action(token))?);
                let passed: Vec<RowId> = successors(Some(first), next).take(LONGEST_CHAIN).collect();
                let Some(&last) = passed.last().filter(|_| passed.len() < LONGEST_CHAIN) else { continue };
                let start = rows[under.index()].goto(renamings.column(symbol)).unwrap();
                let listed = |state| renamings.moves(state, &rows).find(|it| it.0 == token).map(|it| it.1);
                let (end, count) = walk(&rows, listed, under, start).unwrap();
                assert_eq!(end, (last, table.row(last).action(token)), "{text}");
                most = [most[0].max(count), most[1].max(passed.len() - 1)];
            }
        }
        most
    }

    #[test]
    fn ten_levels_of_precedence_take_one_move() {
        let level = |n: usize| format!("e{n}: e{} | e{n} '{n}' e{} ;\n", n + 1, n + 1);
        let text = format!("%%\n{}e10: 'x' 'y' | '(' e0 ')' | '[' e4 ']' ;", (0..10).map(level).collect::<String>());
        assert_eq!(most_moves(&text), [1, 10]);
    }

    #[test]
    fn shortcuts_end_where_single_steps_do() {
        let levels = "s: t | s 'a' t; t: u | t 'b' u; u: v | u 'c' v; v: w | v 'd' w; w: 'e' 'e';";
        let shortened = (0..400).filter(|&seed| {
            let text = grammar_text(&mut Rng::with_seed(seed), true);
            let [short, long] = most_moves(&if seed % 2 == 0 { text + levels } else { text });
            short < long
        });
        assert!(shortened.count() > 50);
    }
}
