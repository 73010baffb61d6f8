//! `ue_name`, which keeps reflected types from being renamed by another table.

use rebase_tests::Sandbox;

use crate::sandbox;

const GAME: &str = r#"(type_name: "Item", namespace: "Game", PIN
    fields: [(name: "Cost", ty: "Int")], records: {"Tonic": (Cost: 3)})"#;
const SHOP: &str =
    r#"(type_name: "Item", namespace: "Shop", fields: [(name: "Stock", ty: "Int")], records: {"Rope": (Stock: 9)})"#;

/// `old` has `Game::Item` alone, and `data` has `Shop::Item` too.
fn with_shop(old_pin: &str, new_pin: &str, shop: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.write("old/game.ron", GAME.replace("PIN", old_pin));
    sandbox.write("data/game.ron", GAME.replace("PIN", new_pin)).write("data/shop.ron", shop);
    sandbox
}

#[test]
fn diff_reports_the_rename_and_gives_the_pin() {
    let out = with_shop("", "", SHOP).rebase("diff old data").clean().out;
    let line = "Game::Item: ue_name Item -> Game_Item (Blueprints lose its types, unless it has `ue_name: \"Item\"`)\n";
    assert!(out.ends_with(line), "{out}");
}

#[test]
fn a_table_that_unreal_does_not_get_renames_nothing() {
    let sandbox = with_shop("", "", &SHOP.replace("fields", "only: Server, fields"));
    assert_eq!(sandbox.rebase("diff old data").clean().out, "Shop::Item: added table of 1 row\n");
    assert!(sandbox.rebase("diff old data --side server").clean().out.contains("ue_name Item -> Game_Item"));
}

#[test]
fn a_pinned_table_keeps_its_types_and_its_header() {
    let sandbox = with_shop("", r#"ue_name: "Item","#, SHOP);
    assert_eq!(sandbox.rebase("diff old data").clean().out, "Shop::Item: added table of 1 row\n");
    let program = r#"
        #include "ItemReBase.h"
        int main()
        {
            const FMyItemRow* Tonic = Game::FindItemByName(TEXT("Tonic"));
            const FMyShop_ItemRow* Rope = Shop::FindItemByName(TEXT("Rope"));
            std::printf("%d %d %d", Tonic->Cost, Rope->Stock, UMyItemLibrary::GetAll().Num());
        }"#;
    assert_eq!(sandbox.run_cpp("--ue-reflect --ue-prefix My", program), "3 9 1");
    sandbox.rebase("-i data --out-ue ue --ue-reflect --ue-prefix My --check").ok();
}

#[test]
fn structs_and_enums_are_pinned_too_and_no_fingerprint_moves() {
    let data = r#"(
        structs: [(name: "Span", ue_name: "Range", fields: [(name: "Low", ty: "Int")])],
        enums: [(name: "Sort", ue_name: "Kind", variants: ["A", "B"])],
        types: [(type_name: "Gear", ue_name: "Item", fields: [(name: "S", ty: "Struct(Span)"), (name: "K", ty: "Enum(Sort)")],
                 records: {"a": (S: (Low: 4), K: B)})])"#;
    let sandbox = sandbox();
    sandbox.write("data/a.ron", data);
    let program = r#"
        int main()
        {
            const FMyItemRow& Row = GetGearData()[0];
            const FMyRange& Range = Row.S;
            std::printf("%d %d", Range.Low, Row.K == EMyKind::B);
        }"#;
    assert_eq!(sandbox.run_cpp("--ue-reflect --ue-prefix My", program), "4 1");
    let pinned = sandbox.rebase("fingerprint -i data").clean().out;
    sandbox.edit("data/a.ron", r#"ue_name: "Item","#, "").edit("data/a.ron", r#"ue_name: "Kind","#, "");
    assert_eq!(sandbox.rebase("fingerprint -i data").clean().out, pinned);
}

#[test]
fn changing_a_pin_is_breaking() {
    let sandbox = with_shop(r#"ue_name: "Item","#, r#"ue_name: "Gear","#, SHOP);
    let out = sandbox.rebase("diff old data").fails_once(&["1 change would break"]).out;
    assert!(out.contains("Game::Item: ue_name Item -> Gear"), "{out}");
}

#[test]
fn a_bad_or_taken_pin_is_a_located_error() {
    with_shop("", r#"ue_name: "My Item","#, SHOP).check().fails_once(&["cannot be part of a C++ name", "game.ron:1:"]);
    let shop = SHOP.replace("fields", r#"ue_name: "Item", fields"#);
    let run = with_shop("", r#"ue_name: "Item","#, &shop).rebase("-i data --out-ue ue --ue-reflect --ue-prefix My");
    run.fails(&["both become `MyItemRow`", "shop.ron:1:"]);
}
