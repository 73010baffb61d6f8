//! Recognising scalars and structs that have a type of their own.

use std::collections::{BTreeSet, HashSet};

use super::times;
use crate::check::{color, is_object_path, loosen, without_class};
use crate::emit::ident;
use crate::model::{Builtin, IntType, TimeType};
use crate::read::spelling::{Whole, whole};

/// One scalar, with all that inference needs of it.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub text: &'a str,
    /// As Rust would parse it.
    pub number: Option<&'a str>,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    /// In a cell, without quotes.
    Bare,
    /// In a cell, and meant as text.
    Quoted,
    /// `NSLOCTEXT(...)` and its kin.
    Localized,
    Json,
    /// A key of a JSON object.
    Key,
    /// A RON file tells strings from variants, so a string there stays one.
    Ron,
    /// `true` or `false` in a document.
    Flag,
}

impl Atom<'_> {
    /// Whether an optional reference would read it as no row.
    pub fn is_blank(&self) -> bool {
        match self.spelling {
            Spelling::Bare | Spelling::Json => matches!(self.text, "" | "None"),
            Spelling::Quoted => self.text.is_empty(),
            Spelling::Localized | Spelling::Key | Spelling::Ron | Spelling::Flag => false,
        }
    }

    pub fn is_none(&self) -> bool {
        self.spelling == Spelling::Bare && self.text == "None"
    }

    /// Whether its field's type says what it means, as in a sheet.
    pub fn is_loose(&self) -> bool {
        matches!(self.spelling, Spelling::Bare | Spelling::Quoted | Spelling::Json)
    }
}

/// The type of scalars that are no enum and no reference.
pub fn scalar_type(atoms: &[Atom<'_>]) -> &'static str {
    let present = || atoms.iter().filter(|atom| !atom.is_none());
    if present().any(|atom| atom.spelling == Spelling::Localized) {
        return "Text";
    }
    if let Some(numbers) = present().map(|atom| atom.number).collect::<Option<Vec<_>>>() {
        let is_ron = present().all(|atom| atom.spelling == Spelling::Ron);
        // In a cell, a lone `inf` is more likely a word.
        let is_word = !is_ron && numbers.iter().all(|number| number.ends_with("inf"));
        // RON's numbers cannot fill a string.
        if let Some(ty) = number_type(&numbers).or(is_ron.then_some("Double")).filter(|_| !is_word) {
            return ty;
        }
    }
    if present().all(is_truth) {
        return "Bool";
    }
    let mut paths = present().filter(|atom| !matches!(atom.text, "" | "None")).peekable();
    // `/Script/Game.Heal(Amount=5)` is an instanced struct.
    let is_path = |text: &str| is_object_path(without_class(text)) && !text.contains('=');
    if paths.peek().is_some() && paths.all(|atom| atom.is_loose() && is_path(atom.text)) {
        return "Asset";
    }
    if !present().all(|atom| matches!(atom.spelling, Spelling::Bare | Spelling::Json)) {
        return "String";
    }
    let texts = present().map(|atom| atom.text);
    // With digits alone, `#123456` may be a serial number.
    let has_letters = texts.clone().any(|text| text.contains(char::is_alphabetic));
    if has_letters && texts.clone().all(|text| color::hex_bytes(text).is_some()) {
        return "Color";
    }
    times::type_of(texts).map_or("String", TimeType::name)
}

fn is_truth(atom: &Atom<'_>) -> bool {
    let is_word = || ["true", "false", "yes", "no"].iter().any(|word| atom.text.eq_ignore_ascii_case(word));
    atom.spelling == Spelling::Flag || (atom.spelling == Spelling::Bare && is_word())
}

/// The narrowest type that keeps every value and leaves room to grow.
pub fn number_type(numbers: &[&str]) -> Option<&'static str> {
    if numbers.iter().all(|number| !number.contains(['.', 'e', 'E', 'i'])) {
        let fits = |int: IntType| {
            numbers.iter().all(|number| {
                number.parse().is_ok_and(|number: i128| (int.range().0..=int.range().1).contains(&number))
            })
        };
        return [(IntType::I32, "Int"), (IntType::I64, "i64"), (IntType::U64, "u64")]
            .into_iter()
            .find(|(int, _)| fits(*int))
            .map(|(_, name)| name);
    }
    let double = |number: &str| number.parse::<f64>().unwrap_or(f64::NAN);
    let fits_double = |number: &&str| match whole(number) {
        _ if number.ends_with("inf") => true,
        Whole::Exact(integer) if !number.contains(['e', 'E']) => {
            double(number) as i128 == integer && integer != i128::MAX
        }
        _ => double(number).is_finite(),
    };
    let fits_float = |number: &&str| double(&format!("{:e}", double(number) as f32)) == double(number);
    numbers.iter().all(fits_double).then(|| if numbers.iter().all(fits_float) { "Float" } else { "Double" })
}

/// A vector, rotator or colour, from each key with the numbers under it.
pub fn builtin(members: &[(&str, Vec<Atom<'_>>)]) -> Option<Builtin> {
    let builtin = builtin_with_keys(members.iter().map(|(key, _)| *key))?;
    let atoms = || members.iter().flat_map(|(_, atoms)| atoms);
    let numbers: Vec<&str> = atoms().map(|atom| atom.number).collect::<Option<_>>()?;
    // Unreal prints a float with six decimals, so it fits if it would print the same again.
    let fits = |number: &&str| {
        let decimals = number.split_once('.').map_or(0, |(_, fraction)| fraction.len().min(60));
        number.parse::<f32>().is_ok_and(|float| {
            float.is_finite()
                && [format!("{float:.decimals$}"), format!("{float:e}")]
                    .iter()
                    .any(|text| text.parse::<f64>() == number.parse())
        })
    };
    // `FColor` has the same keys, but counts to 255 and is not linear.
    let is_bytes = builtin == Builtin::Color
        && numbers.iter().all(|number| !number.contains('.'))
        && numbers.iter().any(|number| !matches!(*number, "0" | "1"));
    let is_ron = atoms().any(|atom| atom.spelling == Spelling::Ron);
    let is_fit = if is_ron { number_type(&numbers) == Some("Float") } else { numbers.iter().all(fits) };
    (is_fit && !is_bytes).then_some(builtin)
}

pub fn builtin_with_keys<'k>(keys: impl Iterator<Item = &'k str>) -> Option<Builtin> {
    let keys: Vec<String> = keys.map(str::to_ascii_lowercase).collect();
    let has_keys = |parts: &[&str]| {
        keys.len() == parts.len()
            && BTreeSet::from_iter(keys.iter().map(String::as_str)) == parts.iter().copied().collect()
    };
    Builtin::ALL
        .into_iter()
        .find(|builtin| has_keys(builtin.parts()) || (*builtin == Builtin::Color && has_keys(&builtin.parts()[..3])))
}

/// A tuple of two or three floats is a vector.
pub fn tuple_builtin(items: &[Vec<Atom<'_>>]) -> Option<&'static str> {
    let numbers: Vec<&str> = items.iter().flatten().map(|atom| atom.number).collect::<Option<_>>()?;
    match (items.len(), number_type(&numbers)?) {
        (2, "Float") => Some("Vector2"),
        (3, "Float") => Some("Vector"),
        _ => None,
    }
}

/// An enum in text, with its variants in the order first seen.
pub struct Labels<'a> {
    /// The `Kind` of `EKind::Sword`.
    pub name: Option<&'a str>,
    pub variants: Vec<&'a str>,
}

/// `heading` is that of their column or key.
pub fn labels<'a>(atoms: &[Atom<'a>], heading: &str) -> Option<Labels<'a>> {
    if !atoms.iter().all(Atom::is_loose) {
        return None;
    }
    // Ids name rows elsewhere, and new ones come with every edit.
    let is_id = heading.ends_with("Id") || heading.ends_with("_id");
    let labels = scoped_labels(atoms).or_else(|| repeated_labels(atoms).filter(|_| !is_id))?;
    let identifiers: HashSet<String> = labels.variants.iter().map(|value| loosen(&ident::variant(value))).collect();
    (identifiers.len() == labels.variants.len()).then_some(labels)
}

