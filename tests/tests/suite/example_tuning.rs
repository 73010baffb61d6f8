//! The example's live server and client keep running while a sheet is edited.

use crate::example::source;
use crate::sandbox;
use crate::watch::{Watching, save_edit};

#[test]
fn the_server_and_the_client_follow_a_sheet_and_survive_a_mistake_and_a_new_field() {
    let sandbox = sandbox();
    let server = source("server/src/bin/tune.rs");
    let server = server.split_once("rebase!(\"../data\", live);").unwrap().1;
    sandbox.copy("examples/data", "data").compile_rust("--live", server).clean();
    // Here its standard headers come after the macros that stand in for those of Windows.
    sandbox.compile_cpp("--live", &format!("#undef min\n#undef max\n{}", source("client/Tune.cpp"))).clean();
    let programs = [("rust-program", "server"), ("cpp-program", "client")].map(|(program, side)| {
        let command = Watching::start(&sandbox, &format!("-i data --side {side} --out-pack {side}.pack --watch"));
        assert!(command.next_run().contains("wrote"));
        (Watching::of(sandbox.command(sandbox.path(program)).arg(format!("{side}.pack"))), command)
    });
    let both_say = |text: &str| {
        for (program, _) in &programs {
            let line = program.next_line();
            assert!(line.contains(text), "{line}");
        }
    };
    let both_commands_say = |text: &str| {
        for (_, command) in &programs {
            let printed = command.next_run();
            assert!(printed.contains(text), "{printed}");
        }
    };
    let save = |path: &str, from: &str, to: &str| save_edit(&sandbox, path, from, to);
    both_say(": Scouts at minute 1, Hunt at minute 4");
    save("data/waves.csv", "Scouts,1,", "Scouts,2,");
    both_commands_say("wrote");
    both_say(": Scouts at minute 2, Hunt at minute 4");
    save("data/waves.csv", "Scouts,2,", "Scouts,-2,");
    both_commands_say("waves.csv:2");
    save("data/waves.csv", "Scouts,-2,", "Raiders,3,");
    both_say(": Raiders at minute 3, Hunt at minute 4");
    save("data/waves.ron", "fields: [", r#"fields: [(name: "Boss", ty: "Bool", default: false),"#);
    both_say("rebuild");
}
