//! The rows of a table: their own values, then those of `base`, then defaults.

use super::Converter;
use super::record::Layout;
use crate::check::keys;
use crate::check::rows::{Given, RowDraft};
use crate::diagnostic::{error, quoted};
use crate::model::{Field, Item, Rows, TableId, Type, Value, components};

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    OnPath,
    Done,
}

impl<'a, 'd> Converter<'a, 'd> {
    /// Refuses data that is sure to pass the limit on values, before any memory goes to them.
    pub(super) fn measure(&mut self) {
        for item in components(self.model, false).into_iter().flatten() {
            if let Item::Struct(id) = item {
                self.struct_sizes[id] = self.least_total(&self.model.structs[id].fields).saturating_add(1);
            }
        }
        let (mut least, mut cells) = (0u64, 0);
        for (table, draft) in self.model.tables.values().zip(self.drafts.values()) {
            least = least.saturating_add(self.least_total(&table.fields).saturating_mul(draft.rows.len() as u64));
            cells += table.fields.len() * draft.rows.len();
            if !self.within_limit(least, table.named.loc) {
                return;
            }
        }
        self.store.values.reserve(cells);
    }

    pub(super) fn least_size(&self, ty: &Type) -> u64 {
        if let Type::Struct(id) = ty { self.struct_sizes[*id] } else { 1 }
    }

    fn least_total(&self, fields: &[Field]) -> u64 {
        fields.iter().fold(0, |total, field| total.saturating_add(self.least_size(&field.ty)))
    }

    pub fn convert_table(&mut self, id: TableId) -> Rows {
        if self.exhausted {
            return Rows::default();
        }
        self.table = Some(id);
        let layout = Layout { fields: &self.model.tables[id].fields, schema: &self.schema.tables[id].record };
        let drafts = &self.drafts[id].rows;
        let mut rows = Rows { first_value: self.store.values.len(), width: layout.fields.len(), ..Rows::default() };
        let mut progress = vec![Progress::Waiting; drafts.len()];
        let bases: Vec<Base> = drafts.iter().map(|draft| self.base_of(id, draft)).collect();
        // Nested values follow the rows' own, so those need their room first.
        self.store.values.resize(rows.first_value + drafts.len() * rows.width, Value::Absent);
        for (row, draft) in drafts.iter().enumerate() {
            rows.names.push(self.store.add_str(&draft.name, draft.loc));
            rows.docs.extend(keys::text(draft.doc, self.sink).map(|doc| (row, doc)));
            self.set_given(draft, layout, rows.first_value + row * rows.width);
        }
        for draft in &self.drafts[id].repeats {
            self.compound(rows.width, draft.loc, |converter, start| converter.set_given(draft, layout, start));
        }
        let mut path = Vec::new();
        for first in 0..drafts.len() {
            let mut next = Base::Row(first);
            while let Base::Row(row) = next
                && progress[row] == Progress::Waiting
            {
                progress[row] = Progress::OnPath;
                path.push(row);
                next = bases[row];
            }
            if let Base::Row(row) = next
                && progress[row] == Progress::OnPath
            {
                self.report_cycle(drafts, &path[path.iter().position(|other| *other == row).unwrap_or(0)..]);
                next = Base::Broken;
            }
            while let Some(row) = path.pop() {
                self.complete_row(&rows, row, next, &drafts[row], layout);
                progress[row] = Progress::Done;
                next = Base::Row(row);
            }
            if self.exhausted {
                return Rows::default();
            }
        }
        rows
    }

    fn base_of(&mut self, table: TableId, draft: &RowDraft<'_>) -> Base {
        let Some((name, loc)) = draft.base else { return Base::None };
        self.drafts[table]
            .resolve(&self.model.tables[table], name, loc, self.sink)
            .map_or(Base::Broken, |row| Base::Row(row as usize))
    }

    fn set_given(&mut self, draft: &RowDraft<'_>, layout: Layout<'a, 'd>, start: usize) {
        match draft.values {
            Given::Nothing => {}
            Given::Cells(sheet, row) => self.set_cells(sheet, row, layout, start),
            Given::Record(node) => match node.group().filter(|group| group.is_map()) {
                Some(group) => self.set_keyed(group, layout, start),
                None => {
                    let invalid = self.expected("the row's values, as `(Field: value)` or `{\"Field\": value}`", node);
                    self.store.values[start..start + layout.fields.len()].fill(invalid);
                }
            },
        }
    }

    fn complete_row(&mut self, rows: &Rows, row: usize, base: Base, draft: &RowDraft<'_>, layout: Layout<'a, 'd>) {
        let start_of = |row: usize| rows.first_value + row * rows.width;
        let start = start_of(row);
        for slot in 0..if matches!(base, Base::None) { 0 } else { rows.width } {
            if matches!(self.store.values[start + slot], Value::Absent) {
                self.store.values[start + slot] =
                    if let Base::Row(base) = base { self.store.values[start_of(base) + slot] } else { Value::Invalid };
            }
        }
        if let Given::Cells(sheet, row) = draft.values {
            self.fill_empty_cells(sheet, row, layout, start);
        }
        self.fill_in(layout, start, draft.loc, || format!("the row {}", quoted(&draft.name)));
        self.value_count +=
            self.store.values[start..start + rows.width].iter().map(|value| value.size().count()).sum::<u64>();
        self.within_limit(self.value_count, draft.loc);
    }

    fn report_cycle(&mut self, drafts: &[RowDraft<'_>], cycle: &[usize]) {
        const LISTED: usize = 8;
        let mut names: Vec<String> = cycle.iter().take(LISTED).map(|row| quoted(&drafts[*row].name)).collect();
        names.extend((cycle.len() > LISTED).then(|| "...".to_owned()));
        names.push(names[0].clone());
        let closing = &drafts[cycle[cycle.len() - 1]];
        self.sink.push(error(
            closing.base.map_or(closing.loc, |(_, loc)| loc),
            format!("`base` forms a cycle: {}", names.join(" -> ")),
        ));
    }
}

#[derive(Clone, Copy)]
enum Base {
    None,
    Row(usize),
    /// Unknown or in a cycle, which has been reported.
    Broken,
}
