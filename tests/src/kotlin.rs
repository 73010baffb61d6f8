//! Compiling and running generated Kotlin.

use std::path::PathBuf;
use std::process::Command;

use crate::{Run, Sandbox, workspace};

fn home() -> PathBuf {
    workspace().join("tests/node_modules/kotlin-compiler")
}

/// `tool` is `kotlinc` or `kotlinc-js`. Warnings are errors.
pub fn kotlin_compiler(tool: &str) -> Command {
    let mut command = Command::new("bash");
    // A short run gains nothing from the JVM's slower optimiser.
    command
        .arg(home().join("bin").join(tool))
        .arg("-Werror")
        .env("JAVA_OPTS", "-Xmx3g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    command
}

/// Runs `MainKt` from the folder `classes`.
pub fn kotlin_program() -> Command {
    let mut command = Command::new("java");
    command
        .arg("-cp")
        .arg(format!("classes:{}", home().join("lib/kotlin-stdlib.jar").display()))
        .args(["-Dfile.encoding=UTF-8", "MainKt"]);
    command
}

impl Sandbox {
    pub fn kotlinc(&self, arguments: &str) -> Run {
        Run::of(kotlin_compiler("kotlinc").args(arguments.split_whitespace()).current_dir(self.path("")))
    }

    /// Compiles a folder as the common code of a JavaScript build, which has none of the JVM's library.
    pub fn kotlinc_js(&self, sources: &str) -> Run {
        let mut command = kotlin_compiler("kotlinc-js");
        let files: Vec<String> = self
            .files(sources)
            .keys()
            .map(|name| self.path(&format!("{sources}/{name}")).display().to_string())
            .collect();
        command.arg("-Xmulti-platform").arg(format!("-Xcommon-sources={}", files.join(",")));
        command.arg("-libraries").arg(home().join("lib/kotlin-stdlib-js.klib"));
        Run::of(
            command.args(["-ir-output-dir", "klib", "-ir-output-name", "data"]).args(&files).current_dir(self.path("")),
        )
    }

    /// Generates `kt` from `data`, and compiles it with `program`.
    #[track_caller]
    pub fn compile_kotlin(&self, flags: &str, program: &str) -> Run {
        self.rebase(&format!("-i data --out-kotlin kt --prune {flags}")).ok();
        self.write("Main.kt", program).kotlinc("kt Main.kt -d classes")
    }

    #[track_caller]
    pub fn run_kotlin(&self, flags: &str, program: &str) -> String {
        self.compile_kotlin(flags, program).clean();
        Run::of(kotlin_program().current_dir(self.path(""))).clean().out
    }
}
