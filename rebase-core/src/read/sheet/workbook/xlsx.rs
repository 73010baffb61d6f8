//! The cells of an Excel workbook.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible};

use super::xlsx_parts::Parts;
use super::{SheetCells, Tab, Workbook, damaged};
use crate::diagnostic::{FileId, Loc};
use crate::read::sheet::{CellKind, Grid, HEADER_SEARCH, Merge};

/// A row and a column.
type Position = (u32, u32);

pub struct Xlsx<'a> {
    cells: calamine::Xlsx<Cursor<&'a [u8]>>,
    parts: Parts,
}

impl Workbook for Xlsx<'_> {
    fn tabs(&self) -> Vec<Tab> {
        let sheets = self.cells.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets
            .map(|sheet| Tab { name: sheet.name.clone(), is_hidden: sheet.visible != SheetVisible::Visible })
            .collect()
    }

    fn read_top(&mut self, sheet: &str, file: FileId) -> Result<Grid, String> {
        Ok(self.read_cells(sheet, file, HEADER_SEARCH, &HashMap::new())?.grid)
    }

    fn read_whole(&mut self, sheet: &str, file: FileId) -> Result<SheetCells, String> {
        let styles = self.styles_of_numbers(sheet)?;
        let mut cells = self.read_cells(sheet, file, usize::MAX, &styles)?;
        for merge in self.cells.merge_cells_by_sheet_name(sheet).map_err(damaged)? {
            let columns = merge.start.1 as usize..=merge.end.1.min(u32::from(Loc::NO_COLUMN) - 1) as usize;
            cells.grid.merges.push(Merge { rows: merge.start.0..=merge.end.0, columns });
        }
        Ok(cells)
    }
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8], parts: Parts) -> Result<Self, String> {
        Ok(Self { cells: calamine::Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, parts })
    }

    /// For the numbers that have a format. It is a pass of its own, as calamine gives a style or a formula, not both.
    fn styles_of_numbers(&mut self, sheet: &str) -> Result<HashMap<Position, usize>, String> {
        let mut styles = HashMap::new();
        if self.parts.has_number_formats() {
            let mut reader = self.cells.worksheet_cells_reader(sheet).map_err(damaged)?;
            // Damage is for the pass that reads the values to judge.
            while let Ok(Some((cell, style))) = reader.next_cell_with_style_id() {
                if matches!(cell.get_value(), DataRef::Float(_)) && self.parts.number_format(style).is_some() {
                    styles.insert(cell.get_position(), style);
                }
            }
        }
        Ok(styles)
    }

    fn read_cells(
        &mut self,
        sheet: &str,
        file: FileId,
        most_rows: usize,
        styles: &HashMap<Position, usize>,
    ) -> Result<SheetCells, String> {
        let mut reader = self.cells.worksheet_cells_reader(sheet).map_err(damaged)?;
        let mut grid = Grid { file, ..Grid::default() };
        let mut last = None;
        let mut first_formula = None;
        let mut has_results = !self.parts.asks_for_calculation;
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
            if self.parts.is_total(sheet, row, column) {
                continue;
            }
            let loc = Loc { file, at: row, column: column as u16 };
            if cell.formula.is_some() && cell.value != DataRef::Empty {
                first_formula.get_or_insert(loc);
                has_results |= cell.value != DataRef::Float(0.0);
            }
            match &cell.value {
                DataRef::Empty if cell.formula.is_some() => grid.push(loc, CellKind::Uncalculated, ""),
                DataRef::Empty | DataRef::SharedString("") => {}
                DataRef::String(text) if text.is_empty() => {}
                DataRef::String(text) => grid.push(loc, CellKind::Text, &text.replace("\r\n", "\n")),
                DataRef::SharedString(text) => grid.push(loc, CellKind::Text, &text.replace("\r\n", "\n")),
                DataRef::Int(number) => grid.push(loc, CellKind::Number, &number.to_string()),
                DataRef::Float(number) => {
                    let format = styles.get(&cell.pos).and_then(|style| self.parts.number_format(*style));
                    grid.push_number(loc, *number, format.and_then(|format| format.show(*number)).as_deref());
                }
                DataRef::Bool(flag) => grid.push(loc, CellKind::Text, if *flag { "TRUE" } else { "FALSE" }),
                DataRef::DateTime(moment) => grid.push(loc, CellKind::Date, &iso_8601(moment)),
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => grid.push(loc, CellKind::Date, text),
                DataRef::Error(cause) => grid.push(loc, CellKind::Error, &cause.to_string()),
            }
            grid.check_size()?;
        }
        grid.end_row();
        Ok(SheetCells { grid, never_calculated: first_formula.filter(|_| !has_results) })
    }
}

/// A time of day without a date is given as a duration, as `.ods` stores it. Empty outside the years a sheet can show.
fn iso_8601(moment: &ExcelDateTime) -> String {
    const DAYS_TO_YEAR_10000: f64 = 2_958_466.0;
    const MILLISECONDS_A_DAY: f64 = 86_400_000.0;
    let days = moment.as_f64();
    if moment.is_duration() && days.abs() < DAYS_TO_YEAR_10000 || (0.0..1.0).contains(&days) {
        let sign = if days < 0.0 { "-" } else { "" };
        format!("{sign}PT{}S", (days.abs() * MILLISECONDS_A_DAY).round() / 1000.0)
    } else if (1.0..DAYS_TO_YEAR_10000).contains(&days) {
        let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
        format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}")
    } else {
        String::new()
    }
}
