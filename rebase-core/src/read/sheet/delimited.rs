//! CSV and TSV.

use std::sync::Arc;

use super::{CellKind, Format, Grid, HEADER_SEARCH, Score, quoting};
use crate::diagnostic::{FileId, Loc, Sink, SourceKind, Sources, error, warning};
use crate::read::Malformed;
use crate::read::encoding::decode_source;

pub fn read(
    bytes: Vec<u8>,
    file: FileId,
    usual: u8,
    format: Format<'_>,
    score: Score<'_>,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Option<Grid> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        sink.push(
            error(Loc::whole_file(file), "this file is a workbook, not text")
                .help("save it as CSV, or as `.xlsx` under that extension"),
        );
        return None;
    }
    let written = decode_source(bytes, file, format.encoding, sources, sink)?;
    let (declared, first) = match separator_line(&written) {
        Some((delimiter, length)) => (Some(delimiter), length),
        None => (None, 0),
    };
    let delimiter = format.delimiter.or(declared);
    let delimiter = delimiter.unwrap_or_else(|| guess_delimiter(&written, first, usual, file, format, score));
    let mut dialect = Dialect { delimiter, has_quoting: true };
    let (text, padded) = match quoting::unpadded(&written, first, delimiter) {
        Ok(Some(clean)) => (Arc::new(clean), Some(written)),
        Ok(None) => (written, None),
        Err(_) if delimiter == b'\t' && quoting::is_never_quoted(&written[first..]) => {
            dialect.has_quoting = false;
            (written, None)
        }
        Err(malformed) => {
            malformed.report(file, sink);
            return None;
        }
    };
    if delimiter == b'\t'
        && dialect.has_quoting
        && format.delimiter.is_none()
        && let Some(at) = quoting::joined_rows(&text[first..])
    {
        let finding = warning(
            Loc::new(file, first + at),
            "a quote on this line joins it with the next, though each looks like a row",
        );
        sink.push(finding.help("save the sheet as CSV, or set `delimiter: \"\\t\"` on the source if they are one row"));
    }
    let source = sources.get_mut(file);
    source.text = text.clone();
    source.kind = SourceKind::Delimited { delimiter, padded };
    parse(&text, first, dialect, file, usize::MAX).map_err(|malformed| malformed.report(file, sink)).ok()
}

#[derive(Clone, Copy)]
struct Dialect {
    delimiter: u8,
    /// False where a quote is a character like any other.
    has_quoting: bool,
}

/// The one that gives the best header, and then the most even rows.
fn guess_delimiter(text: &str, first: usize, usual: u8, file: FileId, format: Format<'_>, score: Score<'_>) -> u8 {
    let most_rows = HEADER_SEARCH.max(format.header.unwrap_or(0) as usize);
    let fitness = |&delimiter: &u8| {
        let dialect = Dialect { delimiter, has_quoting: true };
        let mut sample = parse(text, first, dialect, file, most_rows).unwrap_or_default();
        (sample.header_score(format, score), evenness(&sample))
    };
    // The last of equals wins.
    [b'|', b'\t', b';', b',', usual].into_iter().max_by_key(fitness).unwrap_or(usual)
}

/// Excel's `sep=;`: the delimiter, and the length of the line.
fn separator_line(text: &str) -> Option<(u8, usize)> {
    let line = text.split_inclusive('\n').next()?;
    let (key, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let delimiter =
        *rest.as_bytes().first().filter(|delimiter| delimiter.is_ascii_punctuation() || **delimiter == b'\t')?;
    let is_alone = rest[1..].trim_matches(['"', ',', ';', '\t', ' ', '\n']).is_empty();
    (key.eq_ignore_ascii_case("sep=") && delimiter != b'"' && is_alone).then_some((delimiter, line.len()))
}

/// How many rows have several cells, and none beyond the header's.
fn evenness(sample: &Grid) -> usize {
    let width = |row: usize| sample.row(row).last().map_or(0, |cell| cell.column());
    (sample.header..sample.row_count()).filter(|row| (1..=width(sample.header)).contains(&width(*row))).count()
}

fn parse(text: &str, first: usize, dialect: Dialect, file: FileId, most_rows: usize) -> Result<Grid, Malformed> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(dialect.delimiter)
        .quoting(dialect.has_quoting)
        .from_reader(&text.as_bytes()[first..]);
    let mut grid = Grid { file, delimiter: Some(dialect.delimiter), ..Grid::default() };
    let mut record = csv::StringRecord::new();
    let mut line = u32::from(first > 0);
    while grid.row_count() < most_rows {
        let after = first + reader.position().byte() as usize;
        let at = text.len() - text[after..].trim_start_matches('\n').len();
        // The reader passes over empty lines.
        line += 1 + (at - after) as u32;
        if !reader.read_record(&mut record).map_err(|cause| Malformed::new(at, cause.to_string()))? {
            break;
        }
        if record.len() >= Loc::NO_COLUMN as usize {
            return Err(Malformed::new(at, "this row has more than 65,534 cells"));
        }
        for (column, cell) in record.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let loc = Loc { column: column as u16, ..Loc::new(file, at) };
            let kind = if is_error(cell) { CellKind::Error } else { CellKind::Text };
            grid.push(loc, kind, cell);
        }
        grid.end_line(line);
        grid.check_size().map_err(|message| Malformed::new(at, message))?;
    }
    Ok(grid)
}

/// What a spreadsheet saves for a formula that failed, in its commonest languages.
fn is_error(cell: &str) -> bool {
    const ERRORS: &str = "#N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG! #ZAHL! #VALEUR! #NOM? #NOMBRE! #¡VALOR! #¡REF! #¡DIV/0! #N/D";
    let cell = cell.trim();
    (cell.starts_with('#') && ERRORS.split(' ').any(|known| known == cell))
        || cell.strip_prefix("Err:5").is_some_and(|code| code.len() == 2 && code.parse::<u8>().is_ok())
}
