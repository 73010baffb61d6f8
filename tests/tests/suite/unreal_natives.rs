//! The engine's own types in the C++: tags, soft pointers, transforms, times, string tables, and curves.

use rebase_tests::Run;

use crate::{column, data, sandbox, ty};

const SPELLS: &str = r#"(type_name: "Spell", namespace: "Game",
    enums: [(name: "Act", variants: [(name: "Move", fields: [(name: "To", ty: "Transform")])])],
    fields: [
        (name: "Kind", ty: "Tag"), (name: "Tags", ty: "List(Tag)", default: []), (name: "Sets", ty: "List(List(Tag))", default: []),
        (name: "Icon", ty: "Asset(UTexture2D)", default: ""), (name: "AActor", ty: "Option(Class(AActor))"),
        (name: "Act", ty: "Enum(Act)", default: Move(To: (location: (1, 2, 3)))), (name: "Power", ty: "Map(Int, Curve)", default: {}),
        (name: "FTimespan", ty: "Bool", default: true), (name: "Wait", ty: "Duration"), (name: "From", ty: "DateTime"), (name: "Title", ty: "Text", default: ""),
    ],
    indexes: [(fields: ["Kind"]), (fields: ["Kind", "From"], unique: true), (fields: ["Wait"], unique: true), (fields: ["From"], ordered: true)],
    records: {
        "a": (Kind: "Damage.Fire", Tags: ["State.Burning", "火.X"], Sets: [["A"], []], Icon: "/Game/I.I", AActor: "/Game/B.B_C",
            Act: Move(To: (location: (1, 2, 3), rotation: (10, 270, 30), scale: (4, 5, 6))), Power: {1: {10: 16.5, 0.1: 5, 20: 0.3}, 2: {-3e38: 3e38, 1: 1}},
            Wait: "1.5s", From: "1969-12-31T23:59:59.999Z", Title: LOCTABLE("/Game/ST.ST", "Hello")),
        "b": (Kind: "", AActor: "/Script/Engine.Actor", Wait: "1501ms", From: "9999-12-31", Title: LOCTABLE("InCode", "Bye")),
        "c": (Kind: "Damage.Fire", Wait: "0s", From: "0001-01-01"),
    })"#;

const CHECKS: &str = r#"using namespace Game;
    FGameplayTag Tag(const TCHAR* Name) { return FGameplayTag::RequestGameplayTag(Name); }
    void CheckBothModes() {
        const FSpellRow &A = GetSpellData()[0], &B = GetSpellData()[1], &C = GetSpellData()[2];
        check(A.Kind == Tag(TEXT("Damage.Fire")) && A.Kind.MatchesTag(Tag(TEXT("Damage"))) && !B.Kind.IsValid());
        check(A.Tags.Num() == 2 && A.Tags.HasTag(Tag(TEXT("State"))) && A.Tags.HasTagExact(Tag(TEXT("\u706B.X"))));
        check(A.Sets[0].HasTagExact(Tag(TEXT("A"))) && A.Sets[1].Num() == 0);
        const TSoftObjectPtr<UTexture2D>& Icon = A.Icon;
        check(Icon.ToString().Equals(TEXT("/Game/I.I")) && B.Icon.IsNull());
        const FTransform& To = A.Act.AsMove()->To;
        check(To.GetLocation().Z == 3 && To.GetScale3D().X == 4 && __builtin_fabs(To.Rotator().Yaw + 90) < 1e-9);
        check(B.Act.AsMove()->To.GetScale3D().Y == 1);
        const auto& Power = *A.Power.Find(1);
        check(Power.At(0.1f) == 5 && Power.At(10) == 16.5f && Power.At(20) == 0.3f && Power.At(15) == 8.4f);
        check(Power.At(-INFINITY) == 5 && Power.At(INFINITY) == 0.3f && A.Power.Find(2)->At(0) == 2);
        check(A.Wait.GetTicks() == 15000000 && A.From.GetTicks() == 621355967999990000LL && C.From.GetTicks() == 0);
        check(FSpellRow().Wait.GetTicks() == 0 && FSpellRow().From.GetTicks() == 0);
        FName Table; FString Key;
        check(FTextInspector::GetTableIdAndKey(A.Title, Table, Key) && Table == TEXT("/Game/ST.ST") && Key.Equals(TEXT("Hello")));

        check(FindAllSpellByKind(A.Kind).Num() == 2 && &FindAllSpellByKind(FGameplayTag())[0].Get() == &B);
        check(FindAllSpellByKind(Tag(TEXT("Damage"))).Num() == 0 && FindSpellByKindAndFrom(A.Kind, C.From) == &C);
        check(FindSpellByWait(A.Wait) == &A && !FindSpellByWait(FTimespan(15000001)) && !FindSpellByWait(FTimespan(-1)));
        check(FindSpellInFromRange(C.From, A.From).Num() == 2 && FindSpellInFromRange(FDateTime(1), B.From).Num() == 2);
        const uint64 Before = StandIn::Allocations;
        check(FindAllSpellByKind(A.Kind).Num() == 2 && StandIn::Allocations == Before);
        for (const FSoftObjectPath& Path : GetReBaseAssetPaths()) Driver::Print(Driver::Narrow(Path.ToString()));
    }
    // The engine meets this spelling first, and keeps it.
    __attribute__((constructor(101))) static void SpellOtherwise() { FName(TEXT("DAMAGE.fire")); }"#;

