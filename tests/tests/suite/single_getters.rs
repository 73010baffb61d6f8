//! The function that gives a `single` table's row, in each target.

use rebase_tests::Sandbox;

use crate::data;

fn settings() -> Sandbox {
    data(
        r#"(namespace: "Game", type_name: "GameSettings", single: true, fields: [(name: "MaxLevel", ty: "Int")], values: (MaxLevel: 60))"#,
    )
}

#[test]
fn rust_has_a_const_fn() {
    let program = r#"const MAX: i32 = game::game_settings::get_game_settings().max_level;
        fn main() { print!("{MAX} {}", game::game_settings::get_game_settings().name); }"#;
    for layout in ["literal", "packed"] {
        assert_eq!(settings().run_rust(&format!("--rust-layout {layout}"), program), "60 GameSettings");
    }
}

#[test]
fn unreal_has_a_function_and_a_node() {
    let print = |row: &str| format!(r#"int main() {{ std::printf("%d", {row}.MaxLevel); }}"#);
    assert_eq!(settings().run_cpp("", &print("Game::GetGameSettings()")), "60");
    assert_eq!(settings().run_cpp("--ue-reflect", &print("UGameSettingsLibrary::GetValue()")), "60");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn typescript_has_a_function() {
    let program = r#"import { getGameSettings } from "./ts/index.js"; console.log(getGameSettings().maxLevel);"#;
    assert_eq!(settings().run_typescript("", program), "60\n");
}

#[test]
#[ignore = "needs mcs and mono"]
fn csharp_has_a_property() {
    let program =
        "static class P { static void Main() { System.Console.Write(Game.GameSettingsTable.Value.MaxLevel); } }";
    assert_eq!(settings().run_csharp("", program), "60");
}
