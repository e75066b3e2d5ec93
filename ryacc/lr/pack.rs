//! Packs the sparse rows of a table into one array, by sliding each along until its entries fall on free slots.
//!
//! This is the first-fit-decreasing row displacement of Tarjan and Yao, "Storing a sparse table" (1979).

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

/// Pairs of a column and a value, sorted by column.
pub type SparseRow = Vec<(u32, u32)>;

/// Row `r` has the value `v` in column `c` exactly if `slots[offsets[r] + c]` is `Some((c, v))`.
pub struct Packed {
    /// Never 0. Rows share an offset only if they are equal.
    pub offsets: Vec<usize>,
    pub slots: Vec<Option<(u32, u32)>>,
}

/// Gaps further than this from the end are given up, which keeps the time linear.
const SEARCH_WINDOW: usize = 1 << 18;

pub fn pack(rows: impl IntoIterator<Item = SparseRow>) -> Packed {
    let mut numbers: FxHashMap<SparseRow, usize> = FxHashMap::default();
    let mut number_of = |row| {
        let next = numbers.len();
        *numbers.entry(row).or_insert(next)
    };
    let row_numbers: Vec<usize> = rows.into_iter().map(&mut number_of).collect();
    let mut distinct: Vec<(SparseRow, usize)> = numbers.into_iter().collect();
    distinct.sort_unstable_by_key(|(row, number)| (Reverse(row.len()), *number));

    let mut packer = Packer::default();
    let mut offsets = vec![0; distinct.len()];
    for (row, number) in distinct {
        offsets[number] = packer.place(&row);
    }
    Packed { offsets: row_numbers.into_iter().map(|number| offsets[number]).collect(), slots: packer.slots }
}

#[derive(Default)]
struct Packer {
    slots: Vec<Option<(u32, u32)>>,
    taken_slots: Bits,
    taken_offsets: Bits,
    /// Where a row with these columns last went. The next cannot fit any earlier.
    last_offsets: FxHashMap<Vec<u32>, usize>,
}

impl Packer {
    fn place(&mut self, row: &SparseRow) -> usize {
        let last = self.last_offsets.entry(row.iter().map(|entry| entry.0).collect()).or_default();
        let mut from = (*last + 1).max(self.slots.len().saturating_sub(SEARCH_WINDOW));
        // Tries 64 offsets at a time: bit `i` of `fitting` stands for the offset `from + i`.
        let offset = loop {
            let narrow = |fitting: u64, entry: &(u32, u32)| {
                Some(fitting & !self.taken_slots.window(from + entry.0 as usize)).filter(|&left| left != 0)
            };
            match row.iter().try_fold(!self.taken_offsets.window(from), narrow) {
                Some(fitting) if fitting != 0 => break from + fitting.trailing_zeros() as usize,
                _ => from += 64,
            }
        };
        *last = offset;
        self.taken_offsets.insert(offset);
        for &entry in row {
            let slot = offset + entry.0 as usize;
            self.taken_slots.insert(slot);
            self.slots.resize(self.slots.len().max(slot + 1), None);
            self.slots[slot] = Some(entry);
        }
        offset
    }
}

/// A set of numbers that can be read 64 at a time from any place.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, number: usize) {
        self.0.resize(self.0.len().max(number / 64 + 1), 0);
        self.0[number / 64] |= 1 << (number % 64);
    }

    fn window(&self, from: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(from / 64 + 1) << 64 | word(from / 64)) >> (from % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_reads_back_and_rows_interleave() {
        const COLUMNS: u32 = 150;
        let mut random = fastrand::Rng::with_seed(1);
        let mut random_row = |_| {
            let rarity = random.u32(10..200);
            let columns: Vec<u32> = (0..COLUMNS).filter(|_| random.u32(..rarity) == 0).collect();
            columns.into_iter().map(|column| (column, random.u32(..2))).collect()
        };
        let rows: Vec<SparseRow> = (0..400).map(&mut random_row).collect();
        let packed = pack(rows.clone());
        for (row, offset) in rows.iter().zip(&packed.offsets) {
            let cell = |column| packed.slots.get(offset + column as usize)?.filter(|entry| entry.0 == column);
            assert_eq!(&(0..COLUMNS).filter_map(cell).collect::<SparseRow>(), row);
        }
        assert!(packed.slots.len() < 2 * rows.iter().map(Vec::len).sum::<usize>());
    }
}
