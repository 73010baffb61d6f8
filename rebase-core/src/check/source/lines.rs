//! Accounting for each line of a sheet: which are rows, and a message for each that is in doubt.

use std::cell::LazyCell;

use crate::check::matcher::loosen;
use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::model::Type;
use crate::read::spelling::{self, Decimal};
use crate::read::{Cell, CellKind, Format, Grid};

/// What notes usually start with.
const COMMENT_MARKS: [&str; 2] = ["#", "//"];

/// A sheet whose columns are known.
pub struct Lines<'a> {
    pub grid: &'a Grid,
    pub format: Format<'a>,
    pub keys: &'a [usize],
    pub base: Option<usize>,
    /// Each column that holds a field or a part of one, and its type.
    pub typed: &'a [(usize, &'a Type)],
}

/// What a cell says of whether its line is data.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    /// A number or a truth value, where one belongs.
    Good,
    /// A word, where one of those belongs. It can never be read.
    Bad,
    Unknown,
}

impl Lines<'_> {
    /// Those of `candidates` that are rows.
    pub fn rows(&self, candidates: Vec<usize>, sink: &mut Sink) -> Vec<usize> {
        let grid = self.grid;
        let key = self.keys.first().map(|key| (*key, grid.trimmed(grid.header, *key)));
        let (mut rows, mut unusual) = (Vec::with_capacity(candidates.len()), Vec::new());
        for row in candidates {
            if key.is_some_and(|(key, heading)| self.is_ordinary(row, key, heading)) {
                rows.push(row);
                continue;
            }
            let is_used = self.is_named(row) || self.has_values(row) || self.is_filled(row, self.base);
            if is_used && (grid.is_json() || !self.is_passed_over(row, sink)) {
                rows.push(row);
                unusual.push(row);
            }
        }
        if grid.is_json() {
            return rows;
        }
        if self.format.skip.is_none() {
            let descriptions = self.report_descriptions(&rows, sink);
            rows.drain(..descriptions);
        }
        if self.format.comment.is_none() {
            self.warn_of_notes(&unusual, &rows, sink);
        }
        rows
    }

    /// A quick test that spares nearly every row the others, since the macro runs them unoptimised.
    fn is_ordinary(&self, row: usize, key: usize, key_heading: &str) -> bool {
        let grid = self.grid;
        let Some(cell) = grid.cell(row, key) else { return false };
        let name = grid.text(cell);
        let (Some(first), Some(last)) = (name.as_bytes().first(), name.as_bytes().last()) else { return false };
        first.is_ascii_alphanumeric()
            && last.is_ascii_graphic()
            && !name.eq_ignore_ascii_case(key_heading)
            && !self.is_after_blank(row)
            && !self.format.comment.is_some_and(|mark| grid.is_marked(cell, mark))
    }

    fn is_after_blank(&self, row: usize) -> bool {
        self.grid.line(row) > self.grid.line(row - 1).saturating_add(1)
    }

    /// `header_row` is the first row of the header.
    pub fn warn_of_rows_above(&self, header_row: usize, sink: &mut Sink) {
        if self.format.header.is_some() {
            return;
        }
        let marks = self.format.comment.map_or(COMMENT_MARKS.to_vec(), |mark| vec![mark]);
        let is_comment = |row: usize| marks.iter().any(|mark| self.grid.is_comment(row, mark));
        let unread: Vec<usize> = (0..header_row).filter(|row| !is_comment(*row) && self.could_be_data(*row)).collect();
        let Some(&first) = unread.first() else { return };
        let message = match unread.len() {
            1 => "this line looks like a row, but stands above the header and is not read".to_owned(),
            count => format!("{count} lines from here look like rows, but stand above the header and are not read"),
        };
        let line = self.grid.line(self.grid.header);
        let help = format!("move the header to the top, or set `header: {line}` on the source if no row is above it");
        sink.push(
            warning(self.start(first), message).related(self.start(self.grid.header), "the header is here").help(help),
        );
    }

    fn could_be_data(&self, row: usize) -> bool {
        let fits = self.fits(row);
        let needed = self.typed.iter().filter(|(column, ty)| !ty.has_empty_value() && !self.keys.contains(column));
        let has_values = fits.contains(&Fit::Good) || !(fits.is_empty() || fits.contains(&Fit::Bad));
        (self.keys.is_empty() || self.is_named(row)) && has_values && 2 * fits.len() >= needed.count()
    }

    fn is_passed_over(&self, row: usize, sink: &mut Sink) -> bool {
        let Some(&key) = self.keys.first() else { return self.repeats_header(row) };
        let Some(name) = self.grid.cell(row, key).filter(|cell| self.grid.is_filled(cell)) else {
            return !self.is_named(row) && (self.holds_only_unticked_boxes(row) || self.repeats_header(row));
        };
        if self.format.comment.is_some_and(|mark| self.grid.is_marked(name, mark)) {
            return true;
        }
        let is_heading = self.grid.text(name).trim().eq_ignore_ascii_case(self.grid.trimmed(self.grid.header, key));
        if is_heading && self.repeats_header(row) {
            return true;
        }
        if is_heading && self.format.header.is_none() && self.holds_only_headings(row) {
            let line = self.grid.line(self.grid.header);
            let help =
                format!("give it the same columns as the first, or set `header: {line}` on the source if it is a row");
            sink.push(warning(name.loc, "this line looks like a second header, but is read as a row").help(help));
        }
        false
    }

    /// A name alone proves nothing: a row may be called `Name`.
    fn repeats_header(&self, row: usize) -> bool {
        let repeats =
            |column| loosen(self.grid.trimmed(row, column)) == loosen(self.grid.trimmed(self.grid.header, column));
        self.has_values(row) && self.typed.iter().all(|(column, _)| repeats(*column))
    }

    fn holds_only_headings(&self, row: usize) -> bool {
        let headings: Vec<String> = self.typed.iter().map(|(column, _)| loosen(self.grid.heading(*column))).collect();
        self.has_values(row) && self.values(row).all(|(cell, _)| headings.contains(&loosen(self.grid.text(cell))))
    }

    fn holds_only_unticked_boxes(&self, row: usize) -> bool {
        let is_unticked =
            |(cell, ty): (&Cell, &Type)| *ty == Type::Bool && spelling::truth(self.grid.text(cell)) == Some(false);
        !self.is_filled(row, self.base) && self.values(row).all(is_unticked)
    }

    /// Reports the lines of types and descriptions under the header. Returns how many of `rows` to drop for it.
    fn report_descriptions(&self, rows: &[usize], sink: &mut Sink) -> usize {
        const MOST_LINES: usize = 5;
        let bad_cells = |row: usize| self.fits(row).iter().filter(|fit| **fit == Fit::Bad).count();
        let describes =
            |row: usize| self.names_types(row) || (bad_cells(row) > 0 && !self.fits(row).contains(&Fit::Good));
        let count = rows.iter().take(MOST_LINES + 1).take_while(|row| describes(**row)).count();
        let (lines, data) = rows.split_at(count);
        // A single word in a number's place is more likely a slip, and so are words all the way down.
        let is_plain = lines.iter().any(|row| self.names_types(*row) || (bad_cells(*row) > 1 && !data.is_empty()));
        let (Some(&last), true) = (lines.last(), is_plain && count <= MOST_LINES) else { return 0 };
        let skip = self.grid.line(last) - self.grid.line(self.grid.header);
        if lines.iter().any(|row| bad_cells(*row) > 0) {
            let finding =
                error(self.start(lines[0]), "this line holds types or descriptions rather than a row's values");
            sink.push(finding.help(format!("set `skip: {skip}` on the source")));
            return count;
        }
        let finding = warning(self.start(lines[0]), "this line seems to hold types, but is read as a row");
        sink.push(finding.help(format!("set `skip: {skip}` on the source, or `skip: 0` if it is a row")));
        0
    }

    /// Whether it names a type in each column. Where each would pass as a value, the row's name must be one too.
    fn names_types(&self, row: usize) -> bool {
        let is_named_so = || self.keys.iter().all(|key| is_type_name(self.grid.trimmed(row, *key)));
        self.has_values(row)
            && self.values(row).all(|(cell, ty)| is_type_name(self.grid.text(cell)) || ty.item().is_some())
            && (self.fits(row).contains(&Fit::Bad)
                || (is_named_so() && self.values(row).all(|(_, ty)| ty.leaf().is_string())))
            && self.values(row).any(|(cell, _)| is_type_name(self.grid.text(cell)))
    }

    /// Looks for them among `unusual`, which are some of `rows`.
    fn warn_of_notes(&self, unusual: &[usize], rows: &[usize], sink: &mut Sink) {
        let (grid, Some(&key)) = (self.grid, self.keys.first()) else { return };
        let is_bare = |row: usize| !self.has_values(row) && !self.is_filled(row, self.base);
        let is_mostly_filled = LazyCell::new(|| 2 * rows.iter().filter(|row| !is_bare(**row)).count() >= rows.len());
        for &row in unusual {
            let Some(cell) = grid.cell(row, key) else { continue };
            let name = grid.text(cell).trim_start();
            let (doubt, remedy) = match COMMENT_MARKS.iter().find(|mark| name.starts_with(**mark)) {
                Some(_) if cell.kind == CellKind::Error => continue,
                Some(mark) => {
                    ("starts like a comment", format!("set `comment: \"{mark}\"` on the source to pass it over"))
                }
                None if self.is_after_blank(row) && is_bare(row) && *is_mostly_filled => {
                    ("stands alone like a note", "start it with `#` and set `comment: \"#\"` on the source".to_owned())
                }
                None => continue,
            };
            let finding = warning(cell.loc, format!("{} {doubt}, but is read as a row", quoted(name.trim_end())));
            sink.push(finding.help(format!("{remedy}, or `comment: \"\"` if it is data")));
        }
    }

    /// The row's filled cells that hold fields, other than its name.
    fn values(&self, row: usize) -> impl Iterator<Item = (&Cell, &Type)> {
        self.typed.iter().filter(|(column, _)| !self.keys.contains(column)).filter_map(move |(column, ty)| {
            Some((self.grid.cell(row, *column).filter(|cell| self.grid.is_filled(cell))?, ty.without_option()))
        })
    }

    fn fits(&self, row: usize) -> Vec<Fit> {
        self.values(row).map(|(cell, ty)| fit(cell.kind, self.grid.text(cell).trim(), ty)).collect()
    }

    fn has_values(&self, row: usize) -> bool {
        self.values(row).next().is_some()
    }

    fn is_named(&self, row: usize) -> bool {
        self.keys.iter().any(|key| self.is_filled(row, Some(*key)))
    }

    fn is_filled(&self, row: usize, column: Option<usize>) -> bool {
        column.and_then(|column| self.grid.cell(row, column)).is_some_and(|cell| self.grid.is_filled(cell))
    }

    fn start(&self, row: usize) -> Loc {
        self.grid.loc(row, self.grid.row(row).first().map_or(0, Cell::column))
    }
}

