//! The cells of an OpenDocument spreadsheet.
//!
//! The format writes a run of equal rows or cells once, with a count, and pads each sheet so to a million rows.
//! calamine lays those out in full, so this reads the XML itself, and passes over empty runs at no cost.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, too_large};
use super::xml::{self, attribute, attributes, next_child, next_element, skip};
use super::{SheetCells, Tab, Workbook, damaged};
use crate::diagnostic::{FileId, Loc};
use crate::limits;
use crate::read::sheet::{CellKind, Grid, HEADER_SEARCH, Merge};

const CONTENT: &str = "content.xml";
/// The whole of a file that has a password.
const ENCRYPTED: &str = "encrypted-package";
/// About the least that a cell takes when it is written out.
const CELL_BYTES: u64 = 32;

pub struct Ods {
    content: String,
    tabs: Vec<Tab>,
    /// Where each sheet's rows are in `content`.
    spans: HashMap<String, Range<usize>>,
    /// The bytes that runs may still stand for, so that a small file cannot claim more than a large one could hold.
    room: u64,
}

/// Equal cells side by side, which are not empty.
struct Run {
    columns: Range<u32>,
    value: Stored,
    /// What the sheet shows.
    text: String,
    /// The rows and columns that each of the cells is merged over.
    span: (u32, u32),
}

enum Stored {
    Number(f64),
    Other(CellKind, String),
}

pub fn is_ods(archive: &Archive<'_>) -> bool {
    (archive.has(CONTENT) || archive.has(ENCRYPTED)) && !archive.has("_rels/.rels")
}

impl Workbook for Ods {
    fn tabs(&self) -> Vec<Tab> {
        self.tabs.clone()
    }

    fn read_top(&mut self, sheet: &str, file: FileId) -> Result<Grid, String> {
        self.read_cells(sheet, file, HEADER_SEARCH)
    }

    fn read_whole(&mut self, sheet: &str, file: FileId) -> Result<SheetCells, String> {
        self.room = limits::FILE_BYTES;
        Ok(SheetCells { grid: self.read_cells(sheet, file, usize::MAX)?, never_calculated: None })
    }
}

impl Ods {
    pub fn open(archive: &mut Archive<'_>) -> Result<Self, String> {
        if archive.text("META-INF/manifest.xml").is_some_and(|manifest| manifest.contains("encryption-data")) {
            return Err("this workbook has a password; save it without one".to_owned());
        }
        let content = archive.text(CONTENT).ok_or_else(|| damaged("its content is not UTF-8"))?;
        let (mut tabs, mut spans) = (Vec::new(), HashMap::new());
        let (mut style, mut hiding_styles) = (None, HashSet::new());
        let mut reader = xml::reader(&content);
        while let Some(element) = next_element(&mut reader)? {
            match element.local_name().as_ref() {
                "style" => style = attribute(&element, "name"),
                "table-properties" if attribute(&element, "display").is_some_and(|shown| shown == "false") => {
                    hiding_styles.extend(style.take());
                }
                "table" => {
                    let span = reader.read_to_end(element.name()).map_err(damaged)?;
                    let Some(name) = attribute(&element, "name") else { continue };
                    if spans.insert(name.clone(), span.start as usize..span.end as usize).is_some() {
                        return Err(damaged("two sheets have one name"));
                    }
                    let is_hidden =
                        attribute(&element, "style-name").is_some_and(|style| hiding_styles.contains(&style));
                    tabs.push(Tab { name, is_hidden });
                }
                _ => {}
            }
        }
        Ok(Self { content, tabs, spans, room: limits::FILE_BYTES })
    }

    fn read_cells(&mut self, sheet: &str, file: FileId, most_rows: usize) -> Result<Grid, String> {
        let rows = self.spans.get(sheet).and_then(|span| self.content.get(span.clone()));
        let mut reader = xml::reader(rows.unwrap_or_default());
        let mut grid = Grid { file, ..Grid::default() };
        let mut next_row = 0u32;
        while let Some(element) = next_element(&mut reader)? {
            match element.local_name().as_ref() {
                "table-row" => {}
                // A drawing may hold a table of its own.
                "shapes" => {
                    skip(&mut reader, &element)?;
                    continue;
                }
                _ => continue,
            }
            let rows = next_row..next_row.saturating_add(count(&element, "number-rows-repeated")?);
            next_row = rows.end;
            let runs = read_row(&mut reader, &mut self.room)?;
            if runs.is_empty() {
                continue;
            }
            if rows.end > i32::MAX as u32 {
                return Err(damaged("a cell is below the last row"));
            }
            let rows = rows.take(most_rows);
            let row_bytes: u64 = runs.iter().map(Run::bytes).sum();
            spend(&mut self.room, row_bytes.saturating_mul(rows.len() as u64))?;
            for row in rows {
                runs.iter().for_each(|run| run.add_to(&mut grid, row));
                grid.end_row();
                grid.check_size()?;
            }
            if grid.row_count() >= most_rows {
                break;
            }
        }
        Ok(grid)
    }
}

impl Run {
    fn bytes(&self) -> u64 {
        let stored = if let Stored::Other(_, text) = &self.value { text.len() } else { 0 };
        self.columns.len() as u64 * (CELL_BYTES + stored.max(self.text.len()) as u64)
    }

