//! Deciding what to do to each file, before any is touched. Whose a file is, only its target can say.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use rebase_core::GeneratedFile;
use rebase_core::unstable::{Inputs, Owner, Role};

use crate::Failed;
use crate::existing::{head, holds};
use crate::generated::{Generated, Made};
use crate::leftovers::{self, Found};
use crate::lock::LockChange;
use crate::paths::FileSet;
use crate::stream::Stream;
use crate::terminal::Terminal;

pub enum Change<'a> {
    Write(&'a [u8]),
    /// The file system ignores case, and has the file under another spelling.
    Recase {
        from: PathBuf,
    },
    Remove {
        real: PathBuf,
    },
}

#[derive(Default)]
pub struct Plan<'a> {
    pub lock: Option<LockChange<'a>>,
    /// Each with its path as the user would write it.
    pub changes: Vec<(PathBuf, Change<'a>)>,
    pub unchanged: usize,
}

impl<'a> Plan<'a> {
    /// Reports every file that cannot be written, and warns of those that are left behind.
    pub fn new(generated: &'a Generated, terminal: &Terminal) -> Result<Self, Failed> {
        let mut planner = Planner::new(&generated.inputs, terminal);
        let lock = LockChange::planned(generated, terminal);
        let mut result = Ok(());
        for made in &generated.outputs {
            for file in &made.files {
                let path = destination(file, made);
                if let Err(why) = planner.add_output(&path, file, made) {
                    result = Err(terminal.error(&format!("cannot write `{}`: {why}", path.display())));
                }
            }
        }
        result?;
        planner.plan.lock = lock?;

        for made in generated.outputs.iter().filter(|made| made.claims.is_folder()) {
            planner.add_leftovers(&made.output.path, made);
            if let Some(headers) = made.output.header_folder() {
                planner.add_leftovers(headers, made);
            }
        }
        planner.plan.unchanged = planner.up_to_date.len();
        Ok(planner.plan)
    }

    /// The number of files that change.
    pub fn changed(&self) -> usize {
        let paths = self.changes.iter().map(|(path, _)| path.as_path());
        paths.chain(self.lock.as_ref().map(|lock| lock.path)).collect::<BTreeSet<_>>().len()
    }
}

fn destination(file: &GeneratedFile, Made { output, claims, .. }: &Made) -> PathBuf {
    match output.header_folder() {
        _ if !claims.is_folder() => output.path.clone(),
        Some(headers) if file.role() == Role::PublicHeader => within(headers, file.path()),
        _ => within(&output.path, file.path()),
    }
}

/// Joins with the platform's own separator.
fn within(folder: &Path, relative: &str) -> PathBuf {
    let mut path = folder.to_owned();
    path.extend(relative.split('/'));
    path
}

struct Planner<'a, 'run> {
    terminal: &'run Terminal,
    inputs: FileSet,
    outputs: FileSet,
    up_to_date: BTreeSet<PathBuf>,
    /// Two options may name one folder.
    judged: BTreeSet<PathBuf>,
    plan: Plan<'a>,
}

impl<'a, 'run> Planner<'a, 'run> {
    fn new(read: &Inputs, terminal: &'run Terminal) -> Self {
        let mut inputs = FileSet::default();
        for path in read.paths() {
            inputs.insert(path);
        }
        Self {
            terminal,
            inputs,
            outputs: FileSet::default(),
            up_to_date: BTreeSet::new(),
            judged: BTreeSet::new(),
            plan: Plan::default(),
        }
    }

    fn add_output(&mut self, path: &Path, file: &'a GeneratedFile, made: &Made) -> io::Result<()> {
        let claims = &made.claims;
        debug_assert!(
            may_overwrite(claims.owner(file.path(), file.bytes())).is_ok(),
            "the target would not know `{}` as its own",
            file.path()
        );
        if self.inputs.contains(path) {
            return Err(io::Error::other("it is one of the inputs"));
        }
        if !self.outputs.insert(path) {
            return Err(io::Error::other("two outputs have this path"));
        }
        if has_contents(path)? {
            if holds(path, file)? {
                self.up_to_date.insert(path.to_owned());
                return Ok(());
            }
            if !made.output.options.force {
                may_overwrite(claims.owner(file.path(), &head(path)?))?;
            }
        }
        self.plan.changes.push((path.to_owned(), Change::Write(file.bytes())));
        Ok(())
    }

    fn add_leftovers(&mut self, folder: &Path, made: &Made) {
        let by_lower_case: HashMap<String, &str> =
            made.files.iter().map(|file| (file.path().to_ascii_lowercase(), file.path())).collect();
        let search = leftovers::search(folder, &made.claims);
        for relative in search.other_outputs {
            let path = within(folder, &relative);
            self.terminal.warning(&format!("`{}` holds another output, and is left alone", path.display()));
        }
        for found in search.files {
            if self.inputs.contains(&found.real) || !self.judged.insert(found.real.clone()) {
                continue;
            }
            if !self.outputs.contains(&found.real) {
                self.add_leftover(within(folder, &found.relative), found, made);
            } else if let Some(wanted) = by_lower_case.get(&found.relative.to_ascii_lowercase()) {
                self.add_recase(within(folder, wanted), found);
            }
        }
    }

    fn add_recase(&mut self, path: PathBuf, found: Found) {
        // Where case counts, a link under the other spelling is a file of its own.
        if path.file_name() != found.real.file_name() && !found.real.is_symlink() {
            self.up_to_date.remove(&path);
            self.plan.changes.push((path, Change::Recase { from: found.real }));
        }
    }

    fn add_leftover(&mut self, path: PathBuf, found: Found, made: &Made) {
        let shown = path.display();
        match found.owner(&made.claims) {
            Owner::User => {}
            Owner::Copy => self.terminal.warning(&format!(
                "`{shown}` looks generated, but ReBase would not write it there; even `--prune` leaves it"
            )),
            // Another dataset may share the folder.
            Owner::AnyDataset if !made.output.options.prune => self
                .terminal
                .warning(&format!("`{shown}` was generated, but this data does not produce it; `--prune` removes it")),
            // This dataset's go unasked: they may hold rows and fields that this side must not see.
            Owner::AnyDataset | Owner::ThisDataset => {
                self.plan.changes.push((path, Change::Remove { real: found.real }))
            }
        }
    }
}

/// Whether writing there would lose anything.
pub fn has_contents(path: &Path) -> io::Result<bool> {
    if Stream::at(path).is_some() {
        return Ok(false);
    }
    match fs::metadata(path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(false),
        Err(cause) => Err(cause),
        Ok(metadata) if metadata.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(metadata) => Ok(metadata.len() > 0),
    }
}

fn may_overwrite(owner: Owner) -> io::Result<()> {
    let why = match owner {
        Owner::AnyDataset | Owner::ThisDataset => return Ok(()),
        Owner::User => "it exists and was not generated by ReBase",
        Owner::Copy => "it is a copy of another generated file, or part of another output",
    };
    Err(io::Error::other(format!("{why}; pass `--force` to overwrite it")))
}
