//! The keys that lookups are measured on. The build script shares this file.

use std::collections::HashSet;

use fastrand::Rng;

pub const SIZES: [usize; 3] = [30, 400, 6_000];

const QUALITIES: &str = "ancient ash blessed bone bronze cracked cursed dire elder frost gilded greater hollow iron jade lesser \
    mithril molten oak obsidian pale rusty shadow silver steel storm sunken thorn venomous wild";
const THINGS: &str = "amulet archer arrow axe bat boar boots bow buckler cloak crossbow dagger drake elixir gauntlets ghoul goblin \
    golem halberd helm imp key lantern mace ore potion rat ring rune scimitar scroll serpent shield skeleton spear spider staff \
    sword tome troll wand warhammer wolf wraith";
const ORIGINS: &str = "agility dawn embers haste kings might night ruin thieves warding winter wisdom";

const SYLLABLES: &str = "ka mo ri zu bel dra gor fen lo thi nax ur shi vo pe quil ya ost im wy";

/// Of a hundred names in a real game's table, how many are under 8 bytes, under 16, under 24, and longer.
fn length_shares(size: usize) -> [usize; 4] {
    if size < 2_000 { [27, 56, 14, 3] } else { [4, 47, 42, 7] }
}

fn any_name(rng: &mut Rng, words: &[Vec<&str>; 4]) -> String {
    let [quality, thing, origin, syllable] = words.each_ref().map(|words| words[rng.usize(..words.len())]);
    let mut invented = syllable.to_owned();
    for _ in 0..rng.usize(1..4) {
        invented += words[3][rng.usize(..words[3].len())];
    }
    match rng.u8(..10) {
        0 => thing.to_owned(),
        1 => invented,
        2..4 => format!("{quality}_{thing}"),
        4 => format!("{thing}_{}", rng.u8(1..100)),
        5 => format!("{quality}_{thing}_{}", rng.u8(1..20)),
        6 => format!("{thing}_of_{origin}"),
        7 => format!("{quality}_{thing}_of_{origin}"),
        // These often differ only in the middle.
        8 => format!("{thing}_{quality}_recipe"),
        _ => format!("upgrade_{}_{thing}", rng.u8(1..100)),
    }
}

/// Twice `size` distinct names, with the lengths of a real table of that size. `REBASE_BENCH_NAMES` may name a file
/// with others, one to a line.
fn names(size: usize, rng: &mut Rng) -> Vec<String> {
    if let Some(path) = std::env::var_os("REBASE_BENCH_NAMES") {
        let text = std::fs::read_to_string(path).expect("REBASE_BENCH_NAMES names a readable file");
        let mut names: Vec<String> = text.lines().map(str::to_owned).collect();
        rng.shuffle(&mut names);
        names.truncate(2 * size);
        return names;
    }
    let words = [QUALITIES, THINGS, ORIGINS, SYLLABLES].map(|words| words.split_whitespace().collect());
    let mut wanted = length_shares(size).map(|share| (2 * size * share).div_ceil(100));
    let (mut seen, mut names) = (HashSet::new(), Vec::new());
    while wanted != [0; 4] {
        let name = any_name(rng, &words);
        let left = &mut wanted[(name.len() / 8).min(3)];
        if *left > 0 && seen.insert(name.clone()) {
            *left -= 1;
            names.push(name);
        }
    }
    names
}

/// A table's keys, and as many of the same kind that it lacks.
pub struct Keys {
    pub names: Vec<String>,
    pub absent_names: Vec<String>,
    pub dense: Vec<u32>,
    pub sparse: Vec<u32>,
    pub absent_dense: Vec<u32>,
    pub absent_sparse: Vec<u32>,
}

pub fn keys(size: usize) -> Keys {
    let mut rng = Rng::with_seed(size as u64);
    let mut names = names(size, &mut rng);
    rng.shuffle(&mut names);
    let absent_names = names.split_off(size.min(names.len() * 9 / 10));
    let size = names.len();
    // Shuffled and with gaps, so that the dense index needs its table, and misses fall inside its range.
    let mut dense: Vec<u32> = (1..=(size + size / 5) as u32).collect();
    rng.shuffle(&mut dense);
    let absent_dense = dense.split_off(size);
    let mut seen = HashSet::new();
    let mut numbers = std::iter::repeat_with(|| rng.u32(100_000..)).filter(|number| seen.insert(*number));
    Keys {
        names,
        absent_names,
        dense,
        sparse: numbers.by_ref().take(size).collect(),
        absent_dense,
        absent_sparse: numbers.take(size).collect(),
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
