//! Hashing strings as each target holds them, and planning lookup by name.

use super::PerfectHash;
use super::runtime::{Reading, fold, mix};
use crate::model::{Model, Table};

/// A target hashes the units that it already has, so that no lookup transcodes.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub(super) fn hash(self, text: &str, reading: Reading, seed: u64) -> u64 {
        match self {
            Self::Utf8 => reading.key(text).hash(seed),
            Self::Utf16 if reading.ignore_case => hash_utf16(&text.to_ascii_lowercase(), seed, reading.reach),
            Self::Utf16 => hash_utf16(text, seed, reading.reach),
        }
    }
}

/// The twin of `TKey::Hash` in `ReBaseSupport.h`.
fn hash_utf16(text: &str, seed: u64, reach: u8) -> u64 {
    let units: Vec<u16> = text.encode_utf16().collect();
    let len = units.len();
    let pack = |units: &[u16]| units.iter().rev().fold(0, |word, unit| word << 16 | u64::from(*unit));
    let word = |at: usize| pack(&units[at..at + 4]);
    let ends = match len {
        0 => [0; 4],
        1..4 => [pack(&[units[0], units[len / 2], units[len - 1]]), 0, 0, 0],
        4..8 => [word(0), word(0), word(len - 4), word(len - 4)],
        _ => [word(0), word(4), word(len - 8), word(len - 4)],
    };
    if reach < 2 {
        let [mut head, tail] = [ends[0] ^ ends[1].rotate_left(8), ends[3] ^ ends[2].rotate_left(8)];
        if reach == 1 && len >= 4 {
            let middle = word(8.min(len - 4)) ^ word(12.min(len - 4)).rotate_left(8);
            head = head.wrapping_add(middle.wrapping_mul(seed | 1));
        }
        return fold(head ^ seed, tail ^ seed.rotate_left(32).wrapping_add(len as u64));
    }
    let middle = (8..len.saturating_sub(8)).step_by(4).fold(seed, |hash, at| mix(hash, word(at)));
    let length = (len as u64 + 1).wrapping_mul(seed.rotate_left(32) | 1);
    fold(ends[0] ^ middle, ends[3] ^ length) ^ fold(ends[1] ^ seed.rotate_left(21), ends[2] ^ seed.rotate_left(43))
}

/// In a larger table the words would not stay in the processor's cache, and would slow the build.
const MOST_WITH_WORDS: usize = 16_384;

pub struct NamePlan {
    pub reading: Reading,
    /// The words of each name in turn, so that a hit is confirmed without following a pointer.
    pub words: Option<Vec<u8>>,
    pub hash: PerfectHash,
}

impl NamePlan {
    pub fn of(model: &Model, table: &Table, encoding: Encoding) -> Self {
        Self::new(&model.row_names(table).collect::<Vec<_>>(), table.ignore_case, encoding)
    }

    fn new(names: &[&str], ignore_case: bool, encoding: Encoding) -> Self {
        const PROBE: u64 = 0x2545_f491_4f6c_dd1d;
        let count = |is_counted: &dyn Fn(usize) -> bool| names.iter().filter(|name| is_counted(name.len())).count();
        // A wrong guess of a branch costs as much as reading a few dozen more words.
        let often_short = 12 * count(&|len| len < 8) > names.len();
        let width = [16, 24].into_iter().find(|width| 50 * count(&|len| len > *width) <= names.len()).unwrap_or(32);
        let longest = names.iter().map(|name| name.len().next_multiple_of(8)).max().unwrap_or(0);
        let tells_apart = |reading: &Reading| {
            let mut probes: Vec<u64> = names.iter().map(|name| encoding.hash(name, *reading, PROBE)).collect();
            probes.sort_unstable();
            probes.windows(2).all(|pair| pair[0] != pair[1])
        };
        let cheapest = Reading { ignore_case, often_short, width, longest, reach: 0 };
        // The hash of a whole key takes its first two words to be its ends.
        let whole = Reading { often_short: false, reach: 2, ..cheapest };
        let reading = [cheapest, Reading { reach: 1, ..cheapest }].into_iter().find(tells_apart).unwrap_or(whole);
        let words = (encoding == Encoding::Utf8 && names.len() <= MOST_WITH_WORDS).then(|| words_of(names, reading));
        Self {
            reading,
            words,
            hash: PerfectHash::build(
                names.len(),
                |key, seed| encoding.hash(names[key], reading, seed),
                |key| key as u32,
            ),
        }
    }
}

