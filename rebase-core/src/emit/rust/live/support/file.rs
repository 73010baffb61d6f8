const HEADER_BYTES: usize = 56;

/// The bytes that are yet to be read. Each method gives `None` rather than pass their end.
struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    #[inline]
    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (array, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*array)
    }

    fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_le_bytes)
    }

    fn u64(&mut self) -> Option<u64> {
        self.array().map(u64::from_le_bytes)
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        let (taken, rest) = self.0.split_at_checked(count)?;
        self.0 = rest;
        Some(taken)
    }

    fn stream(&mut self) -> Option<&'a [u8]> {
        let length = self.u32()?;
        self.take(length as usize)
    }

    /// LEB128.
    #[inline]
    fn unsigned(&mut self) -> Option<u64> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let [byte] = self.array()?;
            if shift == 63 && byte > 1 {
                return None;
            }
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
            shift += 7;
        }
    }

    #[inline]
    fn signed(&mut self) -> Option<i64> {
        self.unsigned().map(|zigzag| (zigzag >> 1) as i64 ^ -((zigzag & 1) as i64))
    }

    #[inline]
    fn below(&mut self, limit: usize) -> Option<usize> {
        self.unsigned().filter(|number| *number < limit as u64).map(|number| number as usize)
    }
}

#[inline]
fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

/// Where the first string of a stream ends.
#[inline]
fn find_zero(bytes: &[u8]) -> Option<usize> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let mut at = 0;
    while let Some(word) = bytes[at..].first_chunk() {
        let word = u64::from_le_bytes(*word);
        let zeros = word.wrapping_sub(EACH) & !word & (0x80 * EACH);
        if zeros != 0 {
            return Some(at + zeros.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    Some(at + bytes[at..].iter().position(|byte| *byte == 0)?)
}

fn checksum(bytes: &[u8]) -> u32 {
    let step = |sum: u32, word: u32| (sum ^ word).wrapping_mul(0x9e37_79b1).rotate_left(15);
    let (words, rest) = bytes.as_chunks::<4>();
    let sum = words.iter().fold(1, |sum, word| step(sum, u32::from_le_bytes(*word)));
    rest.iter().fold(sum, |sum, byte| step(sum, u32::from(*byte)))
}

/// A whole pack for this program, whose streams are yet to be checked.
struct Pack<'a> {
    fingerprints: [u64; 2],
    tables: Vec<PackedTable<'a>>,
}

struct PackedTable<'a> {
    hash: u64,
    count: usize,
    names: &'a [u8],
    stable_ids: &'a [u8],
    former_names: &'a [u8],
    text: &'a [u8],
    numbers: &'a [u8],
}

impl<'a> Pack<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, PackError> {
        use PackError::{Cut, Damaged};
        let mut cursor = Cursor(bytes.strip_prefix(b"ReBasePk").ok_or(PackError::NotAPack)?);
        let version = cursor.u32().ok_or(Cut)?;
        if version > 1 {
            return Err(PackError::NewerFormat(version));
        }
        let sum = cursor.u32().ok_or(Cut)?;
        let summed = cursor.0;
        let length = cursor.u64().ok_or(Cut)?;
        let layout = cursor.u64().ok_or(Cut)?;
        let fingerprints = [cursor.u64().ok_or(Cut)?, cursor.u64().ok_or(Cut)?];
        let side = cursor.u32().ok_or(Cut)? as usize;
        let table_count = cursor.u32().ok_or(Cut)? as usize;
        require(length <= bytes.len() as u64).ok_or(Cut)?;
        require(version == 1 && length == bytes.len() as u64 && sum == checksum(summed)).ok_or(Damaged)?;
        if layout != LAYOUT {
            return Err(if side == SIDE { PackError::OtherSchema } else { PackError::OtherSide(SIDES.get(side).ok_or(Damaged)?) });
        }
        let tables: Option<Vec<_>> = SCHEMAS.iter().map(|_| PackedTable::read(&mut cursor)).collect();
        require(table_count == SCHEMAS.len() && cursor.0.is_empty()).ok_or(Damaged)?;
        Ok(Self { fingerprints, tables: tables.ok_or(Damaged)? })
    }
}

impl<'a> PackedTable<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Option<Self> {
        let table = Self {
            hash: cursor.u64()?,
            count: cursor.u32()? as usize,
            names: cursor.stream()?,
            stable_ids: cursor.stream()?,
            former_names: cursor.stream()?,
            text: cursor.stream()?,
            numbers: cursor.stream()?,
        };
        let _text_keys = cursor.stream()?;
        Some(table)
    }
}
