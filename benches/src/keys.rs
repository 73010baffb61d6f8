//! The keys that lookups are measured on. The build script shares this file.

use std::collections::HashSet;

use fastrand::Rng;

pub const SIZES: [usize; 3] = [25, 1_000, 10_000];

const QUALITIES: &str = "ancient ash blessed bone bronze cracked cursed dire elder frost gilded greater hollow iron jade lesser \
    mithril molten oak obsidian pale rusty shadow silver steel storm sunken thorn venomous wild";
const THINGS: &str = "amulet archer arrow axe bat boar boots bow buckler cloak crossbow dagger drake elixir gauntlets ghoul goblin \
    golem halberd helm imp key lantern mace ore potion rat ring rune scimitar scroll serpent shield skeleton spear spider staff \
    sword tome troll wand warhammer wolf wraith";
const ORIGINS: &str = "agility dawn embers haste kings might night ruin thieves warding winter wisdom";

/// Distinct names as games have them, of 3 to about 30 characters. `REBASE_BENCH_NAMES` may name a file with
/// others, one to a line.
pub fn names(count: usize, rng: &mut Rng) -> Vec<String> {
    if let Some(path) = std::env::var_os("REBASE_BENCH_NAMES") {
        let text = std::fs::read_to_string(path).expect("REBASE_BENCH_NAMES names a readable file");
        let mut names: Vec<String> = text.lines().map(str::to_owned).collect();
        rng.shuffle(&mut names);
        names.truncate(count);
        return names;
    }
    let [qualities, things, origins] =
        [QUALITIES, THINGS, ORIGINS].map(|words| words.split_whitespace().collect::<Vec<_>>());
    let (mut seen, mut names) = (HashSet::new(), Vec::new());
    while names.len() < count {
        let [quality, thing, origin] = [&qualities, &things, &origins].map(|words| words[rng.usize(..words.len())]);
        let name = match rng.u8(..10) {
            0..2 => thing.to_owned(),
            2..6 => format!("{quality}_{thing}"),
            6 => format!("{thing}_{}", rng.u8(1..100)),
            7 => format!("{quality}_{thing}_{}", rng.u8(1..20)),
            8 => format!("{thing}_of_{origin}"),
            _ => format!("{quality}_{thing}_of_{origin}"),
        };
        names.extend(seen.insert(name.clone()).then_some(name));
    }
    names
}

/// A table's keys, and as many of the same kind that it lacks.
pub struct Keys {
    pub names: Vec<String>,
    pub absent_names: Vec<String>,
    pub dense: Vec<u32>,
    pub sparse: Vec<u32>,
    pub absent_numbers: Vec<u32>,
}

pub fn keys(size: usize) -> Keys {
    let mut rng = Rng::with_seed(size as u64);
    let mut names = names(2 * size, &mut rng);
    rng.shuffle(&mut names);
    let absent_names = names.split_off(size.min(names.len() * 9 / 10));
    let size = names.len();
    // Shuffled, so that the dense index needs its table.
    let mut dense: Vec<u32> = (1..=size as u32).collect();
    rng.shuffle(&mut dense);
    let mut seen = HashSet::new();
    let mut numbers = std::iter::repeat_with(|| rng.u32(100_000..)).filter(|number| seen.insert(*number));
    Keys {
        names,
        absent_names,
        dense,
        sparse: numbers.by_ref().take(size).collect(),
        absent_numbers: numbers.take(size).collect(),
    }
}

pub fn table_ron(name: &str, keys: &Keys) -> String {
    let records = keys
        .names
        .iter()
        .zip(&keys.dense)
        .zip(&keys.sparse)
        .map(|((name, dense), sparse)| format!("{name:?}: (Dense: {dense}, Sparse: {sparse}),\n"));
    format!(
        r#"(type_name: "{name}", fields: [(name: "Dense", ty: "u32"), (name: "Sparse", ty: "u32")],
            indexes: [(fields: ["Dense"], unique: true), (fields: ["Sparse"], unique: true)], records: {{{}}})"#,
        records.collect::<String>()
    )
}