fn fit(kind: CellKind, text: &str, ty: &Type) -> Fit {
    let is_value = match ty {
        Type::Bool => spelling::truth(text).is_some(),
        _ if ty.is_number() => spelling::number(text, Decimal::Seen(Some(spelling::Mark::Point))).is_ok(),
        _ => return Fit::Unknown,
    };
    let is_word = text.starts_with(char::is_alphabetic) && text != "None" && !text.starts_with("Some(");
    match (is_value, is_word && kind == CellKind::Text) {
        (true, _) => Fit::Good,
        (false, true) => Fit::Bad,
        (false, false) => Fit::Unknown,
    }
}

/// Such as `int`, `uint32`, `string[]` or `List<float>`.
fn is_type_name(text: &str) -> bool {
    const NAMES: &str = "int uint integer long ulong short byte i u f float double number num decimal bool boolean \
        str string fstring name fname text ftext list array tarray map dict enum vector vec color asset ref option";
    let text = text.trim();
    let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let after_size = rest.trim_start_matches(|character: char| character.is_ascii_digit());
    (word.len() > 1 || matches!(rest, "8" | "16" | "32" | "64"))
        && (after_size.is_empty() || after_size.starts_with(['[', '<', '(', '?']))
        && NAMES.split(' ').any(|name| name.eq_ignore_ascii_case(word))
}
