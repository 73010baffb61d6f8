//! Running the scripts in `tests/browser`, which drive Chromium.

use std::env;

use crate::{Run, Sandbox, workspace};

impl Sandbox {
    /// Chromium is `CHROMIUM`, or else `chromium` on the path.
    #[track_caller]
    pub fn run_in_browser(&self, script: &str, arguments: &[&str]) {
        let path = env::var_os("PATH").unwrap_or_default();
        let on_path = env::split_paths(&path).map(|folder| folder.join("chromium")).find(|program| program.is_file());
        let chromium = env::var_os("CHROMIUM").map(Into::into).or(on_path).expect("Chromium is not installed");
        let mut command = self.command("node");
        command.arg(workspace().join("tests/browser").join(script)).args(arguments).env("CHROMIUM", chromium);
        Run::of(&mut command).ok();
    }
}
