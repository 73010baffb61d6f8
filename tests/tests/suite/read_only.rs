//! Read-only files, as Perforce leaves them. Each check takes the build to run, so that Windows gets it too.

use rebase_tests::{Run, Sandbox};

use crate::data;

pub type Rebase = fn(&Sandbox, &str) -> Run;

const GENERATE: &str = "-i data --out-ue ue";

pub fn locked_data() -> Sandbox {
    let sandbox =
        data(r#"(type_name: "T", stable_ids: true, fields: [(name: "V", ty: "Int")], records: {"a": (V: 1)})"#);
    sandbox.rebase("lock -i data").clean();
    sandbox
}

pub fn check_lock(rebase: Rebase) {
    let sandbox = locked_data();
    rebase(sandbox.make_read_only("data/rebase.lock"), GENERATE).clean();
    let before = sandbox.edit("data/t.ron", "1)", "1), \"b\": (V: 2)").files("");
    for call in [GENERATE, "lock -i data"] {
        rebase(&sandbox, call).fails_once(&["rebase.lock", "read-only"]);
        assert_eq!(sandbox.files(""), before);
    }
    assert!(sandbox.is_read_only("data/rebase.lock"));
}

pub fn check_outputs(rebase: Rebase) {
    let sandbox = locked_data();
    sandbox.write("data/u.ron", r#"(type_name: "U", fields: [], records: {"a": ()})"#).rebase(GENERATE).clean();
    for path in ["ue/TReBase.cpp", "ue/TReBase.h", "ue/UReBase.h"] {
        sandbox.make_read_only(path);
    }
    sandbox.edit("data/t.ron", "V: 1", "V: 987").remove("data/u.ron");
    rebase(&sandbox, &format!("{GENERATE} --prune"))
        .ok()
        .says(&["TReBase.cpp` was read-only", "UReBase.h` was read-only"]);
    assert!(sandbox.read("ue/TReBase.cpp").contains("987") && !sandbox.is_read_only("ue/TReBase.cpp"));
    assert!(sandbox.is_read_only("ue/TReBase.h") && !sandbox.path("ue/UReBase.h").exists());
}

#[test]
fn a_lock_that_must_change_is_refused_before_anything_is_written() {
    check_lock(Sandbox::rebase);
}

#[test]
fn an_output_is_replaced_left_writable_and_named() {
    check_outputs(Sandbox::rebase);
}
