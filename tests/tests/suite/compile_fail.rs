//! What the compiler prints for bad data. `TRYBUILD=overwrite` rewrites the expected text.

use std::fs;
use std::path::Path;

#[test]
fn bad_data_stops_the_build_at_its_line() {
    // The macro's paths start from the crate that trybuild makes.
    let data = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/rebase-tests/data");
    fs::create_dir_all(&data).unwrap();
    for entry in fs::read_dir("ui").unwrap().flatten().filter(|entry| entry.path().extension().unwrap() == "ron") {
        fs::copy(entry.path(), data.join(entry.file_name())).unwrap();
    }
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
