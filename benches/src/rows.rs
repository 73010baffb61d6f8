//! The benchmark row: as RON, and in the shapes that ReBase 0.2 wrote.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use fastrand::Rng;

const ELEMENTS: [&str; 6] = ["Air", "Earth", "Fire", "Ice", "Shadow", "Water"];
const WORDS: [&str; 8] = ["ancient", "blade", "cursed", "ember", "frost", "keeper", "shard", "warden"];

struct Row {
    name: String,
    id: String,
    title: String,
    range: f32,
    weight: f64,
    ints: [i32; 3],
    rare: bool,
    element: &'static str,
    muzzle: [f32; 3],
}

fn rows(count: usize) -> impl Iterator<Item = Row> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(move |number| {
        let [first, second, third] = [(); 3].map(|()| WORDS[rng.usize(..WORDS.len())]);
        Row {
            name: format!("{first}_{number}"),
            id: format!("item.{second}.{number}"),
            title: format!("The {first} {second} of {third}"),
            range: f32::from(rng.u16(..10_000)) / 100.0,
            weight: f64::from(rng.u32(..1_000_000)) / 1000.0,
            ints: [rng.i32(0..10_000), rng.i32(1..100), rng.i32(-500..500)],
            rare: rng.bool(),
            element: ELEMENTS[number % ELEMENTS.len()],
            muzzle: [(); 3].map(|()| f32::from(rng.i8(..)) / 4.0),
        }
    })
}

pub fn first_name() -> String {
    rows(1).map(|row| row.name).collect()
}

/// Streams to the file: a large parent would count towards the peak memory of its children.
fn write(path: &Path, head: &str, count: usize, line: impl Fn(Row) -> String, tail: &str) {
    let mut file = BufWriter::new(File::create(path).expect("a writable temporary folder"));
    let mut lines = [head.to_owned()].into_iter().chain(rows(count).map(line)).chain([tail.to_owned()]);
    lines
        .try_for_each(|line| writeln!(file, "{line}"))
        .and_then(|()| file.flush())
        .expect("room for the benchmark's files");
}

const FIELDS: [&str; 10] = ["Id", "Title", "Range", "Weight", "Cost", "Level", "Bonus", "Rare", "Element", "Muzzle"];

fn declaration(table: &str) -> String {
    let types =
        ["FName", "String", "Float", "Double", "Int", "Int", "Int", "Bool", &format!("Enum({table}Element)"), "Vector"];
    let fields: String = FIELDS.iter().zip(types).map(|(name, ty)| format!("(name: {name:?}, ty: {ty:?}), ")).collect();
    format!("type_name: {table:?}, fields: [{fields}]")
}

/// A schema at `path`, and its rows in a CSV file beside it.
pub fn write_sheet(path: &Path, table: &str, count: usize) {
    write(path, &format!("({}, sources: [\"rows.csv\"])", declaration(table)), 0, |_| String::new(), "");
    let line =
        |Row { name, id, title, range, weight, ints: [cost, level, bonus], rare, element, muzzle: [x, y, z] }| {
            format!("{name},{id},{title},{range},{weight},{cost},{level},{bonus},{rare},{element},\"({x},{y},{z})\"")
        };
    write(&path.with_file_name("rows.csv"), &format!("Name,{}", FIELDS.join(",")), count, line, "");
}

pub fn write_ron(path: &Path, table: &str, count: usize) {
    let line = |Row {
                    name,
                    id,
                    title,
                    range,
                    weight,
                    ints: [cost, level, bonus],
                    rare,
                    element,
                    muzzle: [x, y, z],
                }| {
        format!(
            "(name: {name:?}, values: {{\"Id\": {id:?}, \"Title\": {title:?}, \"Range\": {range:?}, \"Weight\": {weight:?}, \"Cost\": {cost}, \
             \"Level\": {level}, \"Bonus\": {bonus}, \"Rare\": {rare}, \"Element\": {element:?}, \"Muzzle\": ({x:?}, {y:?}, {z:?})}}),"
        )
    };
    write(path, &format!("({}, records: [", declaration(table)), count, line, "])");
}

/// One `Add` for each row, in one function.
pub fn write_baseline_cpp(path: &Path, count: usize) {
    let head = format!(
        "#include \"CoreMinimal.h\"
        enum class EElement : uint8 {{ {} }};
        struct FItemRow {{ FString Name; FName Id; FString Title; float Range; double Weight; int32 Cost, Level, Bonus; bool Rare; EElement Element; FVector Muzzle; }};
        static TArray<FItemRow> Build() {{ TArray<FItemRow> Out; Out.Reserve({count});",
        ELEMENTS.join(", ")
    );
    let line = |Row {
                    name,
                    id,
                    title,
                    range,
                    weight,
                    ints: [cost, level, bonus],
                    rare,
                    element,
                    muzzle: [x, y, z],
                }| {
        format!(
            "Out.Add(FItemRow{{TEXT({name:?}), FName(TEXT({id:?})), TEXT({title:?}), {range:?}f, {weight:?}, {cost}, {level}, {bonus}, {rare}, \
             EElement::{element}, FVector({x:?}, {y:?}, {z:?})}});"
        )
    };
    write(
        path,
        &head,
        count,
        line,
        "return Out; }\nconst TArray<FItemRow>& GetItemData() { static const TArray<FItemRow> Rows = Build(); return Rows; }",
    );
}

/// One struct literal for each row in one static, and a linear search.
pub fn write_baseline_rust(path: &Path, count: usize) {
    let head = format!(
        "pub mod item {{
        #[derive(Debug, Clone, Copy, PartialEq)] pub enum Element {{ {} }}
        #[derive(Debug, Clone, Copy, PartialEq)] pub struct Vector {{ pub x: f32, pub y: f32, pub z: f32 }}
        #[derive(Debug, Clone, Copy, PartialEq)] pub struct ItemRow {{ pub name: &'static str, pub id: &'static str, pub title: &'static str,
            pub range: f32, pub weight: f64, pub cost: i32, pub level: i32, pub bonus: i32, pub rare: bool, pub element: Element, pub muzzle: Vector }}
        pub fn find_item_by_name(name: &str) -> Option<&'static ItemRow> {{ ITEM_DATA.iter().find(|row| row.name == name) }}
        pub static ITEM_DATA: &[ItemRow] = &[",
        ELEMENTS.join(", ")
    );
    let line = |Row {
                    name,
                    id,
                    title,
                    range,
                    weight,
                    ints: [cost, level, bonus],
                    rare,
                    element,
                    muzzle: [x, y, z],
                }| {
        format!(
            "ItemRow {{ name: {name:?}, id: {id:?}, title: {title:?}, range: {range:?}, weight: {weight:?}, cost: {cost}, level: {level}, \
             bonus: {bonus}, rare: {rare}, element: Element::{element}, muzzle: Vector {{ x: {x:?}, y: {y:?}, z: {z:?} }} }},"
        )
    };
    write(path, &head, count, line, "]; }");
}