/// `EKind::Sword` says what it is, however few the rows.
fn scoped_labels<'a>(atoms: &[Atom<'a>]) -> Option<Labels<'a>> {
    let (scope, _) = atoms.iter().find(|atom| !atom.is_none())?.text.split_once("::")?;
    let is_word = crate::tools::ron_text::is_word;
    let variant = |atom: &Atom<'a>| match atom.text.split_once("::") {
        Some((own, variant)) => (own == scope && is_word(variant)).then_some(variant),
        None => atom.is_none().then_some("None"),
    };
    let mut variants: Vec<&str> = atoms.iter().map(variant).collect::<Option<_>>()?;
    let mut seen = HashSet::new();
    variants.retain(|variant| seen.insert(*variant));
    let name = scope.strip_prefix('E').filter(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(scope);
    (is_word(scope) && scope.starts_with(char::is_uppercase)).then_some(Labels { name: Some(name), variants })
}

/// A few short names that repeat.
fn repeated_labels<'a>(atoms: &[Atom<'a>]) -> Option<Labels<'a>> {
    const MOST: usize = 24;
    let mut seen = HashSet::new();
    let variants: Vec<&str> =
        atoms.iter().map(|atom| atom.text).filter(|text| seen.insert(*text)).take(MOST + 1).collect();
    let is_label = |value: &&str| {
        value.len() <= 32
            && value.starts_with(char::is_alphabetic)
            && value.trim() == *value
            && value.split(' ').count() <= 2
            && value.chars().all(|character| character.is_alphanumeric() || " _-".contains(character))
    };
    let repeats_enough =
        (2..=MOST).contains(&variants.len()) && atoms.len() >= variants.len() * if variants.len() <= 6 { 2 } else { 4 };
    (repeats_enough && variants.iter().all(is_label)).then_some(Labels { name: None, variants })
}
