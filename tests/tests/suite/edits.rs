//! Random edits to a live game's data: no number moves, and old saves still mean what they meant.

use std::collections::BTreeMap;

use fastrand::Rng;
use rebase_tests::Sandbox;

use crate::sandbox;

/// A row or variant. Its identity outlives its names.
#[derive(Clone)]
struct Thing {
    identity: usize,
    name: String,
    renamed_from: Option<String>,
    file: usize,
}

#[derive(Default)]
struct Things {
    live: Vec<Thing>,
    removed: Vec<Thing>,
    names: usize,
}

impl Things {
    fn fresh_name(&mut self, rng: &mut Rng) -> String {
        self.names += 1;
        format!("{}x{}", rng.uppercase(), self.names)
    }

    fn insert(&mut self, rng: &mut Rng) {
        let thing =
            Thing { name: self.fresh_name(rng), identity: self.names, renamed_from: None, file: rng.usize(..3) };
        self.live.insert(rng.usize(..=self.live.len()), thing);
    }

    fn of(count: usize, rng: &mut Rng) -> Self {
        let mut things = Self::default();
        (0..count).for_each(|_| things.insert(rng));
        things
    }

    /// One thing is renamed at most once between two runs of the generator.
    fn edit(&mut self, rng: &mut Rng) {
        self.live.iter_mut().filter(|_| rng.bool()).for_each(|thing| thing.renamed_from = None);
        let at = rng.usize(..self.live.len());
        match rng.usize(..7) {
            0 | 1 => {
                let name = self.fresh_name(rng);
                self.live[at].renamed_from = Some(std::mem::replace(&mut self.live[at].name, name));
            }
            2 if self.live.len() > 2 => self.removed.push(self.live.remove(at)),
            3 if !self.removed.is_empty() => self.live.push(self.removed.swap_remove(rng.usize(..self.removed.len()))),
            4 => rng.shuffle(&mut self.live),
            5 => self.live[at].file = rng.usize(..3),
            _ => {}
        }
        (0..rng.usize(..2)).for_each(|_| self.insert(rng));
    }

    fn ron(&self, keep: impl Fn(&Thing) -> bool) -> String {
        self.live
            .iter()
            .filter(|thing| keep(thing))
            .map(|thing| format!("(name: {:?}, renamed_from: {:?}),\n", thing.name, thing.renamed_from))
            .collect()
    }
}

struct Game {
    rows: Things,
    variants: Things,
    sandbox: Sandbox,
    rng: Rng,
}

impl Game {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let game = Self { rows: Things::of(8, &mut rng), variants: Things::of(8, &mut rng), sandbox: sandbox(), rng };
        game.write();
        game.sandbox.rebase("lock -i data").clean();
        game.sandbox.rebase("-i data --out-ue ue --locked").clean();
        game
    }

    fn write(&self) {
        let declaration = format!(
            r#"type_name: "T", stable_ids: true, constants: true, fields: [], enums: [(name: "E", variants: [{}])]"#,
            self.variants.ron(|_| true)
        );
        for (file, head) in [declaration.as_str(), "extends: \"T\"", "extends: \"T\""].into_iter().enumerate() {
            self.sandbox.write(
                &format!("data/{file}.ron"),
                format!("({head}, records: [{}])", self.rows.ron(|thing| thing.file == file)),
            );
        }
    }

    fn edit(&mut self) {
        self.rows.edit(&mut self.rng);
        self.variants.edit(&mut self.rng);
        self.write();
        self.sandbox.rebase("-i data --out-ue ue").clean();
    }

    /// The numbers of the rows and of the variants by identity, as the generated C++ has them.
    fn numbers(&self) -> [BTreeMap<usize, usize>; 2] {
        let [header, source, variants] =
            ["ue/TReBase.h", "ue/TReBase.cpp", "ue/EReBase.h"].map(|path| self.sandbox.read(path));
        let number_after = |text: &str, marker: &str| {
            text.split_once(marker).unwrap().1.split([',', '}']).next().unwrap().parse::<usize>().unwrap()
        };
        let ids: Vec<usize> = source
            .split_once("Ids[] = {")
            .unwrap()
            .1
            .split('}')
            .next()
            .unwrap()
            .split(',')
            .flat_map(|id| id.trim().parse())
            .collect();
        [
            self.rows
                .live
                .iter()
                .map(|row| (row.identity, ids[number_after(&header, &format!(" {}{{", row.name))]))
                .collect(),
            self.variants
                .live
                .iter()
                .map(|variant| (variant.identity, number_after(&variants, &format!("\t{} = ", variant.name))))
                .collect(),
        ]
    }
}

