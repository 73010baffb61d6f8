//! Loading, checking, generating and importing. The input is `t.ron`, then a line `====`, then a sheet.

#![no_main]

use std::fs;

use rebase_core::unstable::{Import, Request};
use rebase_core::{Layout, Settings, Target};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = std::env::temp_dir().join(format!("rebase-fuzz-{}", std::process::id()));
    let split = bytes.windows(6).position(|window| window == b"\n====\n");
    let (ron, sheet) = split.map_or((bytes, &[][..]), |at| (&bytes[..at], &bytes[at + 6..]));
    let (data, sheet_path) =
        (folder.join("t.ron"), folder.join(if sheet.starts_with(b"[") { "t.json" } else { "t.csv" }));
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&data, ron))
        .and_then(|()| fs::write(&sheet_path, sheet))
        .expect("a writable temporary folder");

    let mut settings = Settings::default();
    settings.rust_layout = if bytes.len().is_multiple_of(2) { Layout::Packed } else { Layout::Literal };
    // The macro's way, which also generates stand-ins after errors.
    let expansion = Request::new(&data, &[Target::Rust], &settings).expand(None);
    assert!(expansion.errors.iter().all(|error| error.contains("-->") || error.contains("not shown")));
    if expansion.errors.is_empty() {
        for target in [Target::Unreal, Target::Json, Target::TypeScript, Target::CSharp] {
            match rebase_core::load(&data, &[target], &settings) {
                Ok(dataset) => assert!(
                    dataset.generate().iter().all(|file| target != Target::Unreal || file.contents().is_ascii())
                ),
                Err(report) => assert!(report.to_string().contains("-->")),
            }
        }
    }
    if !sheet.is_empty() {
        let paths = [sheet_path.clone()];
        let import = Import { paths: &paths, inline: bytes.len().is_multiple_of(2), ..Import::default() };
        assert!(import.run().err().is_none_or(|report| report.to_string().contains("-->")));
    }
    let _ = fs::remove_file(sheet_path);
});
