//! C# in Unity and Godot, against stand-ins of the engines' types.

use rebase_tests::Sandbox;

use crate::data;

const ITEMS: &str = r#"(type_name: "Item", ignore_case: true, fields: [],
    records: [(name: "Sword", values: ()), (name: "Elixir", renamed_from: "Tonic", values: ())])"#;

const PLAYER: &str = "-d:UNITY_5_3_OR_NEWER -r:UnityEngine.dll";
const EDITOR: &str = "-d:UNITY_5_3_OR_NEWER,UNITY_EDITOR -r:UnityEngine.dll -r:UnityEditor.dll";

fn with_engines(ron: &str) -> Sandbox {
    let sandbox = data(ron);
    sandbox.write("UnityEngine.cs", include_str!("UnityEngine.cs")).mcs("-t:library UnityEngine.cs").clean();
    sandbox.write("UnityEditor.cs", include_str!("UnityEditor.cs"));
    sandbox.mcs("-t:library -r:UnityEngine.dll UnityEditor.cs").clean();
    sandbox
}

/// Compiles `cs` as an assembly, and runs `body` against it.
#[track_caller]
fn run(sandbox: &Sandbox, engine: &str, body: &str) -> String {
    sandbox.mcs(&format!("{engine} -t:library -out:data.dll -doc:data.xml -recurse:cs/*.cs")).clean();
    sandbox.write("Main.cs", format!("using System; static class Program {{ static void Main() {{ {body} }} }}"));
    sandbox.mcs(&format!("{engine} -r:data.dll -out:main.exe Main.cs")).clean();
    sandbox.run_mono()
}

#[test]
#[ignore = "needs mcs and mono"]
fn vectors_and_colours_convert_to_each_engines() {
    let sandbox = with_engines(ITEMS);
    sandbox.write("Godot.cs", include_str!("Godot.cs")).mcs("-t:library Godot.cs").clean();
    sandbox.rebase("-i data --out-csharp cs --live").clean();
    let members = "{v.X}{v.Y}{v.Z} {w.X}{w.Y} {c.R}{c.G}{c.B}{c.A}";
    for (engine, flags, members) in
        [("UnityEngine", PLAYER, members.to_lowercase()), ("Godot", "-d:GODOT -r:Godot.dll", members.to_owned())]
    {
        let body = format!(
            "{engine}.Vector3 v = new ReBase.Vector(1, 2, 3); {engine}.Vector2 w = new ReBase.Vector2(4, 5);
            {engine}.Color c = new ReBase.Color(6, 7, 8, 9); Console.Write($\"{members}\");"
        );
        assert_eq!(run(&sandbox, flags, &body), "123 45 6789");
    }
    let without_engine = "-d:UNITY_5_3_OR_NEWER,GODOT,REBASE_NO_ENGINE";
    assert_eq!(run(&sandbox, without_engine, "Console.Write(ItemTable.Rows.Count);"), "2");
}

#[test]
fn a_type_that_would_hide_an_engines_gets_a_warning() {
    let sandbox = data(
        r#"(enums: [(name: "Color", variants: ["Red"])], structs: [(name: "Camera", fields: [(name: "Zoom", ty: "Int")])],
            types: [(type_name: "Light", fields: [(name: "C", ty: "Enum(Color)"), (name: "S", ty: "Struct(Camera)")], records: {})])"#,
    );
    let run = sandbox.rebase("-i data --out-csharp cs").ok();
    let run = run.says(&["hides `UnityEngine.Color` and `Godot.Color`", "hides `UnityEngine.Camera`", "t.ron:1"]);
    assert!(!run.err.contains("UnityEngine.Light"), "{}", run.err);
    sandbox.rebase("-i data --out-csharp named --namespace Game").clean();
    sandbox.rebase("-i data --out-ts ts").clean();
}

