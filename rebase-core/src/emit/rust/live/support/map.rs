impl<V: Value> Value for __support::Map<&'static str, V> {
    fn check(input: &mut Checker<'_>) -> Option<()> {
        input.items::<(&str, V)>()
    }

    fn read(input: &mut Reader<'_>) -> Self {
        Self(Value::read(input), &[])
    }
}

impl<K: Value + __support::Rank, V: Value> Value for __support::Map<K, V> {
    fn check(input: &mut Checker<'_>) -> Option<()> {
        input.items::<(K, V)>()
    }

    /// Handles stand in the order of their rows, which need not be that of their identities.
    fn read(input: &mut Reader<'_>) -> Self {
        let entries: &[(K, V)] = Value::read(input);
        if entries.is_sorted_by_key(|entry| entry.0.rank()) {
            return Self(entries, &[]);
        }
        let mut by_rank: Vec<u32> = (0..entries.len() as u32).collect();
        by_rank.sort_by_key(|at| entries[*at as usize].0.rank());
        Self(entries, by_rank.leak())
    }
}

impl<K: __support::Rank, V> __support::Map<K, V> {
    pub(super) fn position(&self, key: K) -> Option<usize> {
        let Self(entries, by_rank) = *self;
        if by_rank.is_empty() {
            return entries.binary_search_by_key(&key.rank(), |entry| entry.0.rank()).ok();
        }
        let found = by_rank.binary_search_by_key(&key.rank(), |at| entries[*at as usize].0.rank()).ok()?;
        Some(by_rank[found] as usize)
    }
}
