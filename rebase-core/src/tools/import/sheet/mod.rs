//! Sheets without a schema: each becomes samples of its values, and the keys with which a source reads it so.

mod declared;
mod draft;
mod headings;
mod lines;
mod numbers;
mod open;
mod raw;
mod rows;
mod settings;
mod spread;
mod table;
mod values;

use std::path::Path;

use draft::Draft;
use lines::Top;
use open::Opener;

use super::Import;
use super::table::{Notes, Sampled};
use crate::diagnostic::{Finding, Loc, Sink, error, quoted};
use crate::read::{Disk, Files, Format, Grid, visible_sheets};

/// Why a sheet gives no table.
enum Unusable {
    Reported,
    /// Among other sheets it is passed over, for this reason. Alone it is an error.
    NoTable(&'static str, Box<Finding>),
}

/// A table for each sheet of the file. `None` after a mistake, which has been reported.
pub fn sample(
    options: Import<'_>,
    file: &Path,
    files: &mut Files<'_>,
    notes: &mut Notes,
    sink: &mut Sink,
) -> Option<Vec<Sampled>> {
    let mut opener = Opener::new(options, file, files, sink)?;
    let visible = visible_sheets(&opener.input, &Disk);
    let sheets: Vec<Option<&str>> = match options.sheet {
        None if !visible.is_empty() => visible.iter().map(|sheet| Some(sheet.as_str())).collect(),
        asked => vec![asked],
    };
    let mut tables = Vec::new();
    for sheet in &sheets {
        let mut draft = Draft::new(options, file, *sheet);
        match sample_sheet(&mut opener, &mut draft, sheets.len() > 1) {
            Ok(()) => {
                notes.append(&mut draft.notes);
                tables.push((*sheet, draft.table));
            }
            Err(Unusable::NoTable(why, _)) if sheets.len() > 1 => {
                notes.push(format!("{}: passed over the sheet: {why}", draft.place));
            }
            Err(Unusable::NoTable(_, finding)) => {
                opener.sink.push(*finding);
                return None;
            }
            Err(Unusable::Reported) => return None,
        }
    }
    if tables.is_empty() {
        let finding = error(opener.whole_file, "no sheet of this workbook has a header with rows under it");
        opener.sink.push(finding.help("choose one with `--sheet`, and its header with `--header`"));
        return None;
    }
    let is_one_of_several = tables.len() > 1 || (options.sheet.is_some() && visible.len() > 1);
    let named = |(sheet, table): (Option<&str>, Sampled)| match sheet.filter(|_| is_one_of_several) {
        Some(sheet) => Sampled { title: sheet.to_owned(), part: Some(sheet.to_owned()), ..table },
        None => table,
    };
    Some(tables.into_iter().map(named).collect())
}

fn sample_sheet(opener: &mut Opener<'_, '_>, draft: &mut Draft<'_>, has_others: bool) -> Result<(), Unusable> {
    let first_look = opener.first_look(draft, has_others)?;
    let top = Top::of(&first_look);
    if let Some(layout) = settings::find(&first_look, &top, draft) {
        settings::sample(&first_look, &layout, draft);
        return Ok(());
    }
    let header = match draft.options.header {
        Some(_) => first_look.header,
        None => top.header().ok_or_else(|| lacks_header(&first_look, &top))?,
    };
    let header_end = top.header_end(header);
    let skip = match draft.options.skip {
        Some(skip) => Some(u32::try_from(skip).unwrap_or(u32::MAX)),
        None => top.skipped(header_end).next_back().map(|last| first_look.line(last) - first_look.line(header_end)),
    };
    // Merged cells fill the rows under the header, so it must be known before they are read.
    let format = Format { header: Some(first_look.line(header)), skip, ..opener.format(draft, &first_look) };
    let mut grid = opener.read(format)?;
    grid.set_header(header_end, skip);
    if has_others && (grid.data_rows().is_empty() || top.is_prose()) {
        let finding = error(Loc::whole_file(grid.file), "this sheet has no rows");
        return Err(Unusable::NoTable("it holds no table; `--sheet` takes it all the same", Box::new(finding)));
    }
    table::sample(&grid, &top, header, skip, draft, opener)
}

fn lacks_header(grid: &Grid, top: &Top<'_>) -> Unusable {
    let row = top.first_full_row();
    let value = grid.row(row).iter().find(|cell| lines::is_value(grid.text(cell).trim()));
    let loc = value.map_or(grid.loc(row, 0), |cell| cell.loc);
    let shown = value.map_or("a date".to_owned(), |cell| quoted(grid.text(cell).trim()));
    let help = match top.stray_header() {
        Some(stray) => format!("move line {} to the top, or pass `--header` with the header's line", grid.line(stray)),
        None => format!("add a line that names the columns, or pass `--header {}` if this is it", grid.line(row)),
    };
    let finding = error(loc, format!("the sheet seems to have no header: its first full line holds {shown}"));
    Unusable::NoTable("it has no header; `--sheet` and `--header` choose one", Box::new(finding.help(help)))
}
