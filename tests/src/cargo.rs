//! Real cargo builds of crates that use the macro or the build helper.

use crate::{Run, Sandbox, workspace};

impl Sandbox {
    /// Makes the sandbox a crate. `{workspace}` in `dependencies` stands for this checkout.
    pub fn cargo_crate(&self, name: &str, dependencies: &str) -> &Self {
        let dependencies = dependencies.replace("{workspace}", &workspace().display().to_string().replace('\\', "/"));
        let package = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n[profile.dev]\ndebug = false\n"
        );
        self.write("Cargo.toml", format!("{package}\n{dependencies}\n"));
        // The same versions as the workspace, so nothing has to be fetched.
        self.write("Cargo.lock", std::fs::read(workspace().join("Cargo.lock")).unwrap())
    }

    pub fn macro_crate(&self, name: &str, more_dependencies: &str) -> &Self {
        self.cargo_crate(
            name,
            &format!(
                "[dependencies]\nrebase-macros = {{ path = \"{{workspace}}/rebase-macros\" }}\n{more_dependencies}"
            ),
        )
    }

    /// Downloads the crate's dependencies, unless they are at hand. For those that the workspace itself never builds.
    #[track_caller]
    pub fn fetch_dependencies(&self) -> &Self {
        if self.cargo("fetch").code != Some(0) {
            Run::of(self.command(env!("CARGO")).arg("fetch")).ok();
        }
        self
    }

    pub fn cargo(&self, arguments: &str) -> Run {
        let mut command = self.command(env!("CARGO"));
        command
            .env("CARGO_TARGET_DIR", self.scratch.join("crates"))
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never");
        Run::of(command.args(arguments.split(' ')))
    }
}
