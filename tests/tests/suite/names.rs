//! Names from the data as identifiers, files and keys.

use crate::{column, data, sandbox, ty};

fn fields(names: &[&str]) -> String {
    let fields: String = names.iter().map(|name| format!("\n(name: {name:?}, ty: \"Int\"),")).collect();
    let values: String = names.iter().zip(1..).map(|(name, value)| format!("{name:?}: {value},")).collect();
    format!("(type_name: \"T\", fields: [{fields}], records: {{\"a\": {{{values}}}}})")
}

#[test]
fn keywords_and_macros_are_escaped_where_they_need_it() {
    let sandbox = data(&fields(&[
        "Type",
        "Self",
        "Match",
        "class",
        "gen",
        "PI",
        "min",
        "check",
        "2 Hands",
        "Größe",
        "FString",
        "int32",
        "UE_SERVER",
        "crate",
    ]));
    let rust = "fn main() { let r = t::T_DATA[0];
        print!(\"{:?}\", [r.r#type, r.self_, r.r#match, r.class, r.r#gen, r.pi, r.min, r.check, r._2_hands, r.grosse, r.f_string, r.int32, r.ue_server, r.crate_]); }";
    assert_eq!(sandbox.run_rust("", rust), format!("{:?}", (1..=14).collect::<Vec<_>>()));
    let cpp = "int main() { const FTRow& R = GetTData()[0]; int32 Expected = 0;
        for (int32 V : {R.Type, R.Self, R.Match, R.class_, R.gen, R.PI_, R.min, R.check, R._2_Hands, R.Grosse, R.FString_, R.int32_, R.UE_SERVER_, R.crate}) check(V == ++Expected);
        Driver::Print(std::to_string(Expected)); }";
    assert_eq!(sandbox.run_cpp("", cpp), "14\n");
}

#[test]
fn every_reserved_cpp_word_is_documented_and_works_as_a_field() {
    let workspace = rebase_tests::workspace();
    let list = std::fs::read_to_string(workspace.join("rebase-core/src/emit/unreal/reserved.txt")).unwrap();
    let page = std::fs::read_to_string(workspace.join("docs/names.md")).unwrap();
    assert!(page.contains(&list), "docs/names.md must hold reserved.txt");
    let words: Vec<&str> = list.split_whitespace().collect();
    let sum: String = words.iter().map(|word| format!(" + GetTData()[0].{word}_")).collect();
    let printed =
        data(&fields(&words)).run_cpp("", &format!("int main() {{ Driver::Print(std::to_string(0{sum})); }}"));
    assert_eq!(printed, format!("{}\n", words.len() * (words.len() + 1) / 2));
}

#[test]
fn a_field_cannot_be_called_name() {
    for name in ["Name", "name", "NAME"] {
        data(&fields(&[name])).check().fails_once(&["collides with the name", "`DisplayName`", "t.ron:2:8"]);
    }
}

#[test]
fn two_names_that_become_one_identifier_are_both_shown() {
    let both = ["t.ron:2:", "t.ron:3:"];
    data(&column(&ty("Enum(E)"), &["\"fire\"", "\"Fire\""]))
        .check()
        .fails_once(&["`fire` and `Fire` both become `Fire`"])
        .says(&both);
    data(&column(&ty("Enum(E)"), &["\"+\"", "\"\""])).check().fails_once(&["both become `Value`"]).says(&both);
    let sandbox = data(&fields(&["MaxHp", "max_hp"]));
    sandbox.check().fails_once(&["`MaxHp` and `max_hp` both become `max_hp` in Rust"]).says(&both);
    sandbox.rebase("-i data --out-ue ue").clean();
    data("(types: [\n(type_name: \"Item\", fields: []),\n(type_name: \"ITEM\", fields: [])])")
        .rebase("-i data --out-ue ue")
        .fails_once(&["file names"])
        .says(&both);
    data("(types: [\n(type_name: \"A\", namespace: \"DB\", fields: []),\n(type_name: \"B\", namespace: \"Db\", fields: [])])").check().fails_once(&both);
}

