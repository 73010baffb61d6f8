/// One part of a key.
#[derive(Clone, Copy, PartialEq)]
pub enum Part<'a> {
    Number(u64),
    Text(&'a str),
}

#[inline]
fn hash_key(seed: u64, key: &[Part<'_>]) -> u64 {
    key.iter().fold(seed, |hash, part| match part {
        Part::Number(number) => __support::mix(hash, *number),
        Part::Text(text) => __support::EXACT.key(text).hash(hash),
    })
}

/// A table's rows in the order of one index. It is built on first use.
struct Index<H> {
    positions: Vec<u32>,
    handles: Vec<H>,
    groups: Groups,
}

/// The rows of each distinct key. A sorted index has none.
struct Groups {
    /// The parts of each group's key.
    keys: Vec<Part<'static>>,
    /// Where each group starts among the index's rows, and then where the last ends.
    starts: Vec<u32>,
    slots: Slots,
}

/// What a lookup has found, all from one pack.
pub struct Found<R: Row> {
    table: &'static Table<R>,
    index: &'static Index<R::Handle>,
    range: Range<usize>,
}

impl<R: Row> Found<R> {
    #[inline]
    pub fn row(self) -> Option<&'static R> {
        self.index.positions[self.range].first().map(|position| &self.table.rows[*position as usize])
    }

    #[inline]
    pub fn handles(self) -> &'static [R::Handle] {
        &self.index.handles[self.range]
    }
}

impl<R: Row> Table<R> {
    /// The rows with that key. `key_of` gives a row's key for each of the items that `item_count` says it has.
    #[inline]
    pub fn with_key<const N: usize>(
        &'static self,
        number: usize,
        key: [Part<'_>; N],
        item_count: fn(&R) -> Option<usize>,
        key_of: fn(&R, usize) -> Option<[Part<'static>; N]>,
    ) -> Found<R> {
        let index = self.indexes[number].get_or_init(|| self.group(item_count, key_of));
        let Groups { keys, starts, slots } = &index.groups;
        let group = slots.probe(hash_key(slots.seed, &key), |group| keys[group * N..][..N] == key);
        Found { table: self, index, range: group.map_or(0..0, |group| starts[group] as usize..starts[group + 1] as usize) }
    }

    fn group<const N: usize>(
        &self,
        item_count: fn(&R) -> Option<usize>,
        key_of: fn(&R, usize) -> Option<[Part<'static>; N]>,
    ) -> Index<R::Handle> {
        let mut slots = Slots::with_room_for(self.rows.iter().filter_map(item_count).sum());
        let mut keys = Vec::new();
        let mut members: Vec<(u32, u32)> = Vec::new();
        for (position, row) in self.rows.iter().enumerate() {
            for key in (0..item_count(row).unwrap_or(0)).filter_map(|item| key_of(row, item)) {
                let new_group = keys.len() / N;
                let group = slots.insert(hash_key(slots.seed, &key), new_group, |group| keys[group * N..][..N] == key);
                if group == new_group {
                    keys.extend(key);
                }
                members.push((group as u32, position as u32));
            }
        }
        members.sort_unstable();
        // A row is found once, however often its list has the key.
        members.dedup();
        let mut starts = vec![0];
        for group in members.chunk_by(|left, right| left.0 == right.0) {
            starts.push(starts[starts.len() - 1] + group.len() as u32);
        }
        self.index(members.iter().map(|(_, position)| *position).collect(), Groups { keys, starts, slots })
    }

    /// The rows whose key is from `low` to `high`.
    #[inline]
    pub fn within<K: PartialOrd + Copy>(&'static self, number: usize, low: K, high: K, key_of: impl Fn(&R) -> Option<K>) -> Found<R> {
        let key_at = |position: &u32| key_of(&self.rows[*position as usize]);
        let index = self.indexes[number].get_or_init(|| {
            let mut keyed: Vec<(K, u32)> = (0..self.rows.len() as u32).filter_map(|at| Some((key_at(&at)?, at))).collect();
            keyed.sort_unstable_by(|left, right| left.partial_cmp(right).expect("no row holds NaN"));
            let no_groups = Groups { keys: Vec::new(), starts: Vec::new(), slots: Slots::with_room_for(0) };
            self.index(keyed.iter().map(|(_, position)| *position).collect(), no_groups)
        });
        let start = index.positions.partition_point(|position| key_at(position) < Some(low));
        let end = index.positions.partition_point(|position| key_at(position) <= Some(high));
        Found { table: self, index, range: if low <= high { start..end } else { 0..0 } }
    }

    fn index(&self, positions: Vec<u32>, groups: Groups) -> Index<R::Handle> {
        let handles = positions.iter().map(|position| R::handle(self.roster.identities[*position as usize])).collect();
        Index { positions, handles, groups }
    }
}
