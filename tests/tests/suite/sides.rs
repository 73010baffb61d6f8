//! `only: Server` and `only: Client`.

use crate::data;

/// Every server-only name, value, string and doc holds `secret` or `777`.
pub const SECRETS: &str = r#"(
    namespace: "Game",
    enums: [
        (name: "SecretKind", doc: "secret", variants: ["SecretA", (name: "SecretB", value: 777123)]),
        (name: "Act", variants: ["Wait", (name: "Hit", fields: [(name: "SecretPower", ty: "Int", only: Server, doc: "secret")])]),
        (name: "Spare", variants: ["Unused"]),
    ],
    structs: [
        (name: "SecretLoot", fields: [(name: "SecretOdds", ty: "Double"), (name: "SecretDrop", ty: "Ref(SecretSpace::SecretTable)")]),
        (name: "Stats", fields: [(name: "Shown", ty: "Int"), (name: "SecretStat", ty: "Enum(SecretKind)", only: Server, default: SecretB)]),
    ],
    types: [
        (type_name: "Monster", constants: true,
            fields: [
                (name: "SecretCode", ty: "u32", only: Server, deprecated: "secret"),
                (name: "Stats", ty: "Struct(Stats)"),
                (name: "Act", ty: "Enum(Act)"),
                (name: "SecretLine", ty: "Text", only: Server),
                (name: "SecretIcon", ty: "Asset", only: Server),
                (name: "SecretDrops", ty: "Map(String, Struct(SecretLoot))", only: Server),
                (name: "SecretMood", ty: "Enum(SecretMood)", only: Server),
                (name: "Glow", ty: "Float", only: Client),
                (name: "Level", ty: "Int"),
            ],
            indexes: [(fields: ["SecretCode"], unique: true), (fields: ["Level", "SecretCode"]), (fields: ["Level"])],
            records: {"Wolf": (
                SecretCode: 777124, Stats: (Shown: 4), Act: Hit(777125), SecretLine: "secret words", SecretIcon: "/Game/Secret.Secret",
                SecretDrops: {"secret key": (0.777126, "secret row")}, SecretMood: SecretlyAngry, Glow: 0.5, Level: 3,
            )}),
        (type_name: "SecretTable", namespace: "Game::SecretSpace", only: Server, doc: "secret", constants: true,
            fields: [(name: "Of", ty: "Ref(Monster)"), (name: "At", ty: "Rotator")], records: [(name: "secret row", doc: "secret", values: (Of: Wolf, At: (777127, 0, 0)))]),
    ],
)"#;

fn client_output(ron: &str) -> std::collections::BTreeMap<String, String> {
    let sandbox = data(ron);
    sandbox.rebase("-i data --side client --out-ue out --out-rust-file out/data.rs --out-json out/data.json --out-ts out/ts --out-csharp out/cs").clean();
    sandbox.rebase("-i data --side client --out-ue out/reflected --ue-reflect --out-rust-file out/packed.rs --rust-layout packed --rust-serde").clean();
    sandbox.files("out")
}

#[test]
fn client_output_holds_nothing_that_is_server_only() {
    let output = client_output(SECRETS);
    for (name, text) in &output {
        let text = format!("{name} {text}").to_lowercase();
        assert!(!text.contains("secret") && !text.contains("77712"), "{text}");
    }
    assert!(output["data.rs"].contains("pub enum Spare") && output["MonsterReBase.h"].contains("Glow"));
    // Not even a hash or a table depends on it.
    assert_eq!(
        output,
        client_output(&SECRETS.replace("Secret", "Hush").replace("secret", "hush").replace("777", "12"))
    );
}

#[test]
fn each_side_gets_its_own_fields_by_default() {
    let sandbox = data(SECRETS);
    let rust = "#[allow(deprecated)] fn main() { print!(\"{:?}\", game::monster::find_monster_by_secret_code(777124).unwrap().act); }";
    assert_eq!(sandbox.run_rust("", rust), "Hit { secret_power: 777125 }");
    assert!(!sandbox.read("data.rs").contains("glow"));
    assert_eq!(
        sandbox.run_rust("--side client", "fn main() { print!(\"{:?}\", game::monster::MONSTER_DATA); }"),
        "[MonsterRow { name: \"Wolf\", stats: Stats { shown: 4 }, act: Hit, glow: 0.5, level: 3 }]"
    );
    let cpp = "int main() { const auto& [Name, Stats, Act, Glow, Level] = Game::FindAllMonsterByLevel(3)[0].Get(); std::printf(\"%d %d %g %d\", Stats.Shown, static_cast<int>(Act.Kind), Glow, Level); }";
    assert_eq!(sandbox.run_cpp("", cpp), "4 1 0.5 3");
    let json = sandbox.json();
    assert!(json.contains("Glow") && json.contains("secret words"));
}

