//! What Rust's serde writes for an enum or a handle, every other target reads and writes back.

use rebase_tests::Sandbox;
use serde::Serialize;
use serde::de::DeserializeOwned;

mod data {
    rebase_macros::rebase!("wire", serde);
}
use data::{Rarity, item::ItemRef, zone::ZoneRef};

/// What is sent, and what Rust writes once it has read it: a name in JSON, and a number in postcard.
struct Exchange {
    /// `Rarity`, `Item` or `Zone`.
    kind: &'static str,
    /// In quotes for a name.
    sent: String,
    answer: String,
}

fn exchanges_of<T: Serialize + DeserializeOwned>(
    kind: &'static str,
    all: impl Iterator<Item = T>,
    others: &[&str],
) -> Vec<Exchange> {
    let has_numbers = kind != "Zone";
    let number = |value: &T| postcard::from_bytes::<u32>(&postcard::to_allocvec(value).unwrap()).unwrap().to_string();
    let name = |value: &T| serde_json::to_string(value).unwrap();
    let written = all.flat_map(|value| [Some(name(&value)), has_numbers.then(|| number(&value))]).flatten();
    let exchange = |sent: String| {
        let read: Option<T> = match sent.parse::<u32>() {
            Ok(number) => postcard::from_bytes(&postcard::to_allocvec(&number).unwrap()).ok(),
            Err(_) => serde_json::from_str(&sent).ok(),
        };
        let answer = read.map_or("-".to_owned(), |value| {
            format!("{} {}", name(&value).trim_matches('"'), if has_numbers { number(&value) } else { "-".to_owned() })
        });
        Exchange { kind, sent, answer }
    };
    written.chain(others.iter().map(|other| other.to_string())).map(exchange).collect()
}

/// Every value, then former names, and what is removed or never was.
fn exchanges() -> Vec<Exchange> {
    let mut exchanges = exchanges_of("Rarity", Rarity::all().iter().copied(), &["\"Rare\"", "\"common\"", "7"]);
    exchanges.extend(exchanges_of("Item", ItemRef::all(), &["\"Tonic\"", "\"Gone\"", "0", "99"]));
    exchanges.extend(exchanges_of("Zone", ZoneRef::all(), &["\"Swamp\"", "\"BOG\"", "\"Hill\""]));
    exchanges
}

/// `call` gives the statement that prints an answer, from the kind, what is sent, and whether that is a name.
fn check(call: impl Fn(&str, &str, bool) -> String, run: impl Fn(&Sandbox, &str, &str) -> String, flags: &[&str]) {
    let exchanges = exchanges();
    let calls: String =
        exchanges.iter().map(|each| call(each.kind, &each.sent, each.sent.starts_with('"')) + "\n").collect();
    let expected: String = exchanges.iter().map(|each| format!("{}\n", each.answer)).collect();
    assert!(expected.contains("very rare 4000000000\n-\n-\n") && expected.ends_with("Bog -\nBog -\n-\n"), "{expected}");
    for flags in flags {
        assert_eq!(run(crate::sandbox().copy("tests/wire", "data"), flags, &calls), expected, "{flags}");
    }
}

