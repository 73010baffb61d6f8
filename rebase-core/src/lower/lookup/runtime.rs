const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// Both halves of a 128-bit product, folded together.
#[inline(always)]
pub const fn fold(left: u64, right: u64) -> u64 {
    let product = (left as u128).wrapping_mul(right as u128);
    product as u64 ^ (product >> 64) as u64
}

/// Adds a number to a hash. The multiplier moves with the hash, and so with the seed: under a fixed one, numbers
/// that differ only in high bits can share their low bits whatever the seed.
#[inline(always)]
pub const fn mix(hash: u64, number: u64) -> u64 {
    fold(hash ^ number, hash.rotate_left(32) ^ SPREAD)
}

/// How to read the keys of one table. Always a constant, so the unused paths compile away.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    pub ignore_case: bool,
    /// Whether keys are often both above and below 16 bytes, so that a branch on it would mispredict.
    pub mixed: bool,
    /// No key is longer.
    pub longest: usize,
    /// How much tells the keys apart: their ends (0), all that is at hand (1), or all (2).
    pub reach: u8,
}

/// For keys that nothing is known about.
pub const EXACT: Reading = Reading { ignore_case: false, mixed: false, longest: usize::MAX, reach: 2 };

/// A string, with its first 24 bytes and its last 8 at hand.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    reading: Reading,
    bytes: &'a [u8],
    ends: [u64; 2],
    inner: [u64; 2],
}

impl Reading {
    #[inline(always)]
    pub const fn key(self, text: &str) -> Key<'_> {
        self.read(text.as_bytes())
    }

    #[inline(always)]
    const fn read(self, bytes: &[u8]) -> Key<'_> {
        let len = bytes.len();
        let (ends, inner) = if self.longest > 16 && len >= if self.mixed { 8 } else { 17 } {
            ([first(bytes), last(bytes, len)], [last(bytes, 16), if self.longest > 24 { last(bytes, 24) } else { 0 }])
        } else if len >= 8 {
            ([first(bytes), last(bytes, len)], [0, 0])
        } else if len >= 4 {
            ([entry::<4>(bytes, 0), entry::<4>(bytes, len - 4)], [0, 0])
        } else if len > 0 {
            ([bytes[0] as u64 | (bytes[len / 2] as u64) << 8 | (bytes[len - 1] as u64) << 16, 0], [0, 0])
        } else {
            ([0, 0], [0, 0])
        };
        Key {
            reading: self,
            bytes,
            ends: [self.cased(ends[0]), self.cased(ends[1])],
            inner: [self.cased(inner[0]), self.cased(inner[1])],
        }
    }

    #[inline(always)]
    const fn cased(self, word: u64) -> u64 {
        const EACH: u64 = 0x0101_0101_0101_0101;
        if !self.ignore_case {
            return word;
        }
        let low = word & (0x7f * EACH);
        let capitals = (low + (0x80 - 0x41) * EACH) & !(low + (0x7f - 0x5a) * EACH) & !word & (0x80 * EACH);
        word | capitals >> 2
    }
}

impl Key<'_> {
    #[inline(always)]
    const fn word(&self, at: usize) -> u64 {
        self.reading.cased(entry::<8>(self.bytes, at))
    }

    #[inline(always)]
    pub const fn hash(&self, seed: u64) -> u64 {
        let ([mut head, mut tail], len) = (self.ends, self.bytes.len());
        if self.reading.reach == 2 {
            let (mut middle, mut at) = (seed, 8);
            while at + 8 < len {
                middle = mix(middle, self.word(at));
                at += 8;
            }
            return fold(head ^ middle, tail ^ (len as u64 + 1).wrapping_mul(seed.rotate_left(32) | 1));
        }
        // Sums can collide under every seed, so these are chosen only for keys that they tell apart.
        if self.reading.reach == 1 {
            head = head.wrapping_add(self.inner[1]);
            tail = tail.wrapping_add(self.inner[0].rotate_left(23));
        }
        fold(head ^ seed, tail.wrapping_add(len as u64) ^ seed.rotate_left(32))
    }

    #[inline(always)]
    pub const fn is(&self, text: &str) -> bool {
        if text.len() != self.bytes.len() {
            return false;
        }
        // Cut to the same length, so that the compiler reuses the offsets.
        let other = self.reading.read(text.as_bytes().split_at(self.bytes.len()).0);
        let mut difference = (self.ends[0] ^ other.ends[0]) | (self.ends[1] ^ other.ends[1]);
        difference |= (self.inner[0] ^ other.inner[0]) | (self.inner[1] ^ other.inner[1]);
        let mut at = 24;
        while self.reading.longest > 32 && at + 8 < text.len() {
            difference |= self.word(at) ^ other.word(at);
            at += 8;
        }
        difference == 0
    }
}

#[inline(always)]
const fn first(bytes: &[u8]) -> u64 {
    if let Some(word) = bytes.first_chunk() { u64::from_le_bytes(*word) } else { 0 }
}

/// The eight bytes before `end`, or before the real end if that comes first.
#[inline(always)]
const fn last(bytes: &[u8], end: usize) -> u64 {
    let (bytes, _) = bytes.split_at(if end < bytes.len() { end } else { bytes.len() });
    if let Some(word) = bytes.last_chunk() { u64::from_le_bytes(*word) } else { 0 }
}

/// The little-endian number of `N` bytes at `at`.
#[inline(always)]
pub const fn entry<const N: usize>(bytes: &[u8], at: usize) -> u64 {
    let (_, rest) = bytes.split_at(at);
    match (N, rest) {
        (1, &[a, ..]) => a as u64,
        (2, &[a, b, ..]) => u16::from_le_bytes([a, b]) as u64,
        (4, &[a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]) as u64,
        (8, &[a, b, c, d, e, f, g, h, ..]) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => 0,
    }
}

/// The bucket of a hash, among a power of two from 2 up.
#[inline(always)]
pub const fn bucket(hash: u64, buckets: usize) -> usize {
    (hash >> (64 - buckets.trailing_zeros())) as usize
}

/// The slot of a hash under its bucket's pilot, among a power of two.
#[inline(always)]
pub const fn slot(hash: u64, pilot: u64, slots: usize) -> usize {
    (hash ^ pilot) as usize & (slots - 1)
}

/// The only position that can have this hash. A slot holds its position XOR its key's hash, so nearly
/// every other hash gives a position out of range, and is refused before any key is read.
#[inline(always)]
pub const fn candidate(hash: u64, pilots: &[u8], slots: &[u8]) -> usize {
    let pilot = if pilots.is_empty() { 0 } else { entry::<2>(pilots, 2 * bucket(hash, pilots.len() / 2)) };
    (entry::<4>(slots, 4 * slot(hash, pilot, slots.len() / 4)) as u32 ^ hash as u32) as usize
}