#[test]
fn awkward_variants_and_types_compile() {
    let values = ["Self", "Error", "None", "DELETE", "Éclair", "火", "水", "3d-model", "AOE", "Some", "Err"]
        .map(|value| format!("{value:?}"));
    let sandbox = data(&column(&ty("Enum(Option)"), &values.each_ref().map(String::as_str)));
    sandbox.write("data/r.ron", r#"(type_name: "Result", fields: [(name: "A", ty: "Enum(Result)"), (name: "B", ty: "Enum(str)")], records: {"x": (A: Ok, B: Ok)})"#);
    sandbox.write("data/m.ron", r#"(type_name: "Move", namespace: "crate::class", fields: [], records: {"x": ()})"#);
    let rust = r#"fn main() {
        use t::Option::*;
        assert_eq!(t::T_DATA.iter().map(|row| row.v).collect::<Vec<_>>(), [Self_, Error, None, DELETE, Eclair, Huo, Shui, V3dModel, AOE, Some, Err]);
        assert_eq!("火".parse(), Ok(Huo));
        assert_eq!(result::find_result_by_name("x").unwrap().b, result::str_::Ok);
        assert_eq!(crate_::class::r#move::get_move_data().len(), 1);
        for variant in t::Option::all() { print!("{}={variant} ", *variant as u32); }
    }"#;
    assert_eq!(
        sandbox.run_rust("", rust),
        "0=3d-model 1=AOE 2=DELETE 3=Err 4=Error 5=None 6=Self 7=Some 8=Éclair 9=水 10=火 "
    );
    let cpp = "int main() {
        check(GetResultData()[0].A == EResult::Ok && crate::class_::GetMoveData().Num() == 1);
        check(FString(OptionToString(EOption::Huo)).Equals(TEXT(\"\\u706b\")));
        for (EOption V : {EOption::Self, EOption::Error, EOption::None, EOption::DELETE_, EOption::Eclair, EOption::Shui}) std::printf(\"%d \", static_cast<int>(V));
    }";
    assert_eq!(sandbox.run_cpp("", cpp), "6 4 5 2 8 9 ");
}

#[test]
fn a_large_enum_is_wider_and_an_empty_one_must_be_declared() {
    let values: Vec<String> = (0..300).map(|value| format!("V{value:03}")).collect();
    let sandbox = data(&column(&ty("Enum(E)"), &values.iter().map(String::as_str).collect::<Vec<_>>()));
    assert_eq!(
        sandbox.run_cpp("", "int main() { std::printf(\"%zu %d\", sizeof(EE), static_cast<int>(GetTData()[299].V)); }"),
        "2 299"
    );
    assert_eq!(
        sandbox.run_rust(
            "",
            "fn main() { print!(\"{}\", t::E::try_from(299).unwrap()); assert!(t::E::try_from(300).is_err()); }"
        ),
        "V299"
    );
    data(&column(&ty("Enum(E)"), &[])).check().fails_once(&["no values to infer", "declare it", "t.ron:1:"]);
}

#[test]
fn tables_of_one_namespace_share_an_inferred_enum() {
    let sandbox = data(&column(&ty("Enum(Kind)"), &["A", "B"]));
    // A table may have its enum's name.
    sandbox.write("data/u.ron", column(&ty("Enum(Kind)"), &["B", "A"]).replace("\"T\"", "\"Kind\""));
    sandbox.check().clean();
    sandbox.edit("data/u.ron", "A}", "C}").check().ok().says(&[
        "warning",
        "share the inferred enum `Kind`",
        "declare it",
    ]);
    assert_eq!(
        sandbox.run_rust(
            "",
            "fn main() { print!(\"{} {}\", t::T_DATA[1].v == kind::KIND_DATA[0].v, Kind::all().len()); }"
        ),
        "true 3"
    );
    assert_eq!(sandbox.run_cpp("", "int main() { std::printf(\"%d\", GetTData()[1].V == GetKindData()[0].V); }"), "1");
}

#[test]
fn namespaces_nest_and_may_reuse_a_name() {
    let sandbox = sandbox();
    for (file, namespace, value) in [("a", "Game::DB", "1"), ("b", "Game::UI", "2")] {
        let table = column(&ty("Int"), &[value]).replace("\"T\"", &format!("\"WeaponMod\", namespace: {namespace:?}"));
        sandbox.write(&format!("data/{file}.ron"), table);
    }
    let rust = "fn main() { print!(\"{} {}\", game::db::weapon_mod::WEAPON_MOD_DATA[0].v, game::ui::weapon_mod::WEAPONMOD_DATA[0].v); }";
    assert_eq!(sandbox.run_rust("", rust), "1 2");
    assert_eq!(sandbox.read("data.rs").matches("mod game ").count(), 1);
    assert_eq!(sandbox.run_cpp("", "int main() { std::printf(\"%d %d\", Game::DB::GetWeaponModData()[0].V, Game::UI::GetWeaponModData()[0].V); }"), "1 2");
    assert_eq!(sandbox.generated("ReBase.cpp"), ["Game_DB_WeaponModReBase.cpp", "Game_UI_WeaponModReBase.cpp"]);

    sandbox.rebase("-i data --namespace Game::DB --out-json out.json").clean();
    let json = sandbox.read("out.json");
    assert!(json.contains("\"Game::DB::WeaponMod\"") && json.contains("\"Game::DB::Game::UI::WeaponMod\""), "{json}");
}

#[test]
fn every_row_name_is_found_and_no_near_miss() {
    let long = "a shared prefix, then X, then a shared suffix";
    let tables: [&[&str]; 4] = [
        &[],
        &["Sword"],
        &["Sword", "sword"],
        &["", "a", "ab", "abc", "abcd", "abcdefgh", long, &long.replace('X', "Y")],
    ];
    let misses =
        ["SWORD", "Swor", "Swordd", "Sword ", " ", "b", "aab", "abce", "abcdefg", "abcdefghh", &long.replace('X', "Z")];
    let asked: Vec<&str> = tables.concat().into_iter().chain(misses).collect();
    let (sandbox, mut rust, mut cpp, mut expected) = (sandbox(), String::new(), String::new(), String::new());
    for (at, names) in tables.iter().enumerate() {
        let records: String = names.iter().zip(0..).map(|(name, row)| format!("{name:?}: (V: {row}),")).collect();
        sandbox.write(
            &format!("data/{at}.ron"),
            format!("(type_name: \"T{at}\", fields: [(name: \"V\", ty: \"Int\")], records: {{{records}}})"),
        );
        for name in &asked {
            expected += &format!("{} ", names.iter().position(|own| own == name).map_or(-1, |row| row as i32));
            rust +=
                &format!("print!(\"{{}} \", const {{ t{at}::find_t{at}_by_name({name:?}) }}.map_or(-1, |row| row.v));");
            cpp += &format!("Show(FindT{at}ByName(TEXT({name:?})));");
        }
    }
    assert_eq!(sandbox.run_rust("", &format!("fn main() {{ {rust} }}")), expected);
    let program = format!(
        "template <typename T> void Show(const T* Row) {{ std::printf(\"%d \", Row ? Row->V : -1); }}
        int main() {{
            GetT0Data(), GetT1Data(), GetT2Data(), GetT3Data();
            const uint64 Before = StandIn::Allocations;
            {cpp}
            check(FindT3ByName(FStringView())->V == 0 && FindT3ByName(FStringView(TEXT(\"abcdX\"), 4))->V == 4);
            check(StandIn::Allocations == Before);
        }}"
    );
    assert_eq!(sandbox.run_cpp("", &program), expected);
    // The same answers without the compiler's 128-bit integers.
    assert_eq!(
        sandbox.edit("main.cpp", "#include \"T0", "#undef __SIZEOF_INT128__\n#include \"T0").rerun_cpp(),
        expected
    );
}

#[test]
fn cpp_rows_are_built_once_even_during_static_initialisation() {
    let sandbox = data(&column(&ty("FName"), &["\"first\""]));
    sandbox.write("data/u.ron", column(&ty("FName"), &["\"second\""]).replace("\"T\"", "\"U\""));
    sandbox.rebase("-i data --out-ue ue").clean();
    let program = r#"#include "Driver.h"
        #include "TReBase.h"
        #include "UReBase.h"
        static const FTRow* Early = FindTByName(TEXT("r0"));
        static_assert(std::is_aggregate_v<FTRow>);
        int main() {
            const FURow* Seen[8] = {};
            std::vector<std::thread> Threads;
            for (const FURow*& Slot : Seen) Threads.emplace_back([&Slot] { Slot = FindUByName(TEXT("r0")); });
            for (std::thread& Thread : Threads) Thread.join();
            check(Early == &GetTData()[0] && std::count(Seen, Seen + 8, &GetUData()[0]) == 8);
            Driver::Print(Driver::Narrow(Early->V.ToString()));
        }
        #include "TReBase.cpp"
        #include "UReBase.cpp""#;
    assert_eq!(sandbox.write("main.cpp", program).rerun_cpp(), "first\n");
}
