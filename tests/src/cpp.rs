//! Building generated C++ against the stand-in headers.

use std::path::PathBuf;
use std::process::Command;

use crate::{Run, Sandbox, check_source, workspace};

pub const STRICT_FLAGS: &str = "-Wall -Wextra -Wshadow -Wundef -Wconversion -Werror -fno-exceptions -fno-rtti -Wframe-larger-than=16384 -DSTAND_IN_MIN_MAX";

pub fn cpp_compiler() -> String {
    std::env::var("CXX").unwrap_or_else(|_| "c++".to_owned())
}

pub fn stand_in() -> PathBuf {
    workspace().join("tests/unreal/include")
}

impl Sandbox {
    pub fn cpp_command(&self, compiler: &str, standard: &str) -> Command {
        let mut command = self.command(compiler);
        command.arg(format!("-std={standard}")).args(STRICT_FLAGS.split(' '));
        command
            .arg("-I")
            .arg(stand_in())
            .arg("-I")
            .arg(workspace().join("tests/unreal"))
            .args(["-I", "ue", "-I", "uht"]);
        command
    }

    pub fn generated(&self, extension: &str) -> Vec<String> {
        self.files("ue").into_keys().filter(|name| name.ends_with(extension)).collect()
    }

    /// Generates C++ from `data`, and runs `program` after all of its sources in one unit, as a unity build has them.
    #[track_caller]
    pub fn run_cpp(&self, flags: &str, program: &str) -> String {
        self.write_cpp(flags, program).rerun_cpp()
    }

    /// Builds and runs `main.cpp` as it stands.
    #[track_caller]
    pub fn rerun_cpp(&self) -> String {
        self.build_cpp().clean();
        Run::of(&mut self.command(self.path("cpp-program"))).ok().out
    }

    #[track_caller]
    pub fn compile_cpp(&self, flags: &str, program: &str) -> Run {
        self.write_cpp(flags, program).build_cpp()
    }

    #[track_caller]
    pub fn write_cpp(&self, flags: &str, program: &str) -> &Self {
        self.rebase(&format!("-i data --out-ue ue --prune {flags}")).ok();
        self.run_header_tool("ue");
        for name in self.generated(".cpp") {
            assert_eq!(check_source(&self.read(&format!("ue/{name}"))), [], "{name}");
        }
        let files = [self.generated(".cpp"), self.generated("ReBase.h")].concat();
        let includes: String = files.iter().map(|name| format!("#include \"{name}\"\n")).collect();
        let first = "const bool bFirstStatic = StandIn::bBeforeMain = true;";
        let last = "const bool bLastStatic = StandIn::bBeforeMain = false;";
        self.write("main.cpp", format!("#include \"Driver.h\"\n{first}\n{includes}{program}\n{last}\n"))
    }

    fn build_cpp(&self) -> Run {
        Run::of(self.cpp_command(&cpp_compiler(), "c++17").args(["-pthread", "main.cpp", "-o", "cpp-program"]))
    }

    /// Compiles each generated file alone, as C++17 and as C++20.
    #[track_caller]
    pub fn compile_each_cpp_file(&self) {
        for header in self.generated(".h") {
            self.write(&format!("alone/{header}.cpp"), format!("#include \"{header}\"\n"));
        }
        let headers = self.generated(".h").into_iter().map(|name| format!("alone/{name}.cpp"));
        let files: Vec<String> =
            headers.chain(self.generated(".cpp").iter().map(|name| format!("ue/{name}"))).collect();
        for standard in ["c++17", "c++20"] {
            Run::of(self.cpp_command(&cpp_compiler(), standard).arg("-fsyntax-only").args(&files)).clean();
        }
    }
}
