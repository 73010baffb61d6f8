//! Running and timing other programs, and printing ratios.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;
use wait4::Wait4;

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmarks are in the workspace")
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().expect("a temporary folder"))
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        let path = self.0.path().join(relative);
        fs::create_dir_all(path.parent().unwrap_or(&path)).expect("a writable temporary folder");
        path
    }

    pub fn write(&self, relative: &str, text: impl AsRef<[u8]>) {
        fs::write(self.path(relative), text).expect("a writable temporary folder");
    }

    /// `arguments` are separated by spaces.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    pub fn rebase(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_rebase-under-bench"), &format!("--quiet {arguments}"))
    }
}

/// Of a process and all that it ran.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub cpu: f64,
    pub wall: f64,
    /// The peak of the largest process.
    pub megabytes: f64,
}

/// The run with the middle CPU time, of three.
pub fn typical(mut run: impl FnMut() -> Cost) -> Cost {
    let mut costs = [run(), run(), run()];
    costs.sort_by(|left, right| left.cpu.total_cmp(&right.cpu));
    costs[1]
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub fn cost(command: &mut Command) -> Cost {
    let start = Instant::now();
    let used = command.stdout(Stdio::null()).spawn().and_then(|mut child| child.wait4());
    let used = used.unwrap_or_else(|cause| panic!("cannot run {command:?}: {cause}"));
    assert!(used.status.success(), "{command:?} failed");
    Cost {
        cpu: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        wall: start.elapsed().as_secs_f64(),
        megabytes: used.rusage.maxrss as f64 / 1e6,
    }
}

pub fn output(command: &mut Command) -> String {
    let output =
        command.stderr(Stdio::inherit()).output().unwrap_or_else(|cause| panic!("cannot run {command:?}: {cause}"));
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

pub fn is_installed(program: &str) -> bool {
    let found = Command::new(program).arg("--version").output().is_ok();
    if !found {
        println!("{program} is not installed, so its figures are left out");
    }
    found
}

#[derive(Clone, Copy)]
pub enum Goal {
    /// The baseline takes at least this many times ours.
    Faster(f64),
    /// Ours takes at most this many times the baseline's.
    Within(f64),
    None,
}

pub fn report(subject: &str, unit: &str, ours: f64, baseline_name: &str, baseline: f64, goal: Goal) {
    let verdict = |met: bool| if met { "met" } else { "MISSED" };
    let ratio = match goal {
        Goal::Faster(least) => {
            format!("{:.2}x as fast (at least {least}: {})", baseline / ours, verdict(baseline / ours >= least))
        }
        Goal::None => format!("{:.2}x as much", ours / baseline),
        Goal::Within(most) => {
            format!("{:.2}x as much (at most {most}: {})", ours / baseline, verdict(ours / baseline <= most))
        }
    };
    println!("{subject:<40} {ours:>8.2} {unit:<2} | {baseline_name:<14} {baseline:>8.2} {unit:<2} | {ratio}");
}
