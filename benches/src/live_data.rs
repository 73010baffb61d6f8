//! The data that live builds are measured on. The build script shares this file.

use std::path::Path;

use crate::rows;

const WAVES: usize = 1_000;
/// The wave whose `Cost` is edited.
pub const EDITED_WAVE: &str = "wave_500";

const WAVE_SCHEMA: &str = r#"(type_name: "Wave", sources: ["waves.csv"],
    fields: [(name: "Title", ty: "String"), (name: "Cost", ty: "Int"), (name: "Delay", ty: "Float")])"#;

/// That many benchmark rows in RON, beside a sheet of waves.
pub fn write(folder: &Path, items: usize) {
    std::fs::create_dir_all(folder).expect("a writable temporary folder");
    rows::write_ron(&folder.join("item.ron"), "Item", items);
    std::fs::write(folder.join("wave.ron"), WAVE_SCHEMA).expect("a writable temporary folder");
    save_waves(folder, 0);
}

/// `cost` is that of the edited wave.
pub fn save_waves(folder: &Path, cost: i32) {
    let line = |wave: usize| {
        let name = format!("wave_{wave}");
        let cost = if name == EDITED_WAVE { cost } else { wave as i32 };
        format!("{name},The wave at minute {wave},{cost},{}.5\n", wave % 60)
    };
    let sheet = "Name,Title,Cost,Delay\n".to_owned() + &(0..WAVES).map(line).collect::<String>();
    std::fs::write(folder.join("waves.csv"), sheet).expect("a writable temporary folder");
}