#[test]
#[ignore = "needs mcs and mono"]
fn a_handle_follows_a_rename_and_the_drawer_writes_only_a_pick() {
    let body = r#"
        var inspector = new UnityEditor.Inspector<ItemHandle>();
        ItemHandle old = new ItemHandle("TONIC"), current = ItemTable.Rows[1], gone = new ItemHandle("Axe"), none = default(ItemHandle);
        Console.WriteLine($"{old.Row.Name} {old == current} {old.GetHashCode() == current.GetHashCode()} {inspector.Save(old)}");
        Console.WriteLine($"{gone.IsValid} {gone == none} {inspector.Save(gone)} {none.IsValid} {none == new ItemHandle("")}");
        Console.WriteLine(inspector.Draw(old));
        Console.WriteLine(inspector.Draw(none, "Sword"));
        Console.WriteLine(inspector.Draw(gone, "Axe (missing)"));
        Console.WriteLine(inspector.Draw(current, "(None)"));"#;
    let expected = [
        "Elixir True True Elixir",
        "False False Axe False True",
        "Loot: (None) Sword [Elixir] -> TONIC",
        "Loot: [(None)] Sword Elixir -> Sword",
        "Loot: (None) Sword Elixir [Axe (missing)] -> Axe",
        "Loot: (None) Sword [Elixir] -> ",
    ];
    let sandbox = with_engines(ITEMS);
    for flag in ["", "--live"] {
        sandbox.rebase(&format!("-i data --out-csharp cs --unity {flag}")).clean();
        assert_eq!(run(&sandbox, EDITOR, body).lines().collect::<Vec<_>>(), expected);
        assert_eq!(run(&sandbox, PLAYER, r#"Console.Write(new ItemHandle("Tonic"));"#), "Elixir");
    }
}

#[test]
#[ignore = "needs mcs and mono"]
fn handles_follow_a_pack_and_a_new_play_forgets_it() {
    let sandbox = with_engines(ITEMS);
    sandbox.rebase("-i data --out-csharp cs --unity --live").clean();
    sandbox.edit("data/t.ron", r#""Sword","#, r#""Blade", renamed_from: "Sword","#);
    sandbox.rebase("-i data --out-pack next.pack").clean();
    let body = r#"
        var inspector = new UnityEditor.Inspector<ItemHandle>();
        var sword = new ItemHandle("Sword");
        var held = new System.Collections.Generic.HashSet<ItemHandle> { sword };
        byte[] pack = System.IO.File.ReadAllBytes("next.pack");
        ulong compiled = ReBaseInfo.DataFingerprint;
        int told = 0;
        ReBaseInfo.PackLoaded += () => told++;
        inspector.Draw(sword);
        ReBaseInfo.LoadPack(pack);
        Console.WriteLine($"{inspector.Draw(sword)} {held.Contains(new ItemHandle("Blade"))}");
        inspector.EnterPlayMode();
        Console.WriteLine($"{sword} {ReBaseInfo.DataFingerprint == compiled}");
        ReBaseInfo.LoadPack(pack);
        Console.Write($"{sword} {told}");"#;
    assert_eq!(run(&sandbox, EDITOR, body), "Loot: (None) [Blade] Elixir -> Sword True\nSword True\nBlade 1");
}

#[test]
#[ignore = "needs mcs and mono"]
fn awkward_names_compile_in_the_editor_and_a_second_package_refers_to_the_first() {
    let sandbox = with_engines(&crate::awkward::tables());
    sandbox.copy("examples/data", "example");
    sandbox.rebase("-i data --out-csharp cs --unity").ok();
    sandbox.rebase("-i example --out-csharp more --unity --live --csharp-support omit --namespace MyShop").ok();
    sandbox.mcs(&format!("{EDITOR} -t:library -out:data.dll -recurse:cs/*.cs")).clean();
    sandbox.mcs(&format!("{EDITOR} -t:library -out:more.dll -r:data.dll -recurse:more/*.cs")).clean();

    let json = |path: &str| serde_json::from_str::<serde_json::Value>(&sandbox.read(path)).unwrap();
    assert_eq!(json("cs/package.json")["name"], "com.rebase.data");
    assert_eq!(json("more/package.json")["name"], "com.rebase.data.my_shop");
    assert_eq!(json("more/ReBaseData.asmdef")["name"], "ReBaseData.MyShop");
    assert_eq!(json("more/ReBaseData.asmdef")["references"][0], json("cs/ReBaseData.asmdef")["name"]);
}

#[test]
fn only_the_targets_own_manifests_are_replaced_or_removed() {
    let sandbox = data(ITEMS);
    let theirs = ["ItemTable.cs.meta", "package.json.meta", "ReBaseData.asmdef.meta", "Game.asmdef", "other.json"];
    for name in theirs {
        sandbox.write(&format!("cs/{name}"), "{}");
    }
    for name in ["cs/package.json", "cs/ReBaseData.asmdef"] {
        sandbox.write(name, r#"{"name": "mine"}"#);
        sandbox.rebase("-i data --out-csharp cs --unity").fails_once(&["was not generated by ReBase"]);
        sandbox.rebase("-i data --out-csharp cs --prune").clean();
        assert_eq!(sandbox.read(name), r#"{"name": "mine"}"#);
        sandbox.remove(name);
    }
    sandbox.rebase("-i data --out-csharp cs --unity --csharp-support omit --prune").clean();
    sandbox.rebase("-i data --out-csharp cs --unity").clean();
    sandbox.rebase("-i data --out-csharp cs").ok().says(&["package.json` was generated", "asmdef` was generated"]);
    sandbox.rebase("-i data --out-csharp cs --prune").clean();

    let mut left = sandbox.files("cs");
    assert!(theirs.iter().all(|name| left.remove(*name).is_some_and(|text| text == "{}")));
    assert_eq!(left.keys().collect::<Vec<_>>(), ["ItemTable.cs", "ReBaseInfo.cs", "ReBaseSupport.cs"]);
}

#[test]
fn a_type_with_a_handles_name_is_refused_only_for_unity() {
    let sandbox = data(ITEMS);
    sandbox.write("data/enum.ron", r#"(enums: [(name: "ItemHandle", variants: ["Long"])])"#);
    sandbox.rebase("-i data --out-csharp cs").ok();
    sandbox.rebase("-i data --out-csharp cs --unity").fails_once(&["both become `ItemHandle`"]);
}
