//! One sheet's table while it is put together, with the notes that explain it.

use std::fmt::Display;
use std::path::Path;

use super::raw::RawColumn;
use super::{numbers, spread, values};
use crate::check::{loosen, without_member_suffix};
use crate::diagnostic::quoted;
use crate::emit::code::rust_literal;
use crate::read::Grid;
use crate::read::spelling::Mark;
use crate::tools::import::Import;
use crate::tools::import::table::{Column, Notes, Sampled};

pub struct Draft<'a> {
    pub options: Import<'a>,
    pub sheet: Option<&'a str>,
    /// The file and sheet, as notes name them.
    pub place: String,
    pub table: Sampled,
    pub notes: Notes,
    ignored: Vec<String>,
}

impl<'a> Draft<'a> {
    pub fn new(options: Import<'a>, file: &Path, sheet: Option<&'a str>) -> Self {
        let place = match sheet {
            Some(sheet) => format!("{}, sheet {}", file.display(), quoted(sheet)),
            None => file.display().to_string(),
        };
        let title = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let table = Sampled { title, file: file.to_owned(), ..Sampled::default() };
        Self { options, sheet, place, table, notes: Notes::new(), ignored: Vec::new() }
    }

    pub fn note(&mut self, text: impl Display) {
        self.notes.push(format!("{}: {text}", self.place));
    }

    /// `what` is what the lines are taken for, and `flag` overrules that.
    pub fn note_lines(&mut self, grid: &Grid, rows: impl IntoIterator<Item = usize>, what: &str, flag: &str) {
        const LISTED: usize = 5;
        let lines: Vec<String> = rows.into_iter().map(|row| grid.line(row).to_string()).collect();
        let listed = match lines.len() {
            0 => return,
            1 => format!("line {}", lines[0]),
            2..=LISTED => format!("lines {}", lines.join(", ")),
            count => format!("lines {} and {} more", lines[..LISTED].join(", "), count - LISTED),
        };
        self.note(format!("passed over {listed} as {what}; `{flag}` overrules this"));
    }

    pub fn set(&mut self, key: &'static str, value: impl Display) {
        self.table.source_keys.push((key, value.to_string()));
    }

    pub fn set_text(&mut self, key: &'static str, text: &str) {
        self.set(key, rust_literal(text));
    }

    pub fn ignore(&mut self, heading: &str) {
        if !self.ignored.iter().any(|ignored| ignored == heading) {
            self.ignored.push(heading.to_owned());
        }
    }

    /// Whether the column is to be no field, which is then noted.
    pub fn leaves_out(&mut self, column: &RawColumn<'_>) -> bool {
        if column.heading.starts_with('#') {
            return true;
        }
        let is_unwanted = self.options.ignore.iter().any(|name| loosen(name) == loosen(column.heading));
        if !is_unwanted && column.holds_dates() && column.time_type().is_none() {
            self.note(format!(
                "passed over {}: its dates and times fit no one type; format them as text to keep them",
                quoted(column.heading)
            ));
        } else if !is_unwanted {
            return false;
        }
        self.ignore(column.heading);
        true
    }

    /// Reads the columns, and ends the source's keys. Those that `keeps_whole` names are never joined with others.
    pub fn fill(&mut self, grid: &Grid, columns: &[RawColumn<'_>], keeps_whole: impl Fn(&str) -> bool) {
        let mark = self.decimal_mark(grid, columns);
        let mut sampled = Vec::new();
        for raw in columns {
            let (column, note) = values::sample(raw, mark);
            // A row's name is text in any case.
            if let Some(note) = note.filter(|_| !keeps_whole(raw.heading) || !column.field_keys.is_empty()) {
                self.note(format!("{} {note}", quoted(raw.heading)));
            }
            let plain = without_member_suffix(raw.heading);
            let is_alone = columns.iter().filter(|other| without_member_suffix(other.heading) == plain).count() == 1;
            sampled.push(if is_alone { Column { heading: plain.to_owned(), ..column } } else { column });
        }
        for (column, parts) in spread::join(sampled, keeps_whole) {
            if let [first, .., last] = parts.as_slice() {
                self.note(format!("{} is read from {} to {}", quoted(&column.heading), quoted(first), quoted(last)));
            }
            self.table.columns.push(column);
        }
        if !self.ignored.is_empty() {
            let names: Vec<String> = self.ignored.iter().map(|name| rust_literal(name)).collect();
            self.set("ignore", format!("[{}]", names.join(", ")));
        }
    }

    /// `None` where nothing settles it.
    fn decimal_mark(&mut self, grid: &Grid, columns: &[RawColumn<'_>]) -> Option<Mark> {
        let asked = self.options.decimal.map(|mark| if mark == "," { Mark::Comma } else { Mark::Point });
        let ([points, commas], ambiguous) = (numbers::count_marks(columns), numbers::first_ambiguous(columns));
        let settled = (points != commas).then_some(if points > commas { Mark::Point } else { Mark::Comma });
        let has_commas = grid.delimiter == Some(b',');
        let mark = asked.or(settled).or(has_commas.then_some(Mark::Point))?;
        if asked.is_some() || mark == Mark::Comma || ambiguous.is_some() {
            self.set_text("decimal", if mark == Mark::Comma { "," } else { "." });
        }
        match (asked, settled, ambiguous) {
            (None, Some(Mark::Comma), _) if has_commas || ambiguous.is_some() => {
                self.note("took the comma for the decimal mark; `--decimal` overrules this");
            }
            (None, _, Some(number)) if points == 0 || commas > 0 => {
                self.note(format!(
                    "took the point for the decimal mark, as in {}; `--decimal` overrules this",
                    quoted(number)
                ));
            }
            _ => {}
        }
        Some(mark)
    }
}
