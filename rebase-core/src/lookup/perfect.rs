//! Building a perfect hash: keys fall into buckets, and each bucket gets a pilot that moves its keys to
//! free slots.

use super::runtime::{bucket, mix, slot};

pub struct PerfectHash {
    pub seed: u64,
    pub pilots: Vec<u16>,
    pub slots: Vec<u32>,
}

impl PerfectHash {
    /// `hash` takes a key's number and a seed, and keys must differ in what it reads. A lookup gives `position`.
    pub fn build(count: usize, hash: impl Fn(usize, u64) -> u64, position: impl Fn(usize) -> u32) -> Self {
        const KEYS_PER_BUCKET: usize = 4;
        let buckets = count.div_ceil(KEYS_PER_BUCKET).next_power_of_two();
        let slots = (count + count / 8).next_power_of_two().max(2);
        let mut attempt = 0;
        loop {
            let seed = mix(0x5eed_0f5e_ed0f_5eed, attempt);
            let hashes: Vec<(u64, u32)> = (0..count).map(|key| (hash(key, seed), position(key))).collect();
            // A seed hardly ever fails; when several do, more room helps.
            let growth = (attempt / 4).min(2);
            if let Some((pilots, slots)) = place(&hashes, buckets << growth, slots << growth) {
                return Self { seed, pilots, slots };
            }
            attempt += 1;
        }
    }
}

fn place(hashes: &[(u64, u32)], buckets: usize, slot_count: usize) -> Option<(Vec<u16>, Vec<u32>)> {
    let mut starts = vec![0u32; buckets + 1];
    for (hash, _) in hashes {
        starts[bucket(*hash, buckets)] += 1;
    }
    let mut order: Vec<u32> = (0..buckets as u32).collect();
    // The fullest buckets go first, while most slots are free.
    order.sort_by_key(|bucket| std::cmp::Reverse(starts[*bucket as usize]));
    for at in 1..=buckets {
        starts[at] += starts[at - 1];
    }
    let mut members = vec![(0u64, 0u32); hashes.len()];
    for (hash, position) in hashes {
        let start = &mut starts[bucket(*hash, buckets)];
        *start -= 1;
        members[*start as usize] = (*hash, *position);
    }

    let (mut pilots, mut slots) = (vec![0; buckets], vec![0; slot_count]);
    let mut taken = vec![false; slot_count];
    for bucket in order.into_iter().map(|bucket| bucket as usize) {
        let members = &members[starts[bucket] as usize..starts[bucket + 1] as usize];
        pilots[bucket] = (0..=u16::MAX).find(|pilot| take_slots(members, (*pilot).into(), &mut taken))?;
        for (hash, position) in members {
            slots[slot(*hash, pilots[bucket].into(), slot_count)] = position ^ *hash as u32;
        }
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
