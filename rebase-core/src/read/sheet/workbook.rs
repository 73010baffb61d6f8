//! Excel workbooks.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Dimensions, Reader, Sheet, SheetType, SheetVisible, Xlsx};

use super::{Cell, CellKind, Format, Grid, HEADER_SEARCH, Score};
use crate::diagnostic::{FileId, Loc, Sink, SourceKind, Sources, error, quoted, warning};
use crate::limits;
use crate::read::spelling::loosen;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(
    bytes: &[u8],
    file: FileId,
    table: &str,
    format: Format<'_>,
    score: Score<'_>,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Option<Grid> {
    let read = check_archive(bytes).and_then(|()| {
        let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let sheet = choose_sheet(&mut workbook, file, table, format.sheet, score, sink)?;
        let mut grid = read_sheet(&mut workbook, &sheet, file, usize::MAX)?;
        grid.choose_header(score);
        fill_merged(&mut grid, &workbook.merge_cells_by_sheet_name(&sheet).map_err(damaged)?)?;
        sources.get_mut(file).kind = SourceKind::Sheet(sheet);
        Ok(grid)
    });
    read.map_err(|message| sink.push(error(Loc::whole_file(file), message))).ok()
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this workbook is damaged, or is not an `.xlsx` file: {}", quoted(&cause.to_string()))
}

/// Unpacks everything once, which tests the checksums and believes no declared size.
fn check_archive(bytes: &[u8]) -> Result<(), String> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(
            "this workbook has a password, or is in the old `.xls` format; save it as a plain `.xlsx`".to_owned()
        );
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let too_large = || format!("unpacked, this workbook is past {}", limits::FILE_BYTES_TEXT);
    let mut room = limits::FILE_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        if entry.size() > room {
            return Err(too_large());
        }
        let size = io::copy(&mut entry.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

fn choose_sheet(
    workbook: &mut Workbook<'_>,
    file: FileId,
    table: &str,
    wanted: Option<&str>,
    score: Score<'_>,
    sink: &mut Sink,
) -> Result<String, String> {
    let sheets: Vec<_> =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    let name = wanted.unwrap_or(table);
    let exact = sheets.iter().find(|sheet| sheet.name == name);
    if let Some(sheet) = exact.or_else(|| sheets.iter().find(|sheet| loosen(&sheet.name) == loosen(name))) {
        return Ok(sheet.name.clone());
    }
    if wanted.is_some() {
        return Err(format!("this workbook has no sheet {}; it has {}", quoted(name), list_names(&sheets)));
    }

    let mut best = Vec::new();
    let mut best_score = 0;
    for sheet in sheets.into_iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        let sheet_score = read_sheet(workbook, &sheet.name, file, HEADER_SEARCH)?.choose_header(score);
        if sheet_score > best_score {
            best_score = sheet_score;
            best.clear();
        }
        if sheet_score == best_score {
            best.push(sheet);
        }
    }
    let first = best.first().ok_or("this workbook has no visible sheet")?;
    if best.len() > 1 && best_score > 0 {
        let message = format!("the sheets {} fit equally well, so the first is read", list_names(&best));
        sink.push(warning(Loc::whole_file(file), message).help("set `sheet` on the source"));
    }
    Ok(first.name.clone())
}

fn list_names(sheets: &[Sheet]) -> String {
    let names: Vec<String> = sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
    names.join(", ")
}

fn read_sheet(workbook: &mut Workbook<'_>, sheet: &str, file: FileId, most_rows: usize) -> Result<Grid, String> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut grid = Grid { file, ..Grid::default() };
    let mut last = None;
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = cell.pos;
        if Some(cell.pos) <= last || column >= Loc::NO_COLUMN.into() {
            return Err(damaged("its cells are out of order"));
        }
        if last.replace(cell.pos).is_some_and(|(previous, _)| previous != row) {
            grid.end_row();
            if grid.row_count() >= most_rows {
                break;
            }
        }
        let loc = Loc { file, at: row, column: column as u16 };
        match &cell.value {
            DataRef::Empty if cell.formula.is_some() => grid.push(loc, CellKind::Uncalculated, ""),
            DataRef::Empty | DataRef::SharedString("") => {}
            DataRef::String(text) if text.is_empty() => {}
            DataRef::String(text) => grid.push(loc, CellKind::Text, &text.replace("\r\n", "\n")),
            DataRef::SharedString(text) => grid.push(loc, CellKind::Text, &text.replace("\r\n", "\n")),
            DataRef::Int(number) => grid.push(loc, CellKind::Number, &number.to_string()),
            DataRef::Float(number) => grid.push(loc, CellKind::Number, &number.to_string()),
            DataRef::Bool(flag) => grid.push(loc, CellKind::Text, if *flag { "TRUE" } else { "FALSE" }),
            DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
                grid.push(loc, CellKind::Date, "")
            }
            DataRef::Error(cause) => grid.push(loc, CellKind::Error, &cause.to_string()),
        }
        grid.check_size()?;
    }
    grid.end_row();
    Ok(grid)
}

/// A cell that is merged down over several rows shows its value in each, though only the first holds it.
fn fill_merged(grid: &mut Grid, merges: &[Dimensions]) -> Result<(), String> {
    let last_rows: BTreeMap<(u32, u32), u32> =
        merges.iter().filter(|merge| merge.end.0 > merge.start.0).map(|merge| (merge.start, merge.end.0)).collect();
    if last_rows.is_empty() {
        return Ok(());
    }
    let mut cells = Vec::new();
    let mut row_ends = Vec::new();
    // By column: the merged cell that reaches down to here, and its last row.
    let mut spanning: BTreeMap<u16, (Cell, u32)> = BTreeMap::new();
    for row in 0..grid.row_count() {
        let own = grid.row(row);
        let sheet_row = own[0].loc.at;
        let start = cells.len();
        spanning.retain(|_, (_, last_row)| sheet_row <= *last_row);
        cells.extend_from_slice(own);
        let carried = spanning.values().filter(|(cell, _)| grid.cell(row, cell.column()).is_none());
        cells.extend(carried.map(|(cell, _)| Cell { loc: Loc { at: sheet_row, ..cell.loc }, ..cell.clone() }));
        cells[start..].sort_by_key(Cell::column);
        row_ends.push(cells.len() as u32);
        if row > grid.header {
            for cell in own {
                if let Some(last_row) = last_rows.get(&(cell.loc.at, cell.loc.column.into())) {
                    spanning.insert(cell.loc.column, (cell.clone(), *last_row));
                }
            }
        }
        if cells.len() as u64 > limits::VALUES {
            return Err(format!("this sheet is past {}", limits::VALUES_TEXT));
        }
    }
    grid.cells = cells;
    grid.row_ends = row_ends;
    Ok(())
}
