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
    /// Whether keys are often under 8 bytes, so that a branch on it would mispredict.
    pub often_short: bool,
    /// How many bytes of a key are at hand: 16, 24 or 32. A loop reads the rest.
    pub width: usize,
    /// No key is longer.
    pub longest: usize,
    /// How much tells the keys apart: the first two words (0), all that is at hand (1), or all (2).
    pub reach: u8,
}

/// For keys that nothing is known about.
pub const EXACT: Reading = Reading { ignore_case: false, often_short: false, width: 32, longest: usize::MAX, reach: 2 };

/// A string, and overlapping words that hold all of it, if it is no longer than the reading's width.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    reading: Reading,
    bytes: &'a [u8],
    pub words: [u64; 4],
}

impl Reading {
    #[inline(always)]
    pub const fn key(self, text: &str) -> Key<'_> {
        self.read(text.as_bytes())
    }

    #[inline(always)]
    const fn read(self, bytes: &[u8]) -> Key<'_> {
        let len = bytes.len();
        let [a, b, c, d] = if !self.often_short && len >= 8 {
            [entry::<8>(bytes, 0), last(bytes, len), last(bytes, 16), last(bytes, 24)]
        } else if len >= 4 {
            let ends = entry::<4>(bytes, 0) | entry::<4>(bytes, len - 4) << 32;
            // Indexing, unlike an `if`, becomes a conditional move.
            let wide = [&[0u8; 8] as &[u8], bytes][(len >= 8) as usize];
            if wide.len() >= 8 { [ends, last(wide, 12), last(wide, 20), last(wide, 28)] } else { [0; 4] }
        } else if len > 0 {
            [bytes[0] as u64 | (bytes[len / 2] as u64) << 8 | (bytes[len - 1] as u64) << 16, 0, 0, 0]
        } else {
            [0; 4]
        };
        let words = self.within_width([self.cased(a), self.cased(b), self.cased(c), self.cased(d)]);
        Key { reading: self, bytes, words }
    }

    #[inline(always)]
    const fn within_width(self, [a, b, c, d]: [u64; 4]) -> [u64; 4] {
        [a, b, if self.width > 16 { c } else { 0 }, if self.width > 24 { d } else { 0 }]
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
        let ([mut head, mut tail, third, fourth], len) = (self.words, self.bytes.len());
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
            head = head.wrapping_add(fourth.rotate_left(7));
            tail = tail.wrapping_add(third.rotate_left(23));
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
        self.has_words(other.words) && self.has_rest_of(other.bytes)
    }

    /// As `is`, but quicker: `table` holds the words of every key, and those of `text` are at `position`.
    #[inline(always)]
    pub const fn is_at(&self, text: &str, table: &[u8], position: usize) -> bool {
        let (_, own) = table.split_at(position * self.reading.width);
        let third = if self.reading.width > 16 { entry::<8>(own, 16) } else { 0 };
        let fourth = if self.reading.width > 24 { entry::<8>(own, 24) } else { 0 };
        self.has_words([entry::<8>(own, 0), entry::<8>(own, 8), third, fourth])
            && text.len() == self.bytes.len()
            && self.has_rest_of(text.as_bytes())
    }

    #[inline(always)]
    const fn has_words(&self, [a, b, c, d]: [u64; 4]) -> bool {
        (self.words[0] ^ a) | (self.words[1] ^ b) | (self.words[2] ^ c) | (self.words[3] ^ d) == 0
    }

    /// Compares what the words leave out of `other`, which is as long.
    #[inline(always)]
    const fn has_rest_of(&self, other: &[u8]) -> bool {
        let (reading, len) = (self.reading, self.bytes.len());
        if reading.longest <= reading.width || len <= reading.width {
            return true;
        }
        let (mut difference, mut end) = (0, reading.width);
        while end < len + 4 {
            difference |= reading.cased(last(self.bytes, end)) ^ reading.cased(last(other, end));
            end += 8;
        }
        difference == 0
    }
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
