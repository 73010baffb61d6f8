//! Finding and decoding input files.

use crate::{column, data, sandbox, ty};

fn outputs(sandbox: &rebase_tests::Sandbox, input: &str) -> std::collections::BTreeMap<String, String> {
    sandbox.rebase(&format!("-i {input} --out-ue out --out-rust-file out/data.rs")).clean();
    sandbox.files("out")
}

#[test]
fn every_way_of_saving_a_file_gives_the_clean_output() {
    let clean = column(&ty("String"), &["\"é😀\ntwo lines\"", "r\"raw\nlines\""]);
    let expected = outputs(&data(&clean), "data");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{clean}");
    for (name, bytes) in [
        ("t.ron", marked.clone().into_bytes()),
        ("t.ron", clean.replace('\n', "\r\n").into_bytes()),
        ("t.ron", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("t.ron", utf16(&marked, u16::to_be_bytes)),
        ("t.ron", utf16(&clean, u16::to_le_bytes)),
        ("t.ron", utf16(&clean, u16::to_be_bytes)),
        ("deep/er/T.RON", clean.clone().into_bytes()),
    ] {
        let sandbox = sandbox();
        sandbox
            .write(&format!("data/{name}"), bytes)
            .write("data/.hidden.ron", "junk")
            .write("data/.git/x.ron", "junk")
            .write("data/notes.txt", "junk");
        assert_eq!(outputs(&sandbox, "data"), expected, "{name}");
    }
    assert_eq!(outputs(&data(&clean), "data/t.ron"), expected);
}

#[test]
fn another_encoding_is_named_as_the_cause() {
    sandbox().write("data/t.ron", b"(\r\ntype_name: \"caf\xe9\")").check().fails_once(&[
        "encoding",
        "0xE9",
        "t.ron:2:16",
    ]);
    sandbox().write("data/t.ron", b"\xff\xfe\0\0(\0\0\0").check().fails_once(&["encoding", "UTF-32"]);
    sandbox().write("data/t.ron", b"\xff\xfe(\0\0\xd8)\0").check().fails_once(&["encoding", "UTF-16", "t.ron:1:2"]);
}

#[test]
fn output_depends_on_neither_creation_order_nor_path() {
    let build = |folder: &str, order: [&str; 3]| {
        let sandbox = sandbox();
        for name in order {
            sandbox.write(
                &format!("{folder}/{name}.ron"),
                column(&ty("Enum(E)"), &["B", "A"]).replace("\"T\"", &format!("{name:?}")),
            );
        }
        outputs(&sandbox, &sandbox.path(folder).display().to_string())
    };
    assert_eq!(build("data", ["a", "b", "c"]), build("some/.where/else", ["c", "a", "b"]));
}

#[test]
fn an_input_that_cannot_be_used_is_named() {
    sandbox().write("data/notes.txt", "").check().fails_once(&["`data` holds no `.ron` file"]);
    sandbox().check().fails_once(&["cannot read `data`"]);
}

#[cfg(unix)]
#[test]
fn symbolic_links_are_followed_and_bad_ones_named() {
    use std::os::unix::fs::symlink;
    let sandbox = sandbox();
    sandbox.write("elsewhere/t.ron", column(&ty("Int"), &["7"])).write("data/notes.txt", "");
    symlink("../elsewhere", sandbox.path("data/linked")).unwrap();
    symlink("user@host.1234", sandbox.path("data/.#t.ron")).unwrap();
    assert_eq!(crate::resolved(&sandbox), ["7"]);
    symlink(".", sandbox.path("data/again")).unwrap();
    sandbox.check().fails_once(&["`data/again` loops"]);
    sandbox.remove("data/again");
    // Unreadable even for root.
    symlink("nowhere", sandbox.path("data/gone.ron")).unwrap();
    sandbox.check().fails_once(&["cannot read `data/gone.ron`"]);
    sandbox.remove("data/gone.ron");
    rebase_tests::Run::of(sandbox.command("mkfifo").arg("data/pipe.ron")).ok();
    sandbox.check().fails_once(&["`data/pipe.ron` is not a regular file"]);
}
