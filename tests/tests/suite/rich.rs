//! Rich schemas: what they mean, and the APIs that they give.

use rebase_tests::Sandbox;

use crate::{column, data, resolved, sandbox, ty};

pub const TYPES: &str = r#"(
    enums: [
        (name: "Tier", variants: ["Low", (name: "Very High", value: 10), "None"]),
        (name: "Act", variants: [
            "Wait",
            (name: "Heal", fields: [(name: "Amount", ty: "Int")]),
            (name: "Jump", fields: [(name: "To", ty: "Vector")]),
            (name: "Hold", fields: [(name: "What", ty: "Struct(Pair)")]),
            (name: "Give", fields: [(name: "Tier", ty: "Enum(Tier)"), (name: "Count", ty: "u8", default: 1)]),
            (name: "Some", fields: [(name: "Of", ty: "List(Int)", default: [])]),
        ]),
    ],
    structs: [
        (name: "Pair", fields: [(name: "A", ty: "Int"), (name: "B", ty: "Option(Int)")]),
        (name: "Size", fields: [(name: "Size", ty: "Struct(Pair)")]),
    ],
)"#;

pub fn typed(field: &str, values: &[&str]) -> Sandbox {
    let sandbox = data(&column(field, values));
    sandbox.write("data/types.ron", TYPES);
    sandbox
}

