//! The example game: its server and client print the same rows.

use rebase_tests::{Run, workspace};

use crate::sandbox;

#[test]
fn the_server_and_the_client_agree() {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data").check().clean();
    let source = |path: &str| std::fs::read_to_string(workspace().join(path)).unwrap();
    let server = source("examples/server/src/main.rs");
    let server = sandbox.run_rust("", server.split_once("rebase!(\"../data\");").unwrap().1);
    let client = sandbox.run_cpp("", &source("examples/client/Main.cpp"));
    assert!(client.contains("Item Ember cordial: Rare, level 8, heals 90, leaves 1 Empty flask\n"), "{client}");
    let secrets = server.strip_prefix(&client).unwrap();
    assert!(secrets.starts_with("Secret: CinderHound drops Tonic at 0.25\n"), "{secrets}");

    let run = |program: &str, argument: &str| Run::of(sandbox.command(sandbox.path(program)).arg(argument)).ok().out;
    let answer = || run("rust-program", &run("cpp-program", "hello"));
    assert_eq!(answer(), "Welcome\n");
    sandbox.edit("data/waves.csv", "Scouts,1", "Scouts,2").run_cpp("", &source("examples/client/Main.cpp"));
    assert_eq!(answer(), "Refused: your data is out of date\n");
}