const ASSETS: &str = "/Game/B.B_C\n/Game/I.I\n/Game/ST.ST\n";

#[test]
fn plain_rows_hold_the_engines_types() {
    let sandbox = data(SPELLS);
    let main = r#"int main() { CheckBothModes();
        const TSoftClassPtr<AActor>& Class = *GetSpellData()[0].AActor;
        check(Class.ToString().Equals(TEXT("/Game/B.B_C")) && FReBaseCurve().At(1) == 0); }"#;
    assert_eq!(sandbox.run_cpp("", &format!("{CHECKS} {main}")), ASSETS);
    for header in sandbox.generated(".h") {
        assert!(!sandbox.read(&format!("ue/{header}")).contains("Damage"), "{header} holds row data");
    }
    sandbox.compile_each_cpp_file();
}

#[test]
fn blueprints_get_the_engines_types() {
    let main = r#"int main() { CheckBothModes();
        using L = USpellLibrary;
        const FSpellRow& A = GetSpellData()[0];
        FSpellRow Out;
        check(A.bHasAActor_ && A.AActor_.ToString().Equals(TEXT("/Game/B.B_C")) && UReBaseCurveLibrary::CurveAt(*A.Power.Find(1), 10) == 16.5f);
        check(L::FindAllByKind(A.Kind).Num() == 2 && L::FindInFromRange(A.From, A.From).Num() == 1);
        check(L::FindByWait(A.Wait, Out) && Out.Kind == A.Kind && !L::FindByKindAndFrom(A.Kind, FDateTime(1), Out)); }"#;
    assert_eq!(data(SPELLS).run_cpp("--ue-reflect", &format!("{CHECKS} {main}")), ASSETS);
}

