//! Workbooks: Excel's `.xlsx` and OpenDocument's `.ods`, each behind the cargo feature of that name.

mod archive;
mod choice;
#[cfg(feature = "xlsx")]
mod number_format;
#[cfg(feature = "ods")]
mod ods;
#[cfg(feature = "xlsx")]
mod xlsx;
#[cfg(feature = "xlsx")]
mod xlsx_parts;
mod xml;

use super::{Format, Grid, Score};
use crate::diagnostic::{FileId, Loc, Sink, SourceKind, Sources, error, quoted, warning};

/// A sheet of cells, as the workbook lists it.
#[derive(Clone)]
struct Tab {
    name: String,
    is_hidden: bool,
}

struct SheetCells {
    grid: Grid,
    /// The first formula, if the stored results are only stand-ins.
    never_calculated: Option<Loc>,
}

/// A failure is the message for the whole file.
trait Workbook {
    fn tabs(&self) -> Vec<Tab>;

    /// Enough of the first rows to find the header in.
    fn read_top(&mut self, sheet: &str, file: FileId) -> Result<Grid, String>;

    fn read_whole(&mut self, sheet: &str, file: FileId) -> Result<SheetCells, String>;
}

/// Goes by what the archive holds, so a file with the other format's extension reads too.
fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>, String> {
    let mut archive = archive::Archive::open(bytes)?;
    #[cfg(feature = "ods")]
    if ods::is_ods(&archive) {
        return Ok(Box::new(ods::Ods::open(&mut archive)?));
    }
    #[cfg(feature = "xlsx")]
    return Ok(Box::new(xlsx::Xlsx::open(bytes, xlsx_parts::Parts::read(&mut archive))?));
    #[cfg(not(feature = "xlsx"))]
    Err(damaged("it has no `content.xml`"))
}

pub fn read(
    bytes: &[u8],
    file: FileId,
    table: &str,
    format: Format<'_>,
    score: Score<'_>,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Option<Grid> {
    let read = open(bytes).and_then(|mut workbook| {
        let sheet = choice::choose_sheet(&mut *workbook, file, table, format, score, sink)?;
        let SheetCells { grid, never_calculated } = workbook.read_whole(&sheet, file)?;
        if let Some(loc) = never_calculated {
            let finding = warning(loc, "this sheet's formulas were never calculated: each holds 0, which is read");
            sink.push(finding.help("open the workbook in a spreadsheet program, recalculate it, and save it"));
        }
        sources.get_mut(file).kind = SourceKind::Sheet(sheet);
        Ok(grid)
    });
    read.map_err(|message| sink.push(error(Loc::whole_file(file), message))).ok()
}

/// None, if the workbook cannot be opened.
pub fn visible_sheets(bytes: &[u8]) -> Vec<String> {
    let tabs = open(bytes).map(|workbook| workbook.tabs()).unwrap_or_default();
    tabs.into_iter().filter(|tab| !tab.is_hidden).map(|tab| tab.name).collect()
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this workbook is damaged, or is not an `.xlsx` or `.ods` file: {}", quoted(&cause.to_string()))
}
