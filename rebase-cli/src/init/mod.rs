//! `rebase init`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::terminal::Terminal;
use crate::{Failed, project};

pub fn run(folder: &Path, terminal: &Terminal) -> Result<(), Failed> {
    let folder = if folder == Path::new(".") { Path::new("") } else { folder };
    let project = folder.join(project::FILE_NAME);
    if project.symlink_metadata().is_ok() {
        return Err(terminal.error(&format!("`{}` exists already, so nothing was written", project.display())));
    }
    let data = folder.join("data");
    // A table of ours among a team's own would be in their game.
    let has_data = fs::read_dir(&data).is_ok_and(|mut entries| entries.next().is_some());
    if !has_data {
        create(&data.join("towers.ron"), include_str!("towers.ron"), terminal)?;
    }
    create(&project, include_str!("project.toml"), terminal)?;
    terminal.status(if has_data {
        "kept what `data` holds; `rebase import data` writes the schemas that it lacks, and `rebase` generates"
    } else {
        "now `rebase` generates, and `rebase report` shows the data"
    });
    Ok(())
}

fn create(path: &Path, text: &str, terminal: &Terminal) -> Result<(), Failed> {
    let write = || -> io::Result<()> {
        fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
        File::create_new(path)?.write_all(text.as_bytes())
    };
    write().map_err(|cause| terminal.error(&format!("cannot write `{}`: {cause}", path.display())))?;
    terminal.status(&format!("wrote {}", path.display()));
    Ok(())
}
