//! Renaming a row or a variant everywhere. Edits are offered only once the data has been checked with them.

mod renamed_from;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use super::analysis::{Analysis, Pass};
use super::focus::Focus;
use super::navigate::Found;
use super::problems::Problem;
use super::symbol::{Declared, Symbol};
use super::text::{Cursor, Edit, FileText, Place};
use crate::diagnostic::{Loc, quoted};
use crate::read::Parses;

/// By each file's real path: the new text for each start and end.
#[derive(Default)]
struct Changes<'a>(BTreeMap<&'a Path, (&'a FileText, Replacements)>);
type Replacements = BTreeMap<(usize, usize), String>;

impl<'a> Changes<'a> {
    fn replace(&mut self, file: &'a FileText, span: Range<usize>, text: String) {
        self.0.entry(file.real_path()).or_insert((file, BTreeMap::new())).1.insert((span.start, span.end), text);
    }

    fn insert(&mut self, file: &'a FileText, at: usize, text: String) {
        self.replace(file, at..at, text);
    }

    /// Those that touch are joined, since editors differ on the order of edits that start at one place.
    fn joined(&self) -> impl Iterator<Item = (&'a FileText, Vec<(Range<usize>, String)>)> {
        self.0.values().map(|(file, replacements)| {
            let mut joined: Vec<(Range<usize>, String)> = Vec::new();
            for (&(start, end), text) in replacements {
                match joined.last_mut() {
                    Some((span, before)) if span.end >= start => {
                        (span.end, *before) = (span.end.max(end), format!("{before}{text}"))
                    }
                    _ => joined.push((start..end, text.clone())),
                }
            }
            (*file, joined)
        })
    }
}

impl Analysis {
    /// The name at the cursor and its place, or why it cannot be renamed.
    pub fn prepare_rename(&self, cursor: Cursor<'_>) -> Result<(Place, String), String> {
        self.renamable(cursor).map(|found| (found.place, found.declared.name().to_owned()))
    }

    pub fn rename(&self, cursor: Cursor<'_>, new: &str, parses: &Parses) -> Result<Vec<Edit>, String> {
        let found = self.renamable(cursor)?;
        let declared = found.declared;
        if new == declared.name() {
            return Ok(Vec::new());
        }
        if new.is_empty() || new.trim() != new || new.contains(char::is_control) {
            return Err(format!("{} cannot be a name", quoted(new)));
        }
        if Declared::all(declared.model).any(|other| other.owner() == declared.owner() && other.name() == new) {
            return Err(format!("the name {} is taken", quoted(new)));
        }
        // A column that names the rows may also be the field that references go by.
        let has_keys = self.uses(&found).any(|(pass, mention)| {
            mention.is_by_key && pass.file(mention.at).spelling(mention.at, declared.name()).is_the_name
        });
        let changes = self.checked_changes(&found, new, false, parses);
        let changes =
            changes.or_else(|why| if has_keys { self.checked_changes(&found, new, true, parses) } else { Err(why) })?;
        let edits = changes.joined().flat_map(|(file, edits)| {
            edits.into_iter().map(move |(span, text)| Edit { place: file.place(span), text })
        });
        Ok(edits.collect())
    }

    fn renamable(&self, cursor: Cursor<'_>) -> Result<Found<'_>, String> {
        if let Some(problem) = self.first_error() {
            return Err(format!("a mistake could hide a use, so mend this first: {}", located(&problem)));
        }
        let found = self
            .find_at(cursor)
            .filter(|found| found.declared.owner().is_some())
            .ok_or("only a row or a variant can be renamed")?;
        let (loc, name) = (found.declared.loc(), found.declared.name());
        let uses =
            self.uses(&found).filter(|(_, mention)| !mention.is_by_key).map(|(pass, mention)| (pass, mention.at));
        for (pass, loc) in uses.chain([(found.pass, loc)]) {
            if let Some((sheet, cell)) =
                pass.file(loc).is_workbook.then(|| pass.dataset.sources.place(loc).cell).flatten()
            {
                let path = pass.file(loc).path.display();
                return Err(format!(
                    "{} is in a workbook, which cannot be edited here: {path}, sheet {}, cell {cell}",
                    quoted(name),
                    quoted(&sheet)
                ));
            }
        }
        let file = found.pass.file(loc);
        let spelling = file.spelling(loc, name);
        let is_inside_a_value = spelling.spans[0].start > file.span(loc).start + 1 && file.delimiter.is_none();
        if !spelling.is_the_name || (matches!(found.declared.symbol, Symbol::Row(..)) && is_inside_a_value) {
            return Err(format!(
                "{} is not written as a name: it comes from its file, its position or several keys",
                quoted(name)
            ));
        }
        Ok(found)
    }

    fn checked_changes<'a>(
        &'a self,
        found: &Found<'a>,
        new: &str,
        with_keys: bool,
        parses: &Parses,
    ) -> Result<Changes<'a>, String> {
        let mut changes = self.respelt(found, new, with_keys)?;
        let plain = self.check_with(&changes, parses);
        if plain.is_ok() || !self.has_lock() {
            return plain.map(|()| changes);
        }
        renamed_from::add(found, &mut changes)?;
        self.check_with(&changes, parses).map(|()| changes)
    }

    fn respelt<'a>(&'a self, found: &Found<'a>, new: &str, with_keys: bool) -> Result<Changes<'a>, String> {
        let old = found.declared.name();
        // How often each value or cell means it, by each pass that read it.
        let mut counts: BTreeMap<(*const Pass, Loc), (&FileText, usize)> = BTreeMap::new();
        for (pass, mention) in self.uses(found).filter(|(_, mention)| with_keys || !mention.is_by_key) {
            counts.entry((pass, mention.at)).or_insert((pass.file(mention.at), 0)).1 += 1;
        }
        let declared = found.declared.loc();
        counts.entry((found.pass, declared)).or_insert((found.pass.file(declared), 1));

        let mut changes = Changes::default();
        for ((_, loc), (file, count)) in counts {
            let spelling = file.spelling(loc, old);
            if spelling.spans.len() > count {
                let Place { path, start, .. } = file.place(file.span(loc));
                return Err(format!(
                    "{}:{} has {} in more than one meaning; rename it there yourself",
                    path.display(),
                    start.line + 1,
                    quoted(old)
                ));
            }
            for span in spelling.spans.into_iter().filter(|_| spelling.is_the_name) {
                changes.replace(file, span.clone(), file.respelt(file.span(loc), span, new));
            }
        }
        Ok(changes)
    }

    fn check_with(&self, changes: &Changes<'_>, parses: &Parses) -> Result<(), String> {
        let mut buffers = self.buffers.clone();
        for (file, edits) in changes.joined() {
            let (mut text, mut passed) = (String::new(), 0);
            for (span, new) in edits {
                text.extend([&file.text[passed..span.start], &new]);
                passed = span.end;
            }
            buffers.insert(&file.path, text + &file.text[passed..]);
        }
        let after = Self::run(&self.setup, buffers, parses, &Focus::default(), &|| false);
        if let Some(problem) = after.first_error() {
            return Err(format!("the data would no longer check: {}", located(&problem)));
        }
        if self.has_lock() && after.numbers() != self.numbers() {
            return Err("a number in `rebase.lock` would change".to_owned());
        }
        Ok(())
    }

    fn first_error(&self) -> Option<Problem> {
        self.problems().into_iter().find(|problem| problem.is_error)
    }

    fn has_lock(&self) -> bool {
        self.passes.iter().flat_map(|pass| pass.dataset.inputs()).any(|path| path.ends_with("rebase.lock"))
    }

    /// Of every variant, and every row that has one.
    fn numbers(&self) -> Vec<Vec<u32>> {
        let mut numbers = Vec::new();
        for model in self.passes.iter().map(Pass::model) {
            numbers.extend(model.tables.values().map(|table| table.rows.ids.clone()));
            for declared in model.enums.values() {
                let mut own: Vec<u32> = declared.variants.iter().map(|variant| variant.number).collect();
                if declared.inferred {
                    own.sort();
                }
                numbers.push(own);
            }
        }
        numbers
    }
}

fn located(problem: &Problem) -> String {
    let message = problem.message.lines().next().unwrap_or_default();
    format!("{}:{}: {message}", problem.place.path.display(), problem.place.start.line + 1)
}
