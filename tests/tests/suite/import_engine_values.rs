//! The types that `rebase import` gives to Unreal's forms, times and colours, and to what only looks like them.

use crate::sandbox;
use crate::sheets::rows;
use crate::written::Written::{self, Csv, Json};

/// The file's one field gets this type, and `--inline` keeps every value.
#[track_caller]
fn imports_file(file: &str, text: &str, ty: &str) -> Vec<String> {
    let sandbox = sandbox();
    sandbox.write(&format!("data/{file}"), text).rebase(&format!("import data/{file}")).clean();
    let (schema, from_source) = (sandbox.read("data/t.ron"), rows(&sandbox));
    assert!(schema.contains(&format!("ty: {ty:?}")), "{text}\n{schema}");
    sandbox.rebase(&format!("import data/{file} --inline --force")).clean();
    assert_eq!(rows(sandbox.remove(&format!("data/{file}"))), from_source);
    from_source
}

#[track_caller]
fn imports(written: Written, values: &[&str], ty: &str) {
    let file = format!("t.{written:?}").to_lowercase();
    imports_file(&file, &written.table("", values).read(&format!("data/{file}")), ty);
}

#[test]
fn unreals_structs_get_their_own_types() {
    imports(Csv, &[r#"(TagName="A.B")"#, "()", r#"(TagName="")"#, ""], "Tag");
    imports(Json, &[r#"{"TagName": "A.B"}"#, r#"{"TagName": "None"}"#], "Tag");
    imports(Csv, &[r#"(GameplayTags=((TagName="A.B")))"#, "(GameplayTags=)", "()"], "List(Tag)");
    imports(Json, &[r#"{"GameplayTags": [{"TagName": "A.B"}], "ParentTags": []}"#], "List(Tag)");
    imports(Csv, &[r#"(Cost=1,Kind=(TagName="A"))"#], "Tag");
    let turned = "(Rotation=(X=0,Y=0,Z=0.707107,W=0.707107),Translation=(X=1,Y=2,Z=3),Scale3D=(X=1,Y=1,Z=1))";
    imports(Csv, &[turned, ""], "Option(Transform)");
    imports(Csv, &[&turned.replace("0.707107", "2")], "Struct(TV)");
    imports(Csv, &["(B=0,G=128,R=255,A=255)", "(B=0,G=0,R=0,A=0)"], "Color");
    imports(Csv, &["(B=0,G=128,R=255,A=255)", "(B=9,G=9,R=9,A=0)"], "Struct(TV)");
    imports(Json, &[r#"{"Ticks": 15000000}"#], "Duration");
    imports(Json, &[r#"{"Ticks": 0}"#, r#"{"Ticks": 639081792000000000}"#], "DateTime");
    imports(Csv, &[r#"LOCTABLE("/Game/ST.ST", "Play")"#, r#"NSLOCTEXT("n", "k", "Quit")"#], "Text");
    imports(Json, &[r#""LOCTABLE(\"/Game/ST.ST\", \"Play\")""#], "Text");
}

#[test]
fn paths_keep_the_class_that_they_agree_on() {
    let texture = "/Script/Engine.Texture2D'/Game/T.T'";
    imports(Csv, &[texture, "Texture2D'/Game/U.U'", "None"], "Asset(UTexture2D)");
    imports(Csv, &[texture, "/Script/Engine.Material'/Game/M.M'"], "Asset");
    imports(Csv, &["/Game/BP.BP_C", "/Script/Engine.Actor"], "Class(UObject)");
    imports(Csv, &["/Script/UMG.WidgetBlueprintGeneratedClass'/Game/W.W_C'"], "Class(UUserWidget)");
    imports(Csv, &["/Game/Rock_C.Rock_C"], "Asset");
    imports(Csv, &["/Script/Game.HealFx(Amount=5)"], "String");
}

#[test]
fn times_and_colours_are_told_from_their_lookalikes() {
    imports(Csv, &["1.5s", "5m", ""], "Option(Duration)");
    imports(Json, &[r#""01:30:00""#], "Duration");
    imports(Csv, &["1s|2s", "3s"], "List(Duration)");
    imports(Csv, &["2026-03-04", "2026-03-04T18:00:00+09:00"], "DateTime");
    imports(Csv, &["0001.01.01-00.00.00"], "DateTime");
    imports(Csv, &["#FF8000", "#00000080"], "Color");
    for values in [
        ["5m", "10m"],
        ["2d", "3d"],
        ["1h", "2h"],
        ["1980s", "1990s"],
        ["1001:10:50", "7:20:30"],
        ["1s", "soon"],
        ["2026.3.1", "2026.3.2"],
        ["1001-01-02", "1002-01-01"],
        ["03/04/2026", "04/04/2026"],
        ["#123456", "#123457"],
        ["Damage.Fire", "icon.png"],
    ] {
        imports(Csv, &values, "String");
    }
}

#[test]
fn a_curve_table_gets_one_field() {
    let expected = [r#"{"name": "Fire", "Curve": [[1.0, 5.0], [1.5, 7.0], [15.0, 10.0]]}"#];
    assert_eq!(imports_file("t.csv", "---,1,1.5,15\nFire,5,7,10\n", "Curve"), expected);
    assert_eq!(imports_file("t.json", r#"[{"Name": "Fire", "1": 5, "1.5": 7, "15": 10}]"#, "Curve"), expected);
    imports_file("t.csv", "---,1,2\nFire,5,7\nIce,,\n", "Option(Curve)");
    imports_file("t.csv", "---,1,2\nXp,5,16777217\n", "Int");
}
