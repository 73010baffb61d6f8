//! Building a perfect hash: keys fall into buckets, and each bucket gets a pilot that moves its keys to
//! free slots.

use super::runtime::{bucket, mix, slot};

pub struct PerfectHash {
    pub seed: u64,
    /// Empty when every pilot is 0.
    pub pilots: Vec<u16>,
    pub slots: Vec<u32>,
}

impl PerfectHash {
    /// `hash` takes a key's number and a seed, and keys must differ in what it reads. A lookup gives `position`.
    pub fn build(count: usize, hash: impl Fn(usize, u64) -> u64, position: impl Fn(usize) -> u32) -> Self {
        const KEYS_PER_BUCKET: usize = 3;
        const MOST_WITHOUT_PILOTS: usize = 32;
        // A few keys get room enough for some seed to separate them by itself, which saves a read.
        let (buckets, slots) = match count {
            0..=MOST_WITHOUT_PILOTS => (0, (count * count / 6).max(count).next_power_of_two()),
            _ => (count.div_ceil(KEYS_PER_BUCKET).next_power_of_two(), (count + count / 8).next_power_of_two()),
        };
        let mut seed = 0x8d5e_a1c7_53b9_64f3;
        let mut attempt = 0;
        loop {
            let hashes: Vec<(u64, u32)> = (0..count).map(|key| (hash(key, seed), position(key))).collect();
            // A seed fails when two keys of a bucket share a slot, which takes a few tries at any size.
            let slots = slots << (attempt / 32).min(3);
            let placed = if buckets == 0 { place_directly(&hashes, slots) } else { place(&hashes, buckets, slots) };
            if let Some((pilots, slots)) = placed {
                return Self { seed, pilots, slots };
            }
            attempt += 1;
            // Drawn from the keys themselves, so that no set of keys can be made to defeat each seed in turn.
            seed = hashes.iter().fold(mix(seed, attempt), |seed, (hash, _)| mix(seed, *hash));
        }
    }
}

fn place_directly(hashes: &[(u64, u32)], slot_count: usize) -> Option<(Vec<u16>, Vec<u32>)> {
    let mut slots = vec![0; slot_count];
    fill_slots(hashes, 0, &mut slots);
    take_slots(hashes, 0, &mut vec![false; slot_count]).then_some((Vec::new(), slots))
}

fn fill_slots(members: &[(u64, u32)], pilot: u64, slots: &mut [u32]) {
    for (hash, position) in members {
        slots[slot(*hash, pilot, slots.len())] = position ^ *hash as u32;
    }
}

fn place(hashes: &[(u64, u32)], buckets: usize, slot_count: usize) -> Option<(Vec<u16>, Vec<u32>)> {
    let mut starts = vec![0u32; buckets + 1];
    for (hash, _) in hashes {
        starts[bucket(*hash, buckets)] += 1;
    }
    for at in 1..=buckets {
        starts[at] += starts[at - 1];
    }
    let mut members = vec![(0u64, 0u32); hashes.len()];
    for (hash, position) in hashes {
        let start = &mut starts[bucket(*hash, buckets)];
        *start -= 1;
        members[*start as usize] = (*hash, *position);
    }

    let members_of = |bucket: usize| &members[starts[bucket] as usize..starts[bucket + 1] as usize];
    let clashes = |members: &[(u64, u32)]| {
        (1..members.len()).any(|at| members[..at].iter().any(|other| slot(other.0 ^ members[at].0, 0, slot_count) == 0))
    };
    if (0..buckets).any(|bucket| clashes(members_of(bucket))) {
        return None;
    }

    // The fullest buckets go first, while most slots are free.
    let mut by_size: Vec<Vec<usize>> = Vec::new();
    for bucket in 0..buckets {
        let size = members_of(bucket).len();
        by_size.resize(by_size.len().max(size + 1), Vec::new());
        by_size[size].push(bucket);
    }
    let (mut pilots, mut slots, mut taken) = (vec![0; buckets], vec![0; slot_count], vec![false; slot_count]);
    for bucket in by_size.into_iter().skip(1).rev().flatten() {
        // An odd stride visits every pilot, without crowding the slots next to taken ones.
        let mut tries = (0..=u16::MAX).map(|step| step.wrapping_mul(0x9e37));
        pilots[bucket] = tries.find(|pilot| take_slots(members_of(bucket), (*pilot).into(), &mut taken))?;
        fill_slots(members_of(bucket), pilots[bucket].into(), &mut slots);
    }
    Some((pilots, slots))
}

/// Takes a slot for every member, or none.
fn take_slots(members: &[(u64, u32)], pilot: u64, taken: &mut [bool]) -> bool {
    let count = taken.len();
    let mut placed = 0;
    while placed < members.len() {
        let at = slot(members[placed].0, pilot, count);
        if taken[at] {
            while placed > 0 {
                placed -= 1;
                taken[slot(members[placed].0, pilot, count)] = false;
            }
            return false;
        }
        taken[at] = true;
        placed += 1;
    }
    true
}
