/// What a pack can hold. Rows point into memory that is never freed, so a first pass checks all of the pack without
/// allocating, and only then does a second build anything.
pub trait Value: Sized + 'static {
    /// Passes over one value. `None` if no data can give those bytes.
    fn check(input: &mut Checker<'_>) -> Option<()>;

    /// Builds a value that has passed `check`.
    fn read(input: &mut Reader<'_>) -> Self;
}

const CHECKED: &str = "the pack has been checked";
/// No data has lists or maps deeper than this, and a type can hold itself only through them.
const NESTING: u32 = 16;

pub struct Checker<'a> {
    numbers: Cursor<'a>,
    strings_left: usize,
    depth: u32,
    /// Where references get their limits.
    tables: &'a [PackedTable<'a>],
}

impl Checker<'_> {
    /// Each item uses up a byte or a string, so a false count soon fails.
    #[inline]
    fn items<T: Value>(&mut self) -> Option<()> {
        require(self.depth < NESTING)?;
        self.depth += 1;
        for _ in 0..self.numbers.unsigned()? {
            T::check(self)?;
        }
        self.depth -= 1;
        Some(())
    }

    #[inline]
    fn reference(&mut self, table: usize) -> Option<()> {
        self.numbers.below(self.tables[table].count).map(drop)
    }
}

pub struct Reader<'a> {
    numbers: Cursor<'a>,
    text: &'static str,
    rosters: &'a [&'static Roster],
}

impl Reader<'_> {
    #[inline]
    fn unsigned(&mut self) -> u64 {
        self.numbers.unsigned().expect(CHECKED)
    }

    /// The identity of the row at the position that comes next.
    #[inline]
    fn reference(&mut self, table: usize) -> u32 {
        self.rosters[table].identities[self.unsigned() as usize]
    }
}

macro_rules! integers {
    ($read:ident: $($int:ident)*) => {$(
        impl Value for $int {
            #[inline]
            fn check(input: &mut Checker<'_>) -> Option<()> {
                require($int::try_from(input.numbers.$read()?).is_ok())
            }

            #[inline]
            fn read(input: &mut Reader<'_>) -> Self {
                input.numbers.$read().expect(CHECKED) as $int
            }
        }
    )*};
}

integers!(unsigned: u8 u16 u32 u64);
integers!(signed: i8 i16 i32 i64);

macro_rules! floats {
    ($($float:ident)*) => {$(
        impl Value for $float {
            #[inline]
            fn check(input: &mut Checker<'_>) -> Option<()> {
                require(!$float::from_le_bytes(input.numbers.array()?).is_nan())
            }

            #[inline]
            fn read(input: &mut Reader<'_>) -> Self {
                $float::from_le_bytes(input.numbers.array().expect(CHECKED))
            }
        }
    )*};
}

floats!(f32 f64);

impl Value for bool {
    #[inline]
    fn check(input: &mut Checker<'_>) -> Option<()> {
        require(input.numbers.array()? <= [1])
    }

    #[inline]
    fn read(input: &mut Reader<'_>) -> Self {
        input.unsigned() == 1
    }
}

impl Value for &'static str {
    #[inline]
    fn check(input: &mut Checker<'_>) -> Option<()> {
        input.strings_left = input.strings_left.checked_sub(1)?;
        Some(())
    }

    #[inline]
    fn read(input: &mut Reader<'_>) -> Self {
        let (text, rest) = input.text.split_at(find_zero(input.text.as_bytes()).expect(CHECKED));
        input.text = &rest[1..];
        text
    }
}

impl Value for Duration {
    fn check(input: &mut Checker<'_>) -> Option<()> {
        require((0..1 << 50).contains(&input.numbers.signed()?))
    }

    fn read(input: &mut Reader<'_>) -> Self {
        Self::from_millis(i64::read(input) as u64)
    }
}

impl<T: Value> Value for Option<T> {
    #[inline]
    fn check(input: &mut Checker<'_>) -> Option<()> {
        match input.numbers.array()? {
            [0] => Some(()),
            [1] => T::check(input),
            _ => None,
        }
    }

    #[inline]
    fn read(input: &mut Reader<'_>) -> Self {
        bool::read(input).then(|| T::read(input))
    }
}

impl<T: Value> Value for &'static [T] {
    #[inline]
    fn check(input: &mut Checker<'_>) -> Option<()> {
        input.items::<T>()
    }

    #[inline]
    fn read(input: &mut Reader<'_>) -> Self {
        (0..input.unsigned() as usize).map(|_| T::read(input)).collect::<Vec<T>>().leak()
    }
}

/// An entry of a map.
impl<K: Value, V: Value> Value for (K, V) {
    #[inline]
    fn check(input: &mut Checker<'_>) -> Option<()> {
        K::check(input)?;
        V::check(input)
    }

    #[inline]
    fn read(input: &mut Reader<'_>) -> Self {
        (K::read(input), V::read(input))
    }
}