fn words_of(names: &[&str], reading: Reading) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(names.len() * reading.width);
    for name in names {
        for word in &reading.key(name).words[..reading.width / 8] {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::super::runtime::{bucket, slot};
    use super::*;

    fn assert_all_found(names: &[String], ignore_case: bool, whole: bool) {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let plan = NamePlan::new(&names, ignore_case, encoding);
            // The cheapest hash of UTF-16 can confuse wider characters, and is then passed over.
            if encoding == Encoding::Utf8 || names.concat().is_ascii() {
                assert_eq!(plan.reading.reach > 0, whole);
            }
            let PerfectHash { seed, pilots, slots } = &plan.hash;
            for (position, name) in names.iter().enumerate() {
                let asked = if ignore_case { name.to_ascii_uppercase() } else { name.to_string() };
                let hash = encoding.hash(&asked, plan.reading, *seed);
                let pilot = if pilots.is_empty() { 0 } else { pilots[bucket(hash, pilots.len())] };
                assert_eq!(slots[slot(hash, pilot.into(), slots.len())] ^ hash as u32, position as u32, "{name}");
            }
        }
    }

    #[test]
    fn every_small_count_builds() {
        for count in 0..300 {
            assert_all_found(&(0..count).map(|key| format!("k{key}")).collect::<Vec<_>>(), count % 2 == 0, false);
        }
    }

    #[test]
    fn keys_may_differ_only_in_the_middle_or_in_length() {
        let pad = "a/long/shared/prefix/and/suffix/";
        assert_all_found(&(0..5_000).map(|key| format!("{pad}{key}{pad}")).collect::<Vec<_>>(), false, true);
        assert_all_found(&(0..600).map(|len| "a".repeat(len)).collect::<Vec<_>>(), true, false);
        let one_changed = (0..80).map(|at| format!("{}b{}", "a".repeat(at), "a".repeat(79 - at)));
        assert_all_found(&one_changed.collect::<Vec<_>>(), true, true);
    }

    #[test]
    fn case_folding_touches_only_ascii_letters() {
        let distinct = (1..=0x17f).filter_map(char::from_u32).filter(|letter| !letter.is_ascii_uppercase());
        assert_all_found(&distinct.map(|letter| letter.to_string().repeat(5)).collect::<Vec<_>>(), true, false);
    }

    #[test]
    fn a_key_is_only_itself_under_every_reading() {
        let flags = [false, true].into_iter().flat_map(|first| [(first, false), (first, true)]);
        for ((ignore_case, often_short), width) in flags.flat_map(|flags| [16, 24, 32].map(|width| (flags, width))) {
            for len in 0..70 {
                let reading = Reading { ignore_case, often_short, width, longest: len, reach: 0 };
                let name = "a".repeat(len);
                let table = words_of(&[&name], reading);
                let is_name = |asked: &str| [reading.key(asked).is(&name), reading.key(asked).is_at(&name, &table, 0)];
                assert_eq!(is_name(&name), [true; 2]);
                assert_eq!(is_name(&format!("{name}a")), [false; 2]);
                for at in 0..len {
                    let with = |letter: char| format!("{}{letter}{}", &name[..at], &name[at + 1..]);
                    assert_eq!(is_name(&with('b')), [false; 2], "{reading:?} at {at}");
                    assert_eq!(is_name(&with('A')), [ignore_case; 2], "{reading:?} at {at}");
                }
            }
        }
    }

    #[test]
    fn a_million_keys_build() {
        let names: Vec<String> = (0..1_000_000).map(|key| format!("item_{key}")).collect();
        let plan = NamePlan::new(&names.iter().map(String::as_str).collect::<Vec<_>>(), false, Encoding::Utf8);
        assert_eq!(plan.hash.slots.len(), 1 << 21);
    }
}
