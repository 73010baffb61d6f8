//! Which sheet of a workbook holds the table.

use std::collections::HashSet;

use super::{Tab, Workbook};
use crate::diagnostic::{FileId, Loc, Sink, quoted, warning};
use crate::read::sheet::{Format, Grid, Score};
use crate::read::spelling::loosen;

/// A visible sheet, and how well its header fits.
struct Candidate {
    name: String,
    score: usize,
    /// In their loose form, without those of notes.
    headings: HashSet<String>,
}

pub fn choose_sheet(
    workbook: &mut dyn Workbook,
    file: FileId,
    table: &str,
    format: Format<'_>,
    score: Score<'_>,
    sink: &mut Sink,
) -> Result<String, String> {
    let tabs = workbook.tabs();
    let mut doubt =
        |message: String| sink.push(warning(Loc::whole_file(file), message).help("set `sheet` on the source"));
    match (find_tab(&tabs, format.sheet.unwrap_or(table)), format.sheet) {
        (Some(tab), _) => {
            if tab.is_hidden && format.sheet.is_none() {
                doubt(format!("the sheet {} is hidden, but is read since it has the table's name", quoted(&tab.name)));
            }
            return Ok(tab.name.clone());
        }
        (None, Some(name)) => {
            let names = list_names(tabs.iter().map(|tab| &tab.name));
            return Err(format!("this workbook has no sheet {}; it has {names}", quoted(name)));
        }
        (None, None) => {}
    }

    let mut candidates = Vec::new();
    for tab in tabs.into_iter().filter(|tab| !tab.is_hidden) {
        let mut top = workbook.read_top(&tab.name, file)?;
        let score = top.header_score(format, score);
        let headings = if score > 0 { loose_headings(&top) } else { HashSet::new() };
        candidates.push(Candidate { name: tab.name, score, headings });
    }
    candidates.sort_by_key(|candidate| std::cmp::Reverse(candidate.score));
    let (best, others) = candidates.split_first().ok_or("this workbook has no visible sheet")?;
    let fitting = || others.iter().filter(|other| other.score > 0);
    if fitting().any(|other| other.score == best.score) {
        let equals = candidates.iter().filter(|candidate| candidate.score == best.score);
        let names = list_names(equals.map(|candidate| &candidate.name));
        doubt(format!("the sheets {names} fit equally well, so the first is read"));
    } else if let Some(rival) = fitting().find(|other| other.resembles(best)) {
        doubt(format!("the sheet {} is read, but {} fits nearly as well", quoted(&best.name), quoted(&rival.name)));
    }
    Ok(best.name.clone())
}

impl Candidate {
    /// Whether it has two thirds of the other's headings, counting those that are slightly misspelt.
    fn resembles(&self, best: &Self) -> bool {
        /// More slips than this make another table, and comparing them all would be quadratic.
        const MOST_SLIPS: usize = 8;
        let is_misspelt_here = |heading: &&String| {
            let mut own = self.headings.difference(&best.headings);
            own.any(|own| {
                own.len().max(heading.len()) <= 64 && strsim::normalized_damerau_levenshtein(own, heading) >= 0.6
            })
        };
        let lacking: Vec<&String> = best.headings.difference(&self.headings).collect();
        let slips =
            if lacking.len() > MOST_SLIPS { 0 } else { lacking.iter().copied().filter(is_misspelt_here).count() };
        3 * (lacking.len() - slips) <= best.headings.len()
    }
}

fn find_tab<'a>(tabs: &'a [Tab], name: &str) -> Option<&'a Tab> {
    let exact = tabs.iter().find(|tab| tab.name == name);
    exact.or_else(|| tabs.iter().find(|tab| loosen(&tab.name) == loosen(name)))
}

fn loose_headings(grid: &Grid) -> HashSet<String> {
    let headings = grid.row(grid.header).iter().map(|cell| grid.text(cell).trim());
    headings.filter(|heading| !heading.is_empty() && !heading.starts_with('#')).map(loosen).collect()
}

fn list_names<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}
