//! The tables of a scanner: its automaton's, and those that split variable trailing context.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::numbering::Numbering;
use super::packed::{Packed, Tables};
use super::wide::{Ranges, Wide};
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::automata::{Automata, Trailing};
use crate::rlex::spec::RuleId;

#[derive(Serialize)]
pub struct AllTables {
    half_bits: u32,
    main: Tables,
    /// If the main tables step over whole characters, the classes of those.
    wide: Option<Ranges>,
    /// With `REJECT`, what a state accepts is an index here.
    accepted: Vec<Vec<usize>>,
    trailing: Vec<Tables>,
}

/// How a rule gives back its trailing context.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Cut {
    FixedHead {
        rule: usize,
        length: usize,
    },
    FixedTrail {
        rule: usize,
        length: usize,
    },
    /// The head's table, which the reversed trail's follows.
    Variable {
        rule: usize,
        table: usize,
    },
}

#[derive(Serialize)]
pub struct Cuts {
    cuts: Vec<Cut>,
    variable: bool,
}

pub struct Plan {
    pub main: Packed,
    pub tables: AllTables,
    pub trailing: Option<Cuts>,
}

pub fn plan(automata: &Automata, numbering: &Numbering, rejects: bool, bytes: bool) -> Plan {
    let wide = if bytes { None } else { Wide::new(&automata.dfa) };
    let dfa = wide.as_ref().map_or(&automata.dfa, |wide| &wide.dfa);
    let (main, accepted) = if rejects {
        pack_every_rule(dfa, numbering)
    } else {
        (Packed::new(dfa, |state| dfa.winner(state).map_or(0, |rule| numbering.number(rule))), Vec::new())
    };
    let main = match &wide {
        Some(wide) => main.known_by(&wide.origins),
        None => main,
    };
    let (cuts, halves) = cuts(automata, numbering);
    let half_bits = halves.iter().map(Packed::half_bits).fold(main.half_bits(), u32::max);
    let trailing = halves.iter().map(|packed| packed.tables(half_bits)).collect();
    Plan {
        tables: AllTables {
            half_bits,
            main: main.tables(half_bits),
            wide: wide.as_ref().map(Wide::tables),
            accepted,
            trailing,
        },
        trailing: (!cuts.is_empty()).then_some(Cuts { cuts, variable: !halves.is_empty() }),
        main,
    }
}

fn pack_every_rule(dfa: &Dfa, numbering: &Numbering) -> (Packed, Vec<Vec<usize>>) {
    let mut lists = vec![Vec::new()];
    let mut known: FxHashMap<&[RuleId], usize> = FxHashMap::from_iter([([].as_slice(), 0)]);
    let packed = Packed::new(dfa, |state| {
        let rules = &dfa.accepts[state.index()];
        *known.entry(rules).or_insert_with(|| {
            lists.push(rules.iter().map(|&rule| numbering.number(rule)).collect());
            lists.len() - 1
        })
    });
    (packed, lists)
}

fn cuts(automata: &Automata, numbering: &Numbering) -> (Vec<Cut>, Vec<Packed>) {
    let (mut cuts, mut halves) = (Vec::new(), Vec::new());
    for (index, trailing) in automata.trailing.iter().enumerate() {
        let rule = numbering.number(RuleId::new(index));
        match *trailing {
            Trailing::None => {}
            Trailing::FixedHead(length) => cuts.push(Cut::FixedHead { rule, length }),
            Trailing::FixedTrail(length) => cuts.push(Cut::FixedTrail { rule, length }),
            Trailing::Variable { ref head, ref reversed_trail } => {
                cuts.push(Cut::Variable { rule, table: halves.len() });
                let pack = |dfa: &Dfa| Packed::new(dfa, |state| usize::from(dfa.winner(state).is_some()));
                halves.extend([pack(head), pack(reversed_trail)]);
            }
        }
    }
    (cuts, halves)
}
