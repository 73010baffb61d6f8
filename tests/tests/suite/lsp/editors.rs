//! Real editors.

use rebase_tests::{Run, workspace};

use super::game;

#[test]
#[ignore = "needs Neovim"]
fn neovim_gets_every_answer_on_unsaved_text() {
    let sandbox = game();
    let numbers = || {
        let lock = sandbox.read("data/rebase.lock");
        let mut numbers: Vec<String> =
            lock.lines().filter(|line| line.contains("number:")).map(str::to_owned).collect();
        numbers.iter_mut().for_each(|line| *line = line.replace("Brew🍵", "Tonic").replace(", was: [\"Tonic\"]", ""));
        numbers.sort();
        numbers
    };
    let before = numbers();
    sandbox.write("neovim.lua", include_str!("neovim.lua"));
    let mut neovim = sandbox.command("nvim");
    neovim.args(["--headless", "--clean", "-n", "-c", "luafile neovim.lua", "-c", "cquit"]);
    neovim.env("REBASE", env!("CARGO_BIN_EXE_rebase-under-test")).env("XDG_CACHE_HOME", sandbox.path("cache"));
    Run::of(&mut neovim).ok();

    sandbox.rebase("lock -i data").clean();
    assert!(sandbox.json().contains("Brew🍵") && sandbox.read("data/rebase.lock").contains("Brew🍵"));
    assert_eq!(numbers(), before);
}

#[test]
#[ignore = "needs Node.js, and `npm install` in editors/vscode"]
fn the_vs_code_extension_type_checks_and_packages() {
    let (sandbox, folder) = (crate::sandbox(), workspace().join("editors/vscode"));
    Run::of(sandbox.command("npm").args(["run", "package"]).current_dir(&folder)).ok();
    let package = zip::ZipArchive::new(std::fs::File::open(folder.join("out/rebase-data.vsix")).unwrap()).unwrap();
    assert!(package.index_for_name("extension/out/extension.js").is_some());
}
