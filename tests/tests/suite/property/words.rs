//! Awkward names, each with the identifiers that the documented rules give it.

pub struct Word {
    pub written: &'static str,
    pub snake: &'static str,
    pub spelled: &'static str,
    pub pascal: &'static str,
}

impl Word {
    pub fn camel(&self) -> String {
        let mut words = self.snake.trim_start_matches('_').split('_');
        let first = if self.snake.starts_with('_') { "_" } else { "" }.to_owned() + words.next().unwrap();
        words.fold(first, |camel, word| camel + &word[..1].to_uppercase() + &word[1..])
    }
}

const fn word(written: &'static str, snake: &'static str, spelled: &'static str, pascal: &'static str) -> Word {
    Word { written, snake, spelled, pascal }
}

const fn capitalized(written: &'static str, snake: &'static str) -> Word {
    word(written, snake, written, written)
}

const fn lower(written: &'static str, pascal: &'static str) -> Word {
    word(written, written, written, pascal)
}

pub static CODE: Word = capitalized("Code", "code");
/// In data for live builds, the last field of each table: a reference to the row itself.
pub static ITSELF: Word = capitalized("Itself", "itself");

pub static WORDS: [Word; 26] = [
    capitalized("Type", "type"),
    capitalized("Self", "self"),
    capitalized("PI", "pi"),
    capitalized("Option", "option"),
    capitalized("Result", "result"),
    capitalized("Some", "some"),
    capitalized("Set", "set"),
    capitalized("Map", "map"),
    capitalized("Object", "object"),
    capitalized("Kind", "kind"),
    capitalized("Index", "index"),
    capitalized("Value", "value"),
    capitalized("Data", "data"),
    capitalized("Row", "row"),
    capitalized("Key", "key"),
    capitalized("Tag", "tag"),
    capitalized("Curve", "curve"),
    lower("class", "Class"),
    lower("gen", "Gen"),
    lower("default", "Default"),
    lower("constructor", "Constructor"),
    lower("npc_type", "NpcType"),
    word("Max Hp", "max_hp", "Max_Hp", "MaxHp"),
    word("2d", "_2d", "_2d", "_2d"),
    word("Größe", "grosse", "Grosse", "Grosse"),
    word("__proto__", "proto", "__proto__", "Proto"),
];

/// As written, and as an identifier.
pub const VARIANTS: [(&str, &str); 10] = [
    ("Self", "Self"),
    ("None", "None"),
    ("Error", "Error"),
    ("DELETE", "DELETE"),
    ("3d-model", "V3dModel"),
    ("Éclair", "Eclair"),
    ("火", "Huo"),
    ("true", "True"),
    ("fire ball", "FireBall"),
    ("+", "Value"),
];

pub const FRAGMENTS: [&str; 24] = [
    "a",
    "B",
    "sword",
    "Sword",
    "_",
    " ",
    "/",
    "0",
    "42",
    "\"",
    "\\",
    "\\u0041",
    "??/",
    "*/",
    "\n",
    "\u{1}",
    "é",
    "火",
    "😀",
    "\u{2028}",
    "\u{202e}",
    "${x}",
    "__proto__",
    "a rather long shared part",
];
