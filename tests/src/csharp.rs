//! Compiling and running generated C#.

use crate::{Run, Sandbox};

impl Sandbox {
    pub fn mcs(&self, arguments: &str) -> Run {
        let strict = ["-langversion:7", "-warnaserror", "-warn:4"];
        Run::of(self.command("mcs").args(strict).args(arguments.split_whitespace()))
    }

    /// Runs `main.exe`.
    #[track_caller]
    pub fn run_mono(&self) -> String {
        Run::of(self.command("mono").arg("main.exe").env("LC_ALL", "C.UTF-8")).clean().out
    }

    /// Generates `cs` from `data` and compiles it as a library, as an assembly of its own would be, then `program`.
    #[track_caller]
    pub fn compile_csharp(&self, flags: &str, program: &str) -> Run {
        self.rebase(&format!("-i data --out-csharp cs --prune {flags}")).ok();
        // With overflow checks, which a user's project may turn on.
        self.mcs("-checked+ -target:library -out:data.dll -doc:data.xml -recurse:cs/*.cs").clean();
        self.write("Main.cs", format!("using System;\nusing System.Linq;\n{program}"));
        self.mcs("-r:data.dll -out:main.exe Main.cs")
    }

    #[track_caller]
    pub fn run_csharp(&self, flags: &str, program: &str) -> String {
        self.compile_csharp(flags, program).clean();
        self.run_mono()
    }
}
