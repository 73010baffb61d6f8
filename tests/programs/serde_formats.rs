//! The program of `suite/serde_formats.rs`. It prints how many values of each type it tried.
#![deny(warnings)]

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

rebase_macros::rebase!("data", serde);

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Held<T> {
    held: T,
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
#[serde(untagged)]
enum Untagged<T> {
    Only(T),
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: T,
}

trait Saved: Serialize + DeserializeOwned + Debug + PartialEq {}
impl<T: Serialize + DeserializeOwned + Debug + PartialEq> Saved for T {}

fn from_csv<T: Saved>(bytes: &[u8]) -> Result<T, csv::Error> {
    csv::Reader::from_reader(bytes).deserialize().next().unwrap()
}

fn through_csv<T: Saved>(value: &T) {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.serialize(value).unwrap();
    assert_eq!(*value, from_csv(&writer.into_inner().unwrap()).unwrap(), "CSV");
}

fn through_postcard<T: Saved>(value: &T) {
    assert_eq!(*value, postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap(), "postcard");
}

fn through_self_describing<T: Saved>(value: &T) {
    assert_eq!(*value, serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap(), "JSON");
    assert_eq!(*value, ron::from_str(&ron::to_string(value).unwrap()).unwrap(), "RON");
    assert_eq!(*value, rmp_serde::from_slice(&rmp_serde::to_vec_named(value).unwrap()).unwrap(), "MessagePack");
    // BSON calls its bytes binary and its documents readable, and a database mixes the two.
    let bytes = bson::to_vec(value).unwrap();
    assert_eq!(*value, bson::from_slice(&bytes).unwrap(), "BSON");
    assert_eq!(*value, bson::from_document(bson::from_slice(&bytes).unwrap()).unwrap(), "BSON, to a document");
    let bytes = bson::to_vec(&bson::to_document(value).unwrap()).unwrap();
    assert_eq!(*value, bson::from_slice(&bytes).unwrap(), "BSON, from a document");
}

fn try_each<T: Saved + Copy + Ord>(all: impl Iterator<Item = T>) -> usize {
    let mut count = 0;
    for held in all {
        let keyed = || Held { held: BTreeMap::from([(held, held)]) };
        through_csv(&Held { held });
        through_csv(&Held { held: Untagged::Only(held) });
        through_postcard(&Held { held });
        through_postcard(&keyed());
        through_self_describing(&Held { held });
        through_self_describing(&keyed());
        through_self_describing(&Held { held: Untagged::Only(held) });
        through_self_describing(&Untagged::Only(keyed()));
        through_self_describing(&Flattened { inner: Held { held } });
        count += 1;
    }
    count
}

fn csv_never_gives_another_row() {
    let direct = |text: &str| from_csv::<Held<alike::AlikeRef>>(text.as_bytes()).ok().map(|row| row.held.name);
    let buffered = |text: &str| {
        from_csv::<Flattened<Held<alike::AlikeRef>>>(text.as_bytes()).ok().map(|row| row.inner.held.name)
    };
    let files = ["held\n7", "held\n007", "held\n7.0", "held\n8", "held\n1"];
    assert_eq!(files.map(direct), [Some("7"), Some("007"), Some("7.0"), Some("Eight"), None]);
    assert_eq!(files.map(buffered), [None, None, Some("7.0"), Some("Eight"), None]);
}

/// Saves hold these forms, so they can never change.
fn the_written_forms_stay() {
    let row = numbered::NumberedRef::from_name("007").unwrap();
    assert_eq!(serde_json::to_string(&row).unwrap(), "\"007\"");
    assert_eq!(rmp_serde::to_vec(&row).unwrap(), [2]);
    assert_eq!(postcard::to_allocvec(&row).unwrap(), [2]);
    assert_eq!(serde_json::from_str("2").ok(), Some(row));
    for wrong in ["-2", "4294967298", "2.0"] {
        assert!(serde_json::from_str::<numbered::NumberedRef>(wrong).is_err(), "{wrong}");
    }
}

fn main() {
    csv_never_gives_another_row();
    the_written_forms_stay();
    let numbered = try_each(numbered::NumberedRef::all());
    let named = try_each(named::NamedRef::all());
    println!("{numbered} {named} {}", try_each(E::all().iter().copied()));
}
