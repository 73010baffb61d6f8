//! `--ue-content`.

use rebase_tests::{Run, Sandbox};

use crate::{column, data, ty};

fn project(ron: &str) -> Sandbox {
    let sandbox = data(ron);
    for file in ["UI/T_Sword.uasset", "UI/T_Shield.UASSET", "UI/T_Notes.uexp", "Maps/Cave.umap", "Foes/BP_Orc.uasset"] {
        sandbox.write(&format!("Game/Content/{file}"), "");
    }
    sandbox
}

fn check(sandbox: &Sandbox) -> Run {
    sandbox.rebase("-i data --dry-run --ue-content Game/Content")
}

#[test]
fn present_assets_pass_in_any_case_and_other_roots_are_left_alone() {
    let paths = [
        r#""/Game/UI/T_Sword.T_Sword""#,
        r#""/game/ui/t_shield.t_shield""#,
        r#""/Script/Engine.World'/Game/Maps/Cave.Cave:PersistentLevel.Door'""#,
        r#""/Engine/Cube.Cube""#,
        r#""/GameFeature/Hat.Hat""#,
        r#""""#,
    ];
    check(&project(&column(&ty("Asset"), &paths))).clean();
    check(&project(&column(&ty("String"), &[r#""/Game/Gone.Gone""#]))).clean();
}

#[test]
fn a_missing_asset_is_located_with_the_whole_path_that_was_meant() {
    for (kind, written, meant) in [
        ("Asset", "/Game/UI/T_Swrod.T_Swrod", Some("/Game/UI/T_Sword.T_Sword")),
        ("Asset", "/Game/UI/T_Swor.T_Sword", Some("/Game/UI/T_Sword.T_Sword")),
        ("Asset(UWorld)", "/Game/Old/Levels/Cave.Cave", Some("/Game/Maps/Cave.Cave")),
        ("Class(AActor)", "/Game/Foes/BP_Ork.BP_Ork_C", Some("/Game/Foes/BP_Orc.BP_Orc_C")),
        ("Asset", "/Game/UI/T_Notes.T_Notes", None),
    ] {
        let sandbox = project(&column(&ty(kind), &[&format!("{written:?}")]));
        let run = check(&sandbox).fails_once(&["t.ron:2:1", "has no `.uasset` or `.umap` in `Game/Content`"]);
        let suggested = run.err.split_once("did you mean `").and_then(|(_, rest)| rest.split('`').next());
        assert_eq!(suggested, meant);
        sandbox.check().clean();
    }
}

#[test]
fn nested_values_cells_defaults_and_the_servers_data_are_each_checked_once() {
    let sandbox = project(
        r#"(structs: [(name: "Look", fields: [(name: "Icon", ty: "Option(Asset)")])],
        types: [(type_name: "T", sources: ["t.csv"], fields: [
                (name: "Icon", ty: "Asset", default: "/Game/A.A"),
                (name: "Looks", ty: "Map(Int, List(Struct(Look)))", only: Server, default: {})],
            records: {"a": (Looks: {1: [(Icon: "/Game/B.B")]}), "b": ()})])"#,
    );
    sandbox.write("data/t.csv", "Name,Icon\nc,/Game/C.C\n");
    assert_eq!(check(&sandbox).fails(&["`/Game/A`", "`/Game/B`", "`/Game/C`", "t.csv:2:3"]).error_count(), 3);
}

#[test]
fn the_wrong_folder_is_named_as_the_cause() {
    let sandbox = project(&column(&ty("Asset"), &[r#""/Game/UI/T_Sword.T_Sword""#]));
    sandbox.rebase("-i data --dry-run --ue-content Nowhere").fails_once(&["`Nowhere` is not a folder"]);
    sandbox.rebase("-i data --dry-run --ue-content Game").fails_once(&["not the one above it"]);
}
