//! The one-call helper for `build.rs`.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

use crate::request::Request;
use crate::{Settings, Target};

/// Compiles the folder or file `input` into `$OUT_DIR/rebase.rs`, and has cargo run the script again when
/// any data changes. Bad data is printed, and ends the script with a failure.
///
/// ```no_run
/// // In build.rs. The crate then has `include!(concat!(env!("OUT_DIR"), "/rebase.rs"));`.
/// rebase_core::build("data");
/// ```
pub fn build(input: impl AsRef<Path>) {
    build_with(input, "rebase.rs", &Settings::default());
}

/// As [`build`], with settings and the name of the file in `$OUT_DIR`.
pub fn build_with(input: impl AsRef<Path>, file_name: &str, settings: &Settings) {
    if let Err(message) = try_build(input.as_ref(), file_name, settings) {
        eprintln!("{message}");
        process::exit(1);
    }
}

fn try_build(input: &Path, file_name: &str, settings: &Settings) -> Result<(), String> {
    let out_dir = env::var_os("OUT_DIR").ok_or("error: `OUT_DIR` is not set; call this from a build script")?;
    let outcome = Request::new(input, &[Target::Rust], settings).run();
    let read = outcome.dataset.inputs().iter().map(PathBuf::as_path);
    let searched = outcome.inputs.glob_folders().map(|(folder, _)| folder);
    let outside = read.chain(searched).filter(|path| !path.starts_with(input) || path.iter().any(|part| part == ".."));
    for path in outside.chain([input]) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    let dataset = outcome.into_result().map_err(|report| report.to_string())?;
    for line in dataset.warnings().to_string().lines().filter(|line| !line.is_empty()) {
        println!("cargo::warning={}", line.strip_prefix("warning: ").unwrap_or(line));
    }
    let path = Path::new(&out_dir).join(file_name);
    for file in dataset.generate() {
        if fs::read(&path).ok().as_deref() != Some(file.contents().as_bytes()) {
            fs::write(&path, file.contents())
                .map_err(|cause| format!("error: cannot write `{}`: {cause}", path.display()))?;
        }
    }
    Ok(())
}
