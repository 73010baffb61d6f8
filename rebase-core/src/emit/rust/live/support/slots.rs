/// A hash table of positions, whose keys its owner keeps. It is at most half full.
struct Slots {
    /// Random, so that no pack can be made to collide.
    seed: u64,
    /// Zero is free. The bits that number the slots hold a position plus one, and the rest are from its key's hash.
    slots: Box<[u32]>,
}

impl Slots {
    fn with_room_for(count: usize) -> Self {
        Self { seed: RandomState::new().hash_one(count), slots: vec![0; (2 * count).next_power_of_two()].into() }
    }

    /// The position whose key it is, or else the free slot for that key and its share of the hash.
    #[inline(always)]
    fn probe(&self, hash: u64, has_key: impl Fn(usize) -> bool) -> Result<usize, (usize, u32)> {
        let hash = __support::fold(hash, 0x9e37_79b9_7f4a_7c15);
        let mask = self.slots.len() - 1;
        let mark = (hash >> 32) as u32 & !(mask as u32);
        let mut at = hash as usize & mask;
        while self.slots[at] != 0 {
            let unmarked = (self.slots[at] ^ mark) as usize;
            if unmarked <= mask && has_key(unmarked - 1) {
                return Ok(unmarked - 1);
            }
            at = (at + 1) & mask;
        }
        Err((at, mark))
    }

    /// Gives the key that position unless it has one, and returns the one that it has.
    #[inline]
    fn insert(&mut self, hash: u64, position: usize, has_key: impl Fn(usize) -> bool) -> usize {
        self.probe(hash, has_key).unwrap_or_else(|(free, mark)| {
            self.slots[free] = mark | (position as u32 + 1);
            position
        })
    }
}
