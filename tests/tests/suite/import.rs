//! `rebase import`.

use rebase_tests::Sandbox;

use crate::sandbox;

const TABLE: &str = r##"---,Name,Tier,Cost,Big,Weight,Exact,Code,bRare,Limit,Muzzle,Glow,Tint,Tags,Loot,Line,Icon,Spare,Size (m),# why,max_hp,MaxHp
axe,Axe,Low,5,1,0.5,0.123456789012,007,True,,"(X=1,Y=2,Z=123.456001)","(R=0.5,G=0,B=0,A=1)","(B=255,G=0,R=9,A=255)","(a,b)","((Item=ore,Count=2,Say=INVTEXT(""Hi"")))","NSLOCTEXT(""n"", ""k"", ""Chop"")",/Script/Engine.Texture2D'/Game/T.T',,1,x,1,2
bow,Bow,High,6,5000000000,1,1,12,False,3,"(X=0,Y=0,Z=0)","(R=1,G=1,B=1,A=1)","(B=0,G=0,R=0,A=0)",,"((Item=None,Count=1))",Twang,None,,2,,1,2
cog,None,Low,7,2,2,2,13,False,,"(X=0,Y=0,Z=0)",,"(B=0,G=0,R=0,A=0)",(c),,,,,3,,1,2
die,(old),High,-8,3,3,3,14,True,4,"(X=0,Y=0,Z=0)",,"(B=0,G=0,R=0,A=0)",(),,,,,4,,1,2
"##;

const SCHEMA: &str = r#"(
    type_name: "Gear",
    enums: [
        (name: "GearTier", variants: ["Low", "High"]),
    ],
    structs: [
        (name: "GearLoot", fields: [
            (name: "Item", ty: "Option(String)"),
            (name: "Count", ty: "Int"),
            (name: "Say", ty: "Option(Text)"),
        ]),
    ],
    fields: [
        (name: "DisplayName", ty: "String", column: "Name"),
        (name: "Tier", ty: "Enum(GearTier)"),
        (name: "Cost", ty: "Int"),
        (name: "Big", ty: "i64"),
        (name: "Weight", ty: "Float"),
        (name: "Exact", ty: "Double"),
        (name: "Code", ty: "String"),
        (name: "bRare", ty: "Bool"),
        (name: "Limit", ty: "Option(Int)"),
        (name: "Muzzle", ty: "Vector"),
        (name: "Glow", ty: "Option(Color)"),
        (name: "Tint", ty: "Color"),
        (name: "Tags", ty: "List(String)"),
        (name: "Loot", ty: "List(Struct(GearLoot))"),
        (name: "Line", ty: "Text"),
        (name: "Icon", ty: "Asset(UTexture2D)"),
        (name: "Spare", ty: "Option(String)"),
        (name: "SizeM", ty: "Int", column: "Size (m)"),
        (name: "max_hp", ty: "Int"),
        (name: "MaxHp2", ty: "Int", column: "MaxHp"),
    ],
    sources: ["DT_Gear.csv"],
)
"#;

fn imported(file: &str, text: &str, flags: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.write(&format!("data/{file}"), text).rebase(&format!("import data/{file} {flags}")).clean();
    sandbox
}

#[test]
fn a_data_table_gets_an_honest_schema_that_compiles() {
    let sandbox = imported("DT_Gear.csv", TABLE, "");
    assert_eq!(sandbox.read("data/DT_Gear.ron"), SCHEMA);
    let rust = "fn main() { let [axe, _, cog, _] = gear::GEAR_DATA else { return }; print!(\"{} {:?} {} {}\", axe.code, axe.loot[0].item, axe.exact, cog.display_name); }";
    assert_eq!(sandbox.run_rust("", rust), "007 Some(\"ore\") 0.123456789012 None");
    assert_eq!(
        sandbox.run_cpp("", "int main() { Driver::Print(Driver::Narrow(GetGearData()[0].Icon.ToString())); }"),
        "/Game/T.T\n"
    );
}

#[test]
fn inline_rows_give_the_same_output_without_the_sheet() {
    let output = |sandbox: &Sandbox| {
        sandbox.rebase("-i data --out-ue out --out-json out/data.json").clean();
        sandbox.files("out")
    };
    assert_eq!(
        output(imported("DT_Gear.csv", TABLE, "--inline").remove("data/DT_Gear.csv")),
        output(&imported("DT_Gear.csv", TABLE, ""))
    );
}

#[test]
fn untidy_files_and_json_import_too() {
    let expected = [
        r#"{"name": "1", "id": 1, "Weight": 1250.5, "Note": "a, b"}"#,
        r#"{"name": "2", "id": 2, "Weight": 1.25, "Note": ""}"#,
    ];
    for (file, text) in [
        ("my gear.csv", "id,Weight,Note\n1,\"1,250.5\",\"a, b\"\n2,1.25,"),
        ("my gear.csv", "Gear list;;\n\nid;Weight;Note\n1;1.250,5;a, b\n2;1,250;"),
        ("my gear.tsv", "id\tWeight\tNote\n1\t1250.5\ta, b\n2\t1.250"),
        ("my gear.json", r#"[{"id": 1, "Weight": 1250.5, "Note": "a, b"}, {"id": 2, "Weight": 1.25}]"#),
    ] {
        let sandbox = sandbox();
        sandbox.write(&format!("data/{file}"), text);
        rebase_tests::Run::of(sandbox.rebase_command("import").arg(format!("data/{file}"))).clean();
        assert_eq!(crate::sheets::rows(&sandbox), expected, "{text}");
        assert!(sandbox.read("data/my gear.ron").contains("type_name: \"MyGear\""));
    }
}

#[test]
fn nothing_is_overwritten_without_force_and_bad_rows_write_nothing() {
    let sandbox = imported("t.csv", "id,identifier\n1,ore\n2,gem\n3,ore\n", "");
    sandbox.write("data/t.ron", "mine").rebase("import data/t.csv").fails_once(&["t.ron", "--force"]);
    sandbox.rebase("import data/t.csv --key identifier --force").fails_once(&[
        "the row `ore` twice",
        "t.csv:4:3",
        "t.csv:2:3",
    ]);
    sandbox.rebase("import data/t.csv --key identfier --force").fails_once(&["did you mean `identifier`?"]);
    sandbox.rebase("import data/gone.csv").fails_once(&["cannot read"]);
    assert_eq!(sandbox.read("data/t.ron"), "mine");
    sandbox.rebase("import data/t.csv --key identifier --key id --force").clean();
    assert_eq!(crate::sheets::rows(&sandbox)[2], r#"{"name": "ore/3", "id": 3, "identifier": "ore"}"#);
}
