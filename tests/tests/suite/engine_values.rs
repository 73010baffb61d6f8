//! Tags, typed paths, transforms, sRGB colours and string-table texts, in each written form.

use serde_json::Value;

use crate::written::Written::{Csv, Json, Ron};
use crate::{resolved, ty};

#[test]
fn a_tag_is_bare_or_wrapped() {
    let fire = r#""Damage.Fire""#;
    Ron.reads_anywhere("Tag", fire, fire);
    Ron.reads_anywhere("Tag", r#"(TagName: "Damage.Fire")"#, fire);
    Csv.reads_anywhere("Tag", "Damage.Fire", fire);
    Csv.reads_anywhere("Tag", r#"(TagName="Damage.Fire")"#, fire);
    Json.reads_anywhere("Tag", r#"{"TagName": "Damage.Fire"}"#, fire);
    Json.reads_anywhere("Tag", r#""(TagName=\"Damage.Fire\")""#, fire);
    Csv.reads(&ty("Tag"), &["", "()", "None", r#"(TagName="")"#, "( TagName = None )"].map(|none| (none, r#""""#)));
    Csv.refuses(
        &ty("Tag"),
        &[("A..B", "between two names"), ("A,B", "comma"), ("A. B", "space"), ("A\tB", "tab"), ("(Tag=A)", "brackets")],
    );
    Csv.refuses(r#"ty: "Tag", pattern: "Damage[.].*""#, &[(r#"(TagName="Item.Axe")"#, "Item.Axe")]);
}

#[test]
fn a_list_of_tags_reads_a_container() {
    let (container, both) = (r#"(GameplayTags=((TagName="A.B"),(TagName="C")))"#, r#"["A.B", "C"]"#);
    let cells = [(container, both), ("()", "[]"), ("(GameplayTags=)", "[]"), ("(GameplayTags=())", "[]")];
    for field in [&ty("List(Tag)"), &ty("List(FName)"), r#"ty: "List(Tag)", separator: "|""#] {
        Csv.reads(field, &cells);
    }
    Csv.reads(r#"ty: "List(Tag)", separator: "|""#, &[("A.B|C", both), (r#"(TagName="A.B")|(TagName="C")"#, both)]);
    Csv.reads_anywhere("List(Tag)", container, both);
    let object = r#"{"GameplayTags": [{"TagName": "A.B"}, {"TagName": "C"}], "ParentTags": [{"TagName": "A"}]}"#;
    Json.reads_anywhere("List(Tag)", object, both);
}

#[test]
fn a_wrapped_tag_warns_in_a_name_or_an_inferred_enum() {
    for name in ["FName", "Enum(Kind)"] {
        let sandbox = Csv.table(&ty(name), &[r#"(TagName="A.B")"#]);
        sandbox.check().ok().says(&["warning", "t.csv:2:4", "make the field a `Tag`"]);
    }
}

#[test]
fn typed_paths_lose_the_class_that_the_editor_copies() {
    Csv.reads_anywhere("Asset(UTexture2D)", r#"/Script/Engine.Texture2D'/Game/T.T'"#, r#""/Game/T.T""#);
    Json.reads_anywhere("Class(AActor)", r#""/Game/BP.BP_C""#, r#""/Game/BP.BP_C""#);
    Ron.reads_anywhere("Class(AActor)", r#""/Script/Engine.Actor""#, r#""/Script/Engine.Actor""#);
    Csv.reads(&ty("Class(AActor)"), &[("None", r#""""#), ("", r#""""#)]);
    Csv.refuses(&ty("Class(AActor)"), &[("/Game/BP.BP", "/Game/BP.BP_C"), ("BP", "not an Unreal object path")]);
    Ron.table(&ty("Asset(Texture2D)"), &[]).check().fails_once(&["t.ron:1:", "its `U` or `A`"]);
}

#[test]
fn bytes_are_srgb_and_become_linear() {
    let orange = r#"{"r": 1.0, "g": 0.2158605, "b": 0.0, "a": 1.0}"#;
    Ron.reads_anywhere("Color", r##""#FF8000""##, orange);
    Csv.reads_anywhere("Color", "#ff8000ff", orange);
    Csv.reads_anywhere("Color", "(B=0,G=128,R=255,A=255)", orange);
    Json.reads_anywhere("Color", r#"{"B": 0, "G": 128, "R": 255, "A": 255}"#, orange);
    Csv.reads(&ty("Color"), &[("(B=0,G=1,R=2,A=1)", r#"{"r": 2.0, "g": 1.0, "b": 0.0, "a": 1.0}"#)]);
    Csv.refuses(&ty("Color"), &[("#F80", "#RRGGBB"), ("#GG8000", "not a colour")]);
    let doubtful = Csv.table(&ty("Color"), &["(R=255,G=128,B=0,A=255)"]);
    doubtful.check().ok().says(&["t.csv:2:4", "looks like bytes"]);
    assert_eq!(resolved(&doubtful), [r#"{"r": 255.0, "g": 128.0, "b": 0.0, "a": 255.0}"#]);
}

#[test]
fn a_string_tables_text_is_its_key() {
    let entry = r#"LOCTABLE("/Game/ST.ST", "Play")"#;
    Ron.reads_anywhere("Text", entry, r#""Play""#);
    Csv.reads_anywhere("Text", entry, r#""Play""#);
    let in_quotes = format!("{entry:?}");
    Json.reads_anywhere("Text", &in_quotes, r#""Play""#);
    Ron.reads(&ty("Text"), &[(&in_quotes, &in_quotes)]);
    Csv.refuses(&ty("Text"), &[(r#"LOCTABLE("t", "")"#, "expected a text")]);
}

fn transform([x, y, z]: [f32; 3], yaw: f32, height: f32) -> String {
    let location = format!(r#""location": {{"x": {x:?}, "y": {y:?}, "z": {z:?}}}"#);
    let rotation = format!(r#""rotation": {{"pitch": 0.0, "yaw": {yaw:?}, "roll": 0.0}}"#);
    format!(r#"{{{location}, {rotation}, "scale": {{"x": 1.0, "y": 1.0, "z": {height:?}}}}}"#)
}

#[test]
fn a_transforms_members_are_optional() {
    let turned = transform([1.0, 2.0, 3.0], 90.0, 1.0);
    Ron.reads_anywhere("Transform", "(location: (1, 2, 3), rotation: (0, 90, 0))", &turned);
    Ron.reads_anywhere("Transform", "()", &transform([0.0; 3], 0.0, 1.0));
    let exported = "(Rotation=(X=0,Y=-0.000000,Z=0.707107,W=0.707107),Translation=(X=1,Y=2,Z=3),Scale3D=(X=1,Y=1,Z=1))";
    Csv.reads_anywhere("Transform", exported, &turned);
    Json.reads_anywhere("Transform", &turned, &turned);
    Ron.refuses(
        &ty("Transform"),
        &[
            ("(locaton: (1, 2, 3))", "no part `locaton`"),
            ("(scale: (1, 1))", "`z` is missing"),
            ("(rotation: (x: 0, y: 0, z: 0, w: 0))", "its length is not 1"),
            ("(location: (1, 2, 3), Translation: (1, 2, 3))", "twice"),
            ("5", "expected a `Transform`"),
        ],
    );
}

#[test]
fn a_transform_over_columns_takes_defaults_for_the_rest() {
    let sandbox = Csv.table(&ty("Transform"), &[]);
    sandbox.write("data/t.csv", "Name,V.Location,V_Rotation_Yaw,V.Scale3D.Z\na,\"(1,2,3)\",90,\nb,,,2\n");
    assert_eq!(resolved(&sandbox), [transform([1.0, 2.0, 3.0], 90.0, 1.0), transform([0.0; 3], 0.0, 2.0)]);
    sandbox.write("data/t.csv", "Name,V.Scale.X\na,big\n").check().fails_once(&["t.csv:2:3", "expected a number"]);
}

/// As `FRotator::Quaternion` gives it, from pitch, yaw and roll.
fn quaternion(degrees: [f64; 3]) -> [f64; 4] {
    let [(sp, cp), (sy, cy), (sr, cr)] = degrees.map(|angle| (angle.to_radians() / 2.0).sin_cos());
    [
        cr * sp * sy - sr * cp * cy,
        -cr * sp * cy - sr * cp * sy,
        cr * cp * sy - sr * sp * cy,
        cr * cp * cy + sr * sp * sy,
    ]
}

#[test]
fn a_quaternion_becomes_the_rotator_of_the_same_turn() {
    let pitches = [-90.0, -89.999, -89.99, -45.0, 0.0, 30.0, 89.9, 89.998, 90.0];
    let turns = [(0.0, 0.0), (90.0, 0.0), (-120.0, 40.0), (15.5, -170.0), (0.0, 90.0)];
    let rotators: Vec<[f64; 3]> =
        pitches.iter().flat_map(|pitch| turns.map(|(yaw, roll)| [*pitch, yaw, roll])).collect();
    let cell = |[x, y, z, w]: [f64; 4]| format!("(Rotation=(X={x:.6},Y={y:.6},Z={z:.6},W={w:.6}))");
    let cells: Vec<String> = rotators.iter().copied().map(quaternion).map(cell).collect();
    let read = resolved(&Csv.table(&ty("Transform"), &cells.iter().map(String::as_str).collect::<Vec<_>>()));
    assert_eq!(read.len(), rotators.len());
    for (written, json) in rotators.into_iter().zip(read) {
        let transform: Value = serde_json::from_str(&json).unwrap();
        let angles = ["pitch", "yaw", "roll"].map(|angle| transform["rotation"][angle].as_f64().unwrap());
        let cosine: f64 = quaternion(written).into_iter().zip(quaternion(angles)).map(|(one, other)| one * other).sum();
        assert!(2.0 * cosine.abs().min(1.0).acos().to_degrees() < 0.005, "{written:?} gave {angles:?}");
        assert!(written[0].abs() > 80.0 || angles == written, "{written:?} gave {angles:?}");
    }
}
