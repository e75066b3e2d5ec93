//! The sets of bytes that the code tests by table. Eight share a table, with a bit each.

use rustc_hash::FxHashMap;

use crate::common::rust::Numbers;

#[derive(Default)]
pub struct Sets {
    numbers: FxHashMap<Vec<u8>, usize>,
    tables: Vec<[u8; 256]>,
}

impl Sets {
    pub fn number(&mut self, bytes: &[u8]) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(bytes.to_vec()).or_insert_with(|| {
            self.tables.resize(next / 8 + 1, [0; 256]);
            bytes.iter().for_each(|&byte| self.tables[next / 8][usize::from(byte)] |= 1 << (next % 8));
            next
        })
    }

    pub fn tables(&self) -> Vec<Numbers> {
        self.tables.iter().copied().map(Numbers::new).collect()
    }
}
