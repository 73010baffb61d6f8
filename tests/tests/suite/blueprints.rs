//! What Blueprints and the details panel see. Each output here also passes the header checker.

use rebase_tests::Sandbox;

use crate::{data, sandbox};

/// Only the build tool defines `SHOP_API`.
const REFLECTED: &str = "--ue-reflect --ue-prefix My --ue-module Shop --ue-api DLLEXPORT";
const ITEMS: &str = r#"(type_name: "Item", stable_ids: true,
    fields: [(name: "Code", ty: "Int")], indexes: [(fields: ["Code"], unique: true), (fields: ["Code"], ordered: true)],
    records: [(name: "Blade", renamed_from: "Sword", values: (Code: 1)), (name: "Tonic", values: (Code: 2))])"#;

fn items() -> Sandbox {
    let sandbox = data(ITEMS);
    sandbox.rebase("lock -i data").ok();
    sandbox
}

/// Builds the output, and gives the text of all its headers.
fn headers(sandbox: &Sandbox, flags: &str) -> String {
    sandbox.run_cpp(flags, "int main() {}");
    sandbox.generated(".h").iter().map(|name| sandbox.read(&format!("ue/{name}"))).collect()
}

/// The line above the one that declares `member`.
#[track_caller]
fn specifiers<'a>(headers: &'a str, member: &str) -> &'a str {
    let lines: Vec<&str> = headers.lines().map(str::trim).collect();
    lines.windows(2).find(|pair| pair[0].starts_with('U') && pair[1].contains(member)).expect(member)[0]
}

#[track_caller]
fn assert_meta(headers: &str, member: &str, expected: &str) {
    let meta = specifiers(headers, member).split_once("meta = (").map_or("", |(_, meta)| meta.trim_end_matches(')'));
    assert_eq!(meta, expected, "{member}");
}

#[test]
fn nodes_make_list_compare_and_number_handles() {
    let program = r#"using L = UMyItemLibrary; int main() {
        const FMyItemRef Blade = L::MakeHandle(TEXT("Blade")), Gone = L::MakeHandle(TEXT("blade"));
        check(L::IsValidHandle(Blade) && !L::IsValidHandle(Gone) && !L::IsValidHandle(FMyItemRef()));
        check(L::MakeHandle(TEXT("Sword"))->Code == 1 && Gone.RowName.Equals(TEXT("blade")));
        const TArray<FMyItemRef> All = L::GetAllHandles();
        check(L::EqualHandles(All[0], Blade) && !L::EqualHandles(All[1], Blade) && !L::EqualHandles(Gone, Blade));
        check(L::NotEqualHandles(All[1], Blade) && !L::NotEqualHandles(All[0], Blade));

        FMyItemRef Found;
        check(L::GetStableId(All[1]) == All[1].StableId() && L::GetStableId(Gone) == -1);
        for (const int64 Miss : {-1LL, 999LL, L::GetStableId(Blade) + (1LL << 32)})
        {
            check(L::HandleFromStableId(L::GetStableId(All[1]), Found) && Found->Code == 2);
            check(!L::HandleFromStableId(Miss, Found) && !Found.IsValid());
        }

        // As a Set Members node does.
        Found = Blade;
        Found.RowName = TEXT("Tonic");
        check(L::EqualHandles(Found, All[1]) && Found->Code == 2);

        check(UMyReBaseLibrary::GetSchemaFingerprint() == static_cast<int64>(GetReBaseSchemaFingerprint()));
        check(UMyReBaseLibrary::GetDataFingerprint() == static_cast<int64>(GetReBaseDataFingerprint()));
        Driver::Print(Driver::List(L::GetRowNames(), Driver::Narrow));
        Driver::Print(Driver::List(All, [](const FMyItemRef& Handle) { return Driver::Narrow(Handle->Name); })); }"#;
    for live in ["", "--live"] {
        assert_eq!(items().run_cpp(&format!("{REFLECTED} {live}"), program), "[Blade,Tonic,]\n[Blade,Tonic,]\n");
    }
}

