/// All the data, as one pack gave it.
struct Snapshot {
    tables: Tables,
    fingerprints: [u64; 2],
    /// These two have an item for each table.
    hashes: Vec<u64>,
    rosters: Vec<&'static Roster>,
}

/// The number of the snapshot that readers see. Storing it is the one switch that publishes a pack.
static CURRENT: AtomicUsize = AtomicUsize::new(0);
/// Snapshot 0.
static COMPILED_IN: OnceLock<Snapshot> = OnceLock::new();
/// The later ones. Shelf `n` has room for those from `2^n` on, so none ever moves, and two steps reach any.
static SHELVES: [OnceLock<Box<[OnceLock<Snapshot>]>>; usize::BITS as usize] = [const { OnceLock::new() }; usize::BITS as usize];

#[inline]
fn place_of(number: usize) -> &'static OnceLock<Snapshot> {
    let shelf = number.ilog2() as usize;
    let room = 1 << shelf;
    &SHELVES[shelf].get_or_init(|| (0..room).map(|_| OnceLock::new()).collect())[number - room]
}

#[inline]
fn current() -> &'static Snapshot {
    match CURRENT.load(Ordering::Acquire) {
        0 => COMPILED_IN.get_or_init(read_compiled_in),
        number => place_of(number).get().expect("a snapshot is in place before its number is stored"),
    }
}

/// Only for the thread whose turn it is to load.
fn publish(snapshot: Snapshot) {
    let number = CURRENT.load(Ordering::Relaxed) + 1;
    place_of(number).get_or_init(|| snapshot);
    CURRENT.store(number, Ordering::Release);
}

#[inline]
pub fn tables() -> &'static Tables {
    &current().tables
}

/// `SCHEMA_FINGERPRINT`, as the pack that was loaded last has it.
pub fn schema_fingerprint() -> u64 {
    current().fingerprints[0]
}

/// `DATA_FINGERPRINT`, as the pack that was loaded last has it.
pub fn data_fingerprint() -> u64 {
    current().fingerprints[1]
}
