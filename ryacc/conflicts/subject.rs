//! A grammar whose conflicts are to be explained.

use crate::common::source::Source;
use crate::ryacc::lr::automaton::Automaton;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    pub automaton: &'a Automaton,
    pub table: &'a Table,
}
