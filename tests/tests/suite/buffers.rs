//! Unsaved text, laid over the disk, reads as if it had been saved.

use rebase_core::unstable::{Buffers, Disk, Outcome, Request};
use rebase_core::{Settings, Target};
use rebase_tests::Sandbox;

use crate::{column, data, sandbox, ty};

fn buffers(sandbox: &Sandbox, texts: &[(&str, &str)]) -> Buffers {
    let mut buffers = Buffers::default();
    for (path, text) in texts {
        buffers.insert(&sandbox.path(path), (*text).to_owned());
    }
    buffers
}

fn run(sandbox: &Sandbox, buffers: &Buffers) -> Outcome {
    Request { provider: buffers, ..Request::new(&sandbox.path("data"), &[Target::Rust], &Settings::default()) }.run()
}

fn code(sandbox: &Sandbox, texts: &[(&str, &str)]) -> String {
    let dataset = run(sandbox, &buffers(sandbox, texts)).into_result().unwrap();
    dataset.generate()[0].contents().to_owned()
}

fn table(name: &str, text: &str) -> String {
    column(&ty("String"), &[&format!("{text:?}")]).replace("\"T\"", &format!("{name:?}"))
}

#[test]
fn buffers_replace_and_add_files_as_saving_them_would() {
    let sandbox = data("half a save");
    sandbox.write("data/m.ron", table("M", "on disk"));
    let texts = [
        ("data/t.ron", &*table("T", "edited")),
        ("data/a/new.ron", &table("A", "never saved")),
        ("data/.hidden/h.ron", "not data"),
        ("data/notes.txt", "not data"),
        ("database/other.ron", "not data"),
    ];
    let unsaved = code(&sandbox, &texts);
    let unsaved_inputs = run(&sandbox, &buffers(&sandbox, &texts)).dataset.inputs().to_vec();
    assert_eq!(unsaved_inputs, ["data/a/new.ron", "data/m.ron", "data/t.ron"].map(|path| sandbox.path(path)));
    assert_eq!(sandbox.read("data/t.ron"), "half a save");
    for (path, text) in texts {
        sandbox.write(path, text);
    }
    assert_eq!(unsaved, code(&sandbox, &[]));
}

#[test]
fn a_folder_of_buffers_needs_nothing_on_disk() {
    assert!(code(&sandbox(), &[("data/t.ron", &table("T", "only here"))]).contains("only here"));
}

#[test]
fn a_sheet_is_found_by_any_path_and_is_not_decoded_twice() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "V", ty: "String")], sources: [(path: "../sheets/t.csv", encoding: "windows-1252")])"#,
    );
    sandbox.write("sheets/t.csv", b"Name,V\na,th\xe9\n");
    assert!(code(&sandbox, &[]).contains("\"thé\""));
    assert!(code(&sandbox, &[("sheets/t.csv", "Name,V\na,café\n")]).contains("\"café\""));
}

#[test]
fn the_lock_is_read_from_its_buffer() {
    let sandbox = data(&table("T", "a"));
    let outcome = run(&sandbox, &buffers(&sandbox, &[("data/rebase.lock", "<<<<<<< ours\n")]));
    assert_eq!(outcome.report().diagnostics()[0].message(), "`rebase.lock` has an unresolved merge conflict");
}

#[test]
fn inputs_are_current_until_a_buffer_changes_or_joins_the_listing() {
    let sandbox = data(&table("T", "saved"));
    let edited = table("T", "edited");
    let open = buffers(&sandbox, &[("data/t.ron", &edited)]);
    let inputs = run(&sandbox, &open).inputs;
    assert!(inputs.is_current(&open));
    assert!(inputs.is_current(&buffers(&sandbox, &[("data/t.ron", &edited), ("data/notes.txt", "")])));
    assert!(!inputs.is_current(&buffers(&sandbox, &[("data/t.ron", &edited), ("data/u.ron", "")])));
    assert!(!inputs.is_current(&Disk));
}