    fn add_to(&self, grid: &mut Grid, row: u32) {
        for column in self.columns.clone() {
            let loc = Loc { file: grid.file, at: row, column: column as u16 };
            match &self.value {
                Stored::Number(number) => grid.push_number(loc, *number, Some(&self.text)),
                Stored::Other(kind, text) => grid.push(loc, *kind, text),
            }
            if self.span != (1, 1) {
                let last_column = column.saturating_add(self.span.1 - 1).min(u32::from(Loc::NO_COLUMN) - 1);
                let rows = row..=row.saturating_add(self.span.0 - 1);
                grid.merges.push(Merge { rows, columns: column as usize..=last_column as usize });
            }
        }
    }
}

fn read_row(reader: &mut Reader<&[u8]>, room: &mut u64) -> Result<Vec<Run>, String> {
    let mut runs = Vec::new();
    let mut next_column = 0u32;
    while let Some(cell) = next_child(reader)? {
        let columns = next_column..next_column.saturating_add(count(&cell, "number-columns-repeated")?);
        if cell.local_name().as_ref() != "table-cell" {
            // What a merged cell covers is not seen, whatever it holds.
            if cell.local_name().as_ref() == "covered-table-cell" {
                next_column = columns.end;
            }
            skip(reader, &cell)?;
            continue;
        }
        next_column = columns.end;
        let text = read_paragraphs(reader, room)?;
        let Some(value) = stored_value(&cell, text.as_deref())? else { continue };
        if columns.end > Loc::NO_COLUMN.into() {
            return Err(damaged("a cell is past the last column"));
        }
        let span = (count(&cell, "number-rows-spanned")?, count(&cell, "number-columns-spanned")?);
        runs.push(Run { columns, value, text: text.unwrap_or_default(), span });
    }
    Ok(runs)
}

/// `None` for an empty cell.
fn stored_value(cell: &BytesStart<'_>, text: Option<&str>) -> Result<Option<Stored>, String> {
    let required = |name: &str| attribute(cell, name).ok_or_else(|| damaged("a cell lacks its value"));
    let shown = || text.unwrap_or_default().to_owned();
    // LibreOffice marks an error in a second attribute of this name, beside the standard one.
    let is_error = attributes(cell, "value-type").any(|kind| kind == "error");
    let (kind, text) = match attribute(cell, "value-type").as_deref() {
        _ if is_error => (CellKind::Error, shown()),
        Some("float" | "percentage" | "currency") => {
            let number = required("value")?.trim().parse().ok().filter(|number: &f64| number.is_finite());
            return Ok(Some(Stored::Number(number.ok_or_else(|| damaged("a cell's number is misspelt"))?)));
        }
        Some("boolean") => (CellKind::Text, required("boolean-value")?.to_ascii_uppercase()),
        Some("date") => (CellKind::Date, required("date-value")?),
        Some("time") => (CellKind::Date, required("time-value")?),
        None if text.is_none() && attribute(cell, "formula").is_some() => (CellKind::Uncalculated, String::new()),
        _ => (CellKind::Text, attribute(cell, "string-value").filter(|text| !text.is_empty()).unwrap_or_else(shown)),
    };
    Ok((kind != CellKind::Text || !text.is_empty()).then_some(Stored::Other(kind, text)))
}

/// A cell's lines, without its comment and drawings. `None` if it has not even an empty one.
fn read_paragraphs(reader: &mut Reader<&[u8]>, room: &mut u64) -> Result<Option<String>, String> {
    let mut lines = Vec::new();
    while let Some(child) = next_child(reader)? {
        match child.local_name().as_ref() {
            "p" | "h" => lines.push(read_line(reader, room)?),
            _ => skip(reader, &child)?,
        }
    }
    Ok((!lines.is_empty()).then(|| lines.join("\n")))
}

fn read_line(reader: &mut Reader<&[u8]>, room: &mut u64) -> Result<String, String> {
    let mut line = String::new();
    let mut depth = 1usize;
    while depth > 0 {
        match reader.read_event().map_err(damaged)? {
            Event::Text(text) => line.push_str(&text.xml10_content()),
            Event::CData(text) => line.push_str(&text.xml10_content()),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(letter) => line.push(letter),
                None => line
                    .push_str(resolve_xml_entity(&entity.xml10_content()).ok_or_else(|| damaged("an unknown entity"))?),
            },
            Event::Start(inner) if matches!(inner.local_name().as_ref(), "annotation" | "ruby-text") => {
                skip(reader, &inner)?
            }
            Event::Start(inner) => {
                depth += 1;
                match inner.local_name().as_ref() {
                    "s" => {
                        let spaces = count(&inner, "c")?;
                        spend(room, spaces.into())?;
                        line.push_str(&" ".repeat(spaces as usize));
                    }
                    "tab" => line.push('\t'),
                    "line-break" => line.push('\n'),
                    _ => {}
                }
            }
            Event::End(_) => depth -= 1,
            Event::Eof => return Err(damaged("it ends inside a cell")),
            _ => {}
        }
    }
    Ok(line)
}

/// An attribute that counts something, and is 1 when left out.
fn count(element: &BytesStart<'_>, name: &str) -> Result<u32, String> {
    let Some(text) = attribute(element, name) else { return Ok(1) };
    text.parse().ok().filter(|count| *count > 0).ok_or_else(|| damaged(format!("{name} is {text}")))
}

fn spend(room: &mut u64, bytes: u64) -> Result<(), String> {
    *room = room.checked_sub(bytes).ok_or_else(too_large)?;
    Ok(())
}
