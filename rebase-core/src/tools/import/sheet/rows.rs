//! Which lines under a header are rows.

use super::draft::Draft;
use crate::check::loosen;
use crate::emit::ident::is_among;
use crate::read::Grid;
use crate::read::spelling::truth;

/// The rows of the grid that are no comments. `key` is the column of names, if that is known.
pub fn uncommented(grid: &Grid, key: Option<usize>, draft: &mut Draft<'_>) -> Vec<usize> {
    let is_marked = |row: usize, mark: &str| {
        let name = key.and_then(|key| grid.cell(row, key));
        grid.is_comment(row, mark) || name.is_some_and(|name| grid.is_marked(name, mark))
    };
    let marked = |mark: &str| grid.data_rows().filter(|row| is_marked(*row, mark)).collect::<Vec<_>>();
    // `#1` is a rank, and `#ff8800` a colour.
    let is_code = |row: &usize| {
        let first = grid.row(*row).iter().map(|cell| grid.text(cell).trim()).find(|text| text.starts_with('#'));
        let digits = first.map_or("", |text| &text[1..]);
        let is_colour = matches!(digits.len(), 6 | 8) && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        is_colour || digits.parse::<u64>().is_ok()
    };
    let guess = || {
        let mark = ["//", "#"].into_iter().max_by_key(|mark| marked(mark).len())?;
        let rows = marked(mark);
        let is_data = rows.len() == grid.data_rows().len() || (mark == "#" && rows.iter().all(is_code));
        (!rows.is_empty()).then_some(if is_data { "" } else { mark })
    };
    let Some(mark) = draft.options.comment.or_else(guess) else { return grid.data_rows().collect() };
    draft.set_text("comment", mark);
    if draft.options.comment.is_none() {
        draft.note_lines(grid, marked(mark), "comments", "--comment");
    }
    grid.data_rows().filter(|row| !is_marked(*row, mark)).collect()
}

/// As a source has it: not a line of notes alone, a repeated header, or unticked boxes without a name.
pub fn is_row(grid: &Grid, row: usize, columns: &[usize], keys: &[usize]) -> bool {
    let is_filled = |column: &&usize| grid.cell(row, **column).is_some_and(|cell| grid.is_filled(cell));
    let repeats = |column: &usize| loosen(grid.trimmed(row, *column)) == loosen(grid.heading(*column));
    if keys.iter().any(|key| is_filled(&key)) {
        return columns.len() == 1 || !columns.iter().all(repeats);
    }
    let is_unticked = |text: &str| text.len() > 1 && truth(text) == Some(false);
    !columns.iter().filter(is_filled).all(|column| is_unticked(grid.trimmed(row, *column)))
        && !columns.iter().all(repeats)
}

/// Notes a last row that is called like a sum. It stays a row, since only its name could mark it.
pub fn note_totals(grid: &Grid, rows: &[usize], draft: &mut Draft<'_>) {
    const TOTALS: &str = "total totals grandtotal sum summe gesamt totale итого всего 合計 合计 总计 합계";
    let [_, .., last] = rows else { return };
    let label = grid.row(*last).iter().map(|cell| grid.text(cell).trim()).find(|text| !text.is_empty());
    if let Some(label) = label.filter(|label| is_among(loosen(label).trim_end_matches(':'), TOTALS)) {
        let line = grid.line(*last);
        draft.note(format!("line {line} may hold totals, but is read as a row; `--comment {label:?}` passes it over"));
    }
}
