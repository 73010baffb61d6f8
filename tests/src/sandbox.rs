//! A temporary folder to put files in and run commands from.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub struct Sandbox {
    folder: TempDir,
    cli: PathBuf,
    /// Kept between runs, for cargo's builds.
    pub(crate) scratch: PathBuf,
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    /// A missing program fails the test.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|cause| panic!("cannot run {:?}: {cause}", command.get_program()));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.code, Some(0), "{:.3000}\n{:.6000}", self.out, self.err);
        self
    }

    /// Succeeded without a warning.
    #[track_caller]
    pub fn clean(self) -> Self {
        assert!(self.err.is_empty(), "{:.6000}", self.err);
        self.ok()
    }

    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        for part in parts {
            assert!(self.err.contains(part), "expected {part:?} in:\n{:.6000}", self.err);
        }
        self
    }

    #[track_caller]
    pub fn fails(self, parts: &[&str]) -> Self {
        assert_eq!(self.code, Some(1), "{:.3000}\n{:.6000}", self.out, self.err);
        self.says(parts)
    }

    /// Failed with exactly one error.
    #[track_caller]
    pub fn fails_once(self, parts: &[&str]) -> Self {
        assert_eq!(self.error_count(), 1, "{:.6000}", self.err);
        self.fails(parts)
    }

    pub fn error_count(&self) -> usize {
        self.err.lines().filter(|line| line.starts_with("error")).count()
    }
}

impl Sandbox {
    pub fn new(cli: &str, scratch: &str) -> Self {
        let mut folder = tempfile::Builder::new().prefix("rebase-test-").tempdir().unwrap();
        folder.disable_cleanup(std::env::var_os("REBASE_KEEP").is_some());
        Self { folder, cli: cli.into(), scratch: scratch.into() }
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.folder.path().join(relative)
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap_or_else(|cause| panic!("{relative}: {cause}"))
    }

    #[track_caller]
    pub fn edit(&self, relative: &str, from: &str, to: &str) -> &Self {
        let text = self.read(relative);
        assert!(text.contains(from), "expected {from:?} in:\n{text:.3000}");
        self.write(relative, text.replacen(from, to, 1))
    }

    pub fn remove(&self, relative: &str) -> &Self {
        fs::remove_file(self.path(relative)).unwrap();
        self
    }

    pub fn make_read_only(&self, relative: &str) -> &Self {
        let mut permissions = self.path(relative).metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(self.path(relative), permissions).unwrap();
        self
    }

    pub fn is_read_only(&self, relative: &str) -> bool {
        self.path(relative).metadata().unwrap().permissions().readonly()
    }

    /// Copies a folder of the workspace.
    pub fn copy(&self, from: &str, to: &str) -> &Self {
        for (name, bytes) in read_tree(&workspace().join(from)) {
            self.write(&format!("{to}/{name}"), bytes);
        }
        self
    }

    /// Every file below a folder, by its path from there.
    pub fn files(&self, relative: &str) -> BTreeMap<String, String> {
        read_tree(&self.path(relative))
            .into_iter()
            .map(|(name, bytes)| (name, String::from_utf8_lossy(&bytes).into_owned()))
            .collect()
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.folder.path());
        command
    }

    /// `arguments` are separated by spaces.
    pub fn rebase_command(&self, arguments: &str) -> Command {
        let mut command = self.command(&self.cli);
        command.args(arguments.split_whitespace());
        command
    }

    pub fn rebase(&self, arguments: &str) -> Run {
        Run::of(&mut self.rebase_command(arguments))
    }

    /// Checks `data` for Rust and Unreal.
    pub fn check(&self) -> Run {
        self.rebase("-i data --dry-run")
    }

    /// The resolved `data`, as JSON text.
    #[track_caller]
    pub fn json(&self) -> String {
        self.rebase("-i data --out-json out.json").ok();
        self.read("out.json")
    }

    /// Generates Rust from `data`, and runs `items`, which hold a `main`, beside it with warnings denied.
    #[track_caller]
    pub fn run_rust(&self, flags: &str, items: &str) -> String {
        self.compile_rust(flags, items).clean();
        Run::of(&mut self.command(self.path("rust-program"))).ok().out
    }

    #[track_caller]
    pub fn compile_rust(&self, flags: &str, items: &str) -> Run {
        self.rebase(&format!("-i data --out-rust-file data.rs {flags}")).ok();
        self.write("main.rs", format!("#![deny(warnings)]\ninclude!(\"data.rs\");\n{items}"));
        Run::of(self.command("rustc").args(["--edition=2024", "main.rs", "-o", "rust-program"]))
    }
}

fn read_tree(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(read_tree(&entry.path()).into_iter().map(|(inner, bytes)| (format!("{name}/{inner}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}
