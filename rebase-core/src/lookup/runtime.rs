const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// Both halves of a 128-bit product, folded together.
#[inline(always)]
pub const fn fold(left: u64, right: u64) -> u64 {
    let product = (left as u128).wrapping_mul(right as u128);
    product as u64 ^ (product >> 64) as u64
}

/// Adds a number to a hash.
#[inline(always)]
pub const fn mix(hash: u64, number: u64) -> u64 {
    fold(hash ^ number, SPREAD)
}

/// A string with its first and last eight bytes at hand. `FOLD` ignores ASCII case.
#[derive(Clone, Copy)]
pub struct Key<'a, const FOLD: bool> {
    bytes: &'a [u8],
    head: u64,
    tail: u64,
}

impl<'a, const FOLD: bool> Key<'a, FOLD> {
    #[inline(always)]
    pub const fn new(text: &'a str) -> Self {
        Self::of(text.as_bytes())
    }

    #[inline(always)]
    const fn of(bytes: &'a [u8]) -> Self {
        let len = bytes.len();
        // Overlapping reads cover every length from 4 up with no branch to mispredict.
        let (head, tail) = if len >= 4 {
            let inner = if len >= 8 { 4 } else { 0 };
            let head = entry::<4>(bytes, 0) | entry::<4>(bytes, inner) << 32;
            (head, entry::<4>(bytes, len - 4 - inner) | entry::<4>(bytes, len - 4) << 32)
        } else if len > 0 {
            (bytes[0] as u64 | (bytes[len / 2] as u64) << 8 | (bytes[len - 1] as u64) << 16, 0)
        } else {
            (0, 0)
        };
        Self { bytes, head: Self::cased(head), tail: Self::cased(tail) }
    }

    #[inline(always)]
    const fn cased(word: u64) -> u64 {
        const EACH: u64 = 0x0101_0101_0101_0101;
        if !FOLD {
            return word;
        }
        let low = word & (0x7f * EACH);
        let capitals = (low + (0x80 - 0x41) * EACH) & !(low + (0x7f - 0x5a) * EACH) & !word & (0x80 * EACH);
        word | capitals >> 2
    }

    /// Reads the middle only when `WHOLE`; most sets of keys differ in their ends or lengths.
    #[inline(always)]
    pub const fn hash<const WHOLE: bool>(self, seed: u64) -> u64 {
        let mut middle = seed;
        let mut at = 8;
        while WHOLE && at + 8 < self.bytes.len() {
            middle = mix(middle, Self::cased(entry::<8>(self.bytes, at)));
            at += 8;
        }
        let length = (self.bytes.len() as u64 + 1).wrapping_mul(seed.rotate_left(32) | 1);
        fold(self.head ^ middle, self.tail ^ length)
    }

    #[inline(always)]
    pub const fn is(self, text: &str) -> bool {
        let len = self.bytes.len();
        if text.len() != len {
            return false;
        }
        let other = Key::<FOLD>::of(text.as_bytes());
        let mut difference = (self.head ^ other.head) | (self.tail ^ other.tail);
        let mut at = 8;
        while at + 8 < len {
            difference |= Self::cased(entry::<8>(self.bytes, at)) ^ Self::cased(entry::<8>(other.bytes, at));
            at += 8;
        }
        difference == 0
    }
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

/// The bucket of a hash, among a power of two.
#[inline(always)]
pub const fn bucket(hash: u64, buckets: usize) -> usize {
    (hash >> 32) as usize & (buckets - 1)
}

/// The slot of a hash under its bucket's pilot, among a power of two from 2 up.
#[inline(always)]
pub const fn slot(hash: u64, pilot: u64, slots: usize) -> usize {
    ((hash ^ pilot).wrapping_mul(SPREAD) >> (64 - slots.trailing_zeros())) as usize
}

/// The only position that can have this hash. A slot holds its position XOR its key's hash, so nearly
/// every other hash gives a position out of range, and is refused before any key is read.
#[inline(always)]
pub const fn candidate(hash: u64, pilots: &[u8], slots: &[u8]) -> usize {
    let pilot = entry::<2>(pilots, 2 * bucket(hash, pilots.len() / 2));
    (entry::<4>(slots, 4 * slot(hash, pilot, slots.len() / 4)) as u32 ^ hash as u32) as usize
}
