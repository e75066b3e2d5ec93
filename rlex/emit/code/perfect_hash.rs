//! A hash with no collisions among given words, by "hash and displace" (Pagh, 1999).
//!
//! The top bits of the hash choose a bucket, and the next bits a slot. Each bucket has a displacement, which is XORed
//! into the slots of its words to move them to free ones.

use serde::Serialize;

use crate::common::rust::Numbers;

pub const KEY_LENGTH: usize = 16;
const ATTEMPTS: usize = 64;

#[derive(Serialize)]
struct Slot {
    /// Escaped, for a byte string.
    text: String,
    value: usize,
}

/// A table from words to numbers, as the template needs it.
#[derive(Serialize)]
pub struct Hashed {
    multipliers: [String; 2],
    bucket_shift: u32,
    slot_shift: u32,
    displacements: Numbers,
    slots: Vec<Option<Slot>>,
}

impl Hashed {
    pub fn new(words: &[(Vec<u8>, usize)]) -> Option<Self> {
        let hash = PerfectHash::new(&words.iter().map(|word| word.0.as_slice()).collect::<Vec<_>>())?;
        let slot = |index: usize| Slot { text: words[index].0.escape_ascii().to_string(), value: words[index].1 };
        Some(Self {
            multipliers: hash.multipliers.map(|multiplier| format!("{multiplier:#018x}")),
            bucket_shift: hash.bucket_shift,
            slot_shift: hash.slot_shift,
            displacements: Numbers::new(hash.displacements.iter().copied()),
            slots: hash.slots.iter().map(|index| index.map(slot)).collect(),
        })
    }
}

struct PerfectHash {
    multipliers: [u64; 2],
    bucket_shift: u32,
    slot_shift: u32,
    displacements: Vec<u16>,
    /// The index of the word in each slot.
    slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// The words are distinct, and at most [`KEY_LENGTH`] bytes long.
    fn new(words: &[&[u8]]) -> Option<Self> {
        let slot_bits = (words.len() + words.len() / 8).next_power_of_two().ilog2().max(2);
        let mut seed = 0;
        let mut attempts = (0..ATTEMPTS).map(|_| [split_mix(&mut seed) | 1, split_mix(&mut seed) | 1]);
        (slot_bits <= u16::BITS)
            .then(|| attempts.find_map(|multipliers| Self::attempt(words, multipliers, slot_bits)))?
    }

    fn attempt(words: &[&[u8]], multipliers: [u64; 2], slot_bits: u32) -> Option<Self> {
        let bucket_bits = slot_bits - 1;
        let (bucket_shift, slot_shift) = (u64::BITS - bucket_bits, u64::BITS - bucket_bits - slot_bits);
        let mut slots = vec![None; 1 << slot_bits];
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        for (index, word) in words.iter().enumerate() {
            let hash = hash(word, multipliers);
            let slot = (hash >> slot_shift) as usize % slots.len();
            let bucket: &mut Vec<(usize, usize)> = &mut buckets[(hash >> bucket_shift) as usize];
            if bucket.iter().any(|&(other, _)| other == slot) {
                return None;
            }
            bucket.push((slot, index));
        }

        let mut displacements = vec![0; buckets.len()];
        let mut fullest_first: Vec<_> = buckets.iter().enumerate().collect();
        fullest_first.sort_by_key(|(_, bucket)| std::cmp::Reverse(bucket.len()));
        for (number, bucket) in fullest_first {
            let by = (0..slots.len()).find(|by| bucket.iter().all(|(slot, _)| slots[slot ^ by].is_none()))?;
            bucket.iter().for_each(|&(slot, index)| slots[slot ^ by] = Some(index));
            displacements[number] = by as u16;
        }
        Some(Self { multipliers, bucket_shift, slot_shift, displacements, slots })
    }
}

fn hash(word: &[u8], multipliers: [u64; 2]) -> u64 {
    let mut padded = [0; KEY_LENGTH];
    padded[..word.len()].copy_from_slice(word);
    let key = u128::from_le_bytes(padded);
    (key as u64).wrapping_mul(multipliers[0]) ^ ((key >> 64) as u64).wrapping_mul(multipliers[1])
}

/// A fixed sequence, so that the output is the same on every run.
fn split_mix(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ (*seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_is_found_in_its_slot() {
        for count in [3, 50, 900, 7000] {
            let words: Vec<_> = (0..count).map(|number| format!("keyword{number}")).collect();
            let table = PerfectHash::new(&words.iter().map(String::as_bytes).collect::<Vec<_>>()).unwrap();
            for (index, word) in words.iter().enumerate() {
                let hash = hash(word.as_bytes(), table.multipliers);
                let by = usize::from(table.displacements[(hash >> table.bucket_shift) as usize]);
                assert_eq!(table.slots[((hash >> table.slot_shift) as usize ^ by) % table.slots.len()], Some(index));
            }
        }
    }
}
