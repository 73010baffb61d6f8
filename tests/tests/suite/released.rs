//! The example as it was released, built against today's code. Its programs must print what they did then.

use rebase_tests::{Run, Sandbox, cpp_compiler, stand_in};

use crate::sandbox;

fn released() -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("tests/released", ".");
    sandbox
}

#[test]
fn the_server_prints_what_it_did_and_welcomes_the_released_client() {
    let sandbox = released();
    sandbox.macro_crate("released-server", "");
    for file in ["Cargo.toml", "Cargo.lock"] {
        sandbox.write(&format!("server/{file}"), sandbox.read(file)).remove(file);
    }
    let run = "run --quiet --manifest-path server/Cargo.toml";
    assert_eq!(sandbox.cargo(run).clean().out, sandbox.read("printed/server.txt"));
    // The hello must stay one argument, and the server takes any white space between its two words.
    let hello = sandbox.read("printed/hello.txt").trim().replace(' ', "\t");
    assert_eq!(sandbox.cargo(&format!("{run} -- {hello}")).clean().out, "Welcome\n");
}

#[test]
fn the_cpp_client_prints_what_it_did() {
    let sandbox = released();
    let flags = "--input data --locked --prune --quiet --out-ue client/Emberhold/Private/Data \
        --out-ue-headers client/Emberhold/Public/Data --ue-reflect --ue-prefix Ember --ue-api EMBERHOLD_API";
    sandbox.rebase(flags).clean();
    // In place of what Unreal's header tool writes.
    for header in sandbox.files("client/Emberhold/Public/Data").keys() {
        let generated = header.replace(".h", ".generated.h");
        sandbox.write(&format!("uht/{generated}"), "#include \"UObject/ObjectMacros.h\"\n");
    }
    let sources = sandbox.files("client").into_keys().filter(|name| name.ends_with(".cpp"));
    sandbox.write("unity.cpp", sources.map(|name| format!("#include \"client/{name}\"\n")).collect::<String>());
    let arguments = "-std=c++17 -DEMBERHOLD_API= -I uht -I client/Emberhold/Public -I client/Emberhold/Public/Data \
        unity.cpp -o program";
    Run::of(sandbox.command(cpp_compiler()).arg("-I").arg(stand_in()).args(arguments.split(' '))).clean();

    let run = |arguments: &[&str]| Run::of(sandbox.command(sandbox.path("program")).args(arguments)).clean().out;
    assert_eq!(run(&[]), sandbox.read("printed/client.txt"));
    assert_eq!(run(&["hello"]), sandbox.read("printed/hello.txt"));
}

#[test]
fn the_lock_needs_no_change() {
    let sandbox = released();
    let before = sandbox.files("data");
    sandbox.rebase("lock -i data").clean();
    assert_eq!(sandbox.files("data"), before);
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn the_web_page_prints_what_it_did() {
    let sandbox = released();
    let program = sandbox.read("web/main.ts").replace("./data/", "./ts/");
    assert_eq!(sandbox.run_typescript("--locked", &program), sandbox.read("printed/web.txt"));
}

#[test]
#[ignore = "needs mcs and mono"]
fn the_csharp_client_prints_what_it_did() {
    let sandbox = released();
    let program = sandbox.read("csharp/Program.cs");
    let after_imports = program.split_once("using System.Linq;").unwrap().1;
    assert_eq!(sandbox.run_csharp("--locked", after_imports), sandbox.read("printed/csharp.txt"));
}
