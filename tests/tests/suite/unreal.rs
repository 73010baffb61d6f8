//! What makes the C++ native: reflection, modules, texts and assets.

use rebase_tests::{Run, Sandbox, cpp_compiler};

use crate::{column, data, sandbox, ty};

fn example() -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data");
    sandbox
}

#[test]
fn blueprint_functions_give_the_plain_modes_values() {
    let show = r#"void Show(const FItemRow& Row) {
        std::printf("%s %lld %d %d %s\n", Driver::Narrow(Row.Title.ToString()).c_str(), static_cast<int64>(Row.Code), Row.Level, Row.OnUse.Num(), Driver::Narrow(Row.Icon.ToString()).c_str()); }"#;
    let plain = "int main() {
        for (const FItemRow& Row : GetItemData()) Show(Row);
        Show(*FindItemByName(TEXT(\"Flask\"))), Show(*FindItemByCode(202)), Show(ItemRefs::Tonic->Upgrade->Get());
        for (auto Handle : FindAllItemByRarity(ERarity::Common)) Show(*Handle);
        for (auto Handle : FindItemInLevelRange(2, 10)) Show(*Handle);
        Driver::Print(Driver::Hex(GetReBaseSchemaFingerprint()) + Driver::Hex(GetReBaseDataFingerprint())); }";
    let reflected = "using L = UItemLibrary; int main() {
        FItemRow Out;
        for (const FItemRow& Row : L::GetAll()) Show(Row);
        check(L::FindByName(TEXT(\"Flask\"), Out)), Show(Out), check(L::FindByCode(202, Out)), Show(Out);
        check(ItemRefs::Tonic->bHasUpgrade && L::Resolve(ItemRefs::Tonic->Upgrade, Out)), Show(Out);
        for (const auto& Handle : L::FindAllByRarity(ERarity::Common)) L::Resolve(Handle, Out), Show(Out);
        for (const auto& Handle : L::FindInLevelRange(2, 10)) L::Resolve(Handle, Out), Show(Out);
        check(!L::FindByName(TEXT(\"flask\"), Out) && Out.Name.IsEmpty() && !L::FindByCode(202 + (1ll << 32), Out) && !L::Resolve(FItemRef{TEXT(\"Gone\")}, Out));
        Driver::Print(Driver::Hex(static_cast<uint64>(L::GetSchemaFingerprint())) + Driver::Hex(static_cast<uint64>(L::GetDataFingerprint()))); }";
    let sandbox = example();
    let expected = sandbox.run_cpp("", &format!("using namespace Game; {show} {plain}"));
    assert_eq!(expected.lines().count(), 15);
    assert_eq!(sandbox.run_cpp("--ue-reflect", &format!("using namespace Game; {show} {reflected}")), expected);
    assert!(sandbox.read("ue/ItemReBaseRow.h").contains("/** What the shop's till knows it by. */\n\tUPROPERTY("));
    sandbox.compile_each_cpp_file();
}

#[test]
fn a_schema_at_odds_with_the_header_tool_still_works() {
    let long = "v".repeat(1_000);
    let sandbox = data(&format!(
        r#"(enums: [
                (name: "Odd", variants: [(name: "true", value: 1), "FALSE", "AOE", "Aoe", "None", "{long}", (name: "say \"hi\" \\", deprecated: "a \"b\"")]),
                (name: "Edge", variants: [(name: "Last", value: 255)]),
                (name: "Act", variants: [(name: "Kind", value: 3, fields: [(name: "N", ty: "i8")]), (name: "Super", fields: [(name: "Then", ty: "List(Enum(Act))")])]),
            ],
            type_name: "T", deprecated: "why", doc: "{long}",
            fields: [
                (name: "hp", ty: "i8"), (name: "HP", ty: "u16", deprecated: "why"), (name: "Super", ty: "u32"), (name: "StaticStruct", ty: "u64"),
                (name: "X", ty: "Option(Vector)"), (name: "bHasX", ty: "Bool"), (name: "EOdd", ty: "Enum(Odd)"), (name: "self", ty: "Enum(Edge)"),
                (name: "Grid", ty: "Map(i16, List(Option(List(u32))))"), (name: "Act", ty: "Enum(Act)"), (name: "Old", ty: "Ref(T)"),
            ],
            indexes: [(fields: ["hp"], ordered: true), (fields: ["hp", "HP"]), (fields: ["HP", "hp"]), (fields: ["StaticStruct"]), (fields: ["self"])],
            records: [(name: "a", renamed_from: "old", values: (hp: 127, HP: 65535, Super: 4294967295, StaticStruct: 18446744073709551615, bHasX: true,
                EOdd: Aoe, self: Last, Grid: {{-1: [None, [7]]}}, Act: Super([Kind(-5)]), Old: "a"))])"#
    ));
    let warnings = sandbox
        .rebase("-i data --ue-reflect --out-ue ue")
        .ok()
        .says(&["cannot see `StaticStruct`", "cannot see `Edge`", "cannot see `Then`"])
        .err;
    assert_eq!(warnings.matches("warning:").count(), 3);
    let program = r#"int main() {
        FTRow R;
        check(UTLibrary::Resolve(FTRef{TEXT("old")}, R) && R.Old.RowName.Equals(TEXT("a")) && !R.bHasX_ && R.bHasX && R.EOdd_ == EOdd::Aoe_ && R.self == EEdge::Last);
        static_assert(static_cast<int>(EOdd::None_) == 0 && static_cast<int>(EOdd::True_) == 1 && static_cast<int>(EOdd::None) == 5 && static_cast<int>(EActKind::None) == 0);
        check(UTLibrary::FindInHpRange(-999, 999).Num() == 1 && UTLibrary::FindInHpRange(128, 999).Num() == 0 && UTLibrary::FindAllByHpAndHP(127 + 256, 65535).Num() == 0);
        const auto& Cells = R.Grid.Find(-1)->Value;
        std::printf("%d %d %lld %llu %d %lld %d", R.hp, R.HP_, R.Super_, R.StaticStruct_, Cells[0].bHasValue, Cells[1].Value[0], R.Act.AsSuper()->Then[0].AsKind()->N);
    }"#;
    assert_eq!(sandbox.run_cpp("--ue-reflect", program), "127 65535 4294967295 18446744073709551615 0 7 -5");
}

#[test]
fn a_clashing_name_suggests_the_prefix_that_cures_it() {
    let layer = r#"(namespace: "Game", structs: [(name: "Layer", fields: [])], type_name: "T", fields: [(name: "V", ty: "Struct(Layer)")])"#;
    let sandbox = data(layer);
    sandbox.rebase("-i data --out-ue ue").clean();
    sandbox.rebase("-i data --out-ue ue --ue-reflect").fails_once(&[
        "`FLayer`",
        "Unreal's own",
        "--ue-prefix",
        "t.ron:1:",
    ]);
    assert_eq!(sandbox.run_cpp("--ue-reflect --ue-prefix My", "int main() { std::printf(\"%d\", UMyTLibrary::GetAll().Num()); [[maybe_unused]] FMyLayer Layer = FMyTRow().V; }"), "0");

    let sandbox = data(&column(&ty("Enum(BlendMode)"), &["A"]));
    sandbox.rebase("-i data --out-ue ue").fails_once(&["`EBlendMode`", "--ue-prefix"]);
    sandbox.rebase("-i data --out-ue ue --ue-prefix My").clean();

    let sandbox = data(
        r#"(types: [(type_name: "Item", namespace: "DB", fields: [], records: {"a": ()}), (type_name: "Item", namespace: "UI", fields: [])])"#,
    );
    sandbox.rebase("-i data --out-ue ue --ue-reflect").fails_once(&["reflection", "--ue-prefix"]);
    assert_eq!(sandbox.run_cpp("--ue-reflect --ue-prefix My", "int main() { std::printf(\"%d %d\", UMyDB_ItemLibrary::GetAll().Num(), UMyUI_ItemLibrary::GetAll().Num()); }"), "1 0");
}

#[cfg(target_os = "linux")]
#[test]
fn another_module_can_use_all_of_the_api() {
    let shared = r#"
        check(GetItemData().Num() == 5 && FindItemByName(TEXT("Tonic")) == FindItemByCode(101) && &ItemRefs::Tonic.Get() == &GetItemData()[0]);
        check(FindAllItemByRarity(ERarity::Rare)[0] == ItemRefs::Cordial && FindItemInLevelRange(8, 8)[0]->OnUse[0].AsHeal()->Amount == 90);
        check(FItemRef::FromStableId(ItemRefs::Flask.StableId())->IsValid() && RarityToString(ERarity::Rare)[0] == 'R');
        check(GetMonsterData().Num() && GetTowerData().Num() && FindMonsterByName(TEXT("RimeWight")) && FindTowerByName(TEXT("Brazier")));
        check(FindWaveByName(GetWaveData()[0].Name)->Monsters[0]->Health == 30 && GetReBaseSchemaFingerprint() != GetReBaseDataFingerprint());
        Driver::Print(Driver::Narrow(GetReBaseAssetPaths()[0].ToString()));"#;
    let library = r#"FItemRow Row; using L = UItemLibrary;
        check(L::GetAll().Num() && L::FindByName(TEXT("Tonic"), Row) && L::FindByCode(101, Row) && L::Resolve(ItemRefs::Tonic, Row));
        check(L::FindAllByRarity(ERarity::Rare).Num() && L::FindInLevelRange(1, 9).Num() && L::GetSchemaFingerprint() != L::GetDataFingerprint());"#;
    for (flags, more) in [("", ""), ("--ue-reflect", library)] {
        let sandbox = example();
        sandbox
            .rebase(&format!("-i data --out-ue ue/Private --out-ue-headers ue/Public --ue-api GAME_API {flags}"))
            .clean();
        sandbox.run_header_tool("ue");
        let (private, public) = (sandbox.files("ue/Private"), sandbox.files("ue/Public"));
        assert!(
            public.keys().all(|name| name.ends_with(".h"))
                && private.keys().all(|name| name.ends_with(".cpp") || name == "ReBaseSupport.h")
        );
        let includes =
            |names: Vec<&String>| names.into_iter().map(|name| format!("#include \"{name}\"\n")).collect::<String>();
        sandbox.write("ue/Private/Unity.cpp", includes(private.keys().collect()));
        sandbox.write(
            "main.cpp",
            format!(
                "#include \"Driver.h\"\n{}using namespace Game;\nint main() {{ {shared} {more} }}",
                includes(public.keys().collect())
            ),
        );
        let build = |arguments: &str| {
            Run::of(
                sandbox
                    .cpp_command(&cpp_compiler(), "c++20")
                    .args("-I ue/Public -fvisibility=hidden".split(' '))
                    .args(arguments.split(' ')),
            )
        };
        let link = || build("-DGAME_API=DLLIMPORT main.cpp -L. -lgame -Wl,-rpath,$ORIGIN -o other");
        build("-DGAME_API=DLLEXPORT -fPIC -shared ue/Private/Unity.cpp -o libgame.so").clean();
        link().clean();
        assert_eq!(Run::of(&mut sandbox.command(sandbox.path("other"))).ok().out, "/Game/Icons/Tonic.Tonic\n");

        // Whatever a header declares is exported, whether or not the program above happens to call it.
        let symbols = Run::of(sandbox.command("nm").args(["-C", "--defined-only", "libgame.so"])).ok().out;
        let is_api = |line: &&str| {
            ["Game::Get", "Game::Find", "Ref::Get() ", "StableId", "Library::", "GetReBase"]
                .iter()
                .any(|part| line.contains(part))
        };
        let hidden: Vec<&str> = symbols
            .lines()
            .filter(is_api)
            .filter(|line| line.contains(" t ") && !line.contains(['<', '{', '$']))
            .collect();
        assert_eq!(hidden, [""; 0]);
        build("-DGAME_API= -fPIC -shared ue/Private/Unity.cpp -o libgame.so").clean();
        link().fails(&["undefined"]);
    }
}

#[test]
fn texts_are_gathered_under_keys_that_survive_reordering() {
    let calls = |rows: &[&str]| {
        let sandbox = data(&format!(
            r#"(type_name: "T", namespace: "Game", structs: [(name: "Line", fields: [(name: "Say", ty: "Text")])],
                fields: [(name: "Title", ty: "Text", default: ""), (name: "Lines", ty: "Map(Name, List(Struct(Line)))", default: {{}})], records: {{{}}})"#,
            rows.join(",")
        ));
        sandbox.rebase("-i data --namespace Given --out-ue ue").clean();
        let mut calls: Vec<String> = sandbox
            .read("ue/TReBase.cpp")
            .lines()
            .filter_map(|line| Some(line.split_once(": return ")?.1.to_owned()))
            .collect();
        calls.retain(|call| call.contains("TEXT("));
        calls.sort();
        calls
    };
    let rows = [
        r#""a": (Title: "C:\\users\\1")"#,
        r#""b": (Lines: {"hi": [(Say: "é")]})"#,
        r#""c": (Title: (text: "x", namespace: "N", key: "K"))"#,
    ];
    let expected = [
        r#"NSLOCTEXT("Game::T", "a.Title", "C:\\\165sers\\\061");"#,
        r#"NSLOCTEXT("Game::T", "b.Lines.hi.0.Say", "\u00E9");"#,
        r#"NSLOCTEXT("N", "K", "x");"#,
    ];
    assert_eq!(calls(&rows), expected);
    assert_eq!(calls(&[rows[2], rows[0], rows[1]]), expected);

    data(&column(&ty("Text"), &["(text: \"a\", key: \"K\")", "(text: \"b\", key: \"K\")"])).check().ok().says(&[
        "two different texts",
        "t.ron:3:",
        "t.ron:2:",
    ]);
    let sandbox =
        data(&column(&ty("Text"), &[&format!("\"{}\"", "x".repeat(20_000)), &format!("\"{}\"", "x".repeat(70_000))]));
    sandbox.check().ok().says(&["cannot gather", "t.ron:3:1"]);
    assert_eq!(
        sandbox.run_cpp(
            "",
            "int main() { for (const FTRow& Row : GetTData()) std::printf(\"%d \", Row.V.ToString().Len()); }"
        ),
        "20000 70000 "
    );
}

#[test]
fn the_cooker_gets_every_asset_outside_script() {
    let sandbox = data(&column(
        &ty("Map(Int, Option(Asset))"),
        &["{1: \"/Game/B.B\", 2: \"/Script/Engine.Actor\", 3: \"\", 4: None}", "{1: \"/Dlc/A.A\", 2: \"/Game/B.B\"}"],
    ));
    let program = "int main() { for (const FSoftObjectPath& Path : GetReBaseAssetPaths()) Driver::Print(Driver::Narrow(Path.ToString())); }";
    assert_eq!(sandbox.run_cpp("", program), "/Dlc/A.A\n/Game/B.B\n");
}
