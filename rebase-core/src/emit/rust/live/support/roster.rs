/// Which rows a table has: their names, stable ids and identities. Packs that change only values share one.
pub struct Roster {
    names: Names,
    /// By position. Empty without stable ids.
    stable_ids: Vec<u32>,
    by_stable_id: Slots,
    /// Each with its row's position, in the order of the names.
    former_names: Vec<(String, usize)>,
    former_name_list: OnceLock<Vec<&'static str>>,
    /// By position. A handle is one of these.
    pub identities: Vec<u32>,
    /// By identity, with the rows that have been removed.
    known: Vec<Known>,
    /// The streams that `stable_ids` and `former_names` came from.
    streams: [Box<[u8]>; 2],
}

#[derive(Clone, Copy)]
struct Known {
    position: u32,
    stable_id: u32,
}

/// The position of a row that has none.
const REMOVED: u32 = u32::MAX;

struct Names {
    /// Each name, and a zero after it.
    text: Box<str>,
    /// One for each row, and one for the end.
    starts: Vec<u32>,
    slots: Slots,
    ignore_case: bool,
}

const ANY_CASE: __support::Reading = __support::Reading { ignore_case: true, ..__support::EXACT };

impl Names {
    fn read(table: &PackedTable<'_>, ignore_case: bool) -> Option<Self> {
        require(table.count <= table.names.len())?;
        let text = str::from_utf8(table.names).ok()?;
        let reading = if ignore_case { ANY_CASE } else { __support::EXACT };
        let mut slots = Slots::with_room_for(table.count);
        let mut starts = Vec::with_capacity(table.count + 1);
        let mut hashes = Vec::with_capacity(table.count);
        let mut start = 0;
        for _ in 0..table.count {
            let end = start + find_zero(&table.names[start..])?;
            starts.push(start as u32);
            hashes.push(reading.key(&text[start..end]).hash(slots.seed));
            start = end + 1;
        }
        require(start == text.len())?;
        starts.push(start as u32);
        // In a loop of its own, the processor can fetch many slots at once.
        for (position, hash) in hashes.into_iter().enumerate() {
            let is_same = |other| reading.key(name_at(text, &starts, position)).is(name_at(text, &starts, other));
            require(slots.insert(hash, position, is_same) == position)?;
        }
        Some(Self { text: text.into(), starts, slots, ignore_case })
    }

    #[inline]
    fn at(&self, position: usize) -> &str {
        name_at(&self.text, &self.starts, position)
    }

    #[inline]
    fn find(&self, name: &str) -> Option<usize> {
        if self.ignore_case { self.find_by(ANY_CASE, name) } else { self.find_by(__support::EXACT, name) }
    }

    #[inline(always)]
    fn find_by(&self, reading: __support::Reading, name: &str) -> Option<usize> {
        let key = reading.key(name);
        self.slots.probe(key.hash(self.slots.seed), |position| key.is(self.at(position))).ok()
    }

    /// For names that mostly come in the order of the rows: a look at the `expected` one is cheaper than a search.
    #[inline]
    fn find_next(&self, name: &str, expected: &mut usize) -> Option<usize> {
        let is_expected = *expected + 1 < self.starts.len() && self.at(*expected) == name;
        let found = if is_expected { *expected } else { self.find(name)? };
        *expected = found + 1;
        Some(found)
    }

    /// The same text for all spellings that name one row.
    fn folded<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.ignore_case { name.to_ascii_lowercase().into() } else { name.into() }
    }
}

#[inline(always)]
fn name_at<'a>(text: &'a str, starts: &[u32], position: usize) -> &'a str {
    &text[starts[position] as usize..starts[position + 1] as usize - 1]
}

impl Roster {
    /// Its rows have no identities until `History::identify` gives them.
    fn read(table: &PackedTable<'_>, schema: &Schema) -> Option<Self> {
        require(!schema.single || table.count == 1)?;
        let names = Names::read(table, schema.ignore_case)?;
        let (stable_ids, by_stable_id) = read_stable_ids(table.stable_ids, if schema.stable_ids { table.count } else { 0 })?;
        Some(Self {
            names,
            stable_ids,
            by_stable_id,
            former_names: read_former_names(table)?,
            former_name_list: OnceLock::new(),
            identities: Vec::new(),
            known: Vec::new(),
            streams: [table.stable_ids.into(), table.former_names.into()],
        })
    }

    fn is_that_of(&self, table: &PackedTable<'_>) -> bool {
        let [stable_ids, former_names] = &self.streams;
        self.identities.len() == table.count
            && self.names.text.as_bytes() == table.names
            && **stable_ids == *table.stable_ids
            && **former_names == *table.former_names
    }

    #[inline]
    pub fn position(&self, identity: u32) -> usize {
        (self.known[identity as usize].position as usize).min(self.identities.len())
    }

    #[inline]
    pub fn stable_id(&self, identity: u32) -> u32 {
        self.known[identity as usize].stable_id
    }

    #[inline]
    pub fn with_name(&self, name: &str) -> Option<u32> {
        self.names.find(name).map(|position| self.identities[position])
    }

    #[inline]
    pub fn with_stable_id(&self, id: u32) -> Option<u32> {
        let hash = __support::mix(self.by_stable_id.seed, id.into());
        let position = self.by_stable_id.probe(hash, |position| self.stable_ids[position] == id).ok()?;
        Some(self.identities[position])
    }

    pub fn with_any_name(&self, name: &str) -> Option<u32> {
        match self.former_names.binary_search_by(|(former, _)| former.as_str().cmp(name)) {
            Ok(at) => Some(self.identities[self.former_names[at].1]),
            Err(_) => self.with_name(name),
        }
    }

    pub fn former_names(&'static self) -> &'static [&'static str] {
        self.former_name_list.get_or_init(|| self.former_names.iter().map(|(name, _)| name.as_str()).collect())
    }
}

fn read_stable_ids(stream: &[u8], count: usize) -> Option<(Vec<u32>, Slots)> {
    let mut cursor = Cursor(stream);
    let mut ids = Vec::with_capacity(count);
    let mut slots = Slots::with_room_for(count);
    for position in 0..count {
        let id = u32::try_from(cursor.unsigned()?).ok()?;
        require(slots.insert(__support::mix(slots.seed, id.into()), position, |other| ids[other] == id) == position)?;
        ids.push(id);
    }
    cursor.0.is_empty().then_some((ids, slots))
}

fn read_former_names(table: &PackedTable<'_>) -> Option<Vec<(String, usize)>> {
    let mut cursor = Cursor(table.former_names);
    let mut names = Vec::new();
    while !cursor.0.is_empty() {
        let position = cursor.below(table.count)?;
        let name = cursor.take(find_zero(cursor.0)?)?;
        cursor.take(1)?;
        names.push((str::from_utf8(name).ok()?.into(), position));
    }
    names.sort();
    Some(names)
}