#[test]
fn cpp_answers_as_rust_does() {
    let call = |kind: &str, sent: &str, is_name: bool| match (kind, is_name) {
        ("Rarity", true) => format!("Say(RarityFromString(TEXT({sent})));"),
        ("Rarity", false) => format!("Say(RarityFromNumber({sent}u));"),
        (_, true) => format!("Say(F{kind}Ref::FromSavedName(TEXT({sent})));"),
        (_, false) => format!("Say(F{kind}Ref::FromStableId({sent}u));"),
    };
    const START: &str = r#"
        #include "ItemReBase.h"
        #include "ZoneReBase.h"
        #include <cstdio>
        static void Put(const TCHAR* Text) { while (*Text) std::putchar(*Text++); }
        static void Say(TOptional<ERarity> V) { if (!V.IsSet()) return (void)std::puts("-"); Put(RarityToString(V.GetValue())); std::printf(" %u\n", static_cast<uint32>(V.GetValue())); }
        static void Say(TOptional<FItemRef> V) { if (!V.IsSet()) return (void)std::puts("-"); Put(*V.GetValue()->Name); std::printf(" %u\n", V.GetValue().StableId()); }
        static void Say(TOptional<FZoneRef> V) { if (!V.IsSet()) return (void)std::puts("-"); Put(*V.GetValue()->Name); std::puts(" -"); }
    "#;
    check(
        call,
        |sandbox, flags, calls| sandbox.run_cpp(flags, &format!("{START}int main() {{ {calls} }}")),
        &["", "--live", "--ue-reflect"],
    );
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn typescript_answers_as_rust_does() {
    let call = |kind: &str, sent: &str, is_name: bool| match (kind, is_name) {
        ("Rarity", _) => format!("rarity(d.rarityFrom{}({sent}));", if is_name { "Text" } else { "Number" }),
        (_, true) => format!("{0}(d.{0}FromSavedName({sent}));", kind.to_lowercase()),
        (_, false) => format!("item(d.findItemByStableId({sent}));"),
    };
    const START: &str = r#"import * as d from "./ts/index.js";
        const rarity = (v?: d.Rarity) => console.log(v ? `${v} ${d.RarityNumbers[v]}` : "-");
        const item = (v?: d.ItemRow) => console.log(v ? `${v.name} ${d.getItemStableId(v)}` : "-");
        const zone = (v?: d.ZoneRow) => console.log(v ? `${v.name} -` : "-");
    "#;
    check(call, |sandbox, flags, calls| sandbox.run_typescript(flags, &format!("{START}{calls}")), &["", "--live"]);
}

#[test]
#[ignore = "needs mcs and mono"]
fn csharp_answers_as_rust_does() {
    let call = |kind: &str, sent: &str, is_name: bool| match (kind, is_name) {
        ("Rarity", _) => format!("Say(RarityExtensions.From{}({sent}));", if is_name { "Text" } else { "Number" }),
        (_, true) => format!("Say({kind}Table.FromSavedName({sent}));"),
        (_, false) => format!("Say(ItemTable.FindByStableId({sent}));"),
    };
    const START: &str = r#"static class Program {
        static void Say(Rarity? v) => Console.WriteLine(v == null ? "-" : v.Value.ToText() + " " + (uint)v.Value);
        static void Say(ItemRow v) => Console.WriteLine(v == null ? "-" : v.Name + " " + ItemTable.StableIdOf(v));
        static void Say(ZoneRow v) => Console.WriteLine(v == null ? "-" : v.Name + " -");
    "#;
    check(
        call,
        |sandbox, flags, calls| sandbox.run_csharp(flags, &format!("{START}static void Main() {{ {calls} }} }}")),
        &["", "--live"],
    );
}

#[test]
#[ignore = "needs Java, and `npm install` in tests/"]
fn kotlin_answers_as_rust_does() {
    let call = |kind: &str, sent: &str, is_name: bool| {
        let (read, write) = match (kind, is_name) {
            ("Rarity", true) => (format!("Rarity.fromText({sent})"), "$text $number"),
            ("Rarity", false) => (format!("Rarity.fromNumber({sent}u)"), "$text $number"),
            ("Item", true) => (format!("ItemTable.fromSavedName({sent})"), "$name $stableId"),
            ("Item", false) => (format!("ItemTable.findByStableId({sent}u)"), "$name $stableId"),
            _ => (format!("ZoneTable.fromSavedName({sent})"), "$name -"),
        };
        format!("println({read}?.run {{ \"{write}\" }} ?: \"-\")")
    };
    check(call, |sandbox, flags, calls| sandbox.run_kotlin(flags, &format!("fun main() {{\n{calls}}}")), &[""]);
}

#[test]
#[ignore = "needs Swift"]
fn swift_answers_as_rust_does_through_codable() {
    let call = |kind: &str, sent: &str, is_name: bool| {
        format!("try say({kind}{}.self, #\"{sent}\"#, {is_name})", if kind == "Rarity" { "" } else { "Row" })
    };
    const START: &str = r#"
        func say<T: ReBaseSaved>(_ type: T.Type, _ json: String, _ isName: Bool) throws {
            let (decoder, readable, binary) = (JSONDecoder(), JSONEncoder(), JSONEncoder())
            decoder.userInfo[ReBase.savesNumbers] = !isName
            binary.userInfo[ReBase.savesNumbers] = true
            let value = try? decoder.decode(type, from: Data(json.utf8))
            precondition(value == (try? JSONDecoder().decode(type, from: Data(json.utf8))))
            guard let value else { return print("-") }
            let number = String(decoding: try binary.encode(value), as: UTF8.self)
            print(try JSONDecoder().decode(String.self, from: readable.encode(value)), number.hasPrefix("\"") ? "-" : number)
        }
    "#;
    check(call, |sandbox, flags, calls| sandbox.run_swift(flags, &format!("{START}{calls}")), &[""]);
}
