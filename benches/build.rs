//! Compiles the tables that Rust lookups are measured on, the `phf` and `hashify` maps of the same names, and live builds.

#[allow(dead_code)]
#[path = "src/keys.rs"]
mod keys;
#[allow(dead_code)]
#[path = "src/live_data.rs"]
mod live_data;
#[allow(dead_code)]
#[path = "src/rows.rs"]
mod rows;

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, error, fs};

use rebase_core::{Layout, Live, Settings, Target};

fn main() -> Result<(), Box<dyn error::Error>> {
    println!("cargo::rerun-if-changed=src/keys.rs\ncargo::rerun-if-env-changed=REBASE_BENCH_NAMES");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::create_dir_all(out.join("data"))?;
    let mut code = String::new();
    for (table, size) in ["Small", "Medium", "Large"].into_iter().zip(keys::SIZES) {
        let keys = keys::keys(size);
        fs::write(out.join(format!("data/{table}.ron")), keys::table_ron(table, &keys))?;
        let mut map = phf_codegen::Map::new();
        for (row, name) in keys.names.iter().enumerate() {
            map.entry(name.as_str(), row.to_string());
        }
        writeln!(code, "pub static PHF_{}: phf::Map<&str, u32> = {};", table.to_uppercase(), map.build())?;
        let entries: String = keys.names.iter().enumerate().map(|(row, name)| format!("{name:?} => {row},")).collect();
        writeln!(code, "#[inline] pub fn hashify_{}(name: &str) -> Option<&'static u32> {{", table.to_lowercase())?;
        writeln!(code, "hashify::map! {{ name.as_bytes(), u32, {entries} }} }}")?;
    }
    // As the macro has it, so the larger tables are packed.
    let mut settings = Settings::default();
    settings.rust_layout = Layout::Auto;
    for file in rebase_core::load(out.join("data"), &[Target::Rust], &settings)?.generate() {
        code += file.contents();
    }
    fs::write(out.join("tables.rs"), code)?;

    fs::create_dir_all(out.join("live_keys"))?;
    fs::write(out.join("live_keys/key.ron"), keys::table_ron("Key", &keys::keys(keys::SIZES[1])))?;
    // The other items come in a pack.
    live_data::write(&out.join("live_game"), 10);
    settings.live = Live::Always;
    for data in ["live_keys", "live_game"].map(|name| out.join(name)) {
        let files = rebase_core::load(&data, &[Target::Rust], &settings)?.generate();
        fs::write(data.with_extension("rs"), files[0].contents())?;
    }
    Ok(())
}