#[test]
fn every_spelling_of_a_value_reads_the_same() {
    let cases: [(&str, &[&str], &str); 17] = [
        ("Vector2", &["(1, 2)", "(Y: 2, x: 1)"], r#"{"x": 1.0, "y": 2.0}"#),
        (
            "Color",
            &["(1, 0, 0.5)", "[1, 0, 0.5, 1]", "Rgb(b: 0.5, r: 1, g: 0)"],
            r#"{"r": 1.0, "g": 0.0, "b": 0.5, "a": 1.0}"#,
        ),
        ("Text", &["\"s\"", "(text: \"s\", namespace: \"n\", key: \"k\")", "(text: \"s\", invariant: true)"], "\"s\""),
        ("Asset", &["\"/Game/A.A\"", "\"/Script/Engine.Texture2D'/Game/A.A'\""], "\"/Game/A.A\""),
        ("Option(Int)", &["5", "Some(5)"], "5"),
        ("Option(Enum(Tier))", &["None"], "null"),
        ("Option(Enum(Tier))", &["Some(None)", "\"None\""], "\"None\""),
        ("Enum(Tier)", &["None", "none"], "\"None\""),
        ("Enum(Tier)", &["\"Very High\"", "very_high", "VeryHigh"], "\"Very High\""),
        (
            "Map(Enum(Tier), Int)",
            &["{None: 3, Low: 1, VeryHigh: 2}", "(low: 1, none: 3, very_high: 2)"],
            r#"{"Low": 1, "Very High": 2, "None": 3}"#,
        ),
        (
            "Struct(Pair)",
            &["(A: 1)", "(1)", "Pair(1, None)", "Pair(a: 1)", "{\"A\": 1}", "[1]", "{\"Pair\": {\"A\": 1}}", "Pair(1)"],
            r#"{"A": 1, "B": null}"#,
        ),
        (
            "Struct(Size)",
            &["(Size: (1, 2))", "Size((1, 2))", "Size(Size: (A: 1, B: 2))"],
            r#"{"Size": {"A": 1, "B": 2}}"#,
        ),
        (
            "Enum(Act)",
            &["Heal(25)", "Heal(Amount: 25)", "heal((amount: 25))", "{\"Heal\": 25}", "{\"Heal\": {\"Amount\": 25}}"],
            r#"{"Heal": {"Amount": 25}}"#,
        ),
        (
            "Enum(Act)",
            &["Jump(1, 2, 3)", "Jump((1, 2, 3))", "Jump(x: 1, y: 2, z: 3)", "Jump(To: [1, 2, 3])"],
            r#"{"Jump": {"To": {"x": 1.0, "y": 2.0, "z": 3.0}}}"#,
        ),
        (
            "Enum(Act)",
            &["Hold(A: 1)", "Hold(Pair(1))", "Hold(What: (A: 1))", "Hold(1, None)"],
            r#"{"Hold": {"What": {"A": 1, "B": null}}}"#,
        ),
        (
            "Enum(Act)",
            &["Give(Low)", "Give(Low, 1)", "Give(Tier: Low)", "Give([Low, 1])", "{\"Give\": [\"Low\"]}"],
            r#"{"Give": {"Tier": "Low", "Count": 1}}"#,
        ),
        ("Enum(Act)", &["\"Some\"", "Some([])"], r#"{"Some": {"Of": []}}"#),
    ];
    for (name, spellings, json) in cases {
        assert_eq!(resolved(&typed(&ty(name), spellings)), vec![json; spellings.len()], "{name}");
    }
}

#[test]
fn base_rows_then_defaults_fill_in_and_extensions_follow() {
    let sandbox = sandbox();
    sandbox.write(
        "data/a.ron",
        r#"(namespace: "Game::Mods", extends: "T", records: [(name: "last", base: "CHILD", values: (W: None))])"#,
    );
    sandbox.write(
        "data/t.ron",
        r#"(type_name: "T", namespace: "Game", ignore_case: true,
            fields: [(name: "V", ty: "Int", default: 1), (name: "W", ty: "Option(Ref(T))")],
            records: [(name: "child", base: "parent"), (name: "parent", values: (V: 2, W: Plain)), (name: "plain")])"#,
    );
    assert_eq!(resolved(&sandbox), ["2, \"W\": \"plain\"", "2, \"W\": \"plain\"", "1, \"W\": null", "2, \"W\": null"]);
}

#[test]
fn bounds_are_inclusive_in_the_fields_own_type() {
    assert_eq!(resolved(&data(&column("ty: \"Float\", min: 1.1, max: 2.2", &["1.1", "2.2"]))), ["1.1", "2.2"]);
    assert_eq!(
        resolved(&data(&column("ty: \"String\", min_len: 2, max_len: 2, pattern: \"a.|é+\"", &["\"ab\"", "\"éé\""])))
            .len(),
        2
    );
    assert_eq!(
        resolved(&data(&column("ty: \"List(String)\", max_len: 1", &["[\"the list is short, not its strings\"]"])))
            .len(),
        1
    );
}

#[test]
fn a_type_is_looked_up_outwards() {
    let sandbox = data(
        r#"(namespace: "A::B", type_name: "T", fields: [(name: "V", ty: "Enum(Kind)"), (name: "W", ty: "Enum(C::Kind)"), (name: "X", ty: "Struct(Vector)"), (name: "Y", ty: "Vector")],
        records: {"r": (V: Near, W: Other, X: (5), Y: (1, 2, 3))})"#,
    );
    for (file, namespace, variant) in [("a", "", "Far"), ("b", "A", "Near"), ("c", "C", "Other")] {
        sandbox.write(
            &format!("data/{file}.ron"),
            format!("(namespace: {namespace:?}, enums: [(name: \"Kind\", variants: [{variant}])])"),
        );
    }
    sandbox.write("data/s.ron", r#"(namespace: "A", structs: [(name: "Vector", fields: [(name: "EKind", ty: "Int"), (name: "K", ty: "Enum(Kind)", default: Near)])])"#);
    let rust = "fn main() { let row = a::b::t::T_DATA[0]; let _: (a::b::t::Kind, c::Kind, a::Vector, a::b::t::Vector) = (row.v, row.w, row.x, row.y); print!(\"{} {}\", row.v, row.w); }";
    assert_eq!(sandbox.run_rust("", rust), "Near Other");
    assert_eq!(sandbox.run_cpp("", "int main() { const auto& Row = A::B::GetTData()[0]; check(Row.W == C::EKind::Other); std::printf(\"%d %g\", Row.X.EKind, Row.Y.Z); }"), "5 3");
}

#[test]
fn handles_constants_and_maps_have_their_apis() {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data");
    let rust = r#"
        use game::item::*;
        const CORDIAL: &ItemRow = ItemRef::TONIC.row().upgrade.unwrap().row();
        fn main() {
            assert_eq!((ItemRef::from_name("Cordial"), ItemRef::from_index(1), ItemRef::from_index(5)), (Some(ItemRef::CORDIAL), Some(ItemRef::CORDIAL), None));
            assert_eq!((ItemRef::all().len(), ItemRef::WINTER_HEART.index(), size_of::<ItemRef>()), (5, 4, 4));
            assert!(ItemRef::TONIC < ItemRef::FLASK && std::collections::HashSet::from([ItemRef::FLASK]).contains(&ItemRef::FLASK));
            assert_eq!(find_all_item_by_rarity(Rarity::Relic), [ItemRef::WINTER_HEART]);
            let resists = game::monster::find_monster_by_name("RimeWight").unwrap().resists;
            let frost: Option<&'static f32> = resists.get(Element::Frost);
            print!("{} {:?} {resists:?} {} {frost:?} {}", CORDIAL.name, ItemRef::FLASK, resists.len(), Rarity::Relic as u32);
        }"#;
    assert_eq!(sandbox.run_rust("", rust), "Cordial ItemRef(\"Flask\") {Steel: 0.25, Frost: 1.0} 2 Some(1.0) 10");
    sandbox.compile_rust("", "fn main() { let _ = game::item::ItemRef(99); }").fails(&["private"]);
    let cpp = r#"int main() {
            using namespace Game;
            static_assert(std::is_aggregate_v<FItemRow> && std::is_aggregate_v<FLoot>);
            const FItemRef Cordial = ItemRefs::Tonic->Upgrade.GetValue();
            check(Cordial == ItemRefs::Cordial && Cordial != ItemRefs::Flask && &Cordial.Get() == FindItemByCode(102) && !FItemRef().IsValid());
            check(GetTypeHash(Cordial) == GetTypeHash(ItemRefs::Cordial) && Cordial->OnUse[0].AsGive() == nullptr);
            check(FTextInspector::GetNamespace(Cordial->Title).GetValue().Equals(TEXT("Game::Item")));
            Driver::Print(Driver::Narrow(FTextInspector::GetKey(Cordial->Title).GetValue()));
        }"#;
    assert_eq!(sandbox.run_cpp("--side all", cpp), "Cordial.Title\n");
    sandbox.compile_each_cpp_file();
}

