/// What a load has done.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// The pack's, which `data_fingerprint()` gives until the next load.
    pub data_fingerprint: u64,
    /// The qualified names of the tables that were read anew.
    pub changed_tables: Vec<&'static str>,
}

/// One for each table. Loads take turns by this lock, which no reader takes.
static HISTORIES: Mutex<Vec<History>> = Mutex::new(Vec::new());

/// Replaces the rows of all tables at once with those of a pack. Other threads may read meanwhile.
///
/// Rows from before stay valid, so the memory of each table that changes is never freed.
///
/// # Errors
///
/// If the pack is not whole, or not for this program. Nothing has then changed.
pub fn load_pack(bytes: &[u8]) -> Result<Loaded, PackError> {
    let pack = Pack::open(bytes)?;
    let mut histories = HISTORIES.lock().unwrap_or_else(PoisonError::into_inner);
    let old = current();
    let changes = check_tables(&pack, Some(old)).ok_or(PackError::Damaged)?;
    let changed_tables: Vec<&str> = SCHEMAS.iter().zip(&changes).filter(|(_, change)| change.is_some()).map(|(schema, _)| schema.name).collect();
    if !changed_tables.is_empty() || pack.fingerprints != old.fingerprints {
        publish(build(&pack, changes, Some(old), &mut histories));
    }
    Ok(Loaded { data_fingerprint: pack.fingerprints[1], changed_tables })
}

#[cold]
fn read_compiled_in() -> Snapshot {
    const SOUND: &str = "the compiled-in pack is sound";
    let pack = Pack::open(&PACK).expect(SOUND);
    build(&pack, check_tables(&pack, None).expect(SOUND), None, &mut Vec::new())
}

/// A table that differs from the program's, and has been checked.
struct Change<'a> {
    /// `None` if only values differ.
    roster: Option<Roster>,
    text: &'a str,
}

/// `None` for a damaged pack. Else an item for each table, which is `None` if the program can keep its own.
fn check_tables<'a>(pack: &Pack<'a>, old: Option<&Snapshot>) -> Option<Vec<Option<Change<'a>>>> {
    let mut changes = Vec::new();
    for (number, (table, schema)) in pack.tables.iter().zip(SCHEMAS).enumerate() {
        if let Some(old) = old.filter(|old| old.hashes[number] == table.hash) {
            require(old.rosters[number].identities.len() == table.count)?;
            changes.push(None);
            continue;
        }
        let has_same_rows = old.is_some_and(|old| old.rosters[number].is_that_of(table));
        let roster = if has_same_rows { None } else { Some(Roster::read(table, schema)?) };
        check_values(table, schema, &pack.tables)?;
        changes.push(Some(Change { roster, text: str::from_utf8(table.text).ok()? }));
    }
    Some(changes)
}

fn check_values(table: &PackedTable<'_>, schema: &Schema, tables: &[PackedTable<'_>]) -> Option<()> {
    // Summed as bytes, of which the processor adds many at once.
    let count_zeros = |chunk: &[u8]| chunk.iter().map(|byte| u8::from(*byte == 0)).sum::<u8>() as usize;
    let strings_left = table.text.chunks(128).map(count_zeros).sum();
    let mut input = Checker { numbers: Cursor(table.numbers), strings_left, depth: 0, tables };
    for _ in 0..table.count {
        (schema.check_row)(&mut input)?;
    }
    require(input.numbers.0.is_empty() && input.strings_left == 0 && table.text.last().is_none_or(|byte| *byte == 0))
}

fn build(pack: &Pack<'_>, changes: Vec<Option<Change<'_>>>, old: Option<&Snapshot>, histories: &mut Vec<History>) -> Snapshot {
    histories.resize_with(SCHEMAS.len(), History::default);
    let mut builder = Builder { pack, texts: Vec::new(), rosters: Vec::new() };
    // Every roster comes first, since any table may refer to any other.
    for (number, change) in changes.into_iter().enumerate() {
        let mut roster = old.map(|old| old.rosters[number]);
        builder.texts.push(change.as_ref().map(|change| change.text));
        if let Some(mut new) = change.and_then(|change| change.roster) {
            histories[number].identify(&mut new, roster);
            roster = Some(Box::leak(Box::new(new)));
        }
        builder.rosters.push(roster.expect("the first pack gives every roster"));
    }
    Snapshot {
        tables: Tables::build(&builder, old.map(|old| &old.tables)),
        fingerprints: pack.fingerprints,
        hashes: pack.tables.iter().map(|table| table.hash).collect(),
        rosters: builder.rosters,
    }
}

struct Builder<'a> {
    pack: &'a Pack<'a>,
    /// Of each table that has changed.
    texts: Vec<Option<&'a str>>,
    rosters: Vec<&'static Roster>,
}

impl Builder<'_> {
    fn table<R: Row>(&self, number: usize, old: Option<&'static Table<R>>) -> &'static Table<R> {
        let Some(text) = self.texts[number] else { return old.expect("the first pack gives every table") };
        let numbers = Cursor(self.pack.tables[number].numbers);
        let mut input = Reader { numbers, text: String::from(text).leak(), rosters: &self.rosters };
        Box::leak(Box::new(Table::read(&mut input, self.rosters[number], old)))
    }
}
