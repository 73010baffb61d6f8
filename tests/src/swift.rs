//! Compiling and running generated Swift.

use std::process::Command;

use crate::{Run, Sandbox};

pub const SWIFT_FLAGS: &str = "-swift-version 6 -warnings-as-errors -wmo -module-cache-path /tmp/rebase-swift-modules";

/// Runs a line of shell where Swift is: here, or through the command in `REBASE_SWIFT_SHELL`.
pub fn swift_shell(line: &str) -> Command {
    let mut command = Command::new(std::env::var_os("REBASE_SWIFT_SHELL").unwrap_or("env".into()));
    command.args(["sh", "-c", line]);
    command
}

impl Sandbox {
    pub fn with_swift(&self, line: &str) -> Run {
        Run::of(swift_shell(line).current_dir(self.path("")))
    }

    /// Generates `swift` from `data` and compiles it as the module `GameData`, then `program`, which imports it.
    #[track_caller]
    pub fn compile_swift(&self, flags: &str, program: &str) -> Run {
        self.rebase(&format!("-i data --out-swift swift --prune {flags}")).ok();
        let library = "-parse-as-library -module-name GameData -emit-module -c -o data.o";
        self.with_swift(&format!("swiftc {SWIFT_FLAGS} {library} swift/*.swift")).clean();
        self.write("main.swift", format!("import Foundation\nimport GameData\n{program}"));
        self.with_swift(&format!("swiftc {SWIFT_FLAGS} -I . main.swift data.o -o main"))
    }

    #[track_caller]
    pub fn run_swift(&self, flags: &str, program: &str) -> String {
        self.compile_swift(flags, program).clean();
        self.with_swift("./main").clean().out
    }
}