#[test]
fn types_and_tables_may_form_cycles() {
    let sandbox = data(
        r#"(structs: [
                (name: "Branch", fields: [(name: "Twigs", ty: "List(Struct(Twig))")]),
                (name: "Twig", fields: [(name: "Bud", ty: "Option(Enum(Bud))"), (name: "Owner", ty: "Ref(B.Code)")]),
            ],
            enums: [(name: "Bud", variants: [(name: "Grows", fields: [(name: "Into", ty: "Map(String, Struct(Branch))")])])],
            types: [
                (type_name: "A", fields: [(name: "Tree", ty: "Struct(Branch)")], records: {"a": (Tree: (Twigs: [(Grows({"up": (Twigs: [(None, 7)])}), 7)]))}),
                (type_name: "B", fields: [(name: "Code", ty: "u8"), (name: "A", ty: "Ref(A)")], indexes: [(fields: ["Code"], unique: true)], records: {"b": (Code: 7, A: "a")}),
            ])"#,
    );
    let rust = r#"fn main() { let Some(a::Bud::Grows { into }) = a::A_DATA[0].tree.twigs[0].bud else { return };
        print!("{}", into.get(&String::from("up")).unwrap().twigs[0].owner.a.name); }"#;
    assert_eq!(sandbox.run_rust("", rust), "a");
    let cpp = r#"int main() { Driver::Print(Driver::Narrow(GetAData()[0].Tree.Twigs[0].Bud->AsGrows()->Into.Find(TEXT("up"))->Twigs[0].Owner->A->Name)); }"#;
    assert_eq!(sandbox.run_cpp("", cpp), "a\n");
    sandbox.compile_each_cpp_file();
    // One table's header is enough to follow its references.
    sandbox.write(
        "main.cpp",
        format!(
            "#include \"Driver.h\"\n#include \"AReBase.h\"\n{cpp}\n#include \"AReBase.cpp\"\n#include \"BReBase.cpp\"\n"
        ),
    );
    assert_eq!(sandbox.rerun_cpp(), "a\n");
}

#[test]
fn a_name_index_compares_the_text_itself() {
    let sandbox = data(
        &column(&ty("FName"), &["\"Sword\"", "\"sword\"", "\"\"", "\"None\""])
            .replace("records:", "indexes: [(fields: [\"V\"], unique: true)], records:"),
    );
    let cpp = r#"int main() { for (const TCHAR* Key : {TEXT("sword"), TEXT("Sword"), TEXT("None"), TEXT(""), TEXT("SWORD")}) {
        const FTRow* Row = FindTByV(Key); std::printf("%s ", Row ? Driver::Narrow(Row->Name).c_str() : "-"); } }"#;
    assert_eq!(sandbox.run_cpp("", cpp), "r1 r0 r3 r2 - ");
}

#[test]
fn deprecation_warns_only_those_who_use_it() {
    let sandbox = data(
        r#"(enums: [(name: "E", variants: [(name: "Old", deprecated: "variant \"why\""), "New"])], types: [
            (type_name: "T", fields: [(name: "V", ty: "Int", deprecated: "field why"), (name: "E", ty: "Enum(E)")], indexes: [(fields: ["V"])], records: {"a": (V: 1, E: Old)}),
            (type_name: "U", deprecated: "table why", fields: [], records: {"a": ()})])"#,
    );
    assert_eq!(sandbox.run_rust("", "fn main() { let row = t::T_DATA[0]; print!(\"{}\", row.e); }"), "Old");
    assert_eq!(
        sandbox.run_cpp(
            "",
            "int main() { FTRow Row; Row = FTRow(GetTData()[0]); Driver::Print(Driver::Narrow(EToString(Row.E))); }"
        ),
        "Old\n"
    );
    let whys = ["field why", "variant", "table why"];
    sandbox.compile_rust("", "fn main() { let _ = (t::T_DATA[0].v, E::Old, u::get_u_data()); }").fails(&whys);
    sandbox
        .compile_cpp("", "int main() { return GetTData()[0].V + static_cast<int>(EE::Old) + GetUData().Num(); }")
        .fails(&whys);
}
