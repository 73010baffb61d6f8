/// What the loader knows of a table, whatever its row type.
struct Schema {
    name: &'static str,
    stable_ids: bool,
    ignore_case: bool,
    single: bool,
    check_row: fn(&mut Checker<'_>) -> Option<()>,
}

pub trait Row: Sized + 'static {
    type Handle: Copy;
    const INDEX_COUNT: usize;

    fn handle(identity: u32) -> Self::Handle;

    /// As for a `Value`.
    fn check(input: &mut Checker<'_>) -> Option<()>;

    fn read(name: &'static str, input: &mut Reader<'_>) -> Self;
}

/// A table as one pack gave it. It never changes and is never freed.
pub struct Table<R: Row> {
    pub rows: &'static [R],
    pub roster: &'static Roster,
    /// A removed row has its last values.
    by_identity: Vec<&'static R>,
    indexes: Vec<OnceLock<Index<R::Handle>>>,
}

impl<R: Row> Table<R> {
    fn read(input: &mut Reader<'_>, roster: &'static Roster, old: Option<&Self>) -> Self {
        let rows: Vec<R> = (0..roster.identities.len()).map(|position| R::read(roster.names.at(position), input)).collect();
        let rows: &'static [R] = rows.leak();
        let old_rows = old.map_or(&[][..], |old| &old.by_identity);
        let latest = |(identity, known): (usize, &Known)| rows.get(known.position as usize).unwrap_or_else(|| old_rows[identity]);
        let by_identity = roster.known.iter().enumerate().map(latest).collect();
        Self { rows, roster, by_identity, indexes: (0..R::INDEX_COUNT).map(|_| OnceLock::new()).collect() }
    }

    #[inline]
    pub fn row(&self, identity: u32) -> &'static R {
        self.by_identity[identity as usize]
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<&'static R> {
        self.roster.names.find(name).map(|position| &self.rows[position])
    }
}