#[test]
fn files_that_a_side_no_longer_sees_are_always_removed() {
    let sandbox = data(SECRETS);
    sandbox.rebase("-i data --out-ue ue --side all").clean();
    sandbox.write("other/o.ron", r#"(type_name: "Other", fields: [])"#).rebase("-i other --out-ue ue").ok();
    let run = sandbox.rebase("-i data --out-ue ue").ok();
    assert!(
        run.out.contains("removed ue/SecretTableReBase.cpp") && run.out.contains("removed ue/SecretKindReBase.h"),
        "{}",
        run.out
    );
    assert!(sandbox.files("ue").values().all(|text| !text.to_lowercase().contains("secret")));
    assert!(sandbox.path("ue/OtherReBase.h").exists());
}

#[test]
fn typescript_and_csharp_are_for_the_client_by_default_and_hidden_files_and_folders_go() {
    let sandbox = data(SECRETS);
    sandbox.rebase("-i data --out-ts out/ts --out-csharp out/cs --side all").clean();
    assert!(sandbox.path("out/ts/game/secret_space/secret_table.ts").exists());
    sandbox.rebase("-i data --out-ts out/ts --out-csharp out/cs").ok();
    let files = sandbox.files("out");
    assert!(files.iter().all(|(name, text)| !format!("{name} {text}").to_lowercase().contains("secret")));
    assert!(files["ts/game/monster.ts"].contains("glow") && files["cs/Game.MonsterTable.cs"].contains("Glow"));
    assert!(!sandbox.path("out/ts/game/secret_space").exists());
}

#[test]
fn what_would_cross_sides_is_an_error() {
    let table = |fields: &str, extra: &str| {
        let sandbox = data(&format!("(type_name: \"T\", {extra} fields: [\n{fields}])"));
        sandbox.write("data/s.ron", r#"(type_name: "S", only: Server, fields: [(name: "K", ty: "Enum(Kind)")], records: {"s": (K: Hidden)})"#).check()
    };
    let holder = r#"structs: [(name: "Holder", fields: [(name: "Held", ty: "Ref(S)")])],"#;
    table("(name: \"V\", ty: \"List(Ref(S))\")", "").fails_once(&["would dangle", "t.ron:2:8", "`only: Server`"]);
    table("(name: \"V\", ty: \"Ref(S)\", only: Client)", "").fails_once(&["would dangle"]);
    table("(name: \"V\", ty: \"Struct(Holder)\")", holder).fails_once(&["`Held` refers to `S`"]);
    table("(name: \"V\", ty: \"Struct(Holder)\", only: Server)", holder).clean();
    table("(name: \"V\", ty: \"Enum(Kind)\")", "").fails_once(&[
        "inferred enum `Kind`",
        "declare it",
        "t.ron:2:8",
        "s.ron:1:",
    ]);
    table("(name: \"V\", ty: \"Int\", only: Client)", "only: Server,")
        .fails_once(&["in a table that is only for the server"]);
}

#[test]
fn a_variant_that_only_the_server_uses_stops_client_output_alone() {
    let hidden_in_a_client_table = r#"(
        structs: [(name: "S", fields: [(name: "Hidden", ty: "Enum(K)", only: Server), (name: "Shown", ty: "Enum(K)")])],
        type_name: "T", only: Client, fields: [(name: "V", ty: "Struct(S)")], records: {"a": (V: (Hidden: Dragon, Shown: Rat))})"#;
    let held_by_an_unused_struct = r#"(
        structs: [(name: "Message", fields: [(name: "Kind", ty: "Enum(K)", default: Rat)])],
        type_name: "T", only: Server, fields: [(name: "Kind", ty: "Enum(K)")], records: {"a": (Kind: Dragon)})"#;
    let default_of_an_unused_struct = r#"(
        structs: [(name: "Message", fields: [
            (name: "Kind", ty: "Enum(K)", default: Rat), (name: "Hidden", ty: "List(Enum(K))", only: Server, default: [Dragon])])])"#;
    for ron in [hidden_in_a_client_table, held_by_an_unused_struct, default_of_an_unused_struct] {
        let sandbox = data(ron);
        for call in ["-i data --out-ts ts", "-i data --out-json o.json --side client", "show -i data --side client"] {
            sandbox.rebase(call).fails_once(&["inferred enum `K`", "only for the server", "`Dragon`", "t.ron:3:"]);
        }
        sandbox.rebase("-i data --out-rust-file data.rs").clean();
        sandbox.edit("data/t.ron", "Dragon", "Rat").rebase("-i data --out-ts ts").clean();
    }
}

#[test]
fn rows_named_by_a_server_field_warn() {
    let sandbox = data(r#"(type_name: "T", fields: [(name: "Code", ty: "Int", only: Server)], sources: ["t.csv"])"#);
    sandbox.write("data/t.csv", "Code\n7\n").check().ok().says(&[
        "`Code` is only for the server",
        "`key`",
        "t.csv:1:1",
    ]);
}
