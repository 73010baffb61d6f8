//! What calamine does not tell of an Excel workbook: number formats, totals rows, and whether it was calculated.
//!
//! The cells can be read without these parts, so one that is missing or damaged just says nothing.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use quick_xml::events::BytesStart;

use super::archive::Archive;
use super::number_format::NumberFormat;
use super::xml::{self, attribute};

#[derive(Default)]
pub struct Parts {
    /// Set by programs that write formulas without working them out.
    pub asks_for_calculation: bool,
    /// By the format's id.
    formats: HashMap<u32, NumberFormat>,
    /// The format id of each cell style.
    styles: Vec<u32>,
    /// By sheet and row: the columns that are a table's totals.
    totals: HashMap<String, HashMap<u32, Vec<RangeInclusive<u32>>>>,
}

/// A link from one part to another.
struct Relation {
    kind: String,
    path: String,
}

impl Parts {
    pub fn read(archive: &mut Archive<'_>) -> Self {
        let mut parts = Self::default();
        let Some(workbook) = paths_of(&relations(archive, ""), "officeDocument").pop() else { return parts };
        let related = relations(archive, &workbook);
        let mut sheets = Vec::new();
        visit(archive, &workbook, |name, element| match name {
            "sheet" => sheets.extend(attribute(element, "name").zip(attribute(element, "id"))),
            "calcPr" => {
                parts.asks_for_calculation =
                    matches!(attribute(element, "fullCalcOnLoad").as_deref(), Some("1" | "true"))
            }
            _ => {}
        });
        let styles = paths_of(&related, "styles").pop().unwrap_or_else(|| resolve(&workbook, "styles.xml"));
        parts.read_styles(archive, &styles);
        // Each part is unpacked once, however many links lead to it.
        let mut seen = HashSet::new();
        for (sheet, id) in sheets {
            let Some(link) = related.get(&id).filter(|link| seen.insert(link.path.clone())) else { continue };
            for table in paths_of(&relations(archive, &link.path), "table") {
                if seen.insert(table.clone()) {
                    parts.read_table(archive, &table, &sheet);
                }
            }
        }
        parts
    }

    pub fn has_number_formats(&self) -> bool {
        !self.formats.is_empty()
    }

    /// `None` for a style that shows a number as it is.
    pub fn number_format(&self, style: usize) -> Option<&NumberFormat> {
        self.formats.get(self.styles.get(style)?)
    }

    pub fn is_total(&self, sheet: &str, row: u32, column: u32) -> bool {
        let spans = self.totals.get(sheet).and_then(|rows| rows.get(&row));
        spans.is_some_and(|spans| spans.iter().any(|columns| columns.contains(&column)))
    }

    fn read_styles(&mut self, archive: &mut Archive<'_>, path: &str) {
        let id_of =
            |element: &BytesStart<'_>| attribute(element, "numFmtId").and_then(|id| id.parse().ok()).unwrap_or(0);
        let mut codes = HashMap::new();
        let mut list = String::new();
        visit(archive, path, |name, element| match name {
            "numFmts" | "cellStyleXfs" | "cellXfs" | "dxfs" => list = name.to_owned(),
            "numFmt" if list == "numFmts" => {
                codes.extend(attribute(element, "formatCode").map(|code| (id_of(element), code)))
            }
            "xf" if list == "cellXfs" => self.styles.push(id_of(element)),
            _ => {}
        });
        for id in self.styles.iter().copied().collect::<HashSet<u32>>() {
            let code = codes.get(&id).map(String::as_str).or(NumberFormat::built_in_code(id));
            self.formats.extend(code.and_then(NumberFormat::parse).map(|format| (id, format)));
        }
    }

    fn read_table(&mut self, archive: &mut Archive<'_>, path: &str, sheet: &str) {
        visit(archive, path, |name, element| {
            if name == "table"
                && attribute(element, "totalsRowCount").is_some_and(|count| count == "1")
                && let Some(range) = attribute(element, "ref")
                && let Some((first, last)) = range.split_once(':')
                && let (Some((_, left)), Some((row, right))) = (position(first), position(last))
            {
                self.totals.entry(sheet.to_owned()).or_default().entry(row).or_default().push(left..=right);
            }
        });
    }
}

/// Calls `each` with every element of a part, and its name.
fn visit(archive: &mut Archive<'_>, path: &str, mut each: impl FnMut(&str, &BytesStart<'_>)) {
    let text = archive.text(path).unwrap_or_default();
    let mut reader = xml::reader(&text);
    while let Ok(Some(element)) = xml::next_element(&mut reader) {
        each(element.local_name().as_ref(), &element);
    }
}

/// The links from the part at `path`, by their id.
fn relations(archive: &mut Archive<'_>, path: &str) -> HashMap<String, Relation> {
    let name = path.rsplit('/').next().unwrap_or_default();
    let mut relations = HashMap::new();
    visit(archive, &resolve(path, &format!("_rels/{name}.rels")), |_, element| {
        if let [Some(id), Some(kind), Some(target)] = ["Id", "Type", "Target"].map(|name| attribute(element, name)) {
            let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
            relations.insert(id, Relation { kind, path: resolve(path, &target) });
        }
    });
    relations
}

fn paths_of(relations: &HashMap<String, Relation>, kind: &str) -> Vec<String> {
    let mut paths: Vec<String> =
        relations.values().filter(|link| link.kind == kind).map(|link| link.path.clone()).collect();
    paths.sort();
    paths
}

/// The path in the archive that `target` names, seen from the part at `from`.
fn resolve(from: &str, target: &str) -> String {
    let mut steps: Vec<&str> = if target.starts_with('/') { Vec::new() } else { from.split('/').collect() };
    steps.pop();
    for step in target.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// The row and column of a cell such as `B7`, from zero.
fn position(cell: &str) -> Option<(u32, u32)> {
    let (letters, digits) = cell.split_at(cell.find(|letter: char| !letter.is_ascii_uppercase())?);
    let column = letters
        .bytes()
        .try_fold(0u32, |column, letter| column.checked_mul(26)?.checked_add(u32::from(letter - b'A') + 1))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}
