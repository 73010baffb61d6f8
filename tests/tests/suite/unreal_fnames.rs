//! Lookups by `FName`, which ignores case and keeps the first spelling that the engine saw.

use crate::data;

#[test]
fn an_fname_finds_its_row_however_the_engine_spells_it() {
    let long = "n".repeat(1_024);
    let sandbox = data(&format!(
        r#"(type_name: "T", fields: [(name: "Id", ty: "Name"), (name: "Kinds", ty: "List(Name)", default: []), (name: "N", ty: "Int", default: 0)],
            indexes: [(fields: ["Id"], unique: true), (fields: ["Kinds", "N"])],
            records: {{"Sword": (Id: "Item.Sword", Kinds: ["Sharp"]), "sword": (Id: ",", Kinds: ["Sharp"]), "{long}": (Id: "")}})"#
    ));
    let program = r#"int main() {
        const FName Sword(TEXT("SWORD")), Id(TEXT("item.sword")), Sharp(TEXT("SHARP")), Other(TEXT("Other"));
        const auto ByName = &FindTByName; const auto ById = &FindTById;
        check(ByName(TEXT("sword")) == FindTByName(FString(TEXT("sword"))) && ById(FStringView(TEXT(","))) == &GetTData()[1]);
        check(FindTByFName(Sword) == &GetTData()[0] && !FindTByFName(Other) && !FindTByFName(FName()));
        check(FindTById_FName(Id) == &GetTData()[0] && !FindTById_FName(Other) && FindTById_FName(FName()) == &GetTData()[2]);
        const uint64 Before = StandIn::Allocations;
        check(FindTByFName(Sword) && FindTById_FName(Id) && StandIn::Allocations == Before);
        std::printf("%d %d %d", FindAllTByKindsAndN_FName(Sharp, 0).Num(), FindAllTByKindsAndN_FName(Sharp, 1).Num(), FindAllTByKindsAndN_FName(Id, 0).Num()); }"#;
    for flags in ["", "--ue-reflect", "--live"] {
        assert_eq!(sandbox.run_cpp(flags, program), "2 0 0", "{flags}");
    }
}

#[test]
fn an_fname_follows_a_pack() {
    let table = |row: &str| {
        format!(
            r#"(type_name: "T", fields: [(name: "Id", ty: "Name")], indexes: [(fields: ["Id"])], records: {{"{row}": (Id: "{row}")}})"#
        )
    };
    let sandbox = data(&table("Old"));
    sandbox.write("after/t.ron", table("New")).rebase("-i after --out-pack after.pack").ok();
    let program = r#"#include "live/Packs.h"
        void Show() { for (const FName Name : {FName(TEXT("old")), FName(TEXT("new"))}) std::printf("%d%d ", !!FindTByFName(Name), FindAllTById_FName(Name).Num()); }
        int main() { FString Error; Show(); check(LoadReBasePack(ReadFile("after.pack"), Error)); Show(); }"#;
    assert_eq!(sandbox.run_cpp("--live", program), "11 00 00 11 ");
}

#[test]
fn an_index_keeps_a_name_that_the_lookup_by_fname_would_take() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "FName", ty: "Int")], indexes: [(fields: ["FName"], unique: true)], records: {"a": (FName: 7)})"#,
    );
    let program = r#"int main() { const auto ByIndex = &FindTByFName; std::printf("%d", ByIndex(7) == FindTByFName_(FName(TEXT("A")))); }"#;
    assert_eq!(sandbox.run_cpp("", program), "1");
}
