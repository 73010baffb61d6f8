//! `rebase import`.

use std::path::PathBuf;

use clap::Args;
use rebase_core::unstable::{self, Import};

use crate::plan::{Change, Plan};
use crate::terminal::Terminal;
use crate::{Failed, write};

#[derive(Args)]
pub struct ImportArguments {
    /// Folders, or .csv, .tsv, .xlsx, .ods, .json and .ron files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The column that names the rows; several are joined with `/`
    #[arg(long, value_name = "COLUMN")]
    key: Vec<String>,
    /// The one sheet of a workbook to import
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The table's name
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// The encoding of text that is not Unicode, such as `windows-1251` or `gbk`
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// The decimal mark: `.` or `,`
    #[arg(long, value_name = "MARK", value_parser = decimal_mark)]
    decimal: Option<String>,
    /// The line of a sheet's header, from 1
    #[arg(long, value_name = "LINE", value_parser = clap::value_parser!(u32).range(1..))]
    header: Option<u32>,
    /// How many lines under the header hold types or descriptions
    #[arg(long, value_name = "LINES")]
    skip: Option<u32>,
    /// What a comment line starts with; "" if the sheet has none
    #[arg(long, value_name = "TEXT")]
    comment: Option<String>,
    /// A column, or a dotted path to a key, to leave out
    #[arg(long, value_name = "COLUMN")]
    ignore: Vec<String>,
    /// The dotted path to the rows inside a RON or JSON file
    #[arg(long, value_name = "PATH")]
    at: Option<String>,
    /// Move the rows into the RON
    #[arg(long)]
    inline: bool,
    /// Overwrite schemas that exist
    #[arg(long)]
    force: bool,
}

fn decimal_mark(text: &str) -> Result<String, &'static str> {
    match text {
        "." | "point" => Ok(".".to_owned()),
        "," | "comma" => Ok(",".to_owned()),
        _ => Err("expected `.` or `,`"),
    }
}

impl ImportArguments {
    fn request(&self) -> Import<'_> {
        Import {
            paths: &self.paths,
            key: &self.key,
            sheet: self.sheet.as_deref(),
            inline: self.inline,
            encoding: self.encoding.as_deref(),
            decimal: self.decimal.as_deref(),
            header: self.header.map(|line| line as usize),
            skip: self.skip.map(|lines| lines as usize),
            comment: self.comment.as_deref(),
            ignore: &self.ignore,
            at: self.at.as_deref(),
            name: self.name.as_deref(),
            force: self.force,
        }
    }
}

/// Writes every schema, or none.
pub fn run(arguments: &ImportArguments, terminal: &Terminal) -> Result<(), Failed> {
    let imported = terminal.with_progress(|progress| {
        progress("importing");
        arguments.request().run()
    });
    let mut report = imported.as_ref().map_or_else(Clone::clone, |imported| imported.dataset.warnings().clone());
    if terminal.deny_warnings {
        report.deny_warnings();
    }
    terminal.report(&report);
    let imported = imported.ok().filter(|_| !report.has_errors()).ok_or(Failed)?;

    let paths = imported.schemas.iter().map(|(path, _)| path);
    let taken: Vec<&PathBuf> = paths.filter(|path| !arguments.force && path.symlink_metadata().is_ok()).collect();
    for path in &taken {
        terminal.error(&format!("`{}` exists; pass `--force` to overwrite it", path.display()));
    }
    if !taken.is_empty() {
        return Err(Failed);
    }
    for note in &imported.notes {
        terminal.status(&format!("note: {note}"));
    }
    let changes = imported.schemas.iter().map(|(path, text)| (path.clone(), Change::Write(text.as_bytes()))).collect();
    write::apply(&Plan { changes, ..Plan::default() }, terminal)?;
    terminal.status(&format!("imported {}", unstable::counted(imported.dataset.counts().1, "row")));
    Ok(())
}
