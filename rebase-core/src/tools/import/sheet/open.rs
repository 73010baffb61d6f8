//! Reading a sheet's cells when no source says how.

use std::collections::HashSet;
use std::path::Path;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::Unusable;
use super::draft::Draft;
use super::numbers::is_number;
use crate::diagnostic::{Loc, Sink, Source, error, quoted};
use crate::read::{
    Disk, EMPTY_SHEET, FileProvider, Files, Format, Grid, Input, is_workbook, must_guess_encoding, read_grid,
};
use crate::tools::import::Import;

pub struct Opener<'a, 'f> {
    pub input: Input,
    pub whole_file: Loc,
    pub sink: &'a mut Sink,
    files: &'a mut Files<'f>,
    encoding: Option<&'static Encoding>,
    is_encoding_guessed: bool,
}

impl<'a, 'f> Opener<'a, 'f> {
    pub fn new(options: Import<'_>, file: &Path, files: &'a mut Files<'f>, sink: &'a mut Sink) -> Option<Self> {
        let input = Input { path: file.to_owned(), shown: file.to_owned() };
        let source = Source { shown: file.display().to_string(), ..Source::default() };
        let whole_file = Loc::whole_file(files.sources.add(source));
        let asked = options.encoding.map(|label| Encoding::for_label_no_replacement(label.as_bytes()).ok_or(label));
        if let Some(Err(label)) = asked {
            let finding = error(whole_file, format!("there is no encoding {}", quoted(label)));
            sink.push(finding.help("name one such as `windows-1251`, `gbk` or `shift_jis`"));
            return None;
        }
        // Of the files of a folder, only those that are not Unicode take `--encoding`.
        let bytes = if is_workbook(file) { Vec::new() } else { Disk.read(file).unwrap_or_default() };
        let is_unicode = str::from_utf8(&bytes).is_ok() || Encoding::for_bom(&bytes).is_some();
        let asked = asked.and_then(Result::ok).filter(|_| !is_unicode);
        let is_encoding_guessed = asked.is_none() && must_guess_encoding(&bytes);
        let encoding = asked.or(is_encoding_guessed.then_some(WINDOWS_1252));
        Some(Self { input, whole_file, sink, files, encoding, is_encoding_guessed })
    }

    /// The sheet with no regard to where its data starts. Writes the keys that say how its file is read.
    pub fn first_look(&mut self, draft: &mut Draft<'_>, has_others: bool) -> Result<Grid, Unusable> {
        let header = draft.options.header.map(|line| u32::try_from(line).unwrap_or(u32::MAX));
        let format = Format { sheet: draft.sheet, encoding: self.encoding, header, ..Format::default() };
        if has_others && self.is_blank(format) {
            return Err(Unusable::NoTable("it is empty", Box::new(error(self.whole_file, "this sheet is empty"))));
        }
        let grid = self.read(format)?;
        if let Some(sheet) = self.files.sources.get(grid.file).sheet() {
            draft.set_text("sheet", sheet);
        }
        if let Some(encoding) = self.encoding {
            draft.set_text("encoding", &encoding.name().to_ascii_lowercase());
        }
        if self.is_encoding_guessed {
            let mut texts = (0..grid.row_count()).flat_map(|row| grid.row(row)).map(|cell| grid.text(cell));
            let example = quoted(texts.find(|text| !text.is_ascii()).unwrap_or_default());
            draft
                .note(format!("guessed the encoding Windows-1252, which gives {example}; `--encoding` overrules this"));
            draft.table.is_encoding_guessed = true;
        }
        if let Some(delimiter) = grid.delimiter.filter(|delimiter| *delimiter != b',') {
            draft.set("delimiter", format!("{:?}", char::from(delimiter).to_string()));
        }
        Ok(grid)
    }

    /// What reads the same cells as `first_look` gave.
    pub fn format<'d>(&self, draft: &Draft<'d>, first_look: &Grid) -> Format<'d> {
        Format { sheet: draft.sheet, encoding: self.encoding, delimiter: first_look.delimiter, ..Format::default() }
    }

    /// Warnings are left to the run, which loads the finished table.
    pub fn read(&mut self, format: Format<'_>) -> Result<Grid, Unusable> {
        let read = |files: &mut Files<'_>, sink: &mut Sink| {
            read_grid(&self.input, self.whole_file, "", format, &header_score, files, sink)
        };
        let mut findings = Sink::default();
        let grid = read(self.files, &mut findings).filter(|_| findings.error_count() == 0);
        grid.ok_or_else(|| {
            read(self.files, self.sink);
            Unusable::Reported
        })
    }

    fn is_blank(&mut self, format: Format<'_>) -> bool {
        let mut findings = Sink::default();
        read_grid(&self.input, self.whole_file, "", format, &header_score, self.files, &mut findings);
        let report = findings.into_report(&self.files.sources);
        report.diagnostics().iter().any(|finding| finding.message() == EMPTY_SHEET)
    }

    /// The whole text of a delimited file.
    pub fn text(&self, grid: &Grid) -> &str {
        &self.files.sources.get(grid.file).text
    }
}

/// With no fields to go by, the right delimiter gives a row of many different words.
fn header_score(row: &[&str]) -> usize {
    let is_word = |text: &&&str| !text.contains([',', ';', '\t', '(', '"']) && !is_number(text);
    row.iter().filter(is_word).collect::<HashSet<_>>().len()
}