#[test]
fn no_number_moves_and_none_is_given_out_twice() {
    for seed in 0..8 {
        let mut game = Game::new(seed);
        let (mut number_of, mut holder_of) = (BTreeMap::new(), BTreeMap::new());
        for round in 0..30 {
            for (kind, numbers) in game.numbers().into_iter().enumerate() {
                for (identity, number) in numbers {
                    assert_eq!(
                        *number_of.entry((kind, identity)).or_insert(number),
                        number,
                        "seed {seed}, round {round}"
                    );
                    assert_eq!(
                        *holder_of.entry((kind, number)).or_insert(identity),
                        identity,
                        "seed {seed}, round {round}"
                    );
                }
            }
            game.edit();
        }
        game.sandbox.rebase("-i data --out-ue ue --check").clean();
    }
}

const SERDE: &str = "serde = \"1\"\nserde_json = \"1\"\npostcard = { version = \"1\", default-features = false, features = [\"alloc\"] }";

const SAVES: &str = r#"#![deny(warnings)]
rebase_macros::rebase!("data", serde);

fn keep<T: serde::Serialize + serde::de::DeserializeOwned>(kind: &str, all: impl Iterator<Item = T>, name: fn(T) -> &'static str) {
    let Ok(text) = std::fs::read_to_string(kind) else {
        let saves: Vec<_> = all.map(|value| (serde_json::to_string(&value).unwrap(), postcard::to_allocvec(&value).unwrap(), name(value))).collect();
        assert!(saves.iter().all(|(json, binary, name)| *json == format!("{name:?}") && binary.len() == 1));
        return std::fs::write(kind, serde_json::to_string(&saves).unwrap()).unwrap();
    };
    for (json, binary, saved) in serde_json::from_str::<Vec<(String, Vec<u8>, String)>>(&text).unwrap() {
        println!("{kind} {saved} {} {}", serde_json::from_str(&json).map_or("error", name), postcard::from_bytes(&binary).map_or("error", name));
    }
}

fn main() {
    keep("rows", t::TRef::all(), |row| row.name);
    keep("variants", E::all().iter().copied(), E::as_str);
}"#;

#[test]
fn saves_read_back_to_the_same_rows_or_to_an_error() {
    let mut game = Game::new(2);
    game.sandbox.macro_crate("saves", SERDE).write("src/main.rs", SAVES).cargo("run --quiet").clean();
    let saved = [game.rows.live.clone(), game.variants.live.clone()];
    (0..30).for_each(|_| game.edit());
    // Whatever chance did, one saved thing of each kind is removed and another renamed.
    for (things, saved) in [&mut game.rows, &mut game.variants].into_iter().zip(&saved) {
        things.live.retain(|thing| thing.identity != saved[0].identity);
        let survivor =
            things.live.iter_mut().find(|thing| saved.iter().any(|old| old.identity == thing.identity)).unwrap();
        survivor.renamed_from = Some(std::mem::replace(&mut survivor.name, "Last".to_owned()));
    }
    game.write();
    game.sandbox.rebase("lock -i data").clean();
    let mut expected = Vec::new();
    for ((kind, saved), things) in ["rows", "variants"].into_iter().zip(saved).zip([&game.rows, &game.variants]) {
        let names: Vec<_> = saved
            .iter()
            .map(|old| {
                (
                    &old.name,
                    things
                        .live
                        .iter()
                        .find(|thing| thing.identity == old.identity)
                        .map_or("error", |thing| &thing.name),
                )
            })
            .collect();
        expected.extend(names.into_iter().map(|(old, now)| format!("{kind} {old} {now} {now}")));
    }
    let mut printed: Vec<String> = game.sandbox.cargo("run --quiet").clean().out.lines().map(str::to_owned).collect();
    printed.sort();
    expected.sort();
    assert_eq!(printed, expected);
}

#[test]
fn everything_serializes_and_a_handle_without_ids_travels_as_its_name() {
    let sandbox = sandbox();
    sandbox.copy("tests/released/data", "data").macro_crate("messages", SERDE);
    sandbox.write("src/lib.rs", "//! Data.\n#![no_std]\n#![deny(warnings, missing_docs)]\nrebase_macros::rebase!(\"data\", serde, side = \"all\", derive(serde::Serialize));");
    sandbox.write(
        "src/main.rs",
        r#"use messages::game::*;
        fn main() {
            let wight = monster::MonsterRef::from_name("RimeWight").unwrap();
            let bytes = postcard::to_allocvec(&wight).unwrap();
            assert_eq!((&bytes[1..], postcard::from_bytes(&bytes)), (&b"RimeWight"[..], Ok(wight)));
            println!("{}\n{}", serde_json::to_string(wight.row()).unwrap(), serde_json::to_string(item::ItemRef::WINTER_HEART.on_use).unwrap());
        }"#,
    );
    let expected = r#"{"name":"RimeWight","health":140,"resists":{"Steel":0.25,"Frost":1.0},"glow":{"r":0.0,"g":0.0,"b":0.0,"a":1.0},"drops":[{"item":"WinterHeart","chance":0.01}]}
[{"Blast":{"element":"Frost","radius":9.5}},"Stun"]
"#;
    assert_eq!(sandbox.cargo("run --quiet").clean().out, expected);
}