#[test]
fn nodes_follow_a_pack_and_their_handles_keep_their_rows() {
    let program = r#"#include "live/Packs.h"
        using L = UMyItemLibrary; int main() {
        const FMyItemRef Made = L::MakeHandle(TEXT("Tonic")), Listed = L::GetAllHandles()[1];
        const int64 Before = UMyReBaseLibrary::GetDataFingerprint();
        FString Error;
        check(LoadReBasePack(ReadFile("next.pack"), Error) && UMyReBaseLibrary::GetDataFingerprint() != Before);
        check(L::EqualHandles(Made, Listed) && L::EqualHandles(Made, L::MakeHandle(TEXT("Elixir"))));
        std::printf("%d %d %d ", Made->Code, Listed->Code, L::GetAllHandles().Num());
        Driver::Print(Driver::List(L::GetRowNames(), Driver::Narrow)); }"#;
    let sandbox = items();
    sandbox.write_cpp(&format!("{REFLECTED} --live"), program);
    let renamed = r#"(name: "Axe", values: (Code: 3)), (name: "Elixir", renamed_from: "Tonic", values: (Code: 7))"#;
    sandbox.edit("data/t.ron", r#"(name: "Tonic", values: (Code: 2))"#, renamed).rebase("lock -i data").ok();
    sandbox.rebase("-i data --out-pack next.pack").ok();
    assert_eq!(sandbox.rerun_cpp(), "7 7 3 [Blade,Axe,Elixir,]\n");
}

#[test]
fn row_names_are_a_drop_down_once_the_module_is_known() {
    let sandbox = items();
    let options = r#"GetOptions = "Shop.MyItemLibrary.GetRowNames""#;
    let text = headers(&sandbox, REFLECTED);
    assert_meta(&text, "FString RowName", options);
    for node in ["FindByName", "MakeHandle"] {
        assert!(text.contains(&format!("{node}(UPARAM(meta = ({options})) const FString& Name")), "{node}");
    }
    assert_meta(&text, " Resolve(", r#"DisplayName = "Resolve Item Handle", AutoCreateRefTerm = "Handle""#);
    assert_meta(&text, " FindByCode(", r#"DisplayName = "Find Item by Code""#);
    assert_meta(&text, " FindInCodeRange(", r#"DisplayName = "Find Item in Code Range""#);
    assert!(
        specifiers(&text, " FindByName(").contains(r#""ReBase|Shop|Item", meta = (DisplayName = "Find Item by Name""#)
    );
    assert!(!headers(&sandbox, "--ue-reflect").contains("GetOptions"));
}

#[test]
fn titles_tell_apart_tables_of_one_name() {
    let sandbox = data(
        r#"(types: [(type_name: "Item", namespace: "DB", fields: []),
            (type_name: "Item", namespace: "UI", fields: []), (type_name: "ReBase", fields: [])])"#,
    );
    let text = headers(&sandbox, REFLECTED);
    for title in ["Find DB::Item by Name", "Find UI::Item by Name", "Get My Data Fingerprint"] {
        assert!(text.contains(&format!("DisplayName = \"{title}\"")), "{title}");
    }
}

#[test]
fn datasets_with_their_own_prefix_or_namespace_share_a_project() {
    let sandbox = sandbox();
    let outputs = [("A", "--ue-prefix One"), ("B", "--ue-prefix Two"), ("C", "--ue-prefix Two --namespace Dlc")];
    for (name, flags) in outputs {
        sandbox.write(&format!("{name}/t.ron"), format!(r#"(type_name: "{name}", fields: [])"#));
        sandbox
            .rebase(&format!("-i {name} --ue-reflect {flags} --ue-module {name} --out-ue Source/{name}/Public"))
            .clean();
    }
    sandbox.run_header_tool_on(&["Source/A", "Source/B", "Source/C"]);
    assert!(sandbox.read("Source/C/Public/Two_Dlc_ReBaseLibrary.h").contains(" UTwoDlc_ReBaseLibrary "));
}

#[test]
fn the_details_panel_hides_what_is_absent_and_clamps_numbers() {
    let sandbox = data(
        r#"(enums: [(name: "Act", variants: ["Wait", (name: "Heal", fields: [(name: "Amount", ty: "u8", max: 9)])])],
            type_name: "T", fields: [
                (name: "Act", ty: "Enum(Act)"), (name: "Level", ty: "Option(i8)", min: -3, max: 60), (name: "Odds", ty: "List(f32)", max: 0.1),
                (name: "Far", ty: "f64", min: 1e-7, max: 1e21), (name: "Grid", ty: "List(List(u32))", min: 4), (name: "Seed", ty: "Option(u64)", min: 1),
                (name: "Wait", ty: "Duration", min: "1s"), (name: "Drop", ty: "Int", max: 987654, only: Server),
            ])"#,
    );
    let text = headers(&sandbox, REFLECTED);
    assert_meta(&text, "FMyActHeal Heal", r#"EditCondition = "Kind==EMyActKind::Heal", EditConditionHides"#);
    assert_meta(&text, " Amount =", r#"ClampMax = "9""#);
    assert_meta(
        &text,
        " Level =",
        r#"EditCondition = "bHasLevel", EditConditionHides, ClampMin = "-3", ClampMax = "60""#,
    );
    assert_meta(&text, " Odds =", r#"ClampMax = "0.1""#);
    assert_meta(&text, " Far =", r#"ClampMin = "0.0000001", ClampMax = "1000000000000000000000""#);
    assert_meta(&text, "TArray<int64> Value", r#"ClampMin = "4""#);
    for unclamped in [" Grid =", "FTimespan Wait", " Seed ="] {
        assert_meta(&text, unclamped, "");
    }
    assert!(!text.contains("987654"));
}

#[test]
fn the_editor_shows_names_and_docs_as_written() {
    let sandbox = data(
        r#"(enums: [(name: "Élément", variants: [(name: "火", doc: "燃える")])], type_name: "Épée", doc: "Une lame \u{202e} */",
            fields: [(name: "Größe", ty: "Option(Int)", doc: "Länge", deprecated: "zu \"groß\"???\u{202e}"), (name: "Kind", ty: "Enum(Élément)")],
            indexes: [(fields: ["Größe"])])"#,
    );
    let text = headers(&sandbox, REFLECTED);
    for written in [
        "/** 燃える */",
        "/** Länge */",
        "/** Une lame <U+202E> * / */",
        r#"UMETA(DisplayName = "火")"#,
        r#"UENUM(BlueprintType, meta = (DisplayName = "My Élément"))"#,
        r#"DisplayName = "My Épée Row""#,
        r#"DisplayName = "Has Größe""#,
        r#"DeprecationMessage = "zu 'groß'? ", DisplayName = "Größe""#,
        r#"DisplayName = "Find All Épée by Größe""#,
        r#"UPARAM(meta = (DisplayName = "Größe"))"#,
    ] {
        assert!(text.contains(written), "{written}");
    }
}

#[test]
fn a_variant_called_max_hides_no_other() {
    let sandbox = data(
        r#"(enums: [(name: "Cap", variants: ["MAX", "Max", "Last"])], type_name: "T", fields: [(name: "V", ty: "Enum(Cap)")], records: {"a": (V: MAX)})"#,
    );
    let program = r#"int main() { check(GetTData()[0].V == ECap::MAX__);
        Driver::Print(Driver::Narrow(CapToString(ECap::MAX__)) + Driver::Narrow(CapToString(ECap::Max_))); }"#;
    assert_eq!(sandbox.run_cpp("--ue-reflect", program), "MAXMax\n");
    sandbox.edit("data/t.ron", "\"Max\", ", "");
    assert!(headers(&sandbox, "--ue-reflect").contains(r#"MAX_ = 0 UMETA(DisplayName = "MAX")"#));
}
