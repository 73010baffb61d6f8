pub struct Map<K: 'static, V: 'static>(pub(super) &'static [(K, V)]);

impl<K, V> Map<K, V> {
    /// The number of entries.
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no entries.
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The entries, in key order.
    pub fn iter(&self) -> ::core::slice::Iter<'static, (K, V)> {
        self.0.iter()
    }
}

impl<V> Map<&'static str, V> {
    /// The value of that key.
    pub fn get(&self, key: &str) -> ::core::option::Option<&'static V> {
        let entries = self.0;
        entries.binary_search_by(|entry| entry.0.cmp(key)).ok().map(|at| &entries[at].1)
    }
}

impl<K: Rank, V> Map<K, V> {
    /// The value of that key.
    pub fn get(&self, key: K) -> ::core::option::Option<&'static V> {
        let entries = self.0;
        entries.binary_search_by_key(&key.rank(), |entry| entry.0.rank()).ok().map(|at| &entries[at].1)
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = &'static (K, V);
    type IntoIter = ::core::slice::Iter<'static, (K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for &Map<K, V> {
    type Item = &'static (K, V);
    type IntoIter = ::core::slice::Iter<'static, (K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(&[])
    }
}

impl<K: ::core::fmt::Debug, V: ::core::fmt::Debug> ::core::fmt::Debug for Map<K, V> {
    fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        formatter.debug_map().entries(self.iter().map(|(key, value)| (key, value))).finish()
    }
}

macro_rules! rank {
    ($($int:ty)*) => {$(
        impl Rank for $int {
            fn rank(self) -> i128 {
                self as i128
            }
        }
    )*};
}

rank!(i8 i16 i32 i64 u8 u16 u32 u64);
