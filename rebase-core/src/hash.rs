//! Hashes of bytes.

/// 64-bit FNV-1a: the same on every machine and in every release, and easy to write anywhere else.
pub struct StableHasher(u64);

impl Default for StableHasher {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl StableHasher {
    /// Goes on from a finished hash.
    pub fn resume(hash: u64) -> Self {
        Self(hash)
    }

    #[inline(always)]
    pub fn byte(&mut self, byte: u8) {
        self.0 = (self.0 ^ byte as u64).wrapping_mul(0x100_0000_01b3);
    }

    pub fn bytes(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.byte(*byte);
            bytes = rest;
        }
    }

    pub fn finish(&self) -> u64 {
        self.0
    }
}

pub fn stable_hash(bytes: &[u8]) -> u64 {
    let mut hasher = StableHasher::default();
    hasher.bytes(bytes);
    hasher.finish()
}

/// Tells versions of a file apart, quickly even when unoptimised. No defence against a forger.
pub fn digest(bytes: &[u8]) -> u64 {
    let (mut blocks, rest) = bytes.as_chunks::<16>();
    let mut hash = stable_hash(rest) ^ bytes.len() as u64;
    while let [block, later @ ..] = blocks {
        let words = u128::from_le_bytes(*block);
        let product = (hash ^ words as u64) as u128 * ((words >> 64) as u64 ^ 0xa076_1d64_f8bd_e42f) as u128;
        hash = hash.rotate_left(5) ^ product as u64 ^ (product >> 64) as u64;
        blocks = later;
    }
    hash
}