#[test]
fn two_datasets_share_a_unity_build() {
    let sandbox = sandbox();
    let mut includes = String::new();
    for (name, y) in [("One", 1), ("Two", 2)] {
        sandbox.write(
            &format!("{name}/t.ron"),
            format!(
                r#"(type_name: "{name}", fields: [(name: "C", ty: "Curve"), (name: "T", ty: "List(Tag)")],
                    records: {{"a": (C: {{0: {y}}}, T: ["Shared", "{name}"])}})"#
            ),
        );
        sandbox.rebase(&format!("-i {name} --namespace {name} --ue-reflect --out-ue ue/{name}")).clean();
        for source in [format!("{name}ReBase"), format!("{name}_ReBaseInfo"), format!("{name}_ReBaseCurve")] {
            includes += &format!("#include \"{name}/{source}.cpp\"\n");
        }
    }
    sandbox.run_header_tool("ue");
    let main = r#"int main(int Count, char**) {
        if (Count > 1) FGameplayTag::RequestGameplayTag(TEXT("Three"));
        std::printf("%g %g %d", UOne_ReBaseCurveLibrary::CurveAt(One::GetOneData()[0].C, 5), Two::GetTwoData()[0].C.At(5), Two::GetTwoData()[0].T.Num()); }"#;
    sandbox.write("main.cpp", format!("#include \"Driver.h\"\n{includes}{main}"));
    assert_eq!(sandbox.rerun_cpp(), "1 2 2");
    let unregistered = Run::of(sandbox.command(sandbox.path("cpp-program")).arg("unregistered"));
    assert!(unregistered.err.contains("check failed: bRegistered"));
}

#[test]
fn only_what_the_data_uses_is_needed() {
    let sandbox = data(&column(&ty("Curve"), &["{0: 1}"]));
    sandbox.rebase("-i data --out-ue ue --ue-reflect --ue-prefix My").clean();
    assert_eq!(sandbox.generated("Curve.h"), ["My_ReBaseCurve.h"]);
    for (name, text) in sandbox.files("ue") {
        assert!(!text.lines().any(|line| line.starts_with("#include") && line.contains("Gameplay")), "{name}");
    }
    sandbox.write("data/t.ron", column(&ty("Int"), &["1"]));
    sandbox.rebase("-i data --out-ue ue --prune").ok();
    assert!(sandbox.files("ue").keys().all(|name| !name.contains("Curve")));
}

#[test]
fn what_the_engine_would_change_is_reported() {
    let tags = |rows: &[&str]| data(&column(&ty("List(Tag)"), rows)).rebase("-i data --out-ue ue");
    tags(&[r#"["A.B", "A.C"]"#, r#"["A.B", "A"]"#]).clean();
    tags(&[r#"["A.b"]"#, r#"["A.B"]"#]).ok().says(&["`A.b` and `A.B`", "ignore case", "t.ron:3:2", "t.ron:2:2"]);
    tags(&[r#"["Hit.A"]"#, r#"["hit.B"]"#]).ok().says(&["`Hit` and `hit`"]);
    tags(&[r#"["A", "B", "A"]"#]).ok().says(&["`A` is in this list twice", "t.ron:2:12"]);
    tags(&[r#"["A", ""]"#]).ok().says(&["leaves out an empty tag"]);
    tags(&[r#"["none"]"#]).ok().says(&["`none` for no tag"]);
    let long = "x".repeat(1_024);
    tags(&[&format!("[\"{long}\"]")]).fails_once(&["this tag has 1024 characters"]);
    data(&column(&ty("Text"), &[&format!("LOCTABLE(\"{long}\", \"K\")")]))
        .rebase("-i data --out-ue ue")
        .fails_once(&["string table's name has 1024"]);
}

#[test]
fn a_type_named_like_the_engines_clashes_only_where_that_is_needed() {
    let with = |namespace: &str, field: &str| {
        data(&format!(
            r#"({namespace} type_name: "T", structs: [(name: "GameplayTagContainer", fields: [])],
                fields: [(name: "Own", ty: "Struct(GameplayTagContainer)"), (name: "V", ty: "{field}")], records: {{"a": (Own: (), V: ["A"])}})"#
        ))
    };
    with("", "List(Name)").rebase("-i data --out-ue ue").clean();
    with("", "List(Tag)").rebase("-i data --out-ue ue").fails_once(&["`FGameplayTagContainer`", "Unreal's own"]);
    let program = r#"int main() { std::printf("%d", Game::GetTData()[0].V.Num()); }"#;
    assert_eq!(with("namespace: \"Game\",", "List(Tag)").run_cpp("", program), "1");
}
