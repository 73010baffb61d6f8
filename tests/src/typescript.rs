//! Checking, bundling and running generated TypeScript.

use std::process::Command;

use crate::{Run, Sandbox, workspace};

const STRICT_FLAGS: &str = "--strict --noUnusedLocals --noUnusedParameters --noUncheckedIndexedAccess --verbatimModuleSyntax --target es2020 --lib es2020";

impl Sandbox {
    pub fn npm_tool(&self, name: &str, arguments: &str) -> Command {
        let mut command = self.command(workspace().join("tests/node_modules/.bin").join(name));
        command.args(arguments.split_whitespace());
        command
    }

    pub fn tsc(&self, arguments: &str) -> Run {
        Run::of(&mut self.npm_tool("tsc", &format!("{STRICT_FLAGS} {arguments}")))
    }

    /// Generates `ts` from `data`, and compiles all of it with `program`, which may use `console.log`.
    #[track_caller]
    pub fn compile_typescript(&self, flags: &str, program: &str) -> Run {
        self.rebase(&format!("-i data --out-ts ts --prune {flags}")).ok();
        self.write("package.json", r#"{"type": "module"}"#);
        self.write("main.ts", format!("declare const console: {{ log(...values: unknown[]): void }};\n{program}"));
        self.tsc("--module nodenext --outDir js main.ts ts/index.ts")
    }

    #[track_caller]
    pub fn run_typescript(&self, flags: &str, program: &str) -> String {
        self.compile_typescript(flags, program).clean();
        self.run_node("js/main.js")
    }

    #[track_caller]
    pub fn run_node(&self, script: &str) -> String {
        Run::of(self.command("node").arg(script)).clean().out
    }
}
